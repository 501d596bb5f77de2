package hypertrail.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Action;
import hypertrail.Field;
import hypertrail.HypertrailException;
import hypertrail.UriTemplate;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Percent;
import hypertrail.internal.text.UrlText;
import hypertrail.spi.Fetch;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns an action and its values into a request. */
public final class Forms {
    private static final Set<String> IN_QUERY = Set.of("GET", "HEAD", "DELETE");

    private Forms() {}

    /** A fetch that submits an action. A caller may mean the values of a DELETE as its body. */
    public static Fetch fetch(
            Action action, @Nullable JsonNode values, Map<String, ?> arguments, Resource from, boolean deleteHasBody) {
        return Fetch.of(request(action, values, arguments, deleteHasBody))
                .withLink(action.link())
                .withOrigin(from)
                .withNotJson(Fetch.NotJson.IS_TEXT);
    }

    private static Request request(
            Action action, @Nullable JsonNode given, Map<String, ?> arguments, boolean deleteHasBody) {
        String method = action.method();
        if (!HeaderSyntax.isToken(method)) {
            throw refused(action, "has the method '" + Messages.shorten(method, 40) + "', which HTTP cannot carry");
        }
        if (action.link().pointer().isPresent()
                && !Set.of("GET", "HEAD", "OPTIONS").contains(method)) {
            throw refused(
                    action,
                    "addresses only a part of a document, and a " + method
                            + " would change the whole. Send it to the resource that holds the part");
        }
        boolean inQuery = IN_QUERY.contains(method) && !(deleteHasBody && method.equals("DELETE"));
        JsonNode values = given == null || given.isObject() ? withDefaults(action, given, arguments) : given;
        Map<String, @Nullable Object> address = new LinkedHashMap<>();
        List<String> variables =
                action.link().template().map(UriTemplate::variables).orElse(List.of());
        for (Map.Entry<String, JsonNode> value : values.properties()) {
            if (inQuery || variables.contains(value.getKey())) {
                address.put(value.getKey(), UrlText.data(value.getValue()));
            }
        }
        address.putAll(arguments);
        Request request = Request.of(method, action.link().url(address));
        String type = HeaderSyntax.mediaType(action.contentType());
        if (!inQuery && given == null && values.isEmpty() && action.fields().isEmpty() && !action.isBodyRequired()) {
            return request;
        }
        FileUpload whole = FileUpload.in(values);
        if (!inQuery && whole != null) {
            return body(request, action, action.contentType(), whole.content().array());
        }
        if (!inQuery && HeaderSyntax.isJson(type)) {
            return body(request, action, action.contentType(), Json.bytes(action.wrap(values)));
        }
        if (!inQuery && values.isString()) {
            return body(
                    request, action, action.contentType(), values.stringValue().getBytes(UTF_8));
        }
        if (!values.isObject()) {
            throw refused(action, "takes named values, so give it an object and not " + Json.kind(values));
        }
        if (inQuery) {
            return request;
        }
        return switch (type) {
            case "application/x-www-form-urlencoded" -> body(request, action, action.contentType(), form(values));
            case "multipart/form-data" -> {
                String boundary = "hypertrail-" + UUID.randomUUID();
                yield body(request, action, type + "; boundary=" + boundary, multipart(values, boundary));
            }
            default -> throw refused(action, "takes " + Messages.printable(type) + ". Give its body as one string");
        };
    }

    private static ObjectNode withDefaults(Action action, @Nullable JsonNode given, Map<String, ?> arguments) {
        ObjectNode values = Json.object();
        action.fields().forEach(field -> field.value().ifPresent(value -> values.set(field.name(), value)));
        if (given instanceof ObjectNode object) {
            values.setAll(object);
        }
        List<String> missing = action.fields().stream()
                .filter(field ->
                        field.isRequired() && isBlank(values.get(field.name())) && !arguments.containsKey(field.name()))
                .map(Field::name)
                .toList();
        if (!missing.isEmpty()) {
            throw refused(
                    action,
                    "needs a value for " + Messages.list(missing) + ". Its fields are "
                            + Messages.list(action.fields().stream()
                                    .map(Field::toString)
                                    .toList()));
        }
        return values;
    }

    private static boolean isBlank(@Nullable JsonNode value) {
        return value == null
                || value.isNull()
                || (value.isString() && value.stringValue().isEmpty());
    }

    private static HypertrailException refused(Action action, String phrase) {
        return new HypertrailException(
                "The action '" + Messages.printable(action.name()) + "' " + phrase + ". Nothing was sent.");
    }

    private static Request body(Request request, Action action, String type, byte[] bytes) {
        if (!HeaderSyntax.isValue(type)) {
            throw refused(action, "has a malformed media type");
        }
        return request.withHeader("Content-Type", type).withBody(Body.of(bytes));
    }

    /** An array is a repeated field, and null is no field. */
    private static void forEachField(JsonNode values, BiConsumer<String, JsonNode> action) {
        for (Map.Entry<String, JsonNode> field : values.properties()) {
            for (JsonNode value : field.getValue().isArray() ? field.getValue() : List.of(field.getValue())) {
                if (!value.isNull()) {
                    action.accept(field.getKey(), value);
                }
            }
        }
    }

    private static byte[] form(JsonNode values) {
        StringJoiner form = new StringJoiner("&");
        forEachField(
                values,
                (name, value) -> form.add(Percent.encodeData(name) + "=" + Percent.encodeData(Json.text(value))));
        return form.toString().getBytes(UTF_8);
    }

    private static byte[] multipart(JsonNode values, String boundary) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        forEachField(values, (name, value) -> {
            String head = "--" + boundary + "\r\nContent-Disposition: form-data; name=" + quoted(name);
            byte[] content;
            FileUpload file = FileUpload.in(value);
            if (file != null) {
                head += "; filename=" + quoted(file.name()) + "\r\nContent-Type: " + file.mediaType();
                content = file.content().array();
            } else {
                head += value.isContainer() ? "\r\nContent-Type: application/json" : "";
                content = Json.text(value).getBytes(UTF_8);
            }
            out.writeBytes((head + "\r\n\r\n").getBytes(UTF_8));
            out.writeBytes(content);
            out.writeBytes("\r\n".getBytes(UTF_8));
        });
        out.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
        return out.toByteArray();
    }

    /** Escapes a name as browsers do, so that it cannot end its header. */
    private static String quoted(String name) {
        return '"' + name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + '"';
    }
}
