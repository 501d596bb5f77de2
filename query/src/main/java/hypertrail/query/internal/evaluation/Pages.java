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

    /** Whether the node is an array that further pages continue. The name is that of the step which gave it. */
    public static boolean hasMorePages(DocumentLoader loader, Resource node, @Nullable String name) {
        Pager pager = node.json().isArray() ? pagerOf(loader.paging, node, name) : null;
        return pager != null && !(pager.next() instanceof Next.End);
    }

    private static @Nullable Pager pagerOf(Paging paging, Resource array, @Nullable String name) {
        if (array.isDocument()) {
            return paging.ofDocument(array, null);
        }
        ListAt list = name == null
                ? null
                : array.origin()
                        .map(holder -> ListAt.named(Resource.of(holder), name))
                        .orElse(null);
        return list == null ? null : paging.named(list, Map.of());
    }
}
