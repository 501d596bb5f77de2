package hypertrail.description.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Identity;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * The own address of a list's member.
 *
 * @param keys the variables that the member has filled
 */
record Item(Link self, List<String> keys) {
    private static final List<String> IDENTIFIERS = List.of("id", "uuid", "number", "key", "slug");
    private static final Pattern OPEN_PARAMETERS = Pattern.compile("\\{[?&][^}]*}");

    /** The variable that tells the members apart. Only a member fills it, and never the list's own path. */
    static String key(LinkTemplate item) {
        return item.required().get(item.required().size() - 1);
    }

    /** The address of an object or plain value in the list that a route describes. */
    static Item of(Node member, Route list, Map<String, String> inPath) {
        LinkTemplate template = requireNonNull(list.item());
        Map<String, String> own = new LinkedHashMap<>();
        Map<String, String> values = new HashMap<>(inPath);
        if (member.json().isObject()) {
            template.variables().forEach(name -> addPlain(member, name, own));
            values.remove(key(template));
            // In /users/{id}/posts/{slug}, the id is the user's, though the post has one too.
            if (template.fill(values).startsWith(member.url().path().replaceFirst("/?$", "/"))) {
                own.keySet().removeIf(name -> values.containsKey(name) && IDENTIFIERS.contains(name));
            }
        } else {
            String open = template.required().stream()
                    .filter(name -> !inPath.containsKey(name))
                    .findFirst()
                    .orElse(key(template));
            own.put(open, Json.text(member.json()));
        }
        values.putAll(own);
        List<String> keys = List.copyOf(own.keySet());
        IDENTIFIERS.forEach(name -> addPlain(member, name, own));

        String refusal = template.whyRefused(values);
        for (String name : template.required()) {
            if (!values.containsKey(name)) {
                refusal = "cannot be built from the described item " + Secrets.maskUrl(template.toString())
                        + ": a member at " + NodeMessages.address(Resource.of(member)) + " has no single value for '"
                        + Messages.printable(name)
                        + "'. It has " + Messages.list(member.json().propertyNames());
            }
        }
        String href = OPEN_PARAMETERS.matcher(template.fill(values)).replaceAll("");
        Link self = Link.builder("self", href)
                .templated(false)
                .described(true)
                .identity(refusal == null ? new Identity(href, own, list.verify()) : null)
                .refused(refusal)
                .build();
        return new Item(self, keys);
    }

    /** What an object inside a document says about the resource that it stands for. */
    static Map<String, String> identifiersOf(JsonNode object) {
        Map<String, String> values = new LinkedHashMap<>();
        IDENTIFIERS.stream()
                .filter(name -> object.hasNonNull(name) && object.get(name).isValueNode())
                .forEach(name -> values.put(name, Json.text(object.get(name))));
        return values;
    }

    private static void addPlain(Node member, String name, Map<String, String> values) {
        JsonNode value = Attributes.of(member, name);
        if (value.isValueNode() && !value.isNull()) {
            values.put(name, Json.text(value));
        }
    }
}
