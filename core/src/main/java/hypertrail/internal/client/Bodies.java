package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.Link;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.internal.model.Formats;
import hypertrail.internal.text.Json;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns what a user gives to {@code send} into a request's body. */
final class Bodies {
    private Bodies() {}

    /** Whether the request has no body, or one that can be read a second time. */
    static boolean canBeSentAgain(Request request) {
        return request.body().map(Body::isRepeatable).orElse(true);
    }

    /** The session's own {@code Content-Type}, if it has one, takes the place of the usual type. */
    static Request attach(Request request, @Nullable Object body, Headers session, Formats formats) {
        if (body == null) {
            return request;
        }
        if (request.method().equals("GET") || request.method().equals("HEAD")) {
            throw new IllegalArgumentException("A " + request.method() + " request has no body");
        }
        Collection<?> parts = body instanceof Collection<?> several ? several : List.of(body);
        String given = session.first("Content-Type").orElse(null);
        boolean links =
                parts.isEmpty() ? "text/uri-list".equals(given) : parts.stream().allMatch(Link.class::isInstance);
        if (links && (given == null || !given.contains("json"))) {
            String list =
                    parts.stream().map(link -> ((Link) link).url() + "\r\n").collect(Collectors.joining());
            return with(request, given, "text/uri-list", Body.of(list));
        }
        if (body instanceof CharSequence text) {
            return with(request, given, "text/plain; charset=UTF-8", Body.of(text.toString()));
        }
        Body bytes = bytes(body);
        if (bytes != null) {
            return with(request, given, "application/octet-stream", bytes);
        }
        if (body instanceof java.io.Reader || body instanceof java.io.File) {
            throw new IllegalArgumentException(
                    "Give a " + body.getClass().getSimpleName() + " as a Body, a Path or text");
        }
        JsonNode json = formats.toJson(body);
        return with(request, given, formats.mediaTypeOf(json).orElse("application/json"), Body.of(Json.bytes(json)));
    }

    private static @Nullable Body bytes(Object body) {
        if (body instanceof byte[] array) {
            return Body.of(array);
        }
        if (body instanceof Path file) {
            return Body.of(file);
        }
        return body instanceof InputStream stream ? Body.of(stream, -1) : body instanceof Body own ? own : null;
    }

    private static Request with(Request request, @Nullable String givenType, String usualType, Body body) {
        return request.withHeader("Content-Type", givenType != null ? givenType : usualType)
                .withBody(body);
    }
}
