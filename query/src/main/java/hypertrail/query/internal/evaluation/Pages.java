package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.PageKinds;
import hypertrail.paging.internal.Pager;
import hypertrail.paging.internal.Paging;

/** What a front needs to know about a page that its path has taken as it stands, without brackets. */
public final class Pages {
    private Pages() {}

    /** Whether the node is plainly a page of a collection, and nothing else. */
    public static boolean isPage(Resource node) {
        return node.json().isContainer() && PageKinds.isPage(node);
    }

    /** Whether brackets would open the node, and not take it for a member. */
    public static boolean standsForList(Resource node) {
        return isPage(node) || !PageKinds.members(node).isEmpty();
    }

    public static boolean isPagingRel(String rel) {
        return Paging.RELS.contains(rel);
    }

    /** Whether the node is an array or a page that further pages continue. */
    public static boolean goesOn(DocumentLoader loader, Resource node) {
        Pager pager = loader.paging.ofValue(node);
        return pager != null && !(pager.next() instanceof Next.End);
    }

    /** Whether the node holds a list of this name that further pages continue. */
    public static boolean listGoesOn(DocumentLoader loader, Resource holder, String name) {
        return loader.paging.goesOn(holder, name);
    }
}
