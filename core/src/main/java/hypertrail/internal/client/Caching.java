package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Exchange;
import hypertrail.http.Interceptor;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.internal.concurrent.Futures;
import hypertrail.spi.Cache;
import hypertrail.spi.Fetch;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Lets the client's {@link Cache} answer reads for documents, and tells it of every write. */
final class Caching implements Stage {
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS", "TRACE");
    private static final String INTERCEPTORS =
            "The cache is not used, since its answers would not pass the client's interceptors, or Feign's interceptors and headers. Give headers with header() or withHeader(), and add an interceptor that only logs or traces with passiveInterceptor().";

    private final Cache cache;
    private final Credentials credentials;
    private final Stage next;

    Caching(Cache cache, Credentials credentials, Stage next) {
        this.cache = cache;
        this.credentials = credentials;
        this.next = next;
    }

    @Override
    public CompletableFuture<Reply> send(Hop hop) {
        boolean isForCache = isForCache(hop);
        if (isForCache && allInterceptorsPassive(hop)) {
            return credentials.owner(hop).thenCompose(owner -> new ReadForCache(hop, owner).start());
        }
        if (cache.isOffline()) {
            return CompletableFuture.failedFuture(new Failures.Refusal("was not sent: the client is offline"
                    + (isForCache
                            ? ". " + INTERCEPTORS
                            : ", and its cache answers only the reads of queries and crawls.")));
        }
        if (isForCache) {
            hop.call().session.warnOnce("cache and interceptors", INTERCEPTORS);
        }
        if (SAFE.contains(hop.request().method())) {
            return next.proceed(hop);
        }
        // Invalidate before the write too, since this process may be killed before the answer comes.
        cache.invalidate(hop.url());
        return next.proceed(hop).whenComplete((reply, error) -> written(hop.url(), reply));
    }

    private boolean isForCache(Hop hop) {
        Call call = hop.call();
        return hop.request().method().equals("GET")
                && call.raw == null
                && call.session.user.usesCache()
                && !call.session.fetchesToken;
    }

    /** Interceptors come later and may say who is asking, change the answer or refuse, so no read may get past one. */
    private static boolean allInterceptorsPassive(Hop hop) {
        List<Interceptor> interceptors = hop.call().session.user.interceptors();
        return interceptors.isEmpty() || interceptors.stream().allMatch(PassiveInterceptor.class::isInstance);
    }

    /** A write that failed may have been acted on, and one that was refused may show that the stored copy is old. */
    private void written(Url target, @Nullable Reply reply) {
        cache.invalidate(target);
        Headers headers = reply == null ? Headers.of() : reply.headers();
        for (String name : List.of("Location", "Content-Location")) {
            try {
                headers.first(name)
                        .map(target::resolve)
                        .filter(named -> named.origin().equals(target.origin()))
                        .ifPresent(cache::invalidate);
            } catch (SyntaxException malformed) {
                // Nothing is stored under such an address.
            }
        }
    }

    /** One read, as the cache sees it. */
    private final class ReadForCache implements Cache.Read {
        private final Hop hop;
        private final RunSession session;
        private final String owner;
        private final String sender;
        private final long startNanos = System.nanoTime();

        /** The server's answer, and that answer as the cache was given it. */
        private volatile @Nullable Reply fromServer;

        private volatile @Nullable Response offered;

        ReadForCache(Hop hop, String owner) {
            this.hop = hop;
            this.session = hop.call().session;
            this.owner = owner;
            this.sender = senderNow();
        }

        /**
         * What keeps stored answers apart, beside the headers: credentials, sign-in cookies, and whether text is
         * wanted, since only then is it read to its end.
         */
        private String senderNow() {
            CookieJar jar = session.user.cookies();
            return owner
                    + (hop.call().fetch.notJson() == Fetch.NotJson.IS_TEXT ? "\nwants text" : "")
                    + (jar != null && jar.mayBeSignedIn() ? jar.contents() : "");
        }

        CompletableFuture<Reply> start() {
            CompletableFuture<Response> answer = new CompletableFuture<>();
            // A stop must end the wait for the cache. If the cache sends, the later stages replace this action with
            // their own.
            hop.call().onStop(answer::completeExceptionally);
            if (!answer.isDone()) {
                cache.answer(this).whenComplete((response, error) -> Futures.settle(answer, response, error));
            }
            return answer.thenCompose(response -> response == offered
                    ? CompletableFuture.completedFuture(requireNonNull(fromServer))
                    : replay(response));
        }

        @Override
        public Request request() {
            return hop.request().withHeaders(credentials.givenHeaders(hop));
        }

        @Override
        public String sender() {
            return sender;
        }

        @Override
        public String additions() {
            CookieJar jar = session.user.cookies();
            return session.engine.documentHeaders.first("Accept").orElse("") + (jar == null ? "" : jar.contents());
        }

        @Override
        public void warnOnce(String subject, String warning) {
            session.warnOnce(subject, warning);
        }

        @Override
        public CompletableFuture<Response> send(Headers conditions) {
            if (cache.isOffline()) {
                return CompletableFuture.failedFuture(
                        new Failures.Refusal(
                                "was not sent: the client is offline, and its cache has no answer for this address with these credentials and headers. Fetch it once without --offline. That is in vain if the server says no-store, or makes the answer depend on a cookie."));
            }
            Request request = hop.request();
            return next.proceed(hop.with(request.withHeaders(request.headers().with(conditions))))
                    .thenCompose(reply -> {
                        boolean lostCookie = !hop.call().fetch.keepsCookies()
                                && reply.headers().first("Set-Cookie").isPresent();
                        boolean sameSender = !hop.call().hasInterceptorCredentials() && sender.equals(senderNow());
                        boolean aboutOtherSendersCopy =
                                !sameSender && reply.status() == 304 && !conditions.equals(Headers.of());
                        return aboutOtherSendersCopy
                                ? send(Headers.of())
                                : CompletableFuture.completedFuture(offer(reply, sameSender && !lostCookie));
                    });
        }

        private Response offer(Reply reply, boolean mayBeStored) {
            Headers headers = mayBeStored ? reply.headers() : reply.headers().with("Cache-Control", "no-store");
            Response response = Response.of(
                    hop.url(), reply.status(), headers, Body.of(reply.body().bytesToReplay()));
            fromServer = reply;
            offered = response;
            return response;
        }

        private CompletableFuture<Reply> replay(Response stored) {
            BodyReader body = new BodyReader(
                    stored, session.engine.settings, hop.call().fetch.notJson(), false);
            String note = fromServer == null ? "This answer comes from the cache." : "";
            CompletableFuture<Reply> reply = new CompletableFuture<>();
            body.read(
                    () -> {
                        tell(stored, body);
                        reply.complete(new Reply(hop.request(), stored, body, note));
                    },
                    reply::completeExceptionally);
            return reply;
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
}
