package hypertrail.cache;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Cache;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/**
 * Answers from a folder alone. No cookie is ever set offline, so the client's additions count only where the server
 * says that they do.
 */
final class Offline implements Cache {
    private final Path folder;
    private final FolderStore store;

    Offline(Path folder) {
        this.folder = folder;
        this.store = new FolderStore(folder, Long.MAX_VALUE);
    }

    @Override
    public CompletableFuture<Response> answer(Read read) {
        return CompletableFuture.completedFuture(read).thenComposeAsync(this::lookUp, store.executor());
    }

    private CompletableFuture<Response> lookUp(Read read) {
        Request request = read.request();
        Visits visits = new Visits(read.visit());
        StoredAnswer entry = visits.entry(store, Key.of(request, read.sender()));
        if (entry != null
                && entry.isTrustedBy(read)
                && (!entry.variesOn("Cookie") || entry.additions().equals(Key.hash(read.additions())))) {
            if (!entry.provenance().nextVisit().isEmpty()) {
                read.continueVisit(visits.after(entry));
            }
            return CompletableFuture.completedFuture(entry.toResponse(request.url(), System.currentTimeMillis()));
        }
        if (!store.exists()) {
            read.warnOnce("no cache", "There is no cache in " + folder + ".");
        }
        return read.send(Headers.of());
    }

    /** An offline client writes nothing, so nothing is out of date. */
    @Override
    public void invalidate(Url url) {}

    @Override
    public boolean isOffline() {
        return true;
    }
}
