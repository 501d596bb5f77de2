package hypertrail.internal.client;

import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.spi.Fetch;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Makes a request wait for its turn at its origin's {@link Gate}, and tells the gate what the answer says of limits.
 */
final class Queueing implements Stage {
    private final Gates gates;
    private final Settings settings;
    private final Stage next;

    Queueing(Gates gates, Settings settings, Stage next) {
        this.gates = gates;
        this.settings = settings;
        this.next = next;
    }

    @Override
    public CompletableFuture<Reply> send(Hop hop) {
        // A token supplier's own request must not wait behind the requests that wait for its token.
        if (hop.call().raw != null || hop.call().session.fetchesToken) {
            return next.proceed(hop)
                    .whenComplete(
                            (reply, error) -> applyRateLimits(hop, gates.of(hop.url()), reply, System.nanoTime()));
        }
        Gate gate = gates.of(hop.url());
        CompletableFuture<Reply> result = new CompletableFuture<>();
        Turn turn = new Turn(hop, gate, result);
        hop.call().onStop(turn::refuse);
        return gate.enter(turn, hop.repeated()) ? result : send(hop);
    }

    private void applyRateLimits(Hop hop, Gate gate, @Nullable Reply reply, long started) {
        if (reply == null) {
            return;
        }
        if (reply.status() < 400) {
            gate.speedUp();
            return;
        }
        boolean busy = RateLimits.isLimited(reply) || (reply.status() >= 502 && reply.status() <= 504);
        Duration asked = busy ? RateLimits.waitOf(reply).orElse(null) : null;
        if (asked == null && reply.status() == 429) {
            gate.slowDown(started);
        } else if (asked != null && asked.compareTo(settings.maxRetryAfter) <= 0) {
            gate.pause(asked);
        } else if (asked != null && hop.call().fetch.answers() != Fetch.Answers.ANY) {
            // Quotas belong to users, so only this user's requests fail. After maxRetryAfter they are sent again, to
            // see whether the limit still holds.
            gate.turnAway(
                    hop.call().hasInterceptorCredentials() ? hop.call().session.runKey : User.of(hop),
                    settings.maxRetryAfter,
                    new Failures.Refusal("was not sent. " + RateLimits.tooLong(asked, settings.maxRetryAfter)));
        }
    }

    /** Whom a quota belongs to: all headers that could name a user, and the cookie jar if it may hold a sign-in. */
    private record User(String credentials, @Nullable CookieJar signedIn) {
        static User of(Hop hop) {
            UserSettings own = hop.call().session.user;
            CookieJar jar = own.cookies();
            return new User(
                    Identities.ofAll(own.headers().with(hop.request().headers())),
                    jar != null && jar.mayBeSignedIn() && !jar.isEmpty() ? jar : null);
        }
    }

    /** A place in the queue. Whoever takes it first, the gate or a stop, decides what becomes of the request. */
    private final class Turn implements Gate.Waiter {
        private final AtomicBoolean taken = new AtomicBoolean();
        private final Hop hop;
        private final Gate gate;
        private final CompletableFuture<Reply> result;

        Turn(Hop hop, Gate gate, CompletableFuture<Reply> result) {
            this.hop = hop;
            this.gate = gate;
            this.result = result;
        }

        @Override
        public List<Object> senders() {
            return List.of(User.of(hop), hop.call().session.runKey);
        }

        @Override
        public boolean isGone() {
            return taken.get();
        }

        @Override
        public void refuse(Throwable reason) {
            if (taken.compareAndSet(false, true)) {
                result.completeExceptionally(reason);
            }
        }

        @Override
        public void start(boolean onOwnThread) {
            if (!taken.compareAndSet(false, true)) {
                gate.leave();
            } else if (onOwnThread || !hop.call().session.user.callsUser()) {
                run();
            } else {
                // The thread that frees a slot may be another caller's, whose thread-locals user code must not see.
                Threads.workers().execute(this::run);
            }
        }

        private void run() {
            long started = System.nanoTime();
            next.proceed(hop).whenComplete((reply, error) -> {
                // A run that stops at a failure must learn of it before its next request gets the slot.
                boolean failed = reply == null || reply.status() >= 400;
                try {
                    applyRateLimits(hop, gate, reply, started);
                } finally {
                    if (failed) {
                        Futures.settle(result, reply, error);
                        gate.leave();
                    } else {
                        gate.leave();
                        result.complete(reply);
                    }
                }
            });
        }
    }
}
