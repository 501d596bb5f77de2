package hypertrail.internal.model;

import hypertrail.internal.text.Json;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Nodes whose properties a query has chosen. They keep the links and actions of the node that they were made from. */
public final class ProjectedNodes {
    private ProjectedNodes() {}

    /** The object with only these properties. It keeps its embedded resources too. */
    public static Resource only(Resource node, ObjectNode properties) {
        Extraction whole = node.extraction();
        Extraction part = new Extraction(node.url(), whole.curies);
        part.links = whole.links;
        part.linkArrays = whole.linkArrays;
        part.actions = whole.actions;
        part.embedded = whole.embedded;
        part.nextPages = whole.nextPages;
        part.controls = whole.controls.stream()
                .filter(name -> !whole.attributes.containsKey(name))
                .toList();
        return new Resource(node.document, properties, node.role, node.curies, node.origin, node.trail, part);
    }

    /**
     * An object made of other nodes. A field hides the link of its name.
     *
     * @param overAttributes whether it also keeps the attributes that no field hides, and leaves out a field with no
     *     value
     */
    public static Resource withFields(Resource node, Map<String, @Nullable Resource> fields, boolean overAttributes) {
        Extraction whole = node.extraction();
        Extraction row = new Extraction(node.url(), whole.curies);
        row.links = whole.links.stream()
                .filter(link -> !fields.containsKey(link.rel()))
                .toList();
        row.actions = whole.actions;
        row.fields = new HashMap<>();
        ObjectNode object = overAttributes ? node.attributes() : Json.object();
        fields.forEach((key, value) -> {
            if (value != null) {
                row.fields.put(key, value);
                object.set(key, value.json());
            } else if (overAttributes) {
                object.remove(key);
            } else {
                object.putNull(key);
            }
        });
        return new Resource(node.document, object, Resource.Role.PLAIN, Map.of(), node, null, row);
    }
}
