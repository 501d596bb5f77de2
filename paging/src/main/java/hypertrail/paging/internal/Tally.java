package hypertrail.paging.internal;

import static hypertrail.paging.internal.ListPosition.UNKNOWN;
import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.ParameterNames;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.LongNode;
import tools.jackson.databind.node.StringNode;

/** Counts what has been read of a list, and holds that against the totals that its pages state. */
final class Tally {
    private final Map<String, Long> siblingsRead = new HashMap<>(0);
    private ListPosition start;
    private long read;
    private long pages;
    private @Nullable Sign total;
    private @Nullable Sign pageCount;
    private @Nullable Sign partial;

    /** A total that may be about something else, or that cannot be held against a list whose start is unknown. */
    private @Nullable Sign doubtful;

    /** OData's {@code $top}, or -1. */
    private final long limit;

    private final Page first;
    private @Nullable Duplicates duplicates;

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
        this.first = first;
        Map<String, String> asked = first.node.url().query().isEmpty() ? Map.of() : Parameters.of(first.node.url());
        String top = asked.isEmpty() ? null : new ParameterNames(asked).top(first.counted.name(), first.isAnswer);
        limit = top == null ? UNKNOWN : Sign.numberOf(StringNode.valueOf(top));
        add(first, first.counted.members(), true);
        boolean mayBeFiltered = bookmark == null
                && total != null
                && start.equals(ListPosition.SOMEWHERE)
                && !first.signs.sayNoNext()
                && first.signs.noMore() == null
                && !first.signs.has(Role.BACK);
        doubtful = mayBeFiltered && first.node.nextLink().isEmpty() && Guesses.token(first, true) == null
                ? total
                : first.isAnswer ? first.signs.first(Role.DOUBTFUL_TOTAL) : null;
    }

    /** An empty answer to a guess may be about another list, so its totals are not believed. */
    void add(Page page, List<Resource> newMembers, boolean believeTotals) {
        read += newMembers.size();
        if (total != null && page != first) {
            lookForDuplicates(newMembers);
        }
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
            // The first figure counts. After a deletion a later one is smaller, and a member may have been passed over.
            total = total == null && stated != null && stated.number() >= page.size() ? stated : total;
            pageCount = pageCount != null ? pageCount : page.signs.first(Role.PAGES);
        }
        if (total != null && page.counted.name() != null) {
            countSiblings(page);
        }
    }

    private void lookForDuplicates(List<Resource> members) {
        String id = pages == 1 && first.counted.isOfObjects() ? LaterPages.idMember(first.counted) : null;
        if (id != null && duplicates == null) {
            duplicates = new Duplicates(id);
            duplicates.add(first.counted.members());
        }
        if (duplicates != null) {
            duplicates.add(members);
        }
    }

    /** The total of a page with several lists may be that of its first, and embedded lists may share it. */
    private void countSiblings(Page page) {
        List<ListAt> lists = Lists.candidates(page.node).stream()
                .filter(list -> list.isOfObjects() && !list.isSideList())
                .toList();
        for (ListAt list : lists) {
            boolean mayBeCounted = !first.isPlainlyCounted() && (list == lists.get(0) || Lists.isNamedInAddress(list));
            if ((list.isEmbedded() || mayBeCounted) && !Objects.equals(list.name(), page.counted.name())) {
                siblingsRead.merge(
                        requireNonNull(list.name()), (long) list.members().size(), Long::sum);
            }
        }
    }

    /** The members after those that were read, if the total and the list's start are both exact. Else -1. */
    long membersLeft() {
        boolean isExact = countsMembers()
                && start.leastBefore() == start.mostBefore()
                && !requireNonNull(total).isLowerBound()
                && !hasLimit()
                && siblingsRead.isEmpty();
        return isExact ? requireNonNull(total).number() - plusRead(start.mostBefore()) : UNKNOWN;
    }

    /** Counts full pages that were passed over. */
    void passOver(long fullPages, int pageSize) {
        pages += fullPages;
        read += fullPages * pageSize;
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
        // Some servers count one page too many.
        boolean allRead = countsMembers() && requireNonNull(total).role() != Role.COUNT && pagesLeft(1) <= 1;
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
        evidence = evidence != null ? evidence : repeated();
        return evidence == null && isBeforeLast(page) ? "the link 'last' leads to a later page" : evidence;
    }

    /** An unstable order gives a member twice, and so leaves another out. */
    private @Nullable String repeated() {
        long twice = duplicates == null || !countsMembers() ? 0 : duplicates.count();
        return twice > 0
                        && plusRead(start.mostBefore()) - twice
                                < requireNonNull(total).number()
                        && plusRead(start.mostBefore()) >= total.number()
                ? total.describe() + ", but " + Messages.count(twice, "member")
                        + " came twice, perhaps for want of a stable order"
                : null;
    }

    private boolean isBeforeLast(Page page) {
        return lastPosition != UNKNOWN
                && !isReached()
                && page.whyNoMore() == null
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
        return hasPagesLeft() || isShort(start.leastBefore()) || hasDoubtfulTotal();
    }

    private boolean countsMembers() {
        return total != null && start.mostBefore() != UNKNOWN;
    }

    private boolean countsPages() {
        return pageCount != null && start.pagesBefore() != UNKNOWN;
    }

    private boolean hasPagesLeft() {
        return countsPages()
                && start.pagesBefore() + pages < requireNonNull(pageCount).number()
                && !isAtLimit();
    }

    private boolean isShort(long before) {
        if (total == null || before == UNKNOWN || isAtLimit()) {
            return false;
        }
        long left = total.number() - before;
        // On a single page, another list may have the total's length by chance.
        boolean believable = pages > 1
                || first.siblings().stream().anyMatch(list -> list.isEmbedded() || Lists.isNamedInAddress(list));
        long siblings =
                siblingsRead.values().stream().mapToLong(Long::longValue).sum();
        return read < left && !(believable && (read + siblings == left || siblingsRead.containsValue(left)));
    }

    /** Whether the address sets a limit of the user's on the whole list. */
    boolean hasLimit() {
        return limit != UNKNOWN;
    }

    /** A search that asks for no members at all is after its facets. */
    private boolean isAtLimit() {
        return (hasLimit() && read >= limit)
                || (first.capacity() == 0
                        && (first.size() == 0
                                || first.siblings().stream()
                                        .anyMatch(list -> list.members().isEmpty()
                                                && (list.isUsualList() || !list.isSideList()))));
    }

    boolean hasDoubtfulTotal() {
        return doubtful != null && read < doubtful.number() && !isAtLimit();
    }

    /** What suggests that the list goes on, without being evidence of that. In words, or null. */
    @Nullable
    String doubt(Page page) {
        if (hasDoubtfulTotal()) {
            return requireNonNull(doubtful).describe() + ", but it ends after " + read;
        }
        if (total != null && total.isLowerBound() && plusRead(start.mostBefore()) == total.number()) {
            return total.describe() + ", which is only a lower bound";
        }
        if (page != first || hasLimit() || !page.isAnswer || page.node.status() == 0 || page.size() == 0) {
            return null;
        }
        ListAt wanted = page.wanted;
        if (wanted != page.counted) {
            boolean couldBeMeant = total != null
                    && wanted.holder() == page.node
                    && wanted.isOfObjects()
                    && !wanted.isSideList()
                    && wanted.members().size() < total.number();
            return couldBeMeant
                    ? requireNonNull(total).describe() + ", which is taken for the length of '"
                            + Messages.printable(String.valueOf(page.counted.name())) + "' beside it"
                    : null;
        }
        boolean fillsLimit = page.size() == page.capacity() && page.signs.areOnlySizes();
        boolean isRound = page.size() % 50 == 0 && page.signs.isEmpty();
        return (fillsLimit || isRound)
                        && !page.holder.isEntity()
                        && Paging.RELS.stream()
                                .allMatch(rel -> page.node.link(rel).isEmpty())
                ? "it has exactly " + Messages.count(page.size(), "member")
                        + ", as a full page would, and no sign of paging"
                : null;
    }

    /** Why a page with no evidence of more ends its list, in words. */
    String whyWhole(Page page, boolean linked) {
        if (total != null && isAtLimit()) {
            return "it has as many members as its address asks for";
        }
        if (total != null && isReached()) {
            return total.describe() + ", and that is reached";
        }
        if (page.size() == 0 || page.signs.sayNoNext() || linked) {
            return page.size() == 0 ? "the page is empty" : "the page names no next one";
        }
        return page.signs.isEmpty() ? "it shows no sign of paging" : "the page shows that it is the last";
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
