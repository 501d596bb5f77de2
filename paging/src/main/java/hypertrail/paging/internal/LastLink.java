package hypertrail.paging.internal;

import static hypertrail.paging.internal.ListPosition.UNKNOWN;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a page's link to the last page of its list. */
final class LastLink {

    private LastLink() {}

    /** The link, or null. */
    static @Nullable Link of(Page page) {
        return named(page, "last");
    }

    private static @Nullable Link named(Page page, String rel) {
        for (Resource node : page.linking) {
            Link link = node.link(rel).filter(Link::isReadable).orElse(null);
            if (link != null) {
                return link;
            }
        }
        return null;
    }

    /**
     * The page number or offset in the link's address. It is unknown if the address has none, or has another path than
     * the page.
     */
    static long position(Page page, Link link) {
        try {
            Url url = link.url();
            Map<String, String> parameters = Parameters.of(url);
            return url.path().equals(page.node.url().path())
                    ? Parameters.number(parameters, counter(parameters))
                    : UNKNOWN;
        } catch (HypertrailException unusable) {
            return UNKNOWN;
        }
    }

    /** Whether the page ends before this position, by the page number or offset in its address. */
    static boolean liesBeyond(Page page, long position) {
        Map<String, String> own = Parameters.of(page.address());
        Link last = of(page);
        // A first page often has no number in its address. The link then tells how the list counts.
        boolean isFirst = own.keySet().stream().noneMatch(name -> Name.of(name).isPosition());
        Map<String, String> counting = isFirst && last != null ? Parameters.of(last.url()) : own;
        String counter = counter(counting);
        if (counter == null) {
            return false;
        }
        long here = Parameters.number(own, counter);
        return counter.equals(Parameters.numbered(counting, Role.OFFSET))
                ? position >= Math.max(here, 0) + Math.max(page.size(), 1)
                : position > (here < 0 ? firstNumber(page) : here);
    }

    /** The number of the first page, which is 1 unless the link to that page shows 0. */
    private static long firstNumber(Page page) {
        Link first = named(page, "first");
        return first != null && position(page, first) == 0 ? 0 : 1;
    }

    private static @Nullable String counter(Map<String, String> parameters) {
        String offset = Parameters.numbered(parameters, Role.OFFSET);
        return offset != null ? offset : Parameters.numbered(parameters, Role.PAGE);
    }
}
