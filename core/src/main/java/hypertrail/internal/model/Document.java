package hypertrail.internal.model;

import hypertrail.Headers;
import hypertrail.Link;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.text.HeaderSyntax;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One parsed response, or a value in hand, which all the nodes inside it share. */
public final class Document {
    /**
     * How a response came about.
     *
     * @param write the request, if it was not a GET
     * @param followsWrite whether the call began with a write, which a redirect may have turned into a GET
     */
    public record Source(@Nullable Request write, boolean followsWrite, boolean cached) {
        static final Source READ = new Source(null, false, false);
    }

    final Formats formats;
    final Url url;
    final int status;
    final Headers headers;
    final String mediaType;
    final JsonNode json;
    final int size;
    final Source source;
    private @Nullable Map<Class<?>, Object> computed;
    private volatile @Nullable Map<JsonNode, Extraction> large;

    /** The status is 0 for a value in hand, and the size is that of the body in bytes. */
    public Document(Formats formats, Url url, int status, Headers headers, JsonNode json, int size) {
        this(formats, url, status, headers, json, size, Source.READ);
    }

    public Document(Formats formats, Url url, int status, Headers headers, JsonNode json, int size, Source source) {
        this.source = source;
        this.formats = formats;
        this.url = url;
        this.status = status;
        this.headers = headers;
        this.mediaType = HeaderSyntax.mediaType(headers.first("Content-Type").orElse(""));
        this.json = json;
        this.size = size;
    }

    /** The request that this answers, unless that was a GET and so could be sent again from the address alone. */
    public @Nullable Request write() {
        return source.write;
    }

    public JsonNode json() {
        return json;
    }

    /** The size of the body in bytes. */
    public int size() {
        return size;
    }

    /** How the client that received this document binds it to Java types. */
    public Binding binding() {
        return formats.binding();
    }

    Optional<Url> location() {
        if (status != 201) {
            return Optional.of(url);
        }
        try {
            Optional<Url> created = headers.first("Location")
                    .or(() -> headers.first("Content-Location"))
                    .map(url::resolve);
            return created.isEmpty()
                            && source.write != null
                            && source.write.method().equals("PUT")
                    ? Optional.of(url)
                    : created;
        } catch (SyntaxException malformed) {
            return Optional.empty();
        }
    }

    /** This response's media type, if a request body is written in that same format. */
    public Optional<String> mediaTypeIfOf(JsonNode body) {
        return formats.mediaTypeOf(body).filter(mediaType::equals);
    }

    public Resource root(@Nullable Resource origin) {
        return new Resource(this, json, Resource.Role.DOCUMENT, Map.of(), origin, NamePath.TOP, null);
    }

    /** Wraps a bound value as a partial resource, whose full form is at this link. */
    public Resource partOf(Link self) {
        Extraction extraction = Extraction.of(this, json, Resource.Role.VALUE, Map.of());
        if (!extraction.hasLink("self")) {
            extraction.link(self);
        }
        return new Resource(this, json, Resource.Role.VALUE, Map.of(), null, NamePath.TOP, extraction);
    }

    /** Many members may refer to one embedded resource, so one that is much work to read is read once. */
    Extraction extraction(JsonNode object, Resource.Role role, Map<String, String> curies) {
        Map<JsonNode, Extraction> kept = role == Resource.Role.EMBEDDED ? large : null;
        Extraction extraction = kept == null ? null : kept.get(object);
        if (extraction == null) {
            extraction = Extraction.of(this, object, role, curies);
            if (role == Resource.Role.EMBEDDED && extraction.isLarge()) {
                keep(object, extraction);
            }
        }
        return extraction;
    }

    private synchronized void keep(JsonNode object, Extraction extraction) {
        Map<JsonNode, Extraction> kept = large != null ? large : Collections.synchronizedMap(new IdentityHashMap<>());
        kept.put(object, extraction);
        large = kept;
    }

    synchronized <T> T once(Class<T> type, Function<JsonNode, T> compute) {
        if (computed == null) {
            computed = new HashMap<>();
        }
        Object value = computed.get(type);
        if (value == null) {
            value = compute.apply(json);
            computed.put(type, value);
        }
        return type.cast(value);
    }
}
