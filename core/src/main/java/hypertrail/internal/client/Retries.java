package hypertrail.internal.client;

import hypertrail.Url;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.NodeMessages;
import hypertrail.spi.Fetch;
import hypertrail.spi.StaleConnectionException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * Sends a read again when that may help. A write is never sent twice, and its failure says whether it may have arrived.
 */
final class Retries implements Stage {
    private static final Set<Integer> TRANSIENT = Set.of(429, 502, 503, 504);

    /** A transport that cannot retire its connections may have several stale ones in its pool. */
    private static final int MOST_STALE = 5;

    /** What a call has used up so far. */
    private record Tries(int retries, int stale, boolean renewed) {
        String inWords() {
            return retries == 0 ? "" : " It was tried " + (retries + 1) + " times.";
        }
    }

    private final Settings settings;
    private final Consumer<Url> retireConnections;
    private final Stage next;

    Retries(Settings settings, Consumer<Url> retireConnections, Stage next) {
        this.settings = settings;
        this.retireConnections = retireConnections;
        this.next = next;
    }

    @Override
    public CompletableFuture<Reply> send(Hop hop) {
        return send(hop, new Tries(0, 0, false));
    }

    private CompletableFuture<Reply> send(Hop hop, Tries tries) {
        return Futures.either(
                next.proceed(hop), reply -> answered(hop, tries, reply), error -> broke(hop, tries, error));
    }

    private CompletableFuture<Reply> answered(Hop hop, Tries tries, Reply reply) {
        if (reply.status() < 400 && reply.status() != 202) {
            return CompletableFuture.completedFuture(reply);
        }
        if (reply.status() == 421) {
            retireConnections.accept(hop.url());
            if (!isRepeatable(hop) || tries.stale > 0) {
                return CompletableFuture.completedFuture(hop.isRead() ? reply : reply.withNote(Failures.NOT_ACTED_ON));
            }
            reply.response().close();
            return send(hop.again(), new Tries(tries.retries, 1, tries.renewed));
        }
        if (!mayRetry(hop)) {
            return CompletableFuture.completedFuture(
                    hop.isRead() ? reply : reply.withNote(NodeMessages.fateOfWrite(reply.status())));
        }
        if (reply.tokenRenewable() && !tries.renewed) {
            reply.response().close();
            return send(hop.again(), new Tries(tries.retries, tries.stale, true));
        }
        boolean notReady = reply.status() == 202
                && hop.call().raw == null
                && hop.call().fetch.answers() != Fetch.Answers.ACCEPTED;
        if (!notReady && !TRANSIENT.contains(reply.status()) && !RateLimits.isLimited(reply)) {
            return CompletableFuture.completedFuture(reply);
        }
        Duration asked = RateLimits.waitOf(reply).orElse(Duration.ZERO);
        if (asked.compareTo(settings.maxRetryAfter) > 0) {
            return CompletableFuture.completedFuture(reply.withNote(RateLimits.tooLong(asked, settings.maxRetryAfter)));
        }
        if (tries.retries >= settings.retries) {
            return CompletableFuture.completedFuture(reply.withNote(tries.inWords()));
        }
        reply.response().close();
        return retry(hop, tries, asked);
    }

    private CompletableFuture<Reply> broke(Hop hop, Tries tries, Throwable error) {
        if (error instanceof StaleConnectionException) {
            retireConnections.accept(hop.url());
            if (isRepeatable(hop) && tries.stale < MOST_STALE) {
                return send(hop.again(), new Tries(tries.retries, tries.stale + 1, tries.renewed));
            }
        }
        if (Failures.isBrokenConnection(error) && mayRetry(hop) && tries.retries < settings.retries) {
            return retry(hop, tries, Duration.ZERO);
        }
        String more = tries.inWords() + (hop.isRead() ? "" : fateOfWrite(hop, error));
        boolean plain = more.isEmpty() || error instanceof Error || error instanceof CancellationException;
        Throwable cause = error instanceof Failures.Refusal ? error.getCause() : error;
        return CompletableFuture.failedFuture(
                plain ? error : new Failures.Refusal(Failures.phrase(error, settings) + more, cause));
    }

    private static String fateOfWrite(Hop hop, Throwable error) {
        if (error instanceof StaleConnectionException stale && stale.wasRefused()) {
            return " " + Failures.NOT_ACTED_ON;
        }
        return hop.call().wasSent() && Failures.mayHaveArrived(error)
                ? " It was not repeated, and the server may have acted on it."
                : "";
    }

    private static boolean isRepeatable(Hop hop) {
        return hop.isRead()
                && Bodies.canBeSentAgain(hop.request())
                && hop.call().stopped() == null;
    }

    static boolean mayRetry(Hop hop) {
        return isRepeatable(hop) && hop.call().fetch.answers() != Fetch.Answers.ANY;
    }

    /** Waits 50 to 150 ms before the first retry and twice as long before each further one, unless asked for more. */
    private CompletableFuture<Reply> retry(Hop hop, Tries tries, Duration asked) {
        long backoff =
                (long) (ThreadLocalRandom.current().nextDouble(50e6, 150e6) * (1L << Math.min(tries.retries, 6)));
        return hop.call()
                .sleep(Duration.ofNanos(Math.max(backoff, asked.toNanos())))
                .thenCompose(woken -> send(hop.again(), new Tries(tries.retries + 1, tries.stale, tries.renewed)));
    }
}
