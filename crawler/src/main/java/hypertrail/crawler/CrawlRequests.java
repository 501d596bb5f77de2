package hypertrail.crawler;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.crawler.internal.scope.CrawlScope;
import hypertrail.crawler.spi.Entry;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Resource;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The requests of a run. They end on any thread, and wait here for the one thread that drives the crawl. */
final class CrawlRequests {

    private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    private final Session session;
    private final CrawlScope scope;
    private final boolean readsText;
    private final int concurrency;
    private volatile @Nullable Thread napper;
    private volatile int batch;
    private final Set<Entry> open = new HashSet<>();
    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    private final Semaphore arrived = new Semaphore(0);
    private final Map<Url, Duration> durations = new ConcurrentHashMap<>();

    CrawlRequests(Session crawl, CrawlSettings settings, CrawlScope scope) {
        this.session = settings.map == null
                ? crawl
                : crawl.withListener(exchange -> {
                    if (exchange.status() / 100 == 2 && exchange.failure().isEmpty()) {
                        durations.put(exchange.request().url(), exchange.duration());
                    }
                });
        this.scope = scope;
        this.concurrency = session.settings().concurrency();
        this.readsText = settings.extractor != null;
    }

    void send(Entry entry) {
        Lead lead = Lead.of(entry);
        send(
                entry,
                scope.url(lead.spelling() != null ? lead.spelling() : entry.address()),
                session.isObserved() ? lead.referrer(scope) : null,
                lead.bookmark() != null);
    }

    /**
     * A start point or a next page that redirects out of bounds must fail with advice. Any other link is passed over
     * then.
     */
    void send(Entry entry, Url url, @Nullable Url referrer, boolean isNextPage) {
        Fetch fetch = Fetch.get(url)
                .withReferrer(referrer)
                .withAnswers(Fetch.Answers.READY)
                .withNotJson(readsText ? Fetch.NotJson.IS_TEXT : Fetch.NotJson.IS_NULL);
        if (entry.depth() > 0) {
            fetch = fetch.withRedirectsTo(
                    target -> isNextPage ? !scope.excludes(scope.normal(target)) : scope.permits(scope.normal(target)));
        }
        await(entry, url.normalize(), fetch, session.receive(fetch));
    }

    void sendAgain(Arrival refused) {
        Fetch fetch = requireNonNull(refused.fetch());
        await(refused.entry(), refused.url(), fetch, session.receive(fetch));
    }

    /** Lets an entry fail in its turn, with no request. */
    void fail(Entry entry, HypertrailException error) {
        await(entry, scope.url(entry.address()), null, CompletableFuture.failedFuture(error));
    }

    /** Lets an arrival that was put aside come again, with no request. */
    void putBack(Arrival arrival) {
        await(
                arrival.entry(),
                arrival.url(),
                arrival.fetch(),
                CompletableFuture.<Supplier<Node>>completedFuture(arrival::document));
    }

    private void await(Entry entry, Url url, @Nullable Fetch fetch, CompletableFuture<Supplier<Node>> request) {
        open.add(entry);
        request.whenComplete((answer, error) -> {
            arrivals.add(new Arrival(
                    entry,
                    url,
                    fetch,
                    error == null
                            ? answer
                            : () -> {
                                throw Futures.unchecked(error);
                            }));
            arrived.release();
            Thread sleeping = napper;
            if (sleeping != null && arrived.availablePermits() >= batch) {
                LockSupport.unpark(sleeping);
            }
        });
    }

    /** The requests that were sent and not yet taken. */
    int count() {
        return open.size();
    }

    boolean hasArrival() {
        return !arrivals.isEmpty();
    }

    /** The next request to have ended, or null after the time or a {@link #wake}. */
    @Nullable
    Arrival take(long nanos) throws InterruptedException {
        if (arrivals.isEmpty() && open.size() > concurrency) {
            // More requests are open than the client sends at once. So the server stays busy while this thread sleeps
            // and arrivals gather.
            nap();
        }
        Arrival arrival = arrived.tryAcquire(nanos, TimeUnit.NANOSECONDS) ? arrivals.poll() : null;
        if (arrival != null) {
            open.remove(arrival.entry());
        }
        return arrival;
    }

    /** Waking for each response would cost this thread and the one that wakes it more than the response does. */
    private void nap() {
        napper = Thread.currentThread();
        batch = Math.max(1, (open.size() - concurrency) / 2);
        if (arrived.availablePermits() < batch) {
            LockSupport.parkNanos(NAP_NANOS);
        }
        napper = null;
    }

    /** How long the server took for a document, if there is a map to draw that in. */
    Duration latency(Resource document) {
        Duration taken = durations.isEmpty() ? null : durations.remove(document.url());
        return taken == null ? Duration.ZERO : taken;
    }

    void wake() {
        arrived.release();
    }

    void cancel() {
        session.close();
        open.clear();
        arrivals.clear();
    }
}
