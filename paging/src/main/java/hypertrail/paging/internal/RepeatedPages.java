package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Notices when a new address answers with a page that was read already, as a server does that ignores its own
 * parameter.
 */
final class RepeatedPages {
    static final String REPEATS = "repeats members that were read already";

    private final boolean unnamed;
    private final Page first;

    /** The fingerprint of each linked page so far, with the address that it led to. */
    private final Map<List<Integer>, String> pagesRead = new HashMap<>(0);

    private @Nullable Page latest;
    private List<Integer> latestFingerprint = List.of();

    RepeatedPages(boolean unnamed, Page first) {
        this.first = first;
        this.unnamed = unnamed;
    }

    /**
     * Why a later page is one that was read, or null. One repeated member is enough to drop a guess. The pages of a link or
     * of a declared rule may hold equal rows.
     */
    @Nullable
    String whyRepeated(ListPlan plan, Page page, Page later, boolean isSecond) {
        Advance advance = plan.advance();
        if (advance instanceof Advance.ByLink by) {
            return wasRead(page, by.link().link(), later) ? "repeats a page that was read already" : null;
        }
        int shared = Math.max(
                LaterPages.shared(page.counted, later.counted), LaterPages.shared(first.counted, later.counted));
        if (shared == 0) {
            return null;
        }
        boolean whole = shared == later.size();
        boolean isInferred = plan.authority() == ListPlan.Authority.INFERRED;
        boolean repeated;
        if (plan.isGuess()) {
            repeated = true;
        } else if (advance instanceof Advance.ByPage || advance instanceof Advance.ByOffset) {
            // Page 1 may be the first page again with a new member on it, and an offset may count from 1.
            boolean known = isSecond
                    && LaterPages.idMember(later.counted) != null
                    && (2 * shared > later.size()
                            || (advance instanceof Advance.ByOffset && later.signs.total() == null));
            boolean isOneShort = isInferred
                    && isSecond
                    && advance instanceof Advance.ByOffset
                    && later.signs.total() == null
                    && page.counted
                            .members()
                            .get(page.size() - 1)
                            .json()
                            .equals(later.counted.members().get(0).json());
            repeated = known || isOneShort || (whole && (later.size() == page.size() || later.size() == first.size()));
        } else {
            repeated = whole
                    && (Objects.equals(advance.after(page), advance.after(later))
                            || LaterPages.idMember(later.counted) != null);
        }
        if (!repeated) {
            return null;
        }
        return isInferred && !whole ? "has new members beside some that were read already" : REPEATS;
    }

    /**
     * Two pages of plain values can be equal by chance, so they count as one only if they also lead to the same next
     * page.
     */
    private boolean wasRead(Page page, Link followed, Page later) {
        pagesRead.put(page == latest ? latestFingerprint : page.counted.fingerprint(), followed.href());
        latest = later;
        latestFingerprint = later.counted.fingerprint();
        String ledTo = later.size() == 0 || othersDiffer(page, later) ? null : pagesRead.get(latestFingerprint);
        NextLink after = ledTo == null ? null : NextLink.of(later, unnamed, true);
        boolean circles = after != null
                && after.link().isReadable()
                && after.link().href().equals(ledTo);
        return circles || (ledTo != null && later.counted.isOfObjects() && LaterPages.idMember(later.counted) != null);
    }

    /** Whether a list beside the counted one differs between two pages that have the same counted members. */
    static boolean othersDiffer(Page page, Page later) {
        if (!later.counted.hasSameMembers(page.counted)) {
            return false;
        }
        Map<String, ListAt> before =
                page.siblings().stream().collect(Collectors.toMap(list -> requireNonNull(list.name()), list -> list));
        return later.siblings().stream()
                .anyMatch(list -> !list.isSideList()
                        && before.containsKey(list.name())
                        && !list.hasSameMembers(requireNonNull(before.get(list.name()))));
    }
}
