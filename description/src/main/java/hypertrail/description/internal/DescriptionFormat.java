package hypertrail.description.internal;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns a description that a server publishes into one of ours. */
public interface DescriptionFormat {
    /** The key under which a tree keeps, as an array of text, what could not be decided. */
    String NOTES = "x-notes";

    /**
     * The tree that our file would have, or null if the bytes are not in this format.
     *
     * @param file null unless they are a local file's
     */
    @Nullable
    JsonNode convert(String name, byte[] bytes, @Nullable Path file, Consumer<String> warnings);
}
