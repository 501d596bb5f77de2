package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.spi.NextPage;
import hypertrail.spi.PagingRule;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Decides how one list goes on: by the user's rule, a plug-in's, a link, or a guess, in that order. Where none of them
 * leads further, the evidence decides between the end and a cut.
 */
final class Continuation {
    private static final Set<Integer> NO_SUCH_PAGE = Set.of(400, 404, 422);

    private final PagingSettings settings;
    private final Tally tally;
    private final boolean unnamed;
    private final Map<String, ?> arguments;
    private final Page first;
    private final RepeatedPages repeats;

    /** The plan that led to the latest page, or null on the first. */
    private @Nullable ListPlan plan;

    private boolean linked;
    private boolean changedPath;
    private boolean offeredLinks;

    /** The plans that are left for the next page. The request under way is for the first. */
    private final ArrayDeque<ListPlan> candidates = new ArrayDeque<>(0);

    /** The options of the plans that have failed, and what the first of them met. */
    private final Set<String> failed = new HashSet<>(0);

    private @Nullable String firstFailure;
    private @Nullable HypertrailException firstError;

    Continuation(
            PagingSettings settings,
            Tally tally,
            boolean unnamed,
            Map<String, ?> arguments,
            Page first,
            boolean linked) {
        this.settings = settings;
        this.tally = tally;
        this.repeats = new RepeatedPages(unnamed, first);
        this.unnamed = unnamed;
        this.arguments = arguments;
        this.first = first;
        this.linked = linked;
        this.changedPath = linked;
    }

    Next after(Page page) {
        candidates.clear();
        failed.clear();
        firstFailure = null;
        firstError = null;
        if (settings.is(PagingChoice.Kind.NONE)) {
            return new Next.End(settings.users().authority.prefix + "none");
        }
        try {
            NextLink link = NextLink.of(page, unnamed, changedPath);
            offeredLinks |= link != null;
            boolean isInferred = settings.users().authority == ListPlan.Authority.INFERRED;
            Next declared = isInferred ? null : byUser(page, link);
            declared = declared != null ? declared : byPlugIn(page);
            if (declared != null) {
                return declared;
            }
            if (page.whyNoMore() != null) {
                return ending(page, null, requireNonNull(page.whyNoMore()));
            }
            if (link != null) {
                return byLink(page, link);
            }
            Next inferred = isInferred && !showsEnd(page) && !tally.hasLimit() ? byUser(page, null) : null;
            return inferred != null ? inferred : byGuess(page);
        } catch (HypertrailException e) {
            return new Next.Cut(Remedies.headline(page) + e.getMessage(), e);
        }
    }

    /** The rule holds for every list of the run, so a list that does not take it goes on in the usual ways. */
    private @Nullable Next byUser(Page page, @Nullable NextLink link) {
        boolean begun = plan != null
                && plan.authority() == settings.users().authority
                && !(plan.advance() instanceof Advance.ByPlugIn);
        if (!begun && (plan != null || linked) && !settings.is(PagingChoice.Kind.LINK)) {
            return null;
        }
        List<Advance> strategies = begun
                ? List.of(requireNonNull(plan).advance())
                : settings.users().strategies(page);
        // An empty page may well carry a token or link to a full one. A position would count on for ever.

        boolean isEmpty = page.size() == 0
                && page.wanted.members().isEmpty()
                && (settings.users().counts() || tally.isSurelyReached());
        // To a rule that goes backwards, "hasNextPage" says nothing.
        boolean backwards = Name.of(settings.users().choice.parameter()).canBe(Role.BACK)
                && page.signs.first(Role.MORE, flag -> flag.name().has("next")) != null;
        if (strategies.isEmpty()
                || isEmpty
                || (page.whyNoMore() != null && !backwards)
                || strategies.get(0).after(page) == null) {
            String reason = isEmpty
                    ? "the page is empty"
                    : Objects.requireNonNullElse(
                            page.whyNoMore(), settings.users().authority.prefix + "leads no further");
            return begun ? ending(page, null, reason) : null;
        }
        strategies.forEach(strategy -> candidates.add(new ListPlan(strategy, settings.users().authority)));
        if (!begun && link != null && link.link().isReadable() && !settings.is(PagingChoice.Kind.LINK)) {
            candidates.add(planOf(page, link));
        }
        // A published description may be out of date, and must not lose a list that can be read without it.
        if (!begun && settings.users().authority == ListPlan.Authority.INFERRED && showsMore(page)) {
            addGuesses(page);
        }
        return ask(page);
    }

