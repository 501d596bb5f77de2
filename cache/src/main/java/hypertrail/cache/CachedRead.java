package hypertrail.cache;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Cache;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One read: it takes a fresh entry, validates a stale one, or fetches, and then stores what it has learnt. */
final class CachedRead {
    final Key key;

    /**
     * The hash of the client's additions at the start. They count whatever {@code Vary} says, since servers often
     * forget it.
     */
    final String additions;

    /** Completes at the {@link #end}, with the answer if other callers may have it too. */
    final CompletableFuture<Optional<StoredAnswer>> shareable = new CompletableFuture<>();

    private final AnswerStore store;
    private final Cache.Read read;
    private final Url url;
    private final Directives asked;
    private volatile @Nullable StoredAnswer answer;

    /** The version of the address before the server was asked. */
    private volatile Object version = "";

    /** What was stored under the key at the start, whatever its cookies. */
    private volatile @Nullable StoredAnswer before;

    CachedRead(AnswerStore store, Cache.Read read, Request request, Directives asked) {
        this.store = store;
        this.read = read;
        this.url = request.url();
        this.asked = asked;
        this.key = Key.of(request, read.sender());
        this.additions = additionsNow(read);
    }

    private static String additionsNow(Cache.Read read) {
        return Key.hash(read.additions());
    }

    CompletableFuture<Response> run() {
        return CompletableFuture.completedFuture(key).thenComposeAsync(same -> start(store.get(key)), store.executor());
    }

    private CompletableFuture<Response> start(@Nullable StoredAnswer stored) {
        before = stored;
        StoredAnswer own =
                stored != null && stored.additions().equals(additions) && stored.isTrustedBy(read) ? stored : null;
        long now = System.currentTimeMillis();
        if (own == null || !own.isFresh(now, asked)) {
            version = store.version(key.address());
            return ask(own);
        }
        return CompletableFuture.completedFuture(own.toResponse(url, now));
    }

    private CompletableFuture<Response> ask(@Nullable StoredAnswer stale) {
        Headers conditions = stale == null ? Headers.of() : stale.conditions();
        long askedAt = System.currentTimeMillis();
        return read.send(conditions).thenCompose(response -> {
            if (stale == null || response.status() != 304 || conditions.equals(Headers.of())) {
                return keep(response, askedAt, null);
            }
            return stale.isConfirmedBy(response.headers()) && !LastPages.mayHaveGrown(url, stale, response.headers())
                    ? keep(
                            Response.of(
                                    url, stale.status(), stale.updatedBy(response.headers()), Body.of(stale.body())),
                            askedAt,
                            stale)
                    : ask(null);
        });
    }

    /** The answer waits until it is stored, so that a program which ends then has left it behind. */
    private CompletableFuture<Response> keep(Response response, long askedAt, @Nullable StoredAnswer confirmed) {
        if (!StoredAnswer.isLasting(response.status())) {
            return CompletableFuture.completedFuture(response);
        }
        StoredAnswer received = StoredAnswer.of(
                response.status(),
                response.headers(),
                response.body().bytes().orElseThrow(),
                additionsNow(read),
                new Provenance(
                        askedAt, Visits.label(read.visit()), Visits.label(read.nextVisit()), read.verifiesServer()),
                System.currentTimeMillis());
        StoredAnswer stored = before;
        if (stored != null && received.standsInFor(stored)) {
            return CompletableFuture.completedFuture(response);
        }
        StoredAnswer entry = Directives.of(response.headers()).has("no-store") ? null : received;
        answer = entry;
        if (entry != null && confirmed != null && entry.addsNothingTo(confirmed)) {
            return CompletableFuture.completedFuture(response);
        }
        return CompletableFuture.supplyAsync(
                () -> {
                    if (entry != null) {
                        store.put(key, entry, version, read);
                    } else {
                        store.remove(key);
                    }
                    return response;
                },
                store.executor());
    }

    /** Whether no write has overtaken the request, also none through another cache in the same folder. */
    boolean isCurrent() {
        return version.equals(store.version(key.address()));
    }

    void end() {
        shareable.complete(Optional.ofNullable(answer)
                .filter(entry -> entry.canBeShared() && entry.additions().equals(additions)));
    }
}
