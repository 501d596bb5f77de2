package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import java.util.List;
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

    /** The attribute that holds the id for a name, as {@code customerId} does for {@code customer}, unless it is null. */
    static @Nullable String beside(Resource node, String name) {
        for (String suffix : List.of("Id", "ID", "_id")) {
            Resource id = node.json().isObject() ? node.property(name + suffix) : null;
            if (id != null && !id.json().isNull()) {
                return name + suffix;
            }
        }
        return null;
    }
}
