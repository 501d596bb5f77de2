package hypertrail.description.internal;

import hypertrail.Node;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;

/** Reads the values that fill templates. */
final class Attributes {
    private Attributes() {}

    /**
     * The plain value, null or array of plain values that a name such as {@code owner.login} has on an object. Anything
     * else is missing.
     */
    static JsonNode of(Node object, String name) {
        JsonNode value = object.json().isObject() ? attribute(Resource.of(object), name) : MissingNode.getInstance();
        boolean plain = !value.isObject()
                && (!value.isArray()
                        || value.valueStream().noneMatch(each -> each.isContainer() || each.isMissingNode()));
        return plain ? value : MissingNode.getInstance();
    }

    private static JsonNode attribute(Resource object, String name) {
        Resource whole = object.property(name);
        int dot = name.indexOf('.');
        if (whole != null || dot < 0) {
            return whole != null ? whole.json() : MissingNode.getInstance();
        }
        Resource outer = object.property(name.substring(0, dot));
        return outer == null ? MissingNode.getInstance() : inside(outer.json(), name.substring(dot + 1));
    }

    private static JsonNode inside(JsonNode value, String name) {
        if (value.isArray()) {
            ArrayNode each = Json.array();
            value.forEach(element -> each.add(inside(element, name)));
            return each;
        }
        int dot = name.indexOf('.');
        if (value.isNull() || value.has(name) || dot < 0) {
            return value.isNull() ? value : value.path(name);
        }
        return inside(value.path(name.substring(0, dot)), name.substring(dot + 1));
    }

    /** The names in a place. A position has an empty one. */
    static List<String> names(String place) {
        return PagingChoice.partsOf(place).stream()
                .map(part -> Objects.requireNonNullElse(part.name(), ""))
                .toList();
    }

    static JsonNode at(JsonNode json, String place) {
        JsonNode value = json;
        for (String name : names(place)) {
            value = value.path(name);
        }
        return value;
    }
}