    private @Nullable Next byPlugIn(Page page) {
        for (PagingRule rule : settings.rules()) {
            String name = "the rule '" + Messages.printable(rule.name()) + "'";
            NextPage said;
            try {
                said = rule.after(page.node, Collections.unmodifiableList(page.counted.members()))
                        .orElse(null);
            } catch (RuntimeException e) {
                throw new HypertrailException(name + " failed: " + Messages.reason(e), e);
            }
            if (said != null && said.url().isPresent()) {
                candidates.add(
                        new ListPlan(new Advance.ByPlugIn(name, said.url().get()), ListPlan.Authority.USER));
                return ask(page);
            }
            if (said != null) {
                return said.evidence()
                        .<Next>map(evidence -> cut(page, Messages.shorten(evidence, 300), null))
                        .orElse(new Next.End(name + " says so"));
            }
        }
        return null;
    }

    private Next byLink(Page page, NextLink link) {
        if (page.size() == 0 && tally.isSurelyReached() && page.signs.promise() == null) {
            return ending(page, null, "the total is reached");
        }
        String method = link.link().method().orElse("GET");
        if (!method.equals("GET") && !(method.equals("POST") && settings.is(PagingChoice.Kind.POST))) {
            return new Next.Cut(
                    "The list is cut short: the page after " + page.place() + " needs a " + Messages.printable(method)
                            + ", and paging never writes unasked."
                            + (method.equals("POST")
                                    ? "\nIf that request only reads, use --paging post, or paging(\"post\") on the builder."
                                    : "\nSubmit @next to read it."),
                    null);
        }
        candidates.add(planOf(page, link));
        return ask(page);
    }

    private ListPlan planOf(Page page, NextLink link) {
        JsonNode post = link.link().isReadable() ? null : link.body(page);
        return new ListPlan(
                new Advance.ByLink(link, new Advance.Target(link.url(arguments, first.address()), post)),
                ListPlan.Authority.SERVER);
    }

    /** Strategies are guessed on the first page alone. Each page must still show that it is not the last. */
    private Next byGuess(Page page) {
        Sign token = token(page);
        if (!showsMore(page) || (page.size() == 0 && (token == null || tally.isSurelyReached()))) {
            return ending(page, null, tally.whyWhole(page, linked));
        }
        addGuesses(page);
        return candidates.isEmpty() ? ending(page, token, "nothing leads further") : ask(page);
    }

    private boolean showsEnd(Page page) {
        return tally.promise(page) == null
                && token(page) == null
                && (tally.isSurelyReached() || (page.signs.sayNoNext() && !tally.mayGoOn()));
    }

    private boolean showsMore(Page page) {
        return token(page) != null || tally.promise(page) != null || tally.mayGoOn() || isFull(page);
    }

    private void addGuesses(Page page) {
        Sign token = token(page);
        boolean statesPosition = page.signs.has(Role.PAGE) || page.signs.has(Role.OFFSET);
        boolean byPosition =
                !linked && !tally.hasLimit() && (statesPosition || !page.holder.isEntity() || tally.hasDoubtfulTotal());
        if (plan != null && plan.isGuess()) {
            candidates.add(plan);
        } else if (!settings.is(PagingChoice.Kind.LINKS) && page.canBeAskedAgain() && (token != null || byPosition)) {
            new Guesses(page)
                    .strategies(token).stream()
                            .filter(strategy -> candidates.stream()
                                    .noneMatch(known -> known.advance().equals(strategy)))
                            .forEach(strategy -> candidates.add(new ListPlan(strategy, ListPlan.Authority.GUESS)));
        }
        candidates.removeIf(guess -> guess.isGuess() && guess.advance().after(page) == null);
    }

    /** In a list that has been paged by links, a cursor field is ignored, since it only marks where the page ends. */
    private @Nullable Sign token(Page page) {
        Sign token = page.signs.isEmpty() ? null : Guesses.token(page, plan != null && !linked);
        return token != null && linked && token.role() == Role.CURSOR ? null : token;
    }

