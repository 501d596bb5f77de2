package hypertrail.paging.internal;

import static hypertrail.paging.internal.ListPosition.UNKNOWN;
import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.LongNode;

/** Counts what has been read of a list, and holds that against the totals that its pages state. */
final class Tally {
    private final Map<String, Long> siblingsRead = new HashMap<>(0);
    private ListPosition start;
    private long read;
    private long pages;
    private @Nullable Sign total;
    private @Nullable Sign pageCount;
    private @Nullable Sign partial;

    /** The page number or offset of the last page, by the latest link to it. */
    private long lastPosition;

    /** Starts at a page, which need not be the list's first. */
    Tally(Page first, @Nullable Bookmark bookmark) {
        start = first.signs.isEmpty() ? ListPosition.FIRST : ListPosition.of(first);
        if (bookmark != null) {
            start = new ListPosition(
                    bookmark.leastRead(),
                    bookmark.mostRead(),
                    start.pagesBefore() == 0 ? UNKNOWN : start.pagesBefore());
            total = bookmark.total() < 0
                    ? null
                    : new Sign(Role.TOTAL, "total", "total", LongNode.valueOf(bookmark.total()), false);
        }
        lastPosition = bookmark == null ? UNKNOWN : bookmark.lastPosition();
        add(first, first.size(), true);
    }

    /** An empty answer to a guess may be about another list, so its totals are not believed. */
    void add(Page page, int newMembers, boolean believeTotals) {
        read += newMembers;
        Link last = LastLink.of(page);
        // Many servers leave the link out on the last page, so only an empty page inherits it.
        if (last != null || page.size() > 0) {
            lastPosition = last == null ? UNKNOWN : LastLink.position(page, last);
        }
        partial = partial != null ? partial : page.signs.first(Role.PARTIAL, Sign::isTrue);
        if (believeTotals) {
            pages++;
            // Some servers write 0 where they have not counted.
            Sign stated = page.signs.total();
            total = smaller(total, stated != null && stated.number() < page.size() ? null : stated);
            pageCount = smaller(pageCount, page.signs.first(Role.PAGES));
        }
        if (total != null && page.counted.name() != null) {
            countSiblings(page);
        }
    }

    /** The total of a page with several lists is that of its first, unless they are embedded and may share it. */
    private void countSiblings(Page page) {
        List<ListAt> lists = Lists.candidates(page.node).stream()
                .filter(list -> list.isOfObjects() && !list.isSideList())
                .toList();
        for (ListAt list : lists) {
            if ((list.isEmbedded() || list == lists.get(0)) && !Objects.equals(list.name(), page.counted.name())) {
                siblingsRead.merge(
                        requireNonNull(list.name()), (long) list.members().size(), Long::sum);
            }
        }
    }

    private static @Nullable Sign smaller(@Nullable Sign known, @Nullable Sign stated) {
        return known == null || (stated != null && stated.number() < known.number()) ? stated : known;
    }

    /** The pages in between were skipped, so the totals say nothing any more. */
    void skip() {
        start = ListPosition.SOMEWHERE;
    }

    Bookmark bookmark(boolean linked) {
        return new Bookmark(
                plusRead(start.leastBefore()),
                plusRead(start.mostBefore()),
                total == null ? UNKNOWN : total.number(),
                linked,
                lastPosition);
    }

    private long plusRead(long before) {
        return before == UNKNOWN ? UNKNOWN : before + read;
    }

    /** The total or page count that is certainly above what was read, in words. */
    @Nullable
    String shortfall() {
        if (isShort(start.mostBefore())) {
            return requireNonNull(total).describe() + ", but the list ends after " + plusRead(start.mostBefore());
        }
        boolean allRead = countsMembers() && requireNonNull(total).role() != Role.COUNT;
        return hasPagesLeft() && !allRead
                ? requireNonNull(pageCount).describe() + ", but the list ends at page " + (start.pagesBefore() + pages)
                : null;
    }

    /** What the page itself says of more, in words. */
    @Nullable
    String promise(Page page) {
        Sign flag = page.signs.promise();
        if (flag != null) {
            return flag.describe();
        }
        return page.isAnswer && page.node.status() == 206 && page.size() > 0 && !isReached()
                ? "it answered 206 Partial Content"
                : null;
    }

    /** The strongest reason to think that the list goes on after this page, in words. */
    @Nullable
    String evidenceOfMore(Page page, @Nullable Sign token) {
        String evidence = token != null ? token.describe() : promise(page);
        evidence = evidence != null ? evidence : shortfall();
        evidence = evidence != null ? evidence : partial();
        return evidence == null && isBeforeLast(page) ? "the link 'last' leads to a later page" : evidence;
    }

    private boolean isBeforeLast(Page page) {
        return lastPosition != UNKNOWN
                && !isReached()
                && !page.saysNoMore()
                && !page.holder.isEntity()
                && LastLink.liesBeyond(page, lastPosition);
    }

    /** The flag by which any page said that members are missing from it, in words. */
    @Nullable
    String partial() {
        return partial == null ? null : partial.describe();
    }

    /** How many more pages of this size the numbers promise. */
    long pagesLeft(int pageSize) {
        if (countsPages()) {
            return requireNonNull(pageCount).number() - start.pagesBefore() - pages;
        }
        return countsMembers()
                ? (requireNonNull(total).number() - plusRead(start.mostBefore()) + pageSize - 1) / pageSize
                : 0;
    }

    /** Whether the numbers leave room for another page. */
    boolean mayGoOn() {
        return hasPagesLeft() || isShort(start.leastBefore());
    }

    private boolean countsMembers() {
        return total != null && start.mostBefore() != UNKNOWN;
    }

    private boolean countsPages() {
        return pageCount != null && start.pagesBefore() != UNKNOWN;
    }

    private boolean hasPagesLeft() {
        return countsPages()
                && start.pagesBefore() + pages < requireNonNull(pageCount).number();
    }

    private boolean isShort(long before) {
        if (total == null || before == UNKNOWN) {
            return false;
        }
        long left = total.number() - before;
        long siblings =
                siblingsRead.values().stream().mapToLong(Long::longValue).sum();
        return read < left && read + siblings != left && !siblingsRead.containsValue(left);
    }

    /** Whether a total or page count is stated, and all of it has been read. */
    boolean isReached() {
        return (countsMembers() || countsPages()) && shortfall() == null;
    }

    /** As {@link #isReached}, unless the total has been passed, or may be the count of one page. */
    boolean isSurelyReached() {
        if (!isReached() || countsPages()) {
            return isReached();
        }
        Sign stated = requireNonNull(total);
        boolean spansPages = pages > 1 || start.mostBefore() > 0;
        return plusRead(start.leastBefore()) <= stated.number()
                && (spansPages || (stated.sure() && stated.role() != Role.COUNT));
    }

    /** Whether the list alone, without the others on its pages, makes up the stated total. */
    boolean isReachedAlone() {
        return total != null && plusRead(start.mostBefore()) == total.number();
    }

    /** Whether the list states how long it is. */
    boolean isBounded() {
        return countsPages() || (countsMembers() && requireNonNull(total).role() != Role.COUNT);
    }
}
