package hypertrail.crawler;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.crawler.internal.scope.CrawlScope;
import hypertrail.crawler.internal.scope.Links;
import hypertrail.crawler.internal.state.State;
import hypertrail.crawler.spi.Entry;
import hypertrail.crawler.spi.Progress;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One run. It has no thread of its own: whoever asks for the next resource drives it, so a slow consumer slows it. An
 * entry is acknowledged only when its consumer comes back for more.
 */
final class Crawl {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    final Session session;
    private final CrawlSettings settings;
    private final CrawlScope scope;
    private final Links links;
    private final CrawlRequests requests;
    private final Visits visits;
    private final StartPoints startPoints;
    private final Overload overload;
    private final int concurrency;
    private @Nullable Ledger ledger;
    private Visits.@Nullable Visit handed;
    private @Nullable CrawlResult result;
    private Progress counts = Progress.of(0, 0, 0);
    private long started;
    private long lastTick;
    private long lastProgress;
    private boolean starved;
    private boolean closed;
    private volatile boolean stopped;

    Crawl(CrawlSettings settings) {
        this.settings = settings;
        this.scope = settings.scope();
        this.session = settings.api.begin();
        this.links = new Links(session, scope, settings.extractor);
        this.requests = new CrawlRequests(session, settings, scope);
        this.visits = new Visits(session, scope, links, requests, settings.extractor == null);
        this.startPoints = new StartPoints(session, requests, scope.starts(), settings.extractor != null);
        this.overload = new Overload(session, requests);
        this.concurrency = settings.client.concurrency();
    }

    CrawlResult collect() {
        List<Crawled> resources = new ArrayList<>();
        List<BrokenLink> errors = new ArrayList<>();
        CrawlResult ended = tell(new CrawlListener() {
            @Override
            public void onResource(Crawled resource) {
                resources.add(resource);
            }

            @Override
            public void onError(BrokenLink error) {
                errors.add(error);
            }
        });
        return new CrawlResult(ended.end(), ended.progress(), resources, errors, ended.skippedLinks());
    }

    CrawlResult tell(CrawlListener listener) {
        try {
            for (Crawled resource = next(listener); resource != null; resource = next(listener)) {
                listener.onResource(resource);
            }
            close();
        } catch (Throwable e) {
            close();
            if (!stopped || result == null) {
                throw e;
            }
            // The future is cancelled and cannot carry this error, so it becomes a warning, and the listener still
            // hears of the end.
            session.warn("The crawl failed as it was being stopped: " + Messages.reason(e));
        }
        CrawlResult ended = requireNonNull(result);
        listener.onEnd(ended);
        return ended;
    }

    /** Asks the run to end, from any thread. */
    void stop() {
        stopped = true;
        requests.wake();
    }

    /** The next resource, or null at the end. Errors and progress on the way go to the listener. */
    synchronized @Nullable Crawled next(CrawlListener listener) {
        if (closed) {
            return null;
        }
        session.checkMayBlock();
        try {
            Ledger ledger = this.ledger != null ? this.ledger : open(listener);
            acknowledge(ledger);
            CrawlResult.End end;
            while ((end = advance(ledger, listener)) == null) {
                Visits.Visit next = process(requests.take(TICK_NANOS), ledger, listener);
                if (next != null) {
                    handed = next;
                    return next.resource();
                }
            }
            finish(end);
            return null;
        } catch (InterruptedException e) {
            close();
            throw Futures.interrupted(e);
        } catch (Throwable e) {
            // The frontier and the output may be out of step now, so the last commit stands.
            release();
            throw State.explain(settings.state, Futures.unchecked(e));
        }
    }

    private Ledger open(CrawlListener listener) {
        Ledger opened = new Ledger(settings, scope.terms(settings.maxDepth, settings.maxResources));
        ledger = opened;
        scope.starts().forEach(start -> opened.add(Lead.entry(scope, start, 0, "", null)));
        opened.settle();
        started = System.nanoTime();
        lastTick = started - TICK_NANOS;
        lastProgress = started;
        counts = opened.frontier.progress();
        listener.onProgress(counts);
        return opened;
    }