    /** A page that says where it is and how much it can hold, and not how long the list is, may go on if it is full. */
    private boolean isFull(Page page) {
        boolean numbered = page.signs.has(Role.PAGE) || page.signs.first(Role.OFFSET, Sign::sure) != null;
        if (page.size() == 0
                || !(numbered || page.signs.has(Role.OFFSET) || page.signs.has(Role.ESTIMATE))
                || linked
                || tally.isBounded()
                || page.signs.hintAtEnd()
                || page.node
                        .link("self")
                        .filter(self -> !self.isImplied() && !self.isDescribed())
                        .isPresent()) {
            return false;
        }
        // With no size to go by, only a page that is shorter than the first shows the end.
        return page.capacity() >= 0
                ? page.size() == page.capacity()
                : numbered && page.holder.ownData().isEmpty() && page.size() >= first.size() && !tally.isReached();
    }

    private Next ask(Page page) {
        ListPlan next = candidates.element();
        Advance.Target target = requireNonNull(next.advance().after(page));
        NextLink link = linkUnderWay();
        String option = next.advance().option();
        return new Next.Fetch(
                target.url(),
                link == null ? null : link.link(),
                target.post(),
                next.describe(),
                option == null ? null : Remedies.asOption(option),
                link == null || link.doubtful());
    }

    private @Nullable NextLink linkUnderWay() {
        return candidates.element().advance() instanceof Advance.ByLink by ? by.link() : null;
    }

    /** Whether the page itself says where the request under way starts, and stands where it was asked for. */
    boolean isStated(Page page) {
        ListPlan next = candidates.element();
        if (next.advance() instanceof Advance.ByPage by && page.signs.has(Role.PAGE)) {
            return by.parameter().number(page, by.first()) == page.signs.number(Role.PAGE);
        }
        if (next.advance() instanceof Advance.ByOffset by && page.signs.has(Role.OFFSET)) {
            return by.parameter().number(page, by.first()) == page.signs.number(Role.OFFSET);
        }
        return next.isGuess()
                ? token(page) != null
                : candidates.size() == 1
                        && (linkUnderWay() == null
                                || !requireNonNull(linkUnderWay()).doubtful());
    }

    /** The end for this reason, unless there is evidence of more. */
    private Next ending(Page page, @Nullable Sign token, String reason) {
        String evidence = tally.evidenceOfMore(page, token);
        if (evidence != null) {
            return cut(page, evidence + ", and nothing leads further", null);
        }
        String doubt = plan == null || plan.isGuess() ? tally.doubt(page) : null;
        if (doubt == null && mayBeCapped(page)) {
            doubt = "it has " + Messages.count(page.size(), "member") + ", and the server gives only so many at a time";
        }
        return new Next.End(
                reason,
                doubt == null
                        ? null
                        : "The list at " + page.place() + " may go on: " + doubt + ".\n" + remedy(page, null) + "\n"
                                + Remedies.IF_WHOLE);
    }

    private boolean mayBeCapped(Page page) {
        return plan == null
                && !linked
                && settings.users().isCapped(page)
                && !tally.isReached()
                && !tally.hasLimit()
                && page.whyNoMore() == null
                && !page.signs.hintAtEnd();
    }

    private Next cut(Page page, String reason, @Nullable Throwable cause) {
        return new Next.Cut(
                Remedies.headline(page) + reason + "\n" + remedy(page, cause)
                        + "\nWith --paging none, the first page counts as the whole list.",
                cause);
    }

    private String remedy(Page page, @Nullable Throwable cause) {
        Set<String> used = new HashSet<>(failed);
        used.add(settings.users().choice.toString());
        used.add(plan == null ? "" : String.valueOf(plan.advance().option()));
        String remedy = Remedies.of(page, token(page), used, cause);
        return settings.is(PagingChoice.Kind.LINKS) && plan == null
                ? "Leave out --paging links to have the next page worked out.\n" + remedy
                : remedy;
    }

