package hypertrail.crawler;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.crawler.spi.Entry;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a crawl going when the server still answers 429 after the client's retries. The crawl then starts nothing new,
 * and the refused requests go again one at a time, with growing pauses.
 *
 * <p>One address may be refused for good while the server is fine. To tell, an address that worked is asked for once
 * more after each refusal. If that works each time, the refused one is a broken link.
 */
final class Overload {
    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LONGEST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(8);
    private static final int MOST_REFUSALS_ALONE = 3;
    private static final int MOST_ORIGINS = 1000;

    private final Session session;
    private final CrawlRequests requests;
    private final ArrayDeque<Arrival> refused = new ArrayDeque<>();
    private final Map<String, Url> workedByOrigin = new HashMap<>();

    /** The entry that is being tried again, and how often it was refused while another address was not. */
    private @Nullable Entry trying;

    private int refusalsAlone;

    /** The status of the address that worked before, or 0 if it got none. */
    private @Nullable CompletableFuture<Integer> comparison;

    private long pause;
    private long pausedSince;
    private long resumeAt = System.nanoTime();

    Overload(Session session, CrawlRequests requests) {
        this.session = session;
        this.requests = requests;
    }

    boolean isActive() {
        return trying != null || !refused.isEmpty();
    }

    /** Takes a request back to try it again, or returns false if its outcome stands. */
    boolean takesBack(Arrival arrival) {
        Fetch fetch = arrival.fetch();
        boolean tried = arrival.entry().equals(trying);
        Url worked = workedByOrigin.get(arrival.url().origin());
        if (fetch != null
                && arrival.status() == 429
                && worked != null
                && !(tried && refusalsAlone >= MOST_REFUSALS_ALONE)) {
            if (tried) {
                refused.addFirst(arrival);
                comparison = session.withoutCache()
                        .send(Fetch.get(worked).withAnswers(Fetch.Answers.ANY).withNotJson(Fetch.NotJson.IS_NULL))
                        .handle((node, error) -> node == null ? 0 : node.status());
            } else {
                refused.addLast(arrival);
            }
            return true;
        }
        if (tried) {
            trying = null;
            refusalsAlone = 0;
            pause = 0;
        }
        if (fetch != null && arrival.status() / 100 == 2 && (worked != null || workedByOrigin.size() < MOST_ORIGINS)) {
            workedByOrigin.put(arrival.url().origin(), fetch.request().url());
        }
        return false;
    }

    /**
     * Sends the next refused request if its time has come.
     *
     * @return the reason to stop the crawl, if the server has refused everything for too long
     */
    @Nullable
    HypertrailException proceed() {
        if (refused.isEmpty() || requests.count() > 0 || (comparison != null && !comparison.isDone())) {
            return null;
        }
        long now = System.nanoTime();
        if (comparison != null) {
            boolean refusesAll = comparison.join() == 429;
            comparison = null;
            pausedSince = pause == 0 ? now : pausedSince;
            Duration longest = session.settings().maxRetryAfter();
            if (refusesAll && now - pausedSince > longest.toNanos()) {
                return new HypertrailException(
                        "The crawl was stopped: " + refused.element().url().origin()
                                + " has answered every request with 429 Too Many Requests for "
                                + Messages.duration(longest)
                                + ". Wait longer with --max-retry-after, or send less with --rate. With --state, a later run goes on from here.");
            }
            refusalsAlone = refusesAll ? 0 : refusalsAlone + 1;
            pause = refusesAll ? Math.min(Math.max(2 * pause, FIRST_PAUSE_NANOS), LONGEST_PAUSE_NANOS) : 0;
            resumeAt = now + pause;
        }
        if (now - resumeAt >= 0) {
            Arrival again = refused.remove();
            trying = again.entry();
            requests.sendAgain(again);
        }
        return null;
    }
}
