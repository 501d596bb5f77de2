package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.http.Token;
import hypertrail.http.TokenSource;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The client's present bearer token. Its source is asked on a worker, once for all the requests that wait. */
final class Tokens {
    /** Set while a source runs, so that a request which it makes with the same client does not wait for its result. */
    private static final ThreadLocal<@Nullable Tokens> ASKING = new ThreadLocal<>();

    private static final long MOST_EARLY_NANOS = TimeUnit.SECONDS.toNanos(60);

    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    /** A token in use. Its other fields are guarded by the lock of {@link Tokens}. */
    static final class Held {
        final String header;
        private final long askedAt;
        private final long life;

        /** The age at which a new one is asked for. */
        private long dueAt;

        /** Whether it took the place of one that got a 401. */
        private final boolean afterRefusal;

        Held(String header, long askedAt, long life, boolean afterRefusal) {
            this.header = header;
            this.askedAt = askedAt;
            this.life = life;
            this.afterRefusal = afterRefusal;
            // It is renewed when a tenth of its life is left, or a minute if that is less.
            this.dueAt = life - Math.min(life / 10, MOST_EARLY_NANOS);
        }

        private long age() {
            return System.nanoTime() - askedAt;
        }
    }

    /** After two futile renewals in a row, none is made for a time that doubles from a second to a minute. */
    private static final class Pause {
        private int futileRenewals;
        private long until = System.nanoTime();
        private @Nullable Held lastFutile;

        void count(Held futile) {
            if (futile != lastFutile) {
                lastFutile = futile;
                until = System.nanoTime() + (futileRenewals == 0 ? 0 : SECOND << Math.min(futileRenewals - 1, 6));
                futileRenewals++;
            }
        }

        boolean isOver() {
            return System.nanoTime() - until >= 0;
        }
    }

    private final TokenSource source;
    private final Duration timeout;
    private final Secrets secrets;
    private @Nullable Held held;
    private @Nullable CompletableFuture<Held> asking;
    private boolean lastWasRefused;

    /** A request that is sent again, as a read is, proves a renewal futile when it is refused again. */
    private final Pause repeated = new Pause();

    /** One that is sent once, as a write is, can only suspect that, and so does not hold back the others. */
    private final Pause sentOnce = new Pause();

    Tokens(TokenSource source, Duration timeout, Secrets secrets) {
        this.source = source;
        this.timeout = timeout;
        this.secrets = secrets;
    }

    boolean isAskingOnThisThread() {
        return ASKING.get() == this;
    }

    /** A token that is still valid outlives an early renewal that fails, or takes half of the time that is left. */
    synchronized CompletableFuture<Held> current(RunSession session) {
        Held known = held;
        if (known != null && known.age() < known.dueAt) {
            return CompletableFuture.completedFuture(known);
        }
        if (asking == null || asking.isDone()) {
            asking = ask(session, lastWasRefused).whenComplete(this::asked);
        }
        long left = known == null ? 0 : known.life - known.age();
        if (known == null || left <= 0) {
            return asking;
        }
        CompletableFuture<Held> either = new CompletableFuture<>();
        Future<?> patience = Threads.after(Math.min(left / 2, 2 * SECOND), () -> either.complete(known));
        asking.whenComplete((renewed, error) -> {
            patience.cancel(false);
            either.complete(renewed != null ? renewed : known);
        });
        return either;
    }

    private synchronized void asked(@Nullable Held renewed, @Nullable Throwable error) {
        if (renewed != null) {
            held = renewed;
            lastWasRefused = false;
        } else if (held != null) {
            held.dueAt = Math.min(held.life, held.age() + Math.max(SECOND, (held.life - held.age()) / 2));
        }
    }

    private CompletableFuture<Held> ask(RunSession session, boolean afterRefusal) {
        CompletableFuture<Held> asked = Futures.onWorker(Threads.workers(), () -> {
            ASKING.set(this);
            try {
                long now = System.nanoTime();
                return hold(
                        session.callUser(
                                () -> requireNonNull(source.next(session.engine.plainClient()), "it returned null")),
                        now,
                        afterRefusal);
            } catch (Throwable e) {
                throw new Failures.Refusal(
                        "was not sent: the token supplier failed: "
                                + (e instanceof HypertrailException
                                        ? Messages.shorten(String.valueOf(e.getMessage()), 800)
                                        : Messages.reason(e)),
                        e);
            } finally {
                ASKING.remove();
            }
        });
        Future<?> timer = Threads.after(
                timeout.toNanos(),
                () -> asked.completeExceptionally(
                        new Failures.Refusal("was not sent: the token supplier gave no token within "
                                + Messages.duration(timeout) + ". " + Messages.raise("--timeout", "timeout"))));
        asked.whenComplete((token, error) -> timer.cancel(false));
        return asked;
    }

    private Held hold(Token token, long askedAt, boolean afterRefusal) {
        HeaderSyntax.check("Authorization", token.value());
        secrets.addSeen(token.value());
        long life = token.lifetime().map(TimeUnit.NANOSECONDS::convert).orElse(Long.MAX_VALUE);
        return new Held("Bearer " + token.value(), askedAt, life, afterRefusal);
    }

    /** A request that was refused has been accepted with a new token. */
    synchronized void renewalHelped() {
        repeated.futileRenewals = 0;
        sentOnce.futileRenewals = 0;
    }

    /** Drops a token that got a 401, and returns whether another can be had. Some resources refuse every token. */
    synchronized boolean refused(Held token, boolean isRepeated, boolean wasRefusedBefore) {
        Pause pause = isRepeated ? repeated : sentOnce;
        boolean tooYoungToHaveExpired = token.afterRefusal && token.age() < 10 * SECOND;
        if (token == held && (isRepeated ? wasRefusedBefore : tooYoungToHaveExpired)) {
            pause.count(token);
        }
        if (token == held && pause.isOver()) {
            held = null;
            lastWasRefused = true;
        }
        return token != held;
    }
}
