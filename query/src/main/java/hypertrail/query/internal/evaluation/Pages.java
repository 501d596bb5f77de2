package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.ListAt;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.PageKinds;
import hypertrail.paging.internal.Pager;
import hypertrail.paging.internal.Paging;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a walk needs to know about a page that its path has taken as it stands, without brackets. */
public final class Pages {
    private Pages() {}

    /** Whether the node is plainly a page of a collection, and nothing else. */
    public static boolean isPage(Resource node) {
        return node.json().isContainer() && PageKinds.isPage(node);
    }

    public static boolean isPagingRel(String rel) {
        return Paging.RELS.contains(rel);
    }

    /** Whether the node is an array that further pages continue. The name is that of the step which gave it. */
    public static boolean hasMorePages(DocumentLoader loader, Resource node, @Nullable String name) {
        if (!node.json().isArray()) {
            return false;
        }
        if (node.isDocument()) {
            return goesOn(loader.paging.ofDocument(node, null));
        }
        return name != null
                && node.origin()
                        .filter(holder -> listGoesOn(loader, Resource.of(holder), name))
                        .isPresent();
    }

    /** Whether the node holds a list of this name that further pages continue. */
    public static boolean listGoesOn(DocumentLoader loader, Resource holder, String name) {
        ListAt list = ListAt.named(holder, name);
        return list != null && goesOn(loader.paging.named(list, Map.of()));
    }

    private static boolean goesOn(@Nullable Pager pager) {
        return pager != null && !(pager.next() instanceof Next.End);
    }
}