    /** Why an answer that has the list is still not the next page, as a phrase that follows its address, or null. */
    @Nullable
    String whyNotNextPage(Page page, Page later) {
        ListPlan tried = candidates.element();
        NextLink link = linkUnderWay();
        if (link != null
                && link.doubtful()
                && !page.holder
                        .ownData()
                        .entrySet()
                        .containsAll(later.holder.ownData().entrySet())
                && !later.holder.isEvidentPage()) {
            return "has other data than this page, so it may be a neighbour and no page";
        }
        String repeated = repeats.whyRepeated(tried, page, later, plan == null);
        if (repeated != null || link != null) {
            return repeated;
        }
        if (later.size() > 0) {
            return tried.advance().isMisplaced(page, later)
                    ? "says that it is another page than the one asked for"
                    : null;
        }
        if (later.node.json().equals(page.node.json())) {
            return "repeats the page before";
        }
        if (plan != null || token(later) != null) {
            return null;
        }
        boolean hasList = later.counted.name() == null
                ? later.node.json().isArray()
                : ListAt.named(later.node, later.counted.name()) != null;
        if (!hasList && !tally.isReached()) {
            return "answered without the list";
        }
        // A server may take an unknown parameter for a filter that nothing passes.
        boolean promised = tried.isGuess()
                ? tally.promise(page) != null || tally.mayGoOn() || (page.signs.has(Role.NEXT) && token(page) != null)
                : candidates.getLast().authority() == ListPlan.Authority.SERVER;
        return promised ? "has no members" : null;
    }

    void accepted(Page page, Page later) {
        linked = linkUnderWay() != null;
        plan = candidates.element();
        changedPath |= linked && !later.node.url().path().equals(page.node.url().path());
    }

    /** The answer was dropped or the request failed. Another plan may be left, and else the list is cut. */
    Next dropped(Page page, String reason, @Nullable HypertrailException failure) {
        NextLink link = linkUnderWay();
        ListPlan tried = candidates.remove();
        boolean noSuchPage = failure == null
                || (failure instanceof RequestException request && NO_SUCH_PAGE.contains(request.status()));
        if (noSuchPage && tally.isSurelyReached() && tally.promise(page) == null) {
            return ending(page, null, "the total is reached");
        }
        if (link != null) {
            return failure != null
                    ? new Next.Cut(reason, failure)
                    : cut(page, link.rule() + " leads on, but " + reason, null);
        }
        // Page 1 only finds out how pages count, so what page 2 meets is the failure to show.
        boolean isSecondTry = !failed.add(String.valueOf(tried.advance().option())) && failed.size() == 1;
        if (firstFailure == null || isSecondTry || !noSuchPage) {
            firstFailure = "the next page by " + tried.describe() + ", was dropped: " + reason.split("\n", 2)[0];
            firstError = failure;
        }
        if (noSuchPage && !candidates.isEmpty()) {
            return ask(page);
        }
        String evidence = tally.evidenceOfMore(page, token(page));
        boolean showsEnd = page.signs.hintAtEnd() || (offeredLinks && NextLink.of(page, unnamed, true) == null);
        boolean wasInDoubt = tried.isGuess() ? plan == null && tally.doubt(page) != null : showsEnd;
        boolean isPastEnd = failure == null
                ? reason.endsWith(RepeatedPages.REPEATS)
                : failure instanceof RequestException request && request.status() == 404;
        if (evidence == null && isPastEnd && tried.authority() == ListPlan.Authority.INFERRED) {
            // A server that ignores the parameter looks the same as one that answers its last page again.
            boolean mayIgnore = failure == null;
            return new Next.End(
                    "there is no page after it",
                    !mayIgnore
                            ? null
                            : "The list at " + page.place() + " may go on: " + firstFailure + ".\n"
                                    + Remedies.IF_WHOLE);
        }
        if (evidence == null && noSuchPage && wasInDoubt) {
            return ending(page, null, "there is no page after it");
        }
        return cut(
                page,
                Objects.requireNonNullElse(evidence, "more may follow") + ", and " + firstFailure,
                firstError != null ? firstError : failure);
    }

    /** The next request would be for a page that was read already. */
    Next looped(Page page) {
        NextLink link = linkUnderWay();
        if (link == null) {
            boolean atEnd = page.size() == 0 || (tally.isReached() && plan != null);
            return atEnd && tally.promise(page) == null
                    ? ending(page, null, "it leads back to a page that was read")
                    : dropped(page, "it is a page that was read already", null);
        }
        String evidence = tally.evidenceOfMore(page, null);
        if (evidence != null) {
            return cut(page, evidence + ", and " + link.rule() + " leads back in a loop", null);
        }
        return new Next.End(
                "it leads back to a page that was read",
                page.size() == 0
                        ? null
                        : "The page " + page.place()
                                + " leads back to a page that was read already, so paging ends at this loop");
    }

    /** The address of another link of this list, with its template filled as that of a next link is. */
    Url expand(Link other) {
        return new NextLink(other, null, false).url(arguments, first.address());
    }
}
