package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.spi.Fetch;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One request from its start to its final answer, over all redirects and retries. It waits for one thing at a time. */
final class Call {
    /** What a raw request does to each of its attempts. It may abort the attempt later. */
    interface Raw {
        Request prepare(Request request, Consumer<Throwable> abort);
    }

    final RunSession session;
    final Fetch fetch;
    final Origins origins;

    /** Set for a raw request, which does not queue, has no time limit, and leaves its body unread. */
    final @Nullable Raw raw;

    private final AtomicReference<@Nullable Throwable> reason = new AtomicReference<>();
    private volatile @Nullable Consumer<Throwable> interrupt;
    private volatile boolean sent;
    private volatile String cookies = "";
    private volatile boolean tokenRefused;
    private volatile Headers answered = Headers.of();
    private volatile boolean interceptorCredentials;

    Call(RunSession session, Fetch fetch, Origins origins, @Nullable Raw raw) {
        this.session = session;
        this.fetch = fetch;
        this.origins = origins;
        this.raw = raw;
    }

    /** Runs the call. Cancelling the future stops it. */
    CompletableFuture<Reply> start(Stage pipeline) {
        CompletableFuture<Reply> result = new CompletableFuture<>();
        result.whenComplete((reply, error) -> {
            if (error != null) {
                stop(error);
            }
        });
        session.stop.add(this);
        pipeline.proceed(Hop.first(this, fetch.request())).whenComplete((reply, error) -> {
            session.stop.remove(this);
            if (error != null || !sent) {
                fetch.request().body().ifPresent(Body::close);
            }
            if (error != null) {
                result.completeExceptionally(Futures.cause(error));
            } else if (!result.complete(reply)) {
                reply.response().close();
            }
        });
        return result;
    }

    /** Why the call must not go on, or null. */
    @Nullable
    Throwable stopped() {
        Throwable own = reason.get();
        return own != null ? own : session.stop.reason();
    }

    void stop(Throwable why) {
        reason.compareAndSet(null, why);
        interruptIfStopped();
    }

    /** Says how to end what the call waits for now. The action may be run more than once. */
    void onStop(Consumer<Throwable> action) {
        interrupt = action;
        interruptIfStopped();
    }

    private void interruptIfStopped() {
        Consumer<Throwable> action = interrupt;
        Throwable why = stopped();
        if (action != null && why != null) {
            action.accept(why);
        }
    }

    /** A future that also fails when the call is stopped. The work itself goes on, since others may wait for it. */
    <T> CompletableFuture<T> await(CompletableFuture<T> work) {
        CompletableFuture<T> own = work.copy();
        onStop(own::completeExceptionally);
        return own;
    }

    CompletableFuture<Boolean> sleep(Duration time) {
        CompletableFuture<Boolean> woken = new CompletableFuture<>();
        Futures.cancelWith(woken, Threads.after(time.toNanos(), () -> woken.complete(true)));
        onStop(woken::completeExceptionally);
        return woken;
    }

    void markSent() {
        sent = true;
    }

    /** Whether a transport has been given the request. */
    boolean wasSent() {
        return sent;
    }

    void sentCookies(String header) {
        cookies = header;
    }

    /** The Cookie header that the jar gave the latest attempt, or an empty string. */
    String sentCookies() {
        return cookies;
    }

    void answered(Headers headers) {
        answered = headers;
    }

    /** The headers of the latest answer, also if its body then broke off. */
    Headers answered() {
        return answered;
    }

    void markTokenRefused() {
        tokenRefused = true;
    }

    /** Whether an earlier attempt was answered with 401. */
    boolean hadTokenRefused() {
        return tokenRefused;
    }

    void markInterceptorCredentials() {
        interceptorCredentials = true;
    }

    /**
     * Whether an interceptor has changed the credentials. The cache and the queue come before it, so they did not know
     * who was asking.
     */
    boolean hasInterceptorCredentials() {
        return interceptorCredentials;
    }
}
