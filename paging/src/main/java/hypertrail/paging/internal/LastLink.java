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
        for (Resource node : page.linking) {
            Link last = node.link("last").filter(Link::isReadable).orElse(null);
            if (last != null) {
                return last;
            }
        }
        return null;
    }

    /**
     * The page number or offset in the link's address. It is unknown if the address has none, or has another path than
     * the page.
     */
    static long position(Page page, Link last) {
        try {
            Url url = last.url();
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
                : position > (here < 0 ? 1 : here);
    }

    private static @Nullable String counter(Map<String, String> parameters) {
        String offset = Parameters.numbered(parameters, Role.OFFSET);
        return offset != null ? offset : Parameters.numbered(parameters, Role.PAGE);
    }
}
