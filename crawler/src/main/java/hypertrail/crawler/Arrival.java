package hypertrail.crawler;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.crawler.spi.Entry;
import hypertrail.internal.model.Resource;
import hypertrail.spi.Fetch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A request of a crawl that has ended. Its body is parsed at the first question, on the thread that drives the crawl.
 */
final class Arrival {
    private final Entry entry;
    private final Url url;
    private final @Nullable Fetch fetch;
    private final Supplier<Node> answer;
    private @Nullable Resource document;
    private @Nullable HypertrailException failure;

    /** The supplier throws if the request has failed. The fetch is null if nothing was sent. */
    Arrival(Entry entry, Url url, @Nullable Fetch fetch, Supplier<Node> answer) {
        this.entry = entry;
        this.url = url;
        this.fetch = fetch;
        this.answer = answer;
    }

    Entry entry() {
        return entry;
    }

    /** The normal form of the address that was asked for. */
    Url url() {
        return url;
    }

    @Nullable
    Fetch fetch() {
        return fetch;
    }

    /** The status of the answer, or 0 if there is none. */
    int status() {
        parse();
        return document != null
                ? document.status()
                : failure instanceof RequestException request ? request.status() : 0;
    }

    /** The document, or the request's failure thrown. */
    Resource document() {
        parse();
        if (document == null) {
            throw requireNonNull(failure);
        }
        return document;
    }

    private void parse() {
        try {
            document = document != null || failure != null ? document : Resource.of(answer.get());
        } catch (HypertrailException e) {
            failure = e;
        }
    }
}
