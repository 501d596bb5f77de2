package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.http.Exchange;
import hypertrail.http.Interceptor;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Transport;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One exchange: it passes the interceptors to the transport, reads the body, and tells the listeners how it ended. */
final class Attempt {
    private final Hop hop;
    private final RunSession session;
    private final Transport transport;
    private final Settings settings;
    private final CompletableFuture<Reply> result = new CompletableFuture<>();
    private final AtomicBoolean ended = new AtomicBoolean();
    private final long startNanos = System.nanoTime();

    /** What must be released if the exchange is aborted. An interceptor may ask the transport more than once. */
    private final Queue<CompletableFuture<Response>> asked = new ConcurrentLinkedQueue<>();

    private volatile boolean aborted;
    private volatile Headers lastSent = Headers.of();
    private volatile @Nullable Response response;
    private volatile @Nullable BodyReader body;

    Attempt(Hop hop, Transport transport, Settings settings) {
        this.hop = hop;
        this.session = hop.call().session;
        this.transport = transport;
        this.settings = settings;
    }

    CompletableFuture<Reply> start() {
        Call call = hop.call();
        Throwable stopped = call.stopped();
        if (stopped != null) {
            return CompletableFuture.failedFuture(stopped);
        }
        call.onStop(this::abort);
        Call.Raw raw = call.raw;
        Futures.attempt(() -> proceed(
                        0,
                        raw == null ? hop.request() : session.callUser(() -> raw.prepare(hop.request(), this::abort))))
                .whenComplete(this::headersArrived);
        return result;
    }

    private CompletableFuture<Response> proceed(int index, Request request) {
        List<Interceptor> interceptors = session.user.interceptors();
        if (index < interceptors.size()) {
            Interceptor interceptor = interceptors.get(index);
            return session.callUser(() -> requireNonNull(
                    interceptor.intercept(request, changed -> Futures.attempt(() -> proceed(index + 1, changed))),
                    "an interceptor returned null"));
        }
        Throwable stopped = hop.call().stopped();
        if (stopped != null || ended.get()) {
            return CompletableFuture.failedFuture(stopped != null ? stopped : new CancellationException());
        }
        if (request != hop.request()) {
            session.hideAdded(hop.request().headers(), request.headers());
            if (!Identities.of(request.headers())
                    .equals(Identities.of(hop.request().headers()))) {
                hop.call().markInterceptorCredentials();
            }
        }
        hop.call().markSent();
        lastSent = request.headers();
        CompletableFuture<Response> exchange = transport.send(hop.wire().sending(request));
        asked.add(exchange);
        releaseIfAborted();
        return exchange;
    }

    private void headersArrived(@Nullable Response arrived, @Nullable Throwable error) {
        if (arrived == null) {
            abort(
                    error != null
                            ? Futures.cause(error)
                            : new IllegalStateException("an interceptor or the transport gave no response"));
            return;
        }
        response = arrived;
        try {
            if (ended.get()) {
                arrived.close();
                return;
            }
            hop.call().answered(arrived.headers());
            hop.wire().answered(arrived.headers());
            warnOfSunset(arrived.headers());

            BodyReader reader = new BodyReader(
                    arrived,
                    settings,
                    hop.call().fetch.notJson(),
                    hop.request().method().equals("HEAD"));
            body = reader;
            if (hop.call().raw != null) {
                finish(arrived, reader);
            } else {
                reader.read(() -> finish(arrived, reader), this::abort);
            }
        } catch (Throwable e) {
            abort(e);
        }
    }

    private void warnOfSunset(Headers headers) {
        String deprecation = headers.first("Deprecation").orElse(null);
        String sunset = headers.first("Sunset").orElse(null);
        if (deprecation != null || sunset != null) {
            session.warnOnce(
                    hop.url().origin() + " " + deprecation + " " + sunset,
                    Secrets.maskUrl(hop.url().toString()) + " is deprecated"
                            + (deprecation == null ? "" : " (Deprecation: " + Messages.shorten(deprecation, 60) + ")")
                            + (sunset == null
                                    ? "."
                                    : " and will go away (Sunset: " + Messages.shorten(sunset, 60) + ")."));
        }
    }

    private void finish(Response arrived, BodyReader reader) {
        if (ended.compareAndSet(false, true)) {
            tell(null);

            result.complete(new Reply(hop.request(), arrived, reader, Failures.advice(arrived.status(), lastSent)));
        }
    }

    private void abort(Throwable error) {
        if (ended.compareAndSet(false, true)) {
            aborted = true;
            try {
                releaseIfAborted();
                tell(error);
            } finally {
                result.completeExceptionally(error);
            }
        }
    }

    /**
     * Safe to repeat, which it must be: an abort can overtake the step that creates what it releases.
     * Closing may block, so the abort does not wait for it.
     */
    private void releaseIfAborted() {
        if (!aborted) {
            return;
        }
        for (CompletableFuture<Response> exchange : asked) {
            if (!exchange.cancel(false)) {
                exchange.thenAcceptAsync(Response::close, Threads.workers());
            }
        }
        Response arrived = response;
        if (arrived != null) {
            Threads.workers().execute(arrived::close);
        }
    }

    private void tell(@Nullable Throwable failure) {
        if (session.isObserved()) {
            Exchange exchange = EndedExchange.of(hop, response, body, startNanos, failure);
            session.tell(listener -> listener.onExchange(exchange));
        }
    }
}
