package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.RawRequest;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Relay;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link RawRequest}. Each send works on a copy, so a builder can be used again. */
public final class RawCall implements RawRequest {
    private final Client client;
    private final Engine engine;
    private String url = "";
    private @Nullable Link link;
    private Headers headers = Headers.of();
    private @Nullable Duration idleTimeout;
    private boolean followRedirects = true;
    private Consumer<Request> onRequest = request -> {};
    private Consumer<Response> onResponse = response -> {};
    private Consumer<HypertrailException> onError = error -> {};
    private volatile @Nullable IdleTimer headerWait;
    private volatile boolean onEventLoop;

    RawCall(Client client) {
        this.client = client;
        this.engine = client.engine;
    }

    RawCall to(Link followed, Url target) {
        this.url = target.toString();
        this.link = followed;
        return this;
    }

    @Override
    public RawRequest url(String url) {
        this.url = requireNonNull(url);
        this.link = null;
        return this;
    }

    @Override
    public RawRequest header(String name, String value) {
        HeaderSyntax.check(name, value);
        headers = headers.plus(name, value);
        return this;
    }

    @Override
    public RawRequest basicAuth(String user, String password) {
        headers = headers.with("Authorization", HeaderSyntax.basic(user + ":" + password));
        return this;
    }

    @Override
    public RawRequest idleTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("The idle timeout must be above zero");
        }
        idleTimeout = timeout;
        return this;
    }

    @Override
    public RawRequest followRedirects(boolean follow) {
        followRedirects = follow;
        return this;
    }

    @Override
    public RawRequest onRequest(Consumer<Request> hook) {
        onRequest = onRequest.andThen(hook);
        return this;
    }

    @Override
    public RawRequest onResponse(Consumer<Response> hook) {
        onResponse = onResponse.andThen(hook);
        return this;
    }

    @Override
    public RawRequest onError(Consumer<HypertrailException> hook) {
        onError = onError.andThen(hook);
        return this;
    }

    @Override
    public Response send(String method, @Nullable Body body) {
        RunSession session = client.beginRun();
        try {
            session.checkMayBlock();
        } catch (HypertrailException e) {
            abandon(session, body);
            throw e;
        }
        return Futures.await(send(session, method, body));
    }

    @Override
    public CompletableFuture<Response> sendAsync(String method, @Nullable Body body) {
        return Futures.attempt(() -> send(client.beginRun(), method, body));
    }

    private static void abandon(Session session, @Nullable Body unsent) {
        session.close();
        if (unsent != null) {
            unsent.close();
        }
    }

    private CompletableFuture<Response> send(RunSession session, String method, @Nullable Body body) {
        RawCall copy = new RawCall(client);
        copy.idleTimeout = idleTimeout;
        copy.onRequest = onRequest;
        copy.onResponse = onResponse;
        copy.onError = onError;
        try {
            return copy.start(session, fetch(method, body));
        } catch (RuntimeException e) {
            abandon(session, body);
            return CompletableFuture.failedFuture(e);
        }
    }

    private Fetch fetch(String method, @Nullable Body body) {
        if (body != null && (method.equals("GET") || method.equals("HEAD"))) {
            throw new IllegalArgumentException("A " + method + " request has no body");
        }
        Url target = engine.resolve(url);
        Request request = Request.of(method, target).withHeaders(headers).withBody(body);
        boolean ownUser = url.contains("@") && headers.first("Authorization").isEmpty();
        if (ownUser && target.userInfo().isPresent()) {
            request = request.withHeader(
                    "Authorization", HeaderSyntax.basic(target.userInfo().get()));
        }
        boolean follow = followRedirects;
        return Fetch.of(request).withLink(link).withRedirectsTo(any -> follow);
    }

    private CompletableFuture<Response> start(RunSession session, Fetch fetch) {
        fetch.request().headers().forEach(session.user.secrets()::addHeader);
        // A client with no root may go anywhere: the origin of each request counts as its home.
        boolean anywhere = engine.settings.root == null || client.role == Client.Role.PLAIN;
        Origins origins = anywhere ? new Origins(fetch.request().url(), engine.settings) : engine.origins;
        CompletableFuture<Reply> call = session.start(fetch, origins, this::sending);
        CompletableFuture<Response> result = new CompletableFuture<>();
        Futures.cancelWith(result, call);
        call.whenComplete((reply, error) -> {
            onEventLoop = engine.transport.isEventLoop();
            stopWaiting();
            session.close();
            Threads.callers().execute(() -> finish(session, result, reply, error));
        });
        return result;
    }

    private void finish(Session session, CompletableFuture<Response> result, Reply reply, @Nullable Throwable error) {
        try {
            if (error != null) {
                if (error instanceof HypertrailException failure) {
                    onError.accept(failure);
                }
                result.completeExceptionally(error);
                return;
            }
            Response response = watched(session, reply);
            onResponse.accept(response);
            if (!result.complete(response)) {
                response.close();
            }
        } catch (Throwable e) {
            if (error == null) {
                reply.response().close();
            }
            result.completeExceptionally(e);
        }
    }

    /** Called for each attempt. While the request's body moves, the request is not idle. */
    private Request sending(Request request, Consumer<Throwable> abort) {
        onRequest.accept(request);
        Duration limit = idleTimeout;
        if (limit == null) {
            return request;
        }
        stopWaiting();
        IdleTimer timer = new IdleTimer(limit, () -> abort.accept(idle(limit)));
        headerWait = timer;
        timer.touch();
        Body body = request.body().orElse(null);
        if (body == null || body.bytes().isPresent()) {
            return request;
        }
        return request.withBody(Body.of(
                reader -> body.publisher().subscribe(new WatchedBody(reader, timer, false, error -> error)),
                body.length()));
    }

    private void stopWaiting() {
        IdleTimer timer = headerWait;
        if (timer != null) {
            timer.stop();
        }
    }

    private static Failures.Refusal idle(Duration limit) {
        return new Failures.Refusal("timed out: the server was silent for " + Messages.duration(limit)
                + ". Raise the limit with idleTimeout().");
    }

    private Response watched(Session session, Reply reply) {
        Request request = reply.request();
        Response response = reply.response();
        Duration limit = idleTimeout;
        AtomicBoolean expired = new AtomicBoolean();
        IdleTimer timer = limit == null
                ? null
                : new IdleTimer(limit, () -> {
                    expired.set(true);
                    response.close();
                });
        UnaryOperator<Throwable> report = error -> {
            Throwable cause = expired.get() ? idle(requireNonNull(limit)) : error;
            String message = session.mask(request + " " + Failures.phrase(cause, engine.settings));
            RequestException failure = new RequestException(message, request.method(), request.url(), error);
            onError.accept(failure);
            return failure;
        };
        Flow.Publisher<ByteBuffer> bytes = reader -> {
            // An event loop must run neither the user's subscriber nor the error hook.
            Flow.Subscriber<ByteBuffer> watched = new WatchedBody(reader, timer, true, report);
            response.body().publisher().subscribe(onEventLoop ? new Relay<>(watched) : watched);
        };
        return Response.of(
                request.url(),
                response.status(),
                response.headers(),
                Body.of(bytes, response.body().length()));
    }
}
