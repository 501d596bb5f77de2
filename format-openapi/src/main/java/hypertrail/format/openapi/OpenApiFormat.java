package hypertrail.format.openapi;

import hypertrail.description.internal.DescriptionFormat;
import hypertrail.description.internal.Source;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads OpenAPI 2.0, 3.0 and 3.1 wherever a description is read. */
public final class OpenApiFormat implements DescriptionFormat {
    /** Called by the service loader. */
    public OpenApiFormat() {}

    @Override
    public @Nullable JsonNode convert(String name, byte[] bytes, @Nullable Path file, Consumer<String> warnings) {
        JsonNode document = LeanReader.read(name, bytes);
        JsonNode version = document.has("openapi") ? document.get("openapi") : document.get("swagger");
        if (version == null || document.has("hypertrail")) {
            return null;
        }
        if (!Json.text(version).matches("[23](\\..*)?")) {
            throw Source.mistake(
                    name,
                    0,
                    "this is OpenAPI " + Messages.shorten(Json.text(version), 40)
                            + ", and only versions 2 and 3 are read");
        }
        References references = new References(document, file);
        JsonNode description = new Inference(document, references).description();
        Map<String, String> unread = references.unread();
        if (!unread.isEmpty()) {
            Map.Entry<String, String> first = unread.entrySet().iterator().next();
            warnings.accept(Messages.printable(name) + ": the $ref '"
                    + Messages.shorten(Secrets.maskUrl(first.getKey()), 200) + "' " + first.getValue()
                    + (unread.size() > 1 ? ", and " + (unread.size() - 1) + " more cannot be read" : "")
                    + ". Less is inferred about the operations that need it.");
        }
        return description;
    }
}
