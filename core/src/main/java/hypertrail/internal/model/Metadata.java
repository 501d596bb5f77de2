package hypertrail.internal.model;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.Session;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds links that a server declares in a document of its own, as OData does. That costs a request, so a front asks only
 * when a node lacks a name. Each client has its own instance.
 */
public interface Metadata {
    /** Whether this node's document points to metadata. It sends nothing. */
    boolean covers(Resource node);

    /** Whether the metadata of a node that it covers has been read already. */
    boolean isAtHand(Resource node);

    /** What the metadata adds to a node that lacks this name. */
    CompletableFuture<Consumer<Findings>> about(Resource node, String name, Session session);

    /** The metadata that may know more about a node, or null. */
    static @Nullable Metadata of(Resource node) {
        if (node.json().isObject() && node.role != Resource.Role.PLAIN && node.status() != 0) {
            for (Metadata metadata : node.document.formats.metadata) {
                if (metadata.covers(node)) {
                    return metadata;
                }
            }
        }
        return null;
    }

    /** Whether to ask now. A part that states its own address is read whole first, since that may make the request needless. */
    static boolean isDue(Resource node) {
        Metadata metadata = of(node);
        if (metadata == null) {
            return false;
        }
        Link self = Completion.elsewhere(node);
        return self == null || self.isImplied() || metadata.isAtHand(node);
    }

    /** The node with what its metadata adds. */
    static CompletableFuture<Resource> addTo(Resource node, String name, Session session) {
        Metadata metadata = of(node);
        return metadata == null
                ? CompletableFuture.completedFuture(node)
                : metadata.about(node, name, session).thenApply(node::withMore);
    }
}
