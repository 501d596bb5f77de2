package hypertrail.query.internal.evaluation;

import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.internal.concurrent.Futures;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.Session;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Finds out which requests that would save others a server takes. The first of a kind goes alone, and the client
 * remembers the outcome, so a refusal costs one request.
 */
final class Trials {
    private static final int MOST_KEPT = 1000;

    /** Statuses that are about the moment, the user or the resource, and not about the kind of request. */
    private static final Set<Integer> NO_REFUSAL = Set.of(401, 404, 408, 429);

    private static final Map<ClientSettings, Map<String, Boolean>> BY_CLIENT =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final Session session;
    private final Map<String, Boolean> ofClient;
    private final Map<String, CompletableFuture<Boolean>> ofRun = new ConcurrentHashMap<>();

    Trials(Session session) {
        this.session = session;
        this.ofClient = BY_CLIENT.computeIfAbsent(session.settings(), client -> new ConcurrentHashMap<>());
    }

    /** Names a kind of request: what it adds, for lists with the same origin and last segment. */
    static String kind(Url list, String added) {
        String path = list.path().replaceFirst("/$", "");
        return list.origin()
                + path.substring(Math.max(0, path.lastIndexOf('/'))).replaceAll("[0-9]+", "0") + " " + added;
    }

    boolean isRefused(String kind) {
        CompletableFuture<Boolean> own = ofRun.get(kind);
        return Boolean.FALSE.equals(ofClient.get(kind)) || (own != null && !own.getNow(true));
    }

    /**
     * Makes a request unless its kind is refused. It never fails, and is empty if the plain requests must be made.
     *
     * @param request gives nothing if the server ignored what was added
     */
    <T> CompletableFuture<Optional<T>> attempt(
            String kind, Url url, String note, Supplier<CompletableFuture<Optional<T>>> request) {
        Boolean known = ofClient.get(kind);
        CompletableFuture<Boolean> own = new CompletableFuture<>();
        CompletableFuture<Boolean> earlier =
                known != null ? CompletableFuture.completedFuture(known) : ofRun.putIfAbsent(kind, own);
        if (earlier != null) {
            return earlier.thenCompose(isTaken -> isTaken
                    ? send(url, note, request).exceptionally(error -> Optional.empty())
                    : CompletableFuture.completedFuture(Optional.empty()));
        }
        return send(url, note, request).handle((answer, error) -> {
            boolean isTaken = error == null && answer.isPresent();
            if (error == null || isRefusal(Futures.cause(error))) {
                if (ofClient.size() >= MOST_KEPT) {
                    ofClient.clear();
                }
                ofClient.put(kind, isTaken);
            }
            own.complete(isTaken);
            return isTaken ? answer : Optional.empty();
        });
    }

    private <T> CompletableFuture<Optional<T>> send(
            Url url, String note, Supplier<CompletableFuture<Optional<T>>> request) {
        tell(url, note);
        return Futures.attempt(request).whenComplete((answer, error) -> {
            if (error != null || answer.isEmpty()) {
                tell(url, "of no use, so plain requests follow");
            }
        });
    }

    void tell(Url url, String note) {
        session.tell(listener -> listener.onBatching(session.settings().rewrite(url), note));
    }

    private static boolean isRefusal(Throwable error) {
        return error instanceof RequestException failure
                && failure.status() >= 400
                && failure.status() <= 501
                && !NO_REFUSAL.contains(failure.status());
    }
}
