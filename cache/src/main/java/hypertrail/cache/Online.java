package hypertrail.cache;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Cache;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Answers from a store where RFC 9111 allows it, and lets callers who ask for the same thing at once share one request.
 */
final class Online implements Cache {
    /** With one of these, the caller wants the server's word on a copy of their own. */
    private static final List<String> CONDITIONS =
            List.of("If-None-Match", "If-Modified-Since", "If-Match", "If-Unmodified-Since", "If-Range");

    private record Question(Key key, String additions, boolean verifiesServer) {}

    private final AnswerStore store;

    private final Map<Question, CachedRead> joinable = new ConcurrentHashMap<>();

    Online(AnswerStore store) {
        this.store = store;
    }

    @Override
    public CompletableFuture<Response> answer(Read read) {
        Request request = read.request();
        Directives asked = Directives.of(request.headers());
        if (asked.has("no-store") || isConditional(request.headers())) {
            return read.send(Headers.of());
        }
        CachedRead own = new CachedRead(store, read, request, asked);
        Question question = new Question(own.key, own.additions, read.verifiesServer());
        CachedRead earlier = asked.isEmpty() ? joinable.putIfAbsent(question, own) : null;
        if (earlier == null) {
            return run(own, question);
        }
        // The first caller's failure may be that caller's alone, as a deadline is. The others then ask for themselves.
        return earlier.shareable.thenComposeAsync(
                entry -> entry.isEmpty() || !earlier.isCurrent()
                        ? run(own, question)
                        : CompletableFuture.completedFuture(
                                entry.get().toResponse(request.url(), System.currentTimeMillis())),
                Workers.POOL);
    }

    private static boolean isConditional(Headers headers) {
        for (String name : CONDITIONS) {
            if (headers.first(name).isPresent()) {
                return true;
            }
        }
        return false;
    }

    private CompletableFuture<Response> run(CachedRead read, Question question) {
        return read.run().whenComplete((response, error) -> {
            joinable.remove(question, read);

            read.end();
        });
    }

    /**
     * Whoever reads after a write must see its effect, at whichever address, so no read from before it can be joined.
     */
    @Override
    public void invalidate(Url url) {
        store.invalidate(Key.address(url));
        joinable.clear();
    }

    @Override
    public boolean isOffline() {
        return false;
    }
}
