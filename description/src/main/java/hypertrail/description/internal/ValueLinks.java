package hypertrail.description.internal;

import hypertrail.Identity;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;

/** Collects the links that are described for one value, fills them from it, and reports them. */
final class ValueLinks {
    /** A template, with the variables of the address that it is described for. */
    private record Wanted(LinkRule rule, Map<String, String> inPath) {
        LinkTemplate template() {
            return rule.template();
        }
    }

    private final Node value;
    private final Findings findings;
    private final Map<String, Wanted> wanted = new LinkedHashMap<>(0);
    private @Nullable Item item;

    ValueLinks(Node value, Findings findings) {
        this.value = value;
        this.findings = findings;
    }

    /** Adds a link, in place of an earlier one of its name. */
    void add(String name, LinkRule rule, Map<String, String> inPath) {
        if (rule.standing() != LinkRule.Standing.SUGGESTED || !wanted.containsKey(name)) {
            wanted.put(name, new Wanted(rule, inPath));
        }
    }

    /** Adds the links of the value's own address. Its variables count if all of the address is known. */
    void add(Match address, boolean isKnown) {
        for (Route route : address.routes()) {
            Map<String, String> inPath = isKnown ? address.variables(route) : Map.of();
            route.links().forEach((name, rule) -> add(name, rule, inPath));
        }
    }

    void addIfAbsent(String name, LinkRule rule) {
        wanted.putIfAbsent(name, new Wanted(rule, Map.of()));
    }

    void keepOnly(Predicate<LinkRule> test) {
        wanted.values().removeIf(link -> !test.test(link.rule));
    }

    /** Says that the value's address was built from a key, which may be the wrong one. */
    void restOn(Item item) {
        this.item = item;
    }

    /** Whether the value's attributes fill any variable of a template, and all that it needs. */
    boolean fills(LinkTemplate template) {
        List<String> needed = template.required();
        return needed.isEmpty()
                ? template.variables().stream().anyMatch(this::has)
                : needed.stream().allMatch(this::has);
    }

    private boolean has(String name) {
        return !Attributes.of(value, name).isMissingNode();
    }

    void report() {
        wanted.forEach((name, link) -> {
            if (link.rule.standing() == LinkRule.Standing.DECLARED || !givesWay(name, link.rule)) {
                report(name, link);
            }
        });
    }

    /** A plain value under the link's name, such as a count or an id, leaves room for a link that is read. */
    private boolean givesWay(String name, LinkRule rule) {
        JsonNode own = value.attribute(name).map(Node::json).orElse(MissingNode.getInstance());
        return findings.hasLink(name)
                || !value.embedded(name).isEmpty()
                || own.isContainer()
                || own.isNull()
                || (rule.method() != null && !own.isMissingNode())
                || (rule.standing() == LinkRule.Standing.SUGGESTED && !fills(rule.template()));
    }

    /** Reports the link, a link for each element of an array, or null in its place. */
    private void report(String name, Wanted link) {
        Map<String, String> values = new HashMap<>(link.inPath);
        Map<String, JsonNode> arrays = new LinkedHashMap<>(0);
        List<String> nulls = new ArrayList<>(0);
        for (String variable : link.template().variables()) {
            if (link.rule.standing() == LinkRule.Standing.INFERRED && link.inPath.containsKey(variable)) {
                // An attribute of this name, such as a folder's folderId, may mean another resource.
                continue;
            }
            JsonNode attribute = Attributes.of(value, variable);
            if (attribute.isNull()) {
                nulls.add(variable);
            } else if (attribute.isArray()) {
                arrays.put(variable, attribute);
            } else if (!attribute.isMissingNode()) {
                values.put(variable, Json.text(attribute));
            }
        }
        JsonNode inline = value.json().path(name);
        if (isNull(link.template(), nulls)) {
            if (value.attribute(name).isEmpty()) {
                findings.attribute(name, NullNode.getInstance());
            }
        } else if (arrays.isEmpty()) {
            findings.link(link(name, link, values, inline).build());
        } else if (arrays.size() > 1) {
            findings.link(link(name, link, values, inline)
                    .refused("cannot be filled from several arrays: " + Messages.list(arrays.keySet()))
                    .templated(false)
                    .build());
        } else {
            arrays.forEach((variable, elements) -> {
                for (int i = 0; i < elements.size(); i++) {
                    if (!elements.get(i).isNull()) {
                        values.put(variable, Json.text(elements.get(i)));
                        JsonNode part = variable.startsWith(name + ".") ? inline.path(i) : MissingNode.getInstance();
                        findings.link(link(name, link, values, part).build());
                    }
                }
            });
            findings.linkArray(name);
        }
    }

    /** An optional parameter is left out, unless the link would then say nothing about this value. */
    private static boolean isNull(LinkTemplate template, List<String> nulls) {
        return !nulls.isEmpty()
                && (nulls.size() == template.variables().size()
                        || nulls.stream().anyMatch(template.required()::contains));
    }

    /** The part is what the value holds of the link's target, which must then agree with it. */
    private Link.Builder link(String name, Wanted link, Map<String, String> values, JsonNode part) {
        String href = link.template().fill(values);
        boolean isOpen = !values.keySet().containsAll(link.template().variables());
        Identity identity = unverified(link);
        if (identity == null && part.isObject() && !isOpen) {
            identity = new Identity(href, Item.identifiersOf(part), false);
        }
        String undecided = link.rule.whyRefused(name);
        if (undecided != null) {
            boolean isAdvice = link.rule.standing() == LinkRule.Standing.SUGGESTED;
            return Link.builder(name, link.template().toString())
                    .templated(false)
                    .described(true)
                    .implied(isAdvice)
                    .refused(undecided);
        }
        String refusal = link.template().whyRefused(values);
        return Link.builder(name, href)
                .method(link.rule.method())
                .templated(isOpen)
                .described(true)
                .identity(identity)
                .refused(refusal != null ? refusal : whyAmbiguous(link, values));
    }

    /** The member that must be fetched and compared before a link is used, or null. */
    private @Nullable Identity unverified(Wanted link) {
        Item own = item;
        boolean restsOnKey = own != null
                && link.template().variables().stream()
                        .anyMatch(name ->
                                link.inPath.containsKey(name) || own.keys().contains(name));
        return own != null && restsOnKey
                ? own.self().identity().filter(Identity::unverified).orElse(null)
                : null;
    }

    /** Below an item that goes by "number", a link's {id} may mean that number or the member's id. */
    private @Nullable String whyAmbiguous(Wanted link, Map<String, String> values) {
        for (String name : link.template().variables()) {
            String inPath = link.inPath.get(name);
            if (item != null && inPath != null && !inPath.equals(values.get(name))) {
                String below = item.self().href().replaceFirst("/?$", "/");
                if (link.template().fill(link.inPath).startsWith(below)
                        && !link.template().fill(values).startsWith(below)) {
                    return "has {" + Messages.printable(name)
                            + "}, which is one thing in the member's address and another in its attributes."
                            + " Give the variable the name that it has in 'item'.";
                }
            }
        }
        return null;
    }
}
