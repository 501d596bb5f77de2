package hypertrail.crawler;

import hypertrail.HypertrailException;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Secrets;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An address that a crawl could not fetch or read, and the resource that holds the link to it. Immutable. */
public final class BrokenLink {
    private final Url url;
    private final @Nullable Url from;
    private final HypertrailException cause;
    private final UnaryOperator<String> mask;

    BrokenLink(Url url, @Nullable Url from, HypertrailException cause, UnaryOperator<String> mask) {
        this.mask = mask;
        this.url = url;
        this.from = from;
        this.cause = cause;
    }

    /** The normalised address, as it was linked. */
    public Url url() {
        return url;
    }

    /** The first resource that was found to link to it. Empty for a start point. */
    public Optional<Url> from() {
        return Optional.ofNullable(from);
    }

    /** The error: a {@link RequestException} with any status, unless an extractor failed. */
    public HypertrailException cause() {
        return cause;
    }

    /** The status that the server answered with, or 0 if there is none. */
    public int status() {
        return cause instanceof RequestException request ? request.status() : 0;
    }

    JsonNode line() {
        return Json.object()
                .put("url", masked(url))
                .put("status", status() == 0 ? null : Integer.valueOf(status()))
                .put("from", from == null ? null : masked(from))
                .put("error", cause.getMessage());
    }

    private String masked(Url address) {
        return mask.apply(Secrets.maskUrl(address.toString()));
    }

    /** What failed, and where the link is. */
    public String message() {
        return cause.getMessage() + "\n  " + (from == null ? "It is a start point." : "Linked from " + masked(from));
    }

    @Override
    public String toString() {
        return message();
    }
}
