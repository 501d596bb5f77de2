package hypertrail.paging.internal;

import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.Map;

/**
 * Where in its list a page stands. Some APIs count from 0 and some from 1, so the members before it are known only
 * within bounds. An unknown number is -1.
 */
record ListPosition(long leastBefore, long mostBefore, long pagesBefore) {
    static final long UNKNOWN = -1;
    static final ListPosition FIRST = new ListPosition(0, 0, 0);
    static final ListPosition SOMEWHERE = new ListPosition(UNKNOWN, UNKNOWN, UNKNOWN);

    static ListPosition of(Page page) {
        Map<String, String> asked = Parameters.of(page.address());
        String offsetName = page.askedOffset();
        String numberName = Parameters.numbered(asked, Role.PAGE);
        Sign number = page.signs.pageNumber();
        Sign offset = page.signs.first(Role.OFFSET);
        Sign total = page.signs.total();
        if (offsetName != null) {
            return atOffset(page, Parameters.number(asked, offsetName), offsetName);
        }
        // A "start" far beyond the total is a time, and no offset.
        if (offset != null && offset.number() > 1 && total != null && offset.number() <= total.number()) {
            return atOffset(page, offset.number(), offset.key());
        }
        if (numberName != null || (number != null && number.number() > 1)) {
            boolean fromZero = number != null && number.key().equals("number");
            return atPage(
                    page,
                    numberName != null ? Parameters.number(asked, numberName) : page.signs.number(Role.PAGE),
                    fromZero);
        }
        if (number != null || (offset != null && offset.number() <= 1)) {
            return offset != null && offset.number() == 1 && offset.name().countsFromZero()
                    ? new ListPosition(0, 1, 0)
                    : FIRST;
        }
        boolean placed = asked.entrySet().stream()
                .filter(parameter -> !parameter.getKey().equals(Parameters.numbered(asked, Role.OFFSET)))
                .anyMatch(parameter -> !parameter.getValue().matches("\\*?")
                        && Name.of(parameter.getKey()).isPosition());
        return placed || hasEarlier(page) ? SOMEWHERE : FIRST;
    }

    private static boolean hasEarlier(Page page) {
        return page.signs.first(Role.BACK, Sign::isSet) != null
                || page.linking.stream()
                        .anyMatch(node -> node.link("prev")
                                .or(() -> node.link("previous"))
                                .isPresent());
    }

    private static ListPosition atOffset(Page page, long offset, String name) {
        boolean fromZero = Name.of(name).countsFromZero() || (page.capacity() > 1 && offset % page.capacity() == 0);
        long least = fromZero ? offset : Math.max(0, offset - 1);
        return new ListPosition(
                least, offset, page.capacity() > 0 ? offset / page.capacity() : least == 0 ? 0 : UNKNOWN);
    }

    private static ListPosition atPage(Page page, long number, boolean fromZero) {
        long pagesBefore = fromZero ? number : Math.max(0, number - 1);
        if (number == 0 || (number == 1 && !fromZero && !hasEarlier(page))) {
            return FIRST;
        }
        long capacity = page.capacity();
        return capacity > 0
                ? new ListPosition(pagesBefore * capacity, number * capacity, pagesBefore)
                : new ListPosition(pagesBefore * page.size(), UNKNOWN, pagesBefore);
    }
}
