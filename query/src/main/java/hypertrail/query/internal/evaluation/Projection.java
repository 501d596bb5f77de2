package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.ProjectedNodes;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Which properties of a result are kept: those named, or the attributes that pass a test. */
public record Projection(List<String> names, BiPredicate<String, JsonNode> test) {

    public static Projection named(List<String> names) {
        return new Projection(names, (name, value) -> false);
    }

    public static Projection matching(BiPredicate<String, JsonNode> test) {
        return new Projection(List.of(), requireNonNull(test));
    }

    /** Whether a named property is not in hand. */
    boolean wantsMore(Resource result) {
        return names.stream().anyMatch(name -> value(result, name) == null);
    }

    Resource apply(Resource result) {
        if (!result.json().isObject()) {
            return result;
        }
        ObjectNode kept = Json.object();
        for (String name : names) {
            JsonNode value = value(result, name);
            if (value != null) {
                kept.set(name, value);
            }
        }
        for (Map.Entry<String, JsonNode> attribute :
                names.isEmpty() ? result.attributes().properties() : Set.<Map.Entry<String, JsonNode>>of()) {
            if (test.test(attribute.getKey(), attribute.getValue())) {
                kept.set(attribute.getKey(), attribute.getValue());
            }
        }
        return ProjectedNodes.only(result, kept);
    }

    private static @Nullable JsonNode value(Resource result, String name) {
        Resource property = result.property(name);
        List<Resource> embedded = property == null ? result.embeddedResources(name) : null;
        if (embedded != null) {
            return result.isEmbeddedList(name)
                    ? GroupNodes.of(result, embedded).json()
                    : embedded.get(0).json();
        }
        return property == null ? null : property.json();
    }
}
