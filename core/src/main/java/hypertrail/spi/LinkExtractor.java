package hypertrail.spi;

import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * A hypermedia format: it says what one JSON object holds.
 *
 * <p>It is asked about each object that somebody looks at, at any depth and only then, so it must not descend by
 * itself. All extractors see the object, by falling {@link #priority()} and then by name, and each reports only what
 * it recognises. An extractor is called from many threads at once, must not block or change the JSON, and passes over
 * what is malformed rather than throwing.
 *
 * <p>To be discovered, list the class in {@code META-INF/services/hypertrail.spi.LinkExtractor}, and under
 * {@code provides} if it is in a module.
 */
@FunctionalInterface
public interface LinkExtractor {

    /** Reports what the object holds. The findings may be used only during this call. */
    void extract(Source source, Findings findings);

    /** The name by which the format is chosen and shown. */
    default String name() {
        return getClass().getName();
    }

    /** Higher goes first. The default, 100, is above the formats that Hypertrail ships, which use 0 to 50. */
    default int priority() {
        return 100;
    }

    /** The media types to ask for in {@code Accept}, each with a {@code q} parameter if it is a lesser choice. */
    default List<String> mediaTypes() {
        return List.of();
    }

    /**
     * The media type of a request body that is plainly written in this format, and that servers take under no other.
     */
    default Optional<String> mediaTypeOf(JsonNode body) {
        return Optional.empty();
    }
}
