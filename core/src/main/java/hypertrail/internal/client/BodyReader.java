package hypertrail.internal.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.HypertrailException;
import hypertrail.http.Response;
import hypertrail.internal.text.Decoding;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.TreeSize;
import hypertrail.spi.Fetch;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** Collects the body of a document within the size limit, stops early on what is not JSON, and decodes the rest. */
final class BodyReader implements Flow.Subscriber<ByteBuffer> {

    /** The size is that of the decompressed body. */
    record Content(JsonNode json, int size) {
        static final Content NOTHING = new Content(NullNode.getInstance(), 0);
    }

    private enum Kind {
        UNKNOWN,
        JSON,
        TEXT,
        BINARY
    }

    /** Enough of an error page to quote from, and little enough to be cheaper than a new connection. */
    private static final int EXCERPT = 64 * 1024;

    private static final Pattern BINARY_TYPES =
            Pattern.compile("(image|audio|video|font)/.*|application/(pdf|zip|gzip|x-tar)|text/event-stream");
    private static final int MOST_CODINGS = 4;
    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final byte[] NOTHING = {};

    private final Response response;
    private final Settings settings;
    private final Fetch.NotJson notJson;
    private final String contentType;
    private final String mediaType;
    private final String encoding;
    private final boolean bodiless;
    private Kind kind;
    private byte[] bytes = NOTHING;
    private int size;
    private boolean stopped;
    private @Nullable Content decoded;
    private Runnable done = () -> {};
    private Consumer<Throwable> failed = error -> {};

    BodyReader(Response response, Settings settings, Fetch.NotJson notJson, boolean head) {
        this.response = response;
        this.settings = settings;
        this.notJson = notJson;
        this.contentType = response.headers().first("Content-Type").orElse("");
        this.mediaType = HeaderSyntax.mediaType(contentType);
        List<String> codings = response.headers().all("Content-Encoding");
        this.encoding =
                codings.isEmpty() ? "" : String.join(",", codings).strip().toLowerCase(Locale.ROOT);
        this.bodiless = head
                || response.status() == 204
                || response.status() == 304
                || response.body().length() == 0;
        this.kind = HeaderSyntax.isJson(mediaType)
                ? Kind.JSON
                : isBinary(mediaType) && !bodiless ? Kind.BINARY : Kind.UNKNOWN;
    }

    private static boolean isBinary(String type) {
        return BINARY_TYPES.matcher(type).matches();
    }

    private static HypertrailException tooLarge(int limit) {
        return new HypertrailException(Messages.tooLarge(limit));
    }

    int size() {
        return size;
    }

