package hypertrail.format.openapi;

import hypertrail.description.internal.Source;
import hypertrail.internal.text.Json;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Reads an OpenAPI document. JSON is streamed without its prose and examples, which are most of a large one. */
final class LeanReader {
    private static final int DEEPEST = 200;

    /** Objects whose keys are names that the API's author chose, and so may be any word. */
    private static final Set<String> MAPS = Set.of(
            "properties",
            "schemas",
            "definitions",
            "$defs",
            "parameters",
            "responses",
            "links",
            "headers",
            "variables",
            "pathItems");

    private static final Set<String> UNUSED = Set.of(
            "description",
            "summary",
            "title",
            "example",
            "examples",
            "enum",
            "tags",
            "externalDocs",
            "webhooks",
            "callbacks",
            "requestBody",
            "requestBodies",
            "security",
            "format",
            "nullable");

    private final JsonParser parser;
    private final Map<String, JsonNode> texts = new HashMap<>();

    private LeanReader(JsonParser parser) {
        this.parser = parser;
    }

    static JsonNode read(String name, byte[] bytes) {
        try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), bytes)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                return new LeanReader(parser).object(false, 0);
            }
        } catch (JacksonException noJson) {
            // The reader of YAML reads it, or names the mistake with its line.
        }
        return Source.read(name, bytes).tree();
    }

    private JsonNode value(boolean isMap, int depth) {
        if (depth > DEEPEST) {
            parser.skipChildren();
            return NullNode.getInstance();
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(isMap, depth);
            case START_ARRAY -> array(depth);
            case VALUE_TRUE, VALUE_FALSE -> BooleanNode.valueOf(parser.getBooleanValue());
            case VALUE_NULL -> NullNode.getInstance();
            default -> texts.computeIfAbsent(parser.getString(), StringNode::valueOf);
        };
    }

    private JsonNode array(int depth) {
        ArrayNode array = Json.array();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            array.add(value(false, depth + 1));
        }
        return array;
    }

    private JsonNode object(boolean isMap, int depth) {
        Map<String, JsonNode> members = new LinkedHashMap<>(2);
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            parser.nextToken();
            if (!isMap && (UNUSED.contains(key) || key.startsWith("x-")) && !isProseOfParameter(key)) {
                parser.skipChildren();
            } else {
                members.put(key, value(!isMap && MAPS.contains(key), depth + 1));
            }
        }
        return new ObjectNode(JsonNodeFactory.instance, members);
    }

    /** It may be the only place that says where a cursor comes from. */
    private boolean isProseOfParameter(String key) {
        if (!key.equals("description") || parser.currentToken() != JsonToken.VALUE_STRING) {
            return false;
        }
        TokenStreamContext holder = parser.streamReadContext().getParent().getParent();
        return holder != null && "parameters".equals(holder.currentName());
    }
}
