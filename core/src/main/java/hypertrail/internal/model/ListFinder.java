package hypertrail.internal.model;

import hypertrail.Link;
import hypertrail.spi.ClientSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Answers {@link Node#members()} and {@link Node#nextPage()}. By itself it knows what the formats declare. The module
 * {@code paging} provides one that also knows plain JSON, so that these agree with a path's brackets.
 */
public interface ListFinder {
    ListFinder DECLARED = new ListFinder() {};

    /** The finder for a client with these settings. */
    default ListFinder of(ClientSettings settings, Consumer<String> warnings) {
        return this;
    }

    default List<Resource> members(Resource page) {
        MemberList list = MemberList.of(page, null);
        return list == null ? List.of() : list.members();
    }

    default Optional<Link> nextPage(Resource page) {
        return page.nextLink();
    }
}
