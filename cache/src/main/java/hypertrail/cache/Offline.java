package hypertrail.cache;

import hypertrail.spi.Cache;
import java.util.concurrent.CompletableFuture;
import hypertrail.Headers;
import java.util.Optional;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.Url;

/** Answers from a store alone. No cookie is ever set offline, so only those that the sender's text holds count. */
final class Offline implements Cache {
    private final Store store;

    Offline(Store store) {
        this.store = store;
    }

    @Override
    public CompletableFuture<Response> answer(Read read) {
        Request request = read.request();
        return CompletableFuture.supplyAsync(() -> Optional.ofNullable(store.get(Key.of(request, read.sender()))), store.executor())
            .thenCompose(found -> found.isEmpty() ? read.send(Headers.of())
                : CompletableFuture.completedFuture(found.get().toResponse(request.url(), System.currentTimeMillis())));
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
