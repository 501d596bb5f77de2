package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.spi.NextPage;
import hypertrail.spi.PagingRule;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides how one list goes on: by the user's rule, a plug-in's, a link, or a guess, in that order. Where none of them
 * leads further, the evidence decides between the end and a cut.
 */
final class Continuation {

    private static final Set<Integer> WRONG_PARAMETER = Set.of(400, 404, 422);

    private final PagingSettings settings;
    private final PagingChoice choice;
    private final Tally tally;
    private final boolean unnamed;
    private final Map<String, ?> arguments;
    private final Page first;

    /** How the list has gone on so far: by links, or by this way of working out addresses. */
    private boolean linked;

    private @Nullable String way;
    private boolean changedPath;

    private final RepeatedPages repeats;

    /** The request under way is for the link, or else for the first of the guesses. */
    private @Nullable NextLink link;

    private ArrayDeque<Guess> guesses = new ArrayDeque<>(0);
    private @Nullable String firstFailure;

    Continuation(
            PagingSettings settings,
            Tally tally,
            boolean unnamed,
            Map<String, ?> arguments,
            Page first,
            boolean linked) {
        this.settings = settings;
        this.choice = settings.choice();
        this.tally = tally;
        this.repeats = new RepeatedPages(unnamed);
        this.unnamed = unnamed;
        this.arguments = arguments;
        this.first = first;
        this.linked = linked;
        this.changedPath = linked;
    }

    Next after(Page page) {
        link = null;
        guesses.clear();
        firstFailure = null;
        if (choice.kind() == PagingChoice.Kind.NONE) {
            return Next.End.QUIET;
        }
        try {
            NextLink found = NextLink.of(page, unnamed, changedPath);
            Next told = byUser(page, found);
            told = told != null ? told : byPlugIn(page);
            if (told != null) {
                return told;
            }
            if (page.saysNoMore()) {
                return ending(page, null);
            }
            return found != null ? follow(page, found) : byGuess(page);
        } catch (HypertrailException e) {
            return new Next.Cut(CutMessages.headline(page) + e.getMessage(), e);
        }
    }

    /**
     * The user's rule is for fetched lists that have no next link of their own. Only a link at a given place beats one.
     */
    private @Nullable Next byUser(Page page, @Nullable NextLink found) {
        boolean begun = choice.toString().equals(way);
        boolean fetched = page.isAnswer || (page.node.namesFromDocument() != null && page.holder.isEvidentPage());
        boolean pagesItself = !begun && (linked || isOwn(page, found));
        boolean takesParameter = !choice.parameter().isEmpty() && page.canBeAskedAgain() && !pagesItself;
        boolean applies = fetched && (choice.kind() == PagingChoice.Kind.LINK || takesParameter);
        if (applies && !begun) {
            UserRule.refuseTypo(page, choice);
        }
        Guess guess = applies && !page.saysNoMore() ? UserRule.after(page, choice) : null;
        if (guess != null) {
            return tryInTurn(List.of(guess));
        }
        // The user's rule holds for every list of the run. If it never fitted this one, the usual ways are tried.
        return begun ? ending(page, null) : null;
    }

