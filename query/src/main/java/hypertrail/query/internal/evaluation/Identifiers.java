package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises what refers to a resource by its id, with no link. The resource's attributes are unknown, and not null. */
final class Identifiers {
    private static final List<String> KEYS = List.of("id", "_id", "uuid", "lid");
    private static final Set<String> COMPANIONS = Set.of("type", "object", "meta");

    private Identifiers() {}

    /** Whether an object has an id, and says no more than what kind of thing that is of. */
    static boolean isAlone(Resource node) {
        return !node.isDocument()
                && keyOf(node) != null
                && node.json().propertyNames().stream()
                        .allMatch(name -> KEYS.contains(name) || COMPANIONS.contains(name));
    }

    static @Nullable String keyOf(Resource node) {
        return KEYS.stream().filter(node.json()::has).findFirst().orElse(null);
    }

    /**
     * The sentence that shows which link would lead on from an id. The address is only an example. It is empty if there
     * is no such id.
     *
     * @param node a bare id, or an object that lacks the name
     */
    static String linkToAdd(Resource node, String name) {
        Resource holder = LinkFollower.origin(node);
        if (node.json().isObject() && !isAlone(node)) {
            String id = beside(node, name);
            return id == null ? "" : advice(node, name, id);
        }
        String attribute = holder == null || node.isDocument() ? null : nameOf(node, holder);
        if (attribute == null
                || !(node.json().isObject()
                        || node.json().isNumber()
                        || node.json().isString())) {
            return "";
        }
        return node.json().isObject()
                ? advice(node, attribute, attribute + "." + keyOf(node))
                : advice(node, attribute.replaceFirst("(?<=.)(Id|ID|_id)(s?)$", "$2"), attribute);
    }

    /** The attribute that is this value, or is an array with it. */
    private static @Nullable String nameOf(Resource value, Resource holder) {
        return holder.json().properties().stream()
                .filter(field -> field.getValue() == value.json()
                        || (field.getValue().isArray()
                                && field.getValue().valueStream().anyMatch(each -> each == value.json())))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** Collections usually stand side by side, so the example is a neighbour of the one that the node came from. */
    private static String advice(Resource node, String name, String id) {
        String path = node.url().path();
        String parent = path.replaceFirst("(/[^/]*)?(/[0-9][^/]*(/[^/0-9][^/]*)?)*/?$", "");
        String collection = name.endsWith("s") ? name : name.replaceFirst("(?<![aeiou])y$", "ie") + "s";
        String template = (parent.startsWith("/") ? parent : "") + "/" + collection + "/{" + id + "}"
                + (path.length() > 1 && path.endsWith("/") ? "/" : "");
        return "If '" + Messages.printable(id) + "' is the id of a resource, say where that is, as in "
                + Messages.option("--link", name + "=" + template) + ", or in a description.";
    }

    /** The attribute that holds the id for a name, as {@code customerId} does for {@code customer}, unless it is null. */
    static @Nullable String beside(Resource node, String name) {
        String singular = name.replaceFirst("s$", "");
        for (String key :
                List.of(name + "Id", name + "ID", name + "_id", name + "_ID", singular + "Ids", singular + "_ids")) {
            Resource id = node.json().isObject() ? node.property(key) : null;
            if (id != null && !id.json().isNull()) {
                return key;
            }
        }
        return null;
    }
}
