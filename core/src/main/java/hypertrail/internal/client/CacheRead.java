package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.http.Body;
import hypertrail.http.Exchange;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.http.Tls;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.spi.Cache;
import hypertrail.spi.Fetch;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One read, as the cache sees it. It tells the cache who is asking, and turns a stored answer into a reply. */
final class CacheRead implements Cache.Read {
    private static final String FROM_CACHE = "This answer comes from the cache.";
    private static final String NOT_IN_CACHE =
            "was not sent: the client is offline, and its cache has no answer for this address with these"
                    + " credentials, cookies and headers. Fetch it once without --offline, from the same start and with -k only if this run has it."
                    + " That is in vain if the server says no-store, or makes the answer depend on a cookie.";

    /** Carries an answer past the cache, which would else keep it. */
    private static final class Rejected extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Rejected() {
            super("The client rejects the answer", null, false, false);
        }
    }

    private final Cache cache;
    private final Hop hop;
    private final RunSession session;
    /** The headers that the user gave. */
    private final Headers given;

    private final String owner;
    private final Stage next;
    private final String cookiesAtStart;
    private final String visitAtStart;
    private final String sender;
    private final long startNanos = System.nanoTime();
    private final CompletableFuture<Response> answer = new CompletableFuture<>();

    /** Completes when the read waits for the cache no longer: it sends for itself, or has its answer. */
    private final CompletableFuture<Boolean> waited = new CompletableFuture<>();

    /** The server's answer, and that answer as the cache was given it. */
    private volatile @Nullable Reply fromServer;

    private volatile @Nullable Response offered;

    CacheRead(Cache cache, Hop hop, Headers given, String owner, Stage next) {
        this.cache = cache;
        this.hop = hop;
        this.session = hop.call().session;
        this.given = given;
        this.owner = owner;
        this.next = next;
        this.cookiesAtStart = Cookies.fromJar(hop, given);
        this.visitAtStart = visitNow();
        this.sender = senderWith(cookiesAtStart);
    }

    /**
     * What keeps stored answers apart, beside the headers: credentials, sign-in cookies, and whether text is wanted,
     * since only then is it read to its end.
     */
    private String senderWith(String cookies) {
        CookieJar jar = session.user.cookies();
        return owner
                + (hop.call().fetch.notJson() == Fetch.NotJson.IS_TEXT ? "\nwants text" : "")
                + (jar != null && jar.mayBeSignedIn() && !cookies.isEmpty() ? "\n" + cookies : "");
    }

    CompletableFuture<Reply> start() {
        // A stop must end the wait for the cache. If the cache sends, the later stages replace this action with their
        // own.
        hop.call().onStop(answer::completeExceptionally);
        if (!answer.isDone()) {
            cache.answer(this).whenComplete((response, error) -> Futures.settle(answer, response, error));
            limitWait();
        }
        return Futures.either(
                answer,
                response -> response == offered
                        ? CompletableFuture.completedFuture(requireNonNull(fromServer))
                        : replay(response),
                error -> error instanceof Rejected
                        ? CompletableFuture.completedFuture(requireNonNull(fromServer))
                        : error instanceof TimeoutException
                                ? next.proceed(hop)
                                : CompletableFuture.failedFuture(error));
    }

    /**
     * A read that shares another's request keeps its own time limit. That does not count the time in a queue, so if the
     * other may be waiting in one, the read goes to the server by itself when the time is up.
     */
    private void limitWait() {
        if (answer.isDone() || waited.isDone()) {
            return;
        }
        Duration limit = session.engine.settings.timeout;
        boolean queued = session.engine.gates.of(hop.url()).hasQueue();
        Future<?> timer = Threads.after(limit.toNanos(), () -> {
            if (waited.complete(true)) {
                answer.completeExceptionally(queued ? new TimeoutException() : Failures.timedOut(limit));
            }
        });
        answer.whenComplete((response, error) -> waited.complete(true));
        waited.thenRun(() -> timer.cancel(false));
    }

    @Override
    public Request request() {
        return hop.request().withHeaders(given);
    }

    @Override
    public String sender() {
        return sender;
    }

    @Override
    public String additions() {
        String cookies = cookies();
        return session.engine.documentHeaders.first("Accept").orElse("")
                + (cookies.isEmpty() ? "" : "\n" + cookies)
                + (setsNewCookie() ? "\nsets a cookie" : "");
    }

    private String cookies() {
        return fromServer == null ? cookiesAtStart : hop.call().sentCookies();
    }

    /** No stored answer sets a cookie, so one that gave the session a new cookie cannot stand in for the server. */
    private boolean setsNewCookie() {
        Reply reply = fromServer;
        if (reply == null || session.user.cookies() == null) {
            return false;
        }
        List<String> sent = List.of(cookies().split("; ", -1));
        return reply.headers().all("Set-Cookie").stream()
                .anyMatch(line -> !sent.contains(line.split(";", 2)[0].strip()));
    }

    @Override
    public boolean verifiesServer() {
        Tls tls = session.engine.settings.tls;
        return tls == null || !tls.isInsecure() || !hop.url().scheme().equals("https");
    }

    @Override
    public String visit() {
        if (fromServer == null || visitAtStart.isEmpty()) {
            return fromServer != null && cookies().isEmpty() ? "" : visitNow();
        }
        return cookies().isEmpty() ? "" : visitAtStart;
    }

    @Override
    public String nextVisit() {
        return setsNewCookie() ? visitNow() : visit();
    }

    private String visitNow() {
        CookieJar jar = session.user.cookies();
        return jar == null ? "" : jar.visit();
    }

    @Override
    public void continueVisit(String visit) {
        CookieJar jar = session.user.cookies();
        if (jar != null) {
            jar.continueVisit(visit);
        }
    }

    @Override
    public void warnOnce(String subject, String warning) {
        session.warnOnce(subject, warning);
    }

    @Override
    public CompletableFuture<Response> send(Headers conditions) {
        if (cache.isOffline()) {
            return CompletableFuture.failedFuture(new Failures.Refusal(NOT_IN_CACHE));
        }
        waited.complete(true);
        if (answer.isDone()) {
            return CompletableFuture.failedFuture(new CancellationException());
        }
        Request request = hop.request();
        return next.proceed(hop.with(request.withHeaders(request.headers().with(conditions))))
                .thenCompose(reply -> {
                    String sent = hop.call().sentCookies();
                    boolean sameSender = !hop.call().hasInterceptorCredentials() && sender.equals(senderWith(sent));
                    boolean confirms = reply.status() == 304 && !conditions.equals(Headers.of());
                    if (confirms && !(sameSender && sent.equals(cookiesAtStart))) {
                        // The copy that was asked about is another sender's.
                        return send(Headers.of());
                    }
                    boolean lostCookie = !hop.call().fetch.keepsCookies()
                            && reply.headers().first("Set-Cookie").isPresent();
                    fromServer = reply;
                    return isReadable(reply).thenApply(readable -> {
                        // What is no JSON at all is kept for an offline client, to whom an address may as well be a web
                        // page.
                        if (!readable && reply.body().startsAsJson()) {
                            throw new Rejected();
                        }
                        return offer(reply, sameSender && !lostCookie);
                    });
                });
    }

    private CompletableFuture<Boolean> isReadable(Reply reply) {
        return reply.status() >= 300
                ? CompletableFuture.completedFuture(true)
                : session.parsing(reply, () -> reply.body().isReadable());
    }

    private Response offer(Reply reply, boolean mayBeStored) {
        Headers headers = mayBeStored ? reply.headers() : reply.headers().with("Cache-Control", "no-store");
        Response response = Response.of(
                hop.url(), reply.status(), headers, Body.of(reply.body().bytesToReplay()));
        offered = response;
        return response;
    }

    private CompletableFuture<Reply> replay(Response stored) {
        BodyReader body =
                new BodyReader(stored, session.engine.settings, hop.call().fetch.notJson(), false);
        Reply reply = new Reply(hop.request(), stored, body, FROM_CACHE).asCached();
        CompletableFuture<Boolean> read = new CompletableFuture<>();
        body.read(
                () -> read.complete(true),
                error -> read.completeExceptionally(new Failures.Refusal(error.getMessage() + " " + FROM_CACHE)));
        return read.thenCompose(done -> isReadable(reply)).thenCompose(readable -> {
            if (readable || cache.isOffline()) {
                tell(stored, body);
                return CompletableFuture.completedFuture(reply);
            }
            // The server may have recovered since.
            cache.invalidate(hop.url());
            return next.proceed(hop);
        });
    }

    private void tell(Response stored, BodyReader body) {
        if (fromServer != null) {
            session.tell(listener -> listener.onCacheValidated(hop.url()));
        } else if (session.isObserved()) {
            Exchange hit = EndedExchange.of(hop, stored, body, startNanos, null);
            session.tell(listener -> listener.onCacheHit(hit));
        }
    }
}