    private void acknowledge(Ledger ledger) {
        Visits.Visit last = handed;
        handed = null;
        if (last != null) {
            ledger.list(last.entry(), last.resource());
            if (settings.map != null) {
                settings.map.add(last);
            }
        }
    }

    /** Keeps twice the client's concurrency under way, so that a request is ready whenever one ends. */
    private CrawlResult.@Nullable End advance(Ledger ledger, CrawlListener listener) {
        HypertrailException interruption = session.interruption().orElseGet(overload::proceed);
        if (interruption != null) {
            finish(CrawlResult.End.STOPPED);
            throw interruption;
        }
        long now = System.nanoTime();
        if (stopped || now - started >= settings.maxNanos) {
            if (overload.isActive()) {
                session.warn("The crawl ends while it waits for a server that answers 429 Too Many Requests.");
            }
            return stopped ? CrawlResult.End.STOPPED : CrawlResult.End.MAX_TIME;
        }
        int room = overload.isActive() ? 0 : 2 * concurrency - requests.count();
        boolean tick = now - lastTick >= TICK_NANOS;
        if (tick) {
            lastTick = now;
            session.shareRate(ledger.frontier.members());
        }
        // Leasing is done in batches. After a short batch it waits until there may be more to lease, or nothing else is
        // to do.
        boolean mayFindWork = !starved || ledger.hasNewLinks() || !requests.hasArrival();
        if (tick || (room > concurrency / 2 && mayFindWork)) {
            ledger.settle();
            List<Entry> batch = room > 0 ? ledger.frontier.lease(room) : List.of();
            starved = batch.size() < room;
            batch.forEach(entry -> visits.begin(entry, ledger));
            boolean busy = !batch.isEmpty() || requests.count() > 0 || overload.isActive();
            startPoints.proceed(busy);
            if (!busy && requests.count() == 0 && ledger.frontier.isDrained()) {
                counts = ledger.frontier.progress();
                return counts.waiting() == 0
                        ? CrawlResult.End.EXHAUSTED
                        : counts.done() >= settings.maxResources
                                ? CrawlResult.End.MAX_RESOURCES
                                : CrawlResult.End.MAX_DEPTH;
            }
        }
        if (now - lastProgress >= PROGRESS_NANOS) {
            lastProgress = now;
            counts = ledger.frontier.progress();
            listener.onProgress(counts);
        }
        return null;
    }

    private Visits.@Nullable Visit process(@Nullable Arrival arrival, Ledger ledger, CrawlListener listener) {
        return arrival == null || overload.takesBack(arrival) || startPoints.putsAside(arrival)
                ? null
                : visits.end(arrival, ledger, listener);
    }

    /** How the run ended, once it has. */
    synchronized @Nullable CrawlResult result() {
        return result;
    }

    /** Ends the run where it is, saving what its consumer has dealt with. */
    synchronized void close() {
        if (!closed && ledger != null) {
            finish(CrawlResult.End.STOPPED);
        }
        closed = true;
    }

    private void finish(CrawlResult.End end) {
        // File channels close themselves on a thread that is interrupted.
        boolean interrupted = Thread.interrupted();
        try {
            requests.cancel();
            result = new CrawlResult(end, requireNonNull(ledger).save(), List.of(), List.of(), links.skipped());
            if (settings.map != null) {
                settings.map.end(result);
            }
        } finally {
            release();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void release() {
        if (!closed) {
            closed = true;
            requests.cancel();
            if (ledger != null) {
                result = result != null
                        ? result
                        : new CrawlResult(CrawlResult.End.STOPPED, counts, List.of(), List.of(), links.skipped());
                session.shareRate(1);
                ledger.close();
            }
        }
    }
}
