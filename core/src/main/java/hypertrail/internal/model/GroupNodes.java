package hypertrail.internal.model;

import hypertrail.internal.text.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;

/**
 * Nodes that hold several results as one. Their JSON is an array, and their elements are the results, each with its own
 * document.
 */
public final class GroupNodes {
    private GroupNodes() {}

    public static Resource of(Resource origin, List<Resource> parts) {
        ArrayNode array = Json.array();
        parts.forEach(part -> array.add(part.json()));
        Extraction group = new Extraction(origin.url(), Map.of());
        group.parts = List.copyOf(parts);
        return new Resource(origin.document, array, Resource.Role.PLAIN, Map.of(), origin, null, group);
    }

    static boolean isGroup(Resource node) {
        return partsOf(node) != null;
    }

    /** Null if the node is no group. */
    static @Nullable List<Resource> partsOf(Resource node) {
        return node.role == Resource.Role.PLAIN && node.json().isArray() ? node.extraction().parts : null;
    }
}
