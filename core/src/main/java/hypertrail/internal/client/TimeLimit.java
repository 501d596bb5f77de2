package hypertrail.internal.client;

import hypertrail.Url;
import hypertrail.internal.concurrent.Threads;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Stops a call whose exchange takes too long, from sending to the last byte of its document. All exchanges have the
 * same limit and so expire in the order they began. One timer serves them, since a timer for each would wake a thread
 * each time.
 */
final class TimeLimit implements Stage {
    /** A timer keeps its client in memory, so it is never set far ahead. */
    private static final long LONGEST_TIMER_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Duration limit;
    private final Consumer<Url> retireConnections;
    private final Stage next;

    /** The exchanges under way, oldest first, with the times at which they expire. */
    private final Map<Call, Running> running = new LinkedHashMap<>();

    private boolean timerIsSet;

    private record Running(Hop hop, long expires) {}

    TimeLimit(Duration limit, Consumer<Url> retireConnections, Stage next) {
        this.limit = limit;
        this.retireConnections = retireConnections;
        this.next = next;
    }

    @Override
    public CompletableFuture<Reply> send(Hop hop) {
        if (hop.call().raw != null) {
            return next.proceed(hop);
        }
        begin(hop);
        return next.proceed(hop).whenComplete((reply, error) -> end(hop));
    }

    private synchronized void begin(Hop hop) {
        running.put(hop.call(), new Running(hop, System.nanoTime() + limit.toNanos()));
        if (!timerIsSet) {
            setTimer(limit.toNanos());
        }
    }

    private synchronized void end(Hop hop) {
        running.remove(hop.call());
    }

    private void setTimer(long nanos) {
        timerIsSet = true;
        Threads.after(Math.min(nanos, LONGEST_TIMER_NANOS), this::expire);
    }

    private synchronized void expire() {
        timerIsSet = false;
        for (Iterator<Running> oldest = running.values().iterator(); oldest.hasNext(); oldest.remove()) {
            Running exchange = oldest.next();
            long left = exchange.expires - System.nanoTime();
            if (left > 0) {
                setTimer(left);
                return;
            }
            // Stopping tells listeners, and a slow one must not hold up another caller's limit.
            Threads.workers().execute(() -> stop(exchange.hop));
        }
    }

    private void stop(Hop hop) {
        try {
            // An HTTP/2 connection outlives the request, and may be dead without either side knowing.
            if (hop.url().scheme().equals("https")) {
                retireConnections.accept(hop.url());
            }
        } finally {
            hop.call().stop(Failures.timedOut(limit));
        }
    }
}
