package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Reads one list to its end. It sends nothing itself: a front asks {@link #next()}, sends what that says, and reports
 * the answer. One thread at a time may use it.
 */
public final class Pager {
    private final PagingSettings settings;
    private final boolean unnamed;
    private final Page first;
    private final Tally tally;
    private final Continuation continuation;
    private final Set<String> seen = new HashSet<>(0);
    private Page page;
    private int count = 1;
    private boolean predicted;
    private boolean shifted;
    private @Nullable Next next;

    Pager(PagingSettings client, Page first, boolean unnamed, Map<String, ?> arguments, @Nullable Bookmark bookmark) {
        this.settings = client.forList(first);
        this.unnamed = unnamed;
        this.first = first;
        this.page = first;
        this.tally = new Tally(first, bookmark);
        this.continuation =
                new Continuation(settings, tally, unnamed, arguments, first, bookmark != null && bookmark.linked());
    }

    /** The object or array that holds the latest page's list. */
    public Resource holder() {
        return page.node;
    }

    /** Whether this node is the latest page, or one of its envelopes. */
    public boolean encloses(Resource node) {
        return page.linking.stream().anyMatch(own -> own.json() == node.json());
    }

    /** Whether the list goes on by a link. */
    public boolean isLinked() {
        return next() instanceof Next.Fetch fetch && fetch.link() != null;
    }

    /** Whether the only evidence of more is a total. That proves nothing if earlier pages were read some other way. */
    public boolean lacksOnlyItsTotal() {
        return page.signs.promise() == null
                && Guesses.token(page, false) == null
                && NextLink.of(page, unnamed, true) == null;
    }

    /** Whether the latest page has evidence that the list goes on. */
    boolean showsMore() {
        return isLinked() || tally.evidenceOfMore(page, Guesses.token(page, false)) != null;
    }

    /** The link that the latest page gives for the next one, also if it is not to be followed. */
    public @Nullable Link offeredLink() {
        NextLink offered = NextLink.of(page, unnamed, false);
        return offered == null || (offered.doubtful() && isLinked()) ? null : offered.link();
    }

    /** Whether the page itself says where the request that {@link #next()} gave starts, so that it needs no check. */
    boolean statesNextPage() {
        return continuation.isStated(page);
    }

    /** How far the list has been read. */
    public Bookmark bookmark() {
        return tally.bookmark(isLinked());
    }

    /** What follows the latest page. The answer stays the same until a request's outcome is reported. */
    public Next next() {
        if (next == null) {
            next = decide();
        }
        return next;
    }

    private Next decide() {
        String unusable = count == 1 ? notAList() : null;
        if (unusable != null) {
            return new Next.Cut(page.place() + " " + unusable, null);
        }
        List<String> others = otherListsOfMembers();
        if (!others.isEmpty()) {
            return new Next.Cut(
                    page.place() + " embeds more lists than '" + Messages.printable(String.valueOf(page.counted.name()))
                            + "': "
                            + Messages.list(others)
                            + ". They may hold members too.\nName the list you mean after the step that leads to the page, as in page."
                            + Messages.printable(String.valueOf(page.counted.name())) + "[]",
                    null);
        }
        return bounded(continuation.after(page));
    }

    /** A first answer with no members may be an error, or not ready, and is then no empty list. */
    private @Nullable String notAList() {
        if (page.size() > 0 || !page.isAnswer) {
            return null;
        }
        Resource answer = page.linking.get(page.linking.size() - 1);
        String error = page.holder.isEntity()
                        || page.siblings().stream().anyMatch(list -> list.isOfObjects() && !list.isSideList())
                ? answer.extraction().errorText()
                : LaterPages.error(answer);
        return error != null || answer.status() == 202 ? noPage(answer, error) : null;
    }

    private List<String> otherListsOfMembers() {
        String name = page.counted.name();
        if (!unnamed
                || name == null
                || !page.counted.isEmbedded()
                || page.node.embeddedRels().size() < 2
                || Name.ofRel(name).isUsualList()
                || page.holder.isEntity()) {
            return List.of();
        }
        boolean accountedFor = page.size() == page.signs.size()
                || page.size() == page.signs.number(Role.COUNT)
                || tally.isReachedAlone();
        return accountedFor ? List.of() : EmbeddedLists.others(page.node, name);
    }

    /** Keeps a request from going round in a loop, or on without end. */
    private Next bounded(Next found) {
        if (!(found instanceof Next.Fetch fetch)) {
            return found;
        }
        if (seen.isEmpty() && first.isAnswer && first.node.document().write() == null) {
            seen.add(key(first.node.url(), null));
        }
        if (seen.contains(key(fetch.url(), fetch.post()))) {
            return bounded(continuation.looped(page));
        }
        if (count >= settings.maxPages()) {
            return new Next.Cut(
                    "The collection has more than " + Messages.count(count, "page") + ", up to " + page.place() + "\n"
                            + Messages.raise("--max-pages", "maxPages"),
                    null);
        }
        return found;
    }

    private String key(Url url, @Nullable JsonNode post) {
        return settings.rewrite().apply(url).normalize() + (post == null ? "" : " " + Json.write(post));
    }

    /**
     * Takes the answer to the request that {@link #next()} gave.
     *
     * @return its members, or null if it is dropped, and {@link #next()} then says what follows from that
     */
    public @Nullable List<Resource> arrived(Resource fetched) {
        Resource answer = asPage(fetched);
        Next.Fetch asked = (Next.Fetch) requireNonNull(next);
        String landed = key(answer.url(), asked.post());
        if (!landed.equals(key(asked.url(), asked.post())) && seen.contains(landed)) {
            // An expired cursor often leads back to the first page, and the rest of the list is then unread.
            boolean mayHaveLostPages = asked.link() != null && page.size() > 0;
            String reason =
                    Secrets.maskUrl(asked.url().toString()) + " redirects to a page that was read already, in a loop";
            next = bounded(mayHaveLostPages ? continuation.dropped(page, reason, null) : continuation.looped(page));
            return null;
        }
        Page later = answer.status() == 202 ? null : LaterPages.after(page, answer, unnamed);
        String error = later == null || later.size() == 0 ? LaterPages.error(answer) : null;
        String whyNotNextPage =
                later == null || error != null ? noPage(answer, error) : continuation.whyNotNextPage(page, later);

        if (later == null || whyNotNextPage != null) {
            next = bounded(continuation.dropped(
                    page,
                    Secrets.maskUrl(asked.url().toString()) + NodeMessages.ifCached(answer) + " " + whyNotNextPage,
                    null));
            return null;
        }
        seen.add(key(asked.url(), asked.post()));
        seen.add(landed);
        // A list beside the paged one may come unchanged on every page, as a commit's parents do beside its files. It
        // is given once. Rows without ids on a mere page may be equal by chance.
        boolean again = later.wanted.hasSameMembers(page.wanted)
                && (later.wanted != later.counted
                        || (asked.link() != null
                                && RepeatedPages.othersDiffer(page, later)
                                && (later.holder.isEntity() || LaterPages.idMember(later.counted) != null)));
        // An insertion shifts members from one page onto the next. Such repeats are dropped only if a total is stated,
        // since a list may really hold a member twice.
        int overlap = again || later.wanted != later.counted || later.signs.total() == null
                ? 0
                : LaterPages.overlap(page.counted, later.counted);
        shifted |= predicted && LaterPages.showsShift(page, later);
        tally.add(
                later,
                again && later.wanted == later.counted
                        ? List.of()
                        : later.counted.members().subList(overlap, later.size()),
                later.size() > 0 || asked.link() != null);
        moveTo(later);
        return again
                ? List.of()
                : later.wanted.members().subList(overlap, later.wanted.members().size());
    }

    /** Whether a page at this address has its description from the first page alone. */
    public boolean passesDescriptionTo(Url url) {
        return first.isAnswer
                && first.node.document().described().givesLinks()
                && !url.path().equals(first.node.url().path());
    }

    private Resource asPage(Resource answer) {
        return answer.isDocument() && passesDescriptionTo(answer.url())
                ? answer.document()
                        .describedAfter(first.node.document())
                        .root(answer.origin().map(Resource::of).orElse(null))
                : answer;
    }

    /** Takes the failure of the request that {@link #next()} gave. That then says what follows from it. */
    public void failed(HypertrailException error) {
        next = bounded(continuation.dropped(page, String.valueOf(error.getMessage()), error));
    }

    /** Why an answer is no page, as a phrase that follows its address. */
    static String noPage(Resource answer, @Nullable String error) {
        if (answer.status() == 202) {
            return "answered 202 Accepted, so its members are not ready";
        }
        if (error != null) {
            return "answered with an error in place of its members: " + Messages.shorten(error, 400);
        }
        String type =
                HeaderSyntax.mediaType(answer.headers().first("Content-Type").orElse(""));
        if (answer.json().isNull() && !type.isEmpty() && !type.contains("json")) {
            return "answered with " + Messages.shorten(type, 80) + ", and no JSON";
        }
        return answer.json().isNull() ? "answered with an empty body" : "answered without the list: " + answer;
    }

    /** The address of the last page, if this one links to that and to a next one. */
    public @Nullable Url lastPage() {
        boolean linked = next() instanceof Next.Fetch fetch && !fetch.unsure() && fetch.post() == null;
        return linked
                        && page.node.extraction().listContinuations().isEmpty()
                        && page.wanted == page.counted
                        && page.node.link("last").isPresent()
                ? lastLink()
                : null;
    }

    /** A page further on, with the number of full pages before it. */
    public record Jump(Url url, long pagesBetween) {}

    /** The page where the list's last members begin, if the total and the addresses show it and a page lies between. */
    public @Nullable Jump jumpToLast(long members) {
        if (!(next() instanceof Next.Fetch fetch)
                || fetch.post() != null
                || page.size() == 0
                || page.wanted != page.counted
                || (fetch.unsure() && count == 1 && !statesNextPage())) {
            return null;
        }
        long between = (tally.membersLeft() - members) / page.size();
        Counter counter =
                between < 1 || between >= settings.maxPages() - count ? null : Counter.of(page, fetch.url(), null);
        Url url = counter != null && (counter.step() == 1 || counter.step() == page.size())
                ? counter.after(between)
                : null;
        return url == null ? null : new Jump(url, between);
    }

    /** Goes on from the answer to a jump and gives its members, if it is the page that the numbers promise. Else null. */
    public @Nullable List<Resource> landed(Jump jump, Resource answer) {
        Page later = answer.status() == 202 ? null : LaterPages.after(page, asPage(answer), unnamed);
        long left = tally.membersLeft() - jump.pagesBetween * page.size();
        if (later == null
                || later.size() != Math.min(left, page.size())
                || LaterPages.showsShift(page, later)
                || LaterPages.shared(first.counted, later.counted) > 0
                || !hasMoved(later, Role.PAGE, jump.pagesBetween + 1)
                || !hasMoved(later, Role.OFFSET, (jump.pagesBetween + 1) * page.size())) {
            return null;
        }
        tally.passOver(jump.pagesBetween, page.size());
        tally.add(later, later.counted.members(), true);
        count += (int) jump.pagesBetween;
        moveTo(later);
        return later.wanted.members();
    }

    /** True also where the pages do not say where they stand. */
    private boolean hasMoved(Page later, Role position, long by) {
        return !page.signs.has(position) || later.signs.number(position) == page.signs.number(position) + by;
    }

    private void moveTo(Page later) {
        continuation.accepted(page, later);
        page = later;
        count++;
        next = null;
    }

    private @Nullable Url lastLink() {
        try {
            Link last = LastLink.of(page);
            return last == null ? null : continuation.expand(last);
        } catch (HypertrailException unusable) {
            return null;
        }
    }

    /**
     * The likely addresses of the pages after the {@link #next()}, as far as a link to the last or a total shows that
     * they exist. Nothing vouches for them until {@link #next()} gives each in its turn.
     *
     * @param members the most members that are still needed
     */
    public List<Url> predict(int most, long members) {
        // Nothing is predicted from a guess before one answer has confirmed it.
        if (!(next() instanceof Next.Fetch fetch)
                || fetch.post() != null
                || (fetch.unsure() && count == 1)
                || page.size() == 0) {
            return List.of();
        }
        predicted = true;
        Counter counter = Counter.of(page, fetch.url(), lastLink());
        if (counter == null) {
            return List.of();
        }
        long existing = counter.pagesToLast() >= 0 ? counter.pagesToLast() : tally.pagesLeft(page.size()) - 1;
        long needed = (members - 1)
                / Math.max(
                        page.capacity(),
                        Math.max(page.size(), page.wanted.members().size()));
        long pages = Math.min(Math.min(existing, needed), Math.min(most, settings.maxPages() - count - 1L));
        return LongStream.rangeClosed(1, pages)
                .mapToObj(counter::after)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    /** Whether the list has changed since pages were predicted. Those that came early may then lack a member. */
    public boolean hasShifted() {
        return shifted;
    }

    /** Skips to the answer for {@link #lastPage()} and gives its members, if it ends the list and has this many. */
    public @Nullable List<Resource> skipTo(Resource answer, long needed) {
        Page last = LaterPages.after(page, asPage(answer), unnamed);
        if (last == null
                || last.size() < needed
                || last.signs.promise() != null
                || NextLink.of(last, unnamed, true) != null) {
            return null;
        }
        tally.skip();
        moveTo(last);
        return last.wanted.members();
    }
}
