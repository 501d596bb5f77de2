package hypertrail.walker.internal.run;

import hypertrail.Action;
import hypertrail.HypertrailException;
import hypertrail.internal.model.FileUpload;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.HeaderSyntax;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Decides how the value after {@code with} is written. */
final class Payloads {
    private Payloads() {}

    /**
     * The action with the media type to send, and with no required fields if the line tests that the server refuses.
     */
    static Action adapted(
            Action action, Resource from, @Nullable JsonNode body, @Nullable String chosenType, boolean expectsError) {
        long files = body == null ? 0 : files(body);
        String type = chosenType != null || body == null ? chosenType : typeOf(body, files, from);
        if (body != null && FileUpload.in(body) == null && files > 0) {
            long asFields = body.valueStream()
                    .flatMap(field -> field.isArray() ? field.valueStream() : Stream.of(field))
                    .filter(value -> FileUpload.in(value) != null)
                    .count();
            if (!body.isObject()
                    || asFields < files
                    || !HeaderSyntax.mediaType(String.valueOf(type)).equals("multipart/form-data")) {
                throw new HypertrailException(
                        "A file can be the whole body, or a field of a multipart/form-data body. Nothing was sent.");
            }
        }
        if (files > 0 && Set.of("GET", "HEAD").contains(action.method())) {
            throw new HypertrailException(
                    "A " + action.method() + " has no body, so it cannot send a file. Nothing was sent.");
        }
        Action typed = type == null ? action : action.withContentType(type);
        return expectsError
                ? typed.withFields(action.fields().stream()
                        .map(field -> field.withRequired(false))
                        .toList())
                : typed;
    }

    private static @Nullable String typeOf(JsonNode body, long files, Resource from) {
        FileUpload whole = FileUpload.in(body);
        return whole != null
                ? whole.mediaType()
                : files > 0
                        ? "multipart/form-data"
                        : from.document().mediaTypeIfOf(body).orElse(null);
    }

    private static long files(JsonNode value) {
        long count = 0;
        for (ArrayDeque<JsonNode> left = new ArrayDeque<>(List.of(value)); !left.isEmpty(); ) {
            JsonNode next = left.pop();
            count += FileUpload.in(next) == null ? 0 : 1;
            next.forEach(left::push);
        }
        return count;
    }
}
