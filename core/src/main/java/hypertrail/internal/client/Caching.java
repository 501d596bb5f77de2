package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.spi.Cache;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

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
        if (hop.isRead() && !SAFE.contains(hop.call().fetch.request().method())) {
            // A write has been redirected here, perhaps by way of other addresses.
            cache.invalidate(hop.url());
        }
        // Interceptors come later, so no read may get past one that could change it.
        if (isForCache && hop.call().session.user.hasOnlyPassiveInterceptors()) {
            return credentials
                    .owner(hop)
                    .thenCompose(
                            owner -> new CacheRead(cache, hop, credentials.givenHeaders(hop), owner, next).start());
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
        return next.proceed(hop).whenComplete((reply, error) -> written(hop));
    }

    private boolean isForCache(Hop hop) {
        Call call = hop.call();
        return hop.request().method().equals("GET")
                && call.raw == null
                && call.session.user.usesCache()
                && !call.session.fetchesToken;
    }

    /** A write that failed may have been acted on, and one that was refused may show that the stored copy is old. */
    private void written(Hop hop) {
        Url target = hop.url();
        cache.invalidate(target);
        Headers headers = hop.call().answered();
        for (String name : List.of("Location", "Content-Location")) {
            try {
                headers.first(name)
                        .map(target::resolve)
                        .map(hop.call().origins::rewrite)
                        .filter(named -> named.origin().equals(target.origin()))
                        .ifPresent(cache::invalidate);
            } catch (SyntaxException malformed) {
                // Nothing is stored under such an address.
            }
        }
    }
}
