package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Messages;
import java.io.IOException;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.POJONode;

/** A file among an action's values. It is read on the caller's thread, before anything is sent. */
public record FileUpload(String name, String mediaType, ByteBuffer content) {

    /** The file that a value stands for, or null. */
    public static @Nullable FileUpload in(JsonNode value) {
        return value instanceof POJONode holder && holder.getPojo() instanceof FileUpload file ? file : null;
    }

    public static FileUpload read(Path file) {
        String name = String.valueOf(file.getFileName());
        String type =
                Objects.requireNonNullElse(URLConnection.guessContentTypeFromName(name), "application/octet-stream");
        try {
            return new FileUpload(name, type, ByteBuffer.wrap(Files.readAllBytes(file)));
        } catch (IOException e) {
            throw new HypertrailException("Cannot read " + file + ": " + Messages.reason(e), e);
        }
    }
}
