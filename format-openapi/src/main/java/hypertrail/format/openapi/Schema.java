package hypertrail.format.openapi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A schema with its references followed and its parts merged, as far as inference needs it. */
final class Schema {
    private final References references;

    /** The schema itself and those that it is made of. */
    private final List<JsonNode> parts = new ArrayList<>(1);

    private @Nullable Map<String, Schema> properties;

    Schema(JsonNode written, References references) {
        this.references = references;
        Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
        ArrayDeque<JsonNode> open = new ArrayDeque<>(List.of(written));
        while (!open.isEmpty()) {
            JsonNode part = references.resolve(open.remove());
            if (part.isObject() && seen.add(part)) {
                parts.add(part);
                Stream.of("allOf", "oneOf", "anyOf")
                        .forEach(key -> part.path(key).forEach(open::add));
            }
        }
    }

    /** Whether this type is the only one, apart from null. */
    boolean is(String type) {
        return types().equals(Set.of(type));
    }

    boolean isUnknown() {
        return types().isEmpty();
    }

    /** Whether a value may be text or a number, and is no object or array. */
    boolean isPlain() {
        Set<String> types = types();
        return !types.contains("object") && !types.contains("array") && !types.contains("boolean");
    }

    boolean isNumber() {
        return types().contains("integer") || types().contains("number");
    }

    private Set<String> types() {
        Set<String> types = new HashSet<>(2);
        for (JsonNode part : parts) {
            JsonNode type = part.path("type");
            (type.isArray() ? type : List.of(type)).forEach(each -> types.add(each.stringValue("null")));
            types.add(part.has("properties") ? "object" : part.has("items") ? "array" : "null");
        }
        types.remove("null");
        return types;
    }

    Map<String, Schema> properties() {
        if (properties == null) {
            Map<String, Schema> all = new LinkedHashMap<>();
            for (JsonNode part : parts) {
                part.path("properties")
                        .properties()
                        .forEach(field ->
                                all.computeIfAbsent(field.getKey(), name -> new Schema(field.getValue(), references)));
            }
            properties = all;
        }
        return properties;
    }

    Schema items() {
        return new Schema(get("items"), references);
    }

    /** A keyword's value, or a missing node. */
    JsonNode get(String keyword) {
        return parts.stream()
                .filter(part -> part.has(keyword))
                .map(part -> part.get(keyword))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** Whether both are the same named object, and do not only look alike. */
    boolean isSame(Schema other) {
        return !properties().isEmpty() && !other.parts.isEmpty() && parts.get(0) == other.parts.get(0);
    }
}