    /**
     * What was read. A download that was stopped at its headers is one byte, so that it does not pass for an empty
     * body.
     */
    byte[] bytesToReplay() {
        return stopped && size == 0 ? new byte[1] : size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    /** A guess at the work that {@link #decode} is, in bytes. */
    long weight() {
        return encoding.isEmpty() ? size : size * 16L;
    }

    void read(Runnable onDone, Consumer<Throwable> onFailure) {
        done = onDone;
        failed = onFailure;
        if (kind == Kind.BINARY) {
            stop(null);
        } else if (kind == Kind.JSON && !bodiless && response.body().length() > settings.maxDocumentSize) {
            stop(tooLarge(settings.maxDocumentSize));
        } else if (response.body().bytes().isPresent()) {
            onNext(ByteBuffer.wrap(response.body().bytes().get()));
            onComplete();
        } else {
            response.body().publisher().subscribe(this);
        }
    }

    private void stop(@Nullable HypertrailException refusal) {
        stopped = true;
        response.close();
        if (refusal == null) {
            done.run();
        } else {
            bytes = NOTHING;
            failed.accept(
                    new Failures.Refusal("answered " + response.status() + ", but its body " + refusal.getMessage()));
        }
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(ByteBuffer buffer) {
        if (stopped) {
            return;
        }
        long needed = (long) size + buffer.remaining();
        if (needed > settings.maxDocumentSize) {
            stop(tooLarge(settings.maxDocumentSize));
            return;
        }
        try {
            append(buffer, (int) needed);
        } catch (OutOfMemoryError e) {
            stop(new HypertrailException(
                    "does not fit in the heap. Raise -Xmx, or lower --concurrency or --max-document-size."));
            return;
        }
        if (kind == Kind.UNKNOWN) {
            kind = sniff();
        }
        if (kind == Kind.TEXT && (response.status() >= 300 ? size > EXCERPT : notJson != Fetch.NotJson.IS_TEXT)) {
            stop(null);
        } else if (kind == Kind.BINARY) {
            stop(null);
        }
    }

    private void append(ByteBuffer buffer, int needed) {
        if (needed > bytes.length) {
            // Content-Length may be false, so the buffer grows towards it only as bytes arrive.
            long declared = response.body().length();
            long wanted = declared >= needed
                    ? Math.min(declared, Math.max(needed * 4L, 1 << 20))
                    : Math.max(needed, size * 2L);
            bytes = Arrays.copyOf(bytes, (int) Math.min(wanted, settings.maxDocumentSize));
        }
        buffer.get(bytes, size, buffer.remaining());
        size = needed;
    }

    /** Many servers mislabel JSON, so the first character that means anything decides. */
    private Kind sniff() {
        try (InputStream in = decompressed()) {
            for (int i = 0, b = in.read(); b >= 0; i++, b = in.read()) {
                if (b == '{' || b == '[' || i > 4096) {
                    return Kind.JSON;
                }
                boolean blankOrMark = b == 0
                        || Character.isWhitespace(b)
                        || (i < 4 && (b >= 0xFE || b == 0xEF || b == 0xBB || b == 0xBF));
                if (!blankOrMark) {
                    boolean text = mediaType.isEmpty() || mediaType.startsWith("text/") || mediaType.endsWith("xml");
                    return text ? Kind.TEXT : Kind.BINARY;
                }
            }
            return Kind.UNKNOWN;
        } catch (EOFException moreIsToCome) {
            return Kind.UNKNOWN;
        } catch (IOException reportedByDecode) {
            return Kind.JSON;
        }
    }

    private InputStream decompressed() throws IOException {
        InputStream in = new ByteArrayInputStream(bytes, 0, size);
        String[] codings = encoding.split(",", -1);
        if (codings.length > MOST_CODINGS) {
            throw new ZipException("it has more than " + MOST_CODINGS + " codings");
        }
        for (int i = codings.length - 1; i >= 0; i--) {
            in = decompressed(in, codings[i].strip());
        }
        return in;
    }

    private static InputStream decompressed(InputStream in, String coding) throws IOException {
        return switch (coding) {
            case "gzip", "x-gzip" -> new GZIPInputStream(in, 8192);
            case "deflate" -> new InflaterInputStream(in);
            case "br", "zstd", "compress" ->
                throw new ZipException("only gzip was asked for, and only gzip and deflate are understood");
            default -> in;
        };
    }

    @Override
    public void onError(Throwable error) {
        if (!stopped) {
            failed.accept(error);
        }
    }

    @Override
    public void onComplete() {
        if (!stopped) {
            done.run();
        }
    }

    /**
     * The body as JSON, which is null when it is empty or was skipped.
     *
     * @throws HypertrailException with a phrase that follows "its body"
     */
    Content decode() {
        decoded = decoded != null ? decoded : decodeAnew();
        return decoded;
    }

    boolean startsAsJson() {
        return kind == Kind.JSON;
    }

    boolean isReadable() {
        try {
            decode();
            return true;
        } catch (HypertrailException rejected) {
            return false;
        }
    }

    private Content decodeAnew() {
        boolean success = response.status() < 300;
        if (kind == Kind.BINARY || (kind == Kind.TEXT && success && notJson != Fetch.NotJson.IS_TEXT)) {
            if (success && notJson == Fetch.NotJson.FAILS) {
                throw new HypertrailException("is "
                        + (mediaType.isEmpty() ? "of no declared type" : Messages.printable(mediaType)) + ", not JSON."
                        + (mediaType.contains("html")
                                ? " Check the URL, and whether the API wants you to sign in."
                                : ""));
            }
            return Content.NOTHING;
        }
        byte[] plain = plain();
        if (plain.length == 0 || (plain.length < 8 && new String(plain, ISO_8859_1).isBlank())) {
            return Content.NOTHING;
        }
        String charset = HeaderSyntax.charset(contentType);
        if (kind == Kind.JSON) {
            try {
                return new Content(parse(Decoding.utf8(plain, charset)), plain.length);
            } catch (HypertrailException e) {
                if (success
                        && (notJson == Fetch.NotJson.FAILS
                                || HeaderSyntax.isJson(mediaType)
                                || (notJson == Fetch.NotJson.IS_NULL && isMeantAsJson(plain)))) {
                    throw e;
                }
            }
        }
        return new Content(
                success && notJson == Fetch.NotJson.IS_NULL
                        ? NullNode.getInstance()
                        : StringNode.valueOf(text(plain, charset)),
                plain.length);
    }

    /** Refuses a tree that cannot fit before it is built, since an OutOfMemoryError could hit an unrelated thread. */
    private JsonNode parse(byte[] utf8) {
        if (TreeSize.exceeds(utf8, HEAP)) {
            throw new HypertrailException("does not fit in the heap. Raise -Xmx, or ask the API for smaller pages.");
        }
        return Json.parse(utf8, settings.maxNesting);
    }

    /**
     * Whether a body that is not labelled as JSON starts as JSON does. A syntax error is then reported, while a log
     * that starts with a bracket gives null.
     */
    private boolean isMeantAsJson(byte[] plain) {
        String start = new String(plain, 0, Math.min(plain.length, 256), ISO_8859_1).replaceAll("[^!-~]", "");
        return !mediaType.contains("json") && start.matches("\\[*\\{\".*|\\[\\[\\[.*");
    }

    private String text(byte[] plain, @Nullable String charset) {
        if (stopped) {
            return new String(plain, UTF_8);
        }
        return charset == null ? Decoding.text(plain) : Decoding.decode(plain, charset);
    }

    private byte[] plain() {
        if (encoding.isEmpty() || size == 0) {
            return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
        }
        // The first pass only counts, so a small body that expands without end is refused before it takes memory.
        try (InputStream counted = decompressed()) {
            byte[] start = counted.readNBytes(Math.min(1 << 20, settings.maxDocumentSize));
            long total = start.length;
            byte[] scratch = new byte[8192];
            for (int count = counted.read(scratch); count >= 0; count = counted.read(scratch)) {
                total += count;
                if (total > settings.maxDocumentSize) {
                    throw tooLarge(settings.maxDocumentSize);
                }
            }
            if (total == start.length) {
                return start;
            }
            try (InputStream in = decompressed()) {
                byte[] all = new byte[(int) total];
                in.readNBytes(all, 0, all.length);
                return all;
            }
        } catch (IOException e) {
            throw new HypertrailException(
                    "cannot be decompressed as " + Messages.printable(encoding) + ": " + Messages.reason(e), e);
        }
    }
}
