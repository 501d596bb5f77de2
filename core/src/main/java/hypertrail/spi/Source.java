package hypertrail.spi;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.internal.model.ObjectSource;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON object that a {@link LinkExtractor} is asked about, and its surroundings. */
public sealed interface Source permits ObjectSource {

    /** The object. */
    ObjectNode json();

    /** Whether the object is the whole document. */
    boolean isDocument();

    /**
     * Whether the object is the document, or was reported as an embedded resource, rather than found in an attribute.
     */
    boolean isResource();

    /** The whole document. */
    JsonNode document();

    /** The address that answered. */
    Url url();

    /**
     * The address of the resource that the document represents: the {@code Location} of a 201, and else the address
     * that answered. It is empty for a 201 that names none.
     */
    Optional<Url> location();

    /** The media type of the response in lower case and without parameters, or an empty string. */
    String mediaType();

    /** The headers of the response. */
    Headers headers();

    /**
     * A value that is worked out once for the whole document, such as an index of its resources. The type is the key,
     * so use a class of your own.
     */
    <T> T perDocument(Class<T> type, Function<JsonNode, T> compute);
}
