package hypertrail.query.internal.evaluation;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.spi.Session;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes a branch wait for the target of a link, or for the whole of a partial resource. */
final class LinkFollower {
    private final DocumentLoader loader;
    private final Session session;

    LinkFollower(DocumentLoader loader) {
        this.loader = loader;
        this.session = loader.session;
    }

    /** Tells the listeners that an embedded resource spared a request. */
    void noteSaved(Resource embedded) {
        Link self = Completion.elsewhere(embedded);
        if (self != null) {
            Url url = self.url();
            session.tell(listener -> listener.onRequestSaved(url, embedded.url()));
        }
    }

    /**
     * Fetches the target of a link. It takes the place of the holder, and so gets the holder's origin.
     *
     * @param needs what is read from the target, or null if only its own document will do
     */
    void fetch(Branch branch, Link link, Resource holder, @Nullable Needs needs, Consumer<Resource> continuation) {
        Url url = Addresses.toRead(link, Map.of());
        branch.await(
                () -> loader.get(url, asOffered(link, holder), holder, needs),
                document -> continuation.accept(Addresses.partOf(document, link).withOrigin(origin(holder))));
    }

    /**
     * Fetches the whole of a partial resource. An object's {@code url} that turns out to be a web page or a file was
     * not its own address, and the object is then all there is.
     */
    void complete(Branch branch, Link self, Resource part, @Nullable Needs needs, Consumer<Resource> continuation) {
        if (!self.isImplied() || !part.json().isObject()) {
            fetch(branch, self, part, needs, continuation);
            return;
        }
        branch.await(() -> whole(self, part, needs), continuation);
    }

    /** As {@link #complete}, for a caller who can go on after a failure. */
    void tryToComplete(
            Branch branch,
            Link self,
            Resource part,
            @Nullable Needs needs,
            Consumer<Resource> continuation,
            Consumer<HypertrailException> onFailure) {
        branch.await(
                () -> Futures.attempt(() -> whole(self, part, needs)).<Runnable>handle((whole, error) -> () -> {
                    if (error == null) {
                        branch.chargeMemory(whole);
                        continuation.accept(whole);
                    } else if (Futures.cause(error) instanceof HypertrailException failure) {
                        onFailure.accept(failure);
                    } else {
                        throw Futures.unchecked(error);
                    }
                }),
                Runnable::run);
    }

    private CompletableFuture<Resource> whole(Link self, Resource part, @Nullable Needs needs) {
        Url url = Addresses.toRead(self, Map.of());
        boolean inferred = self.isImplied() && part.json().isObject();
        return loader.get(url, inferred ? self : asOffered(self, part), part, needs)
                .handle((document, error) -> {
                    if (error == null) {
                        return Addresses.partOf(document, self).withOrigin(origin(part));
                    }
                    if (inferred
                            && Futures.cause(error) instanceof RequestException request
                            && isNoJson(request)
                            && !Addresses.ledToSignIn(url, request.url())) {
                        return part;
                    }
                    throw Futures.unchecked(error);
                });
    }

    private static boolean isNoJson(RequestException failure) {
        return failure.status() == 200
                && failure.response()
                        .flatMap(answer -> answer.headers().first("Content-Type"))
                        .filter(type -> !type.contains("json"))
                        .isPresent();
    }

    /** The link as the API wrote it, with its template unfilled, for listeners. */
    private Link asOffered(Link link, Resource holder) {
        Resource from = session.isObserved() ? origin(holder) : null;
        List<Link> offered = from == null || link.rel().equals("self") ? List.of() : from.links(link.rel());
        return offered.size() == 1 ? offered.get(0) : link;
    }

    static @Nullable Resource origin(Resource node) {
        return node.origin().map(Resource::of).orElse(null);
    }
}
