package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.Link;
import org.jspecify.annotations.Nullable;

/**
 * Finds the address of the whole resource, for a node that is only a part of it, a link to it, or its address as text.
 */
public final class Completion {
    private Completion() {}

    /** Null for a document, which is whole, and for a node with no address. */
    public static @Nullable Link of(Resource node) {
        if (node.isDocument()) {
            return null;
        }
        String text = node.json().stringValue("");
        if (isAddress(text)) {
            return Link.builder("self", text).implied(true).build().withBase(node.url());
        }
        if (!node.json().isObject() && !node.document.described.givesLinks()) {
            return null;
        }
        Link self =
                node.reference() != null ? node.reference() : node.link("self").orElse(null);
        return self == null || !self.isReadable() ? null : self;
    }

    private static boolean isAddress(String text) {
        boolean opens = text.startsWith("/")
                || text.regionMatches(true, 0, "http://", 0, 7)
                || text.regionMatches(true, 0, "https://", 0, 8);
        return opens && text.chars().noneMatch(Character::isWhitespace);
    }

    /**
     * As {@link #of}, but null if the address is that of the document which holds the node, since fetching it again
     * adds nothing.
     */
    public static @Nullable Link elsewhere(Resource node) {
        Link self = of(node);
        if (self == null || node.reference() != null || node.json().isString()) {
            return self;
        }
        try {
            return self.url().withoutFragment().equals(node.url()) && node.status() != 0 ? null : self;
        } catch (HypertrailException unusableSelf) {
            // A description says that there is more, so the reason why it cannot be read must come out.
            return self.isDescribed() ? self : null;
        }
    }
}
