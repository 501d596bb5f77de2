package hypertrail.paging.internal;

import hypertrail.Link;
import hypertrail.internal.model.ListFinder;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.spi.ClientSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Gives a node the members and the next page that a path's brackets would read. */
public final class PagedLists implements ListFinder {
    @Override
    public ListFinder of(ClientSettings settings, Consumer<String> warnings) {
        return new ListFinder() {
            @Override
            public List<Resource> members(Resource page) {
                ListAt list = Lists.of(page, null);
                return list == null ? List.of() : list.members();
            }

            @Override
            public Optional<Link> nextPage(Resource page) {
                return page.nextLink().or(() -> workedOut(new Paging(settings), page, warnings));
            }
        };
    }

    /** Nothing checks the answer to this link, so it is given only if the page says where the next one starts. */
    private static Optional<Link> workedOut(Paging paging, Resource page, Consumer<String> warnings) {
        ListAt list = Lists.any(page);
        Pager pager = list == null ? null : paging.of(list, Map.of());
        if (pager == null || pager.next() instanceof Next.End) {
            return Optional.empty();
        }
        if (pager.next() instanceof Next.Fetch fetch && fetch.post() == null && pager.statesNextPage()) {
            return Optional.of(Link.builder("next", fetch.url().toString())
                    .templated(false)
                    .build());
        }
        warnings.accept("The list at " + NodeMessages.address(page)
                + " may go on, but has no link for nextPage(). Read it with a path that ends in [].");
        return Optional.empty();
    }
}
