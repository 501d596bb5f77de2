package hypertrail.format.odata;

import hypertrail.internal.text.Json;
import hypertrail.internal.text.Percent;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Writes an entity's key as OData's URL conventions have it. */
final class Keys {
    private Keys() {}

    /** Such as {@code (7)} or {@code (order=7,sku='a')}. It is null if the entity lacks a part of its key. */
    static @Nullable String predicate(Model model, String type, JsonNode entity) {
        Map<String, String> key = model.lineage(type).stream()
                .map(Model.Type::key)
                .filter(own -> !own.isEmpty())
                .findFirst()
                .orElse(Map.of());
        StringJoiner predicate = new StringJoiner(",", "(", ")");
        for (Map.Entry<String, String> part : key.entrySet()) {
            JsonNode value = entity;
            String valueType = type;
            for (String name : part.getValue().split("/", -1)) {
                Model.Property property = model.property(valueType, name);
                valueType = property == null ? "" : property.type();
                value = value.path(name);
            }
            if (!value.isValueNode() || value.isNull()) {
                return null;
            }
            predicate.add((key.size() > 1 ? Percent.encodeData(part.getKey()) + "=" : "")
                    + literal(model, model.qualified(valueType), value));
        }
        return key.isEmpty() ? null : predicate.toString();
    }

    private static String literal(Model model, String declared, JsonNode value) {
        String type = model.underlyingTypes.getOrDefault(declared, declared);
        String text = Json.text(value);
        String quoted = "'" + Percent.encodeData(text.replace("'", "''")) + "'";
        if (model.enumerations.contains(type)) {
            return Percent.encodeData(type) + quoted;
        }
        return switch (type) {
            case "Edm.String" -> quoted;
            case "Edm.Duration" -> "duration" + quoted;
            case "Edm.Binary" -> "binary" + quoted;
            default -> value.isString() && !type.startsWith("Edm.") ? quoted : Percent.encodeData(text);
        };
    }
}
