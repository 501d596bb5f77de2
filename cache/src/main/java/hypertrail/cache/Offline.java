package hypertrail.cache;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Cache;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Answers from a store alone. It ignores what a client adds by itself, since no cookie is ever set offline. */
final class Offline implements Cache {
    private final Store store;

    Offline(Store store) {
        this.store = store;
    }

    @Override
    public CompletableFuture<Response> answer(Read read) {
        Request request = read.request();
        return CompletableFuture.supplyAsync(
                        () -> Optional.ofNullable(store.get(Key.of(request, read.sender()))), store.executor())
                .thenCompose(found -> found.isEmpty()
                        ? read.send(Headers.of())
                        : CompletableFuture.completedFuture(
                                found.get().toResponse(request.url(), System.currentTimeMillis())));
    }

    @Override
    public void invalidate(Url url) {
        store.removeAll(Key.address(url));
    }

    @Override
    public boolean isOffline() {
        return true;
    }
}
