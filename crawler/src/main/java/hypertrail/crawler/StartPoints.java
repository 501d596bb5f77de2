package hypertrail.crawler;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Fails a crawl none of whose start points is JSON, as when all lead to a sign-in page. One that is not JSON is put
 * aside until the others are known.
 */
final class StartPoints {
    private final Session session;
    private final CrawlRequests requests;
    private final Set<Url> unseen;
    private final List<Arrival> putAside = new ArrayList<>();
    private boolean anyIsJson;

    /** With an extractor of the user's, text has links too, and nothing is checked. */
    StartPoints(Session session, CrawlRequests requests, List<Url> starts, boolean readsText) {
        this.session = session;
        this.requests = requests;
        this.unseen = new HashSet<>(starts);
        this.anyIsJson = readsText;
    }

    /** Takes a start point that is not JSON, or returns false. */
    boolean putsAside(Arrival arrival) {
        if (anyIsJson || arrival.entry().depth() > 0) {
            return false;
        }
        unseen.removeIf(start -> start.normalize().equals(arrival.url()));
        try {
            anyIsJson = !arrival.document().json().isNull()
                    || arrival.document().links().stream().anyMatch(Link::isDescribed);
        } catch (HypertrailException failsAnyway) {
            return false;
        }
        return !anyIsJson && putAside.add(arrival);
    }

    /** Lets those that were put aside come again or fail, once that can be decided. */
    void proceed(boolean othersMayCome) {
        if (putAside.isEmpty() || (!anyIsJson && othersMayCome)) {
            return;
        }
        // Another member or an earlier run has dealt with the unseen ones, and has kept no word on them.
        anyIsJson = anyIsJson || unseen.stream().anyMatch(this::isJson);
        for (Arrival arrival : putAside) {
            if (anyIsJson) {
                requests.putBack(arrival);
            } else {
                requests.fail(arrival.entry(), notJson(arrival));
            }
        }
        putAside.clear();
    }

    private boolean isJson(Url start) {
        try {
            return !Futures.await(session.send(Fetch.get(start))).json().isNull();
        } catch (RequestException failed) {
            return false;
        }
    }

    private static HypertrailException notJson(Arrival arrival) {
        Resource answer = arrival.document();
        String type = answer.headers()
                .first("Content-Type")
                .map(HeaderSyntax::mediaType)
                .orElse("no declared type");
        return new HypertrailException("GET " + Secrets.maskUrl(arrival.url().toString())
                + (answer.url().normalize().equals(arrival.url())
                        ? ""
                        : " led to " + Secrets.maskUrl(answer.url().toString()) + ", which")
                + " answered " + answer.status() + " with no JSON"
                + (type.contains("json") ? "" : " (" + Messages.shorten(type, 80) + ")")
                + ", so the crawl has no links to follow. Check the URL, and whether the API wants you to sign in.");
    }
}