    private static boolean isOwn(Page page, @Nullable NextLink found) {
        return found != null
                && (found.sign() == null
                        || found.link().url().path().equals(page.node.url().path()));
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
                return tryInTurn(List.of(new Guess(said.url().get(), name, name)));
            }
            if (said != null) {
                return said.evidence()
                        .<Next>map(evidence -> cut(page, Messages.shorten(evidence, 300), null))
                        .orElse(Next.End.QUIET);
            }
        }
        return null;
    }

    private Next follow(Page page, NextLink found) {
        if (page.size() == 0 && tally.isSurelyReached() && page.signs.promise() == null) {
            return ending(page, null);
        }
        String method = found.link().method().orElse("GET");
        boolean post = method.equals("POST") && choice.kind() == PagingChoice.Kind.POST;
        if (!method.equals("GET") && !post) {
            return new Next.Cut(
                    "The list is cut short: the page after " + page.place() + " needs a " + Messages.printable(method)
                            + ", and paging never writes unasked."
                            + (method.equals("POST")
                                    ? "\nIf that request only reads, use --paging post, or paging(\"post\") on the builder."
                                    : "\nSubmit @next to read it."),
                    null);
        }
        link = found;
        return new Next.Fetch(
                found.url(arguments, Parameters.of(first.address())),
                found.link(),
                post ? found.body(page) : null,
                found.rule(),
                found.doubtful());
    }

    private Next byGuess(Page page) {
        Sign token = token(page);
        boolean more = token != null || tally.promise(page) != null || tally.mayGoOn() || isFull(page);
        if (!more || (page.size() == 0 && (token == null || tally.isSurelyReached()))) {
            return ending(page, null);
        }
        List<Guess> found = guesses(page, token).stream()
                .filter(guess -> way == null || guess.way().equals(way))
                .toList();
        return found.isEmpty() ? ending(page, token) : tryInTurn(found);
    }

    private List<Guess> guesses(Page page, @Nullable Sign token) {
        if (choice.kind() == PagingChoice.Kind.LINKS || !page.canBeAskedAgain()) {
            return List.of();
        }
        if (token != null) {
            return new Guesses(page).byToken(token);
        }
        boolean statesPosition = page.signs.has(Role.PAGE) || page.signs.has(Role.OFFSET);
        boolean mayGuessByPosition = !linked && (statesPosition || !page.holder.isEntity());
        return mayGuessByPosition ? new Guesses(page).byPosition() : List.of();
    }

    /**
     * The page's token. In a list that has been paged by links, a cursor field is ignored, since it only marks where
     * the page ends.
     */
    private @Nullable Sign token(Page page) {
        Sign token = page.signs.isEmpty() ? null : Guesses.token(page, way != null);
        return token != null && linked && token.role() == Role.CURSOR ? null : token;
    }

    /** A page that says where it is and how much it can hold, and not how long the list is, may go on if it is full. */
    private boolean isFull(Page page) {
        if (page.size() == 0
                || linked
                || tally.isBounded()
                || page.signs.sayNoNext()
                || page.node.link("self").filter(self -> !self.isImplied()).isPresent()) {
            return false;
        }
        boolean placed = page.signs.has(Role.PAGE) || page.signs.has(Role.OFFSET);
        if (!placed && !page.signs.has(Role.ESTIMATE)) {
            return false;
        }
        if (page.capacity() >= 0) {
            return page.size() == page.capacity();
        }
        // With no size to go by, only a page that is shorter than the first shows the end.
        boolean numbered = page.signs.has(Role.PAGE) || page.signs.first(Role.OFFSET, Sign::sure) != null;
        return numbered && page.holder.ownData().isEmpty() && page.size() >= first.size() && !tally.isReached();
    }

    private Next tryInTurn(List<Guess> found) {
        guesses = new ArrayDeque<>(found);
        return new Next.Fetch(
                guesses.element().url(), null, null, guesses.element().rule(), true);
    }

    private Next ending(Page page, @Nullable Sign token) {
        String evidence = tally.evidenceOfMore(page, token);
        return evidence == null ? Next.End.QUIET : cut(page, evidence + ", and nothing leads further", null);
    }

    private Next cut(Page page, String reason, @Nullable Throwable cause) {
        PagingChoice usersRule = choice.toString().equals(way) ? choice : null;
        return new Next.Cut(
                CutMessages.headline(page) + reason + "\n" + CutMessages.advice(token(page), usersRule, cause), cause);
    }

    /** Why an answer that has the list is still not the next page, as a phrase that follows its address, or null. */
    @Nullable
    String whyNotNextPage(Page page, Page later) {
        if (link != null) {
            if (link.doubtful()
                    && !later.holder.ownData().equals(page.holder.ownData())
                    && !later.holder.isEvidentPage()) {
                return "has other data than this page, so it may be a neighbour and no page";
            }
            return repeats.wasRead(page, link.link(), later) ? "repeats a page that was read already" : null;
        }
        Guess guess = guesses.element();
        if (!RepeatedPages.othersDiffer(page, later)
                && (LaterPages.repeats(page.counted, later.counted)
                        || LaterPages.repeats(first.counted, later.counted))) {
            return "repeats members that were read already";
        }
        if (later.size() > 0) {
            return guess.skipsOrOverlaps(page, later) ? "says that it is another page than the one asked for" : null;
        }
        if (later.node.json().equals(page.node.json())) {
            return "repeats the page before";
        }
        boolean hasList = later.counted.name() == null
                ? later.node.json().isArray()
                : ListAt.named(later.node, later.counted.name()) != null;
        if (!hasList && token(later) == null && !tally.isReached() && way == null) {
            return "answered without the list";
        }
        boolean promised = tally.promise(page) != null || tally.shortfall() != null;
        return way == null
                        && promised
                        && token(later) == null
                        && choice.parameter().isEmpty()
                ? "has no members"
                : null;
    }

    void accepted(Page page, Page later) {
        linked = link != null;
        way = linked ? null : guesses.element().way();
        changedPath |= linked && !later.node.url().path().equals(page.node.url().path());
    }

    /** The answer was dropped or the request failed. Another guess may be left, and else the list is cut. */
    Next dropped(Page page, String reason, @Nullable HypertrailException failure) {
        if (link != null) {
            if (failure != null) {
                return new Next.Cut(reason, failure);
            }
            boolean pastEnd = tally.isSurelyReached() && tally.promise(page) == null;
            return pastEnd ? ending(page, null) : cut(page, link.rule() + " leads on, but " + reason, null);
        }
        Guess tried = guesses.remove();
        boolean mayBeWrong = failure == null
                || (failure instanceof RequestException request && WRONG_PARAMETER.contains(request.status()));
        String said = "the next page by " + tried.rule() + ", was dropped: " + reason.split("\n", 2)[0];
        firstFailure = firstFailure == null || !mayBeWrong ? said : firstFailure;
        if (mayBeWrong && tally.isSurelyReached() && tally.promise(page) == null) {
            return ending(page, null);
        }
        if (mayBeWrong && !guesses.isEmpty()) {
            return tryInTurn(List.copyOf(guesses));
        }
        String evidence = tally.evidenceOfMore(page, token(page));
        return cut(page, (evidence != null ? evidence : "more may follow") + ", and " + firstFailure, failure);
    }

    /** The next request would be for a page that was read already. */
    Next looped(Page page) {
        if (link == null) {
            boolean atEnd = page.size() == 0 || (tally.isReached() && way != null);
            return atEnd && tally.promise(page) == null
                    ? ending(page, null)
                    : dropped(page, "it is a page that was read already", null);
        }
        if (tally.evidenceOfMore(page, null) != null) {
            return cut(page, tally.evidenceOfMore(page, null) + ", and " + link.rule() + " leads back in a loop", null);
        }
        return page.size() == 0
                ? Next.End.QUIET
                : new Next.End("The page " + page.place()
                        + " leads back to a page that was read already, so paging ends at this loop");
    }

    /** The address of another link of this list, with its template filled as that of a next link is. */
    Url expand(Link other) {
        return new NextLink(other, null, false).url(arguments, Parameters.of(first.address()));
    }
}
