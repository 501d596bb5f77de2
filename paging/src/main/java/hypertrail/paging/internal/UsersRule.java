package hypertrail.paging.internal;

import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The user's {@code --paging}, or a description's, for one run. It remembers whether any list took it, so that the run can say if none did. */
final class UsersRule {
    final PagingChoice choice;
    final ListPlan.Authority authority;
    private volatile boolean applied;
    private volatile @Nullable String firstObstacle;

    UsersRule(PagingChoice choice, ListPlan.Authority authority) {
        this.authority = authority;
        this.choice = choice;
    }

    /** Whether it names a strategy, and does not only allow or forbid ours. */
    boolean isStrategy() {
        return !choice.parameter().isEmpty() || choice.kind() == PagingChoice.Kind.LINK;
    }

    /** Whether it counts pages or members. */
    boolean counts() {
        return choice.kind() == PagingChoice.Kind.PAGE || choice.kind() == PagingChoice.Kind.OFFSET;
    }

    /** Whether this page may have been cut off at the server's cap. A size that the page or its address states comes first. */
    boolean isCapped(Page page) {
        if (choice.kind() != PagingChoice.Kind.CAP || !page.isAnswer) {
            return false;
        }
        long stated = page.capacity();
        return page.size() >= Math.max(1, stated > 0 ? stated : number());
    }

    private long number() {
        return choice.place().isEmpty() ? 0 : Long.parseLong(choice.place());
    }

    /** The strategies to try on a list's first page. There are none if the rule does not fit the list. */
    List<Advance> strategies(Page page) {
        boolean fetched = page.isAnswer || (page.node.namesFromDocument() != null && page.holder.isEvidentPage());
        if (!isStrategy() || !fetched) {
            return isStrategy() ? passedOver(page, "lies inside another document") : List.of();
        }
        Parameter parameter = new Parameter(choice.parameter());
        String unusable = choice.parameter().isEmpty() ? null : parameter.whyUnusable(page);
        if (unusable != null) {
            return passedOver(page, unusable);
        }
        if (!counts() && !choice.place().isEmpty()) {
            Places.refuseTypo(page, choice.place());
            if (Places.valueAt(page, choice.place()).isMissingNode() && page.size() > 0) {
                return passedOver(
                        page,
                        "has no '" + Messages.shorten(choice.place(), 80) + "'. That is right if it has only one page");
            }
        }
        applied = true;
        return switch (choice.kind()) {
            case LINK -> List.of(new Advance.ByAddress(choice.place()));
            case OFFSET -> List.of(new Advance.ByOffset(parameter, number()));
            case PAGE ->
                choice.place().isEmpty()
                        ? Advance.ByPage.fromEither(parameter, page)
                        : List.of(new Advance.ByPage(parameter, number()));
            default ->
                List.of(new Advance.ByToken(parameter, choice.place(), choice.kind() == PagingChoice.Kind.TOKEN_ONLY));
        };
    }

    private List<Advance> passedOver(Page page, String obstacle) {
        if (firstObstacle == null) {
            firstObstacle = "the list at " + page.place() + " " + obstacle;
        }
        return List.of();
    }

    /** A warning if the rule met lists, and fitted none. */
    @Nullable
    String whyUnused() {
        return applied || firstObstacle == null
                ? null
                : authority.prefix + Messages.shorten(choice.toString(), 160) + " was not applied: " + firstObstacle
                        + ".";
    }
}
