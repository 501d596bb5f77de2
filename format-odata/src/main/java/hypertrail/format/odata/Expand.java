package hypertrail.format.odata;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.internal.model.Inclusion;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One value of {@code $expand}.
 *
 * @param written the context URL as the plain page has it
 */
record Expand(List<Property> properties, ContextUrl context, String written) implements Inclusion {
    /** A navigation property, and those that are expanded inside it. */
    record Property(String name, boolean isCollection, List<Property> inner) {
        @Override
        public String toString() {
            return Percent.encodeData(name) + (inner.isEmpty() ? "" : "($expand=" + text(inner) + ")");
        }
    }

    /** The names that the path follows to read more than the answer as a whole. An annotation belongs to the answer. */
    static Stream<String> followed(Needs needs) {
        return needs.names().entrySet().stream()
                .filter(name -> name.getValue().ofResources() != null
                        && name.getValue().names().keySet().stream().noneMatch(inner -> inner.startsWith("@")))
                .map(Map.Entry::getKey);
    }

    /** Those of the followed names that a type declares as navigation properties, with all that is followed inside them. */
    static List<Property> declared(Model model, String type, Needs needs) {
        List<Property> properties = new ArrayList<>();
        followed(needs).forEach(name -> {
            Needs read = requireNonNull(needs.names().get(name));
            Model.Property property = model.property(type, name);
            if (property != null && property.navigates() && property.isCollection() == (read.members() != null)) {
                properties.add(new Property(
                        name,
                        property.isCollection(),
                        declared(model, property.type(), requireNonNull(read.ofResources()))));
            }
        });
        return properties;
    }

    private static String text(List<Property> properties) {
        return properties.stream().map(Property::toString).collect(Collectors.joining(","));
    }

    @Override
    public String parameter() {
        return "$expand";
    }

    @Override
    public String value() {
        return text(properties);
    }

    @Override
    public JsonNode split(Resource page, Receiver included) {
        if (!(page.json() instanceof ObjectNode json) || !json.path("value").isArray()) {
            return page.json();
        }
        ObjectNode plain = Json.object().setAll(json);
        plain.put(json.has("@context") ? "@context" : "@odata.context", written);
        return plain.set("value", plain(json.get("value"), properties, included));
    }

    private ArrayNode plain(JsonNode entities, List<Property> expanded, Receiver included) {
        ArrayNode plain = Json.array();
        entities.forEach(entity -> plain.add(
                entity instanceof ObjectNode object && !expanded.isEmpty()
                        ? strip(Json.object().setAll(object), expanded, included)
                        : entity));
        return plain;
    }

    /** Takes the expanded properties out of an entity. One that the server has cut short is left to its own request. */
    private ObjectNode strip(ObjectNode entity, List<Property> expanded, Receiver included) {
        for (Property property : expanded) {
            JsonNode value = entity.path(property.name);
            JsonNode count = remove(entity, property.name, "count");
            boolean isCut =
                    !remove(entity, property.name, "nextLink").isMissingNode() || count.asLong(0) > value.size();
            remove(entity, property.name, "context");
            entity.remove(property.name);
            if (!isCut && (property.isCollection ? value.isArray() : value.isObject() || value.isNull())) {
                included.add(entity, property.name, url -> answer(url, value, property, included));
            }
        }
        return entity;
    }

    private static JsonNode remove(ObjectNode entity, String property, String annotation) {
        String name = property + (entity.has(property + "@" + annotation) ? "@" : "@odata.") + annotation;
        JsonNode value = entity.path(name);
        entity.remove(name);
        return value;
    }

    /** The address tells the context, so one outside the service must be fetched. */
    private @Nullable JsonNode answer(Url url, JsonNode value, Property property, Receiver included) {
        String address = url.origin() + url.path();
        if (value.isNull() || !address.startsWith(context.service())) {
            return value.isNull() ? value : null;
        }
        String place =
                context.metadata() + "#" + address.substring(context.service().length());
        ObjectNode document = Json.object().put("@odata.context", place + (property.isCollection ? "" : "/$entity"));
        return value instanceof ObjectNode entity
                ? strip(document.setAll(entity), property.inner, included)
                : document.set("value", plain(value, property.inner, included));
    }
}
