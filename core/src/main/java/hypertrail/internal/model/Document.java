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
    final Described described;

    /** The value that the document represents: its body, unless a description says that the body wraps it. */
    final JsonNode resource;

    private final NamePath toResource;
    private @Nullable Map<Class<?>, Object> computed;
    private volatile @Nullable Map<JsonNode, Extraction> large;

    /** The status is 0 for a value in hand, and the size is that of the body in bytes. */
    public Document(Formats formats, Url url, int status, Headers headers, JsonNode json, int size) {
        this(formats, url, status, headers, json, size, Source.READ);
    }

    public Document(Formats formats, Url url, int status, Headers headers, JsonNode json, int size, Source source) {
        this(formats, url, status, headers, json, size, source, Described.NOTHING);
    }

    private Document(
            Formats formats,
            Url url,
            int status,
            Headers headers,
            JsonNode json,
            int size,
            Source source,
            Described described) {
        JsonNode inner = json;
        NamePath names = NamePath.TOP;
        for (String name : described.unwrap()) {
            inner = inner.path(name);
            names = new NamePath(names, name);
        }
        this.resource = inner;
        this.toResource = names;
        this.described = described;
        this.source = source;
        this.formats = formats;
        this.url = url;
        this.status = status;
        this.headers = headers;
        this.mediaType = HeaderSyntax.mediaType(headers.first("Content-Type").orElse(""));
        this.json = json;
        this.size = size;
    }

    /** This document with what the client's describers know about the answer to this request. */
    public Document describedFor(Request request) {
        Described known = Described.of(this, request);
        return known == Described.NOTHING ? this : with(known);
    }

    Document with(Described known) {
        return new Document(formats, url, status, headers, json, size, source, known);
    }

    /** What this client would make of another answer to a GET. */
    public Resource another(Url at, int answered, Headers with, JsonNode body, int bytes) {
        return new Document(formats, at, answered, with, body, bytes, source)
                .describedFor(Request.of("GET", at))
                .root(null);
    }

    /** Whether this only carries the described links of a root that the server does not have. */
    public boolean isMissingRoot() {
        return status == 0
                && json.isEmpty()
                && described.givesLinks()
                && !root(null).links().isEmpty();
    }

    /** This later page of a list, which is described as the first is, wherever it stands. */
    public Document describedAfter(Document first) {
        return first.described == Described.NOTHING || first.write() != null
                ? this
                : with(first.described.before(described));
    }

    public Described described() {
        return described;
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
        return new Resource(this, resource, Resource.Role.DOCUMENT, Map.of(), origin, toResource, null);
    }

    /** As {@link #root}, with any wrapper around the resource. */
    public Resource body() {
        return new Resource(this, json, Resource.Role.DOCUMENT, Map.of(), null, NamePath.TOP, null);
    }

    /** Wraps a bound value as a partial resource, whose full form is at this link. */
    public Resource partOf(Link self) {
        return new Resource(this, json, Resource.Role.VALUE, Map.of(), null, NamePath.TOP, null).partOf(self);
    }

    /** Many members may refer to one embedded resource, so one that is much work to read is read once. */
    Extraction extraction(Resource value) {
        Map<JsonNode, Extraction> kept = value.isEmbedded() ? large : null;
        Extraction extraction = kept == null ? null : kept.get(value.json());
        if (extraction == null) {
            extraction = value.read(null);
            if (value.isEmbedded() && extraction.isLarge()) {
                keep(value.json(), extraction);
            }
        }
        return extraction;
    }

    private synchronized void keep(JsonNode object, Extraction extraction) {
        Map<JsonNode, Extraction> kept = large != null ? large : Collections.synchronizedMap(new IdentityHashMap<>());
        kept.put(object, extraction);
        large = kept;
    }

    public synchronized <T> T once(Class<T> type, Function<JsonNode, T> compute) {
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
