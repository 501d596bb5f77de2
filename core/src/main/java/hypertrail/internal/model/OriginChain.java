package hypertrail.internal.model;

/**
 * Each node keeps its origin in memory, and that one its own. A loop over pages would so keep every page, unless the
 * chain is cut.
 */
public final class OriginChain {
    private static final int MOST_DOCUMENTS = 32;

    private OriginChain() {}

    /** The node itself, or the node with no origin if too many documents lie behind it. */
    public static Resource bounded(Resource start) {
        int documents = 0;
        for (Resource node = start; node.origin != null; node = node.origin) {
            if (node.origin.document != node.document && ++documents >= MOST_DOCUMENTS) {
                return start.withOrigin(null);
            }
        }
        return start;
    }
}
