package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;

/**
 * An address that was worked out for the next page. Its answer is checked before it is believed.
 *
 * @param way the rule as {@code --paging} would give it, which stays the same for all pages of a list
 * @param rule how the address was found, in words
 */
record Guess(Url url, String way, String rule) {
    /**
     * Whether the answer says that it stands elsewhere than right after the page, though it was asked for by position.
     */
    boolean skipsOrOverlaps(Page page, Page later) {
        return (way.startsWith("page:") || way.startsWith("offset:"))
                && (differs(page, later, Role.OFFSET, page.size())
                        || (way.startsWith("page:") && differs(page, later, Role.PAGE, 1)));
    }

    private static boolean differs(Page page, Page later, Role role, int step) {
        Sign before = page.signs.first(role);
        long after = later.signs.number(role);
        // A plain "start" or "from" that stays the same is no offset.
        boolean counts = before != null
                && after >= 0
                && (role == Role.PAGE || before.name().has("offset") || after != before.number());
        return counts && after != requireNonNull(before).number() + step;
    }
}
