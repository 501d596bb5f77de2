package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.ListAt;
import hypertrail.paging.internal.Lists;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.PageKinds;
import hypertrail.paging.internal.Pager;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Step;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One step with brackets, or with several values, on one node: it finds the list that is meant and walks it. */
final class Selection {
    /** Members that are started before the scheduler may decide that there are enough under way. */
    private static final int BATCH = 128;

    private final Evaluator evaluator;
    private final QueryRun run;
    private final int index;
    private final Step step;
    private final Step.Selector selector;
    private final Resource node;
    private final Filters filters;
    private final Positions positions;

    /** What the path reads from the list and from each member, or null if each link is followed by itself. */
    private final @Nullable Needs ofList;

    private final @Nullable Needs ofMember;

    /** Whether the path writes to the members. */
    private final boolean writes;

    /** The name that the list was found under. */
    private @Nullable String name;

    private @Nullable PageReader pages;
    private List<Resource> members = List.of();
    private int next;
    private boolean takesArguments;

    /**
     * Set while the named list is absent from a page that has others. The name is misspelt unless a later page has it.
     */
    private boolean nameInDoubt;

    /** The members so far, when the path writes to them. That must wait until the list is known to be whole. */
    private @Nullable HeldWrites heldWrites;

    private int undecided;
    private long membersSeen;
    private int prefetched;

    Selection(Evaluator evaluator, int index, Resource node) {
        this.evaluator = evaluator;
        this.run = evaluator.run;
        this.index = index;
        this.step = evaluator.step(index);
        this.selector = Objects.requireNonNullElse(step.selector(), Step.Selector.ALL);
        this.node = node;
        this.ofList = evaluator.needsOfList(index);
        this.ofMember = ofList == null ? null : ofList.members();
        this.filters = new Filters(run, step, ofMember);
        this.positions = new Positions(selector, run.plan.inputs());
        this.writes = evaluator.writesAfter(index);
        this.name = step.name();
    }

    /** The step's name was found on the node. */
    void ofName(Branch branch, Lookup found) {
        name = found.name();

        Resource only = found.values().size() == 1 ? found.values().get(0) : null;
        boolean oneLink = only != null && only.reference() != null;
        if (only == null || valuesAreTheMembers(found, only)) {
            ofListOnNode(branch, found.values());
        } else if (oneLink && filters.select(only)) {
            takesArguments = true;
            walk(branch, found.values(), null);
        } else if (oneLink || !step.arguments().isEmpty()) {
            Resource link = evaluator.withArguments(only, step);
            run.fetches.fetch(branch, requireNonNull(link.reference()), link, ofList, target -> {
                // Some servers write every link as an array. One link in an array is a member, unless it leads to a
                // page.
                if (found.list() && !PageKinds.isPage(target)) {
                    walk(branch, List.of(target), null);
                } else {
                    ofResource(branch, target, false);
                }
            });
        } else if (only.json().isArray()) {
            ofListOnNode(branch, only.elements());
        } else if (isSoleMemberOfPage(found, only)) {
            ofListOnNode(branch, found.values());
        } else {
            ofResource(branch, only, true);
        }
    }

    /** Whether the one value of a name is itself the member, and not a collection to be opened. */
    private boolean valuesAreTheMembers(Lookup found, Resource only) {
        boolean relMeansMember = found.kind() != Lookup.Kind.ATTRIBUTE
                && (found.name().equals("item") || found.name().equals("child"));
        return step.selector() == null || relMeansMember || (found.list() && !isCollectionLink(found, only));
    }

    /** Some servers embed the one member of a page as an object, and not as an array of one. */
    private boolean isSoleMemberOfPage(Lookup found, Resource only) {
        return found.kind() == Lookup.Kind.EMBEDDED
                && PageKinds.isPage(node)
                && !PageKinds.isBare(only)
                && !PageKinds.isPage(only);
    }

    private boolean isCollectionLink(Lookup found, Resource only) {
        return found.kind() == Lookup.Kind.LINK
                && !LinkNodes.hasOwnJson(only)
                && node.nextLink().isEmpty()
                && (selector.filters().isEmpty() || filters.test(only).needsRequest());
    }

    /** Walks a list that is embedded in the node or is one of its attributes. The node may be the first page of it. */
    private void ofListOnNode(Branch branch, List<Resource> values) {
        takesArguments = true;
        ListAt list = new ListAt(node, name, values);
        if (step.selector() != null) {
            walkPages(branch, list, first -> run.paging.named(first, arguments()));
        } else {
            walk(branch, values, step.special() == null ? evaluator.longerLists.restOf(branch, step, list) : null);
        }
    }

    /** Walks a list from its first page, which is first read again if the server can include what the path needs. */
    private void walkPages(Branch branch, ListAt list, Function<ListAt, Pager> pagerOf) {
        Pager pager = pagerOf.apply(list);
        Batching batching = run.loader.batching;
        Needs needs = ofMember;
        if (batching == null
                || needs == null
                || !takesWholePages(branch, list)
                || !batching.inclusions.mayServe(list, needs)) {
            walk(branch, list.members(), new PageReader(evaluator, step, pager, branch.steppedPage));
            return;
        }
        List<Resource> candidates = selector.filters().isEmpty() ? list.members() : mayPass(list.members());
        branch.await(
                () -> batching.inclusions.start(list, candidates, needs, pager.next() instanceof Next.Fetch), start -> {
                    PageReader reader = new PageReader(
                            evaluator, step, start.list() == list ? pager : pagerOf.apply(start.list()), null);
                    reader.include(start.inclusion());
                    walk(branch, start.list().members(), reader);
                });
    }

    private boolean takesWholePages(Branch branch, ListAt first) {
        Options options = run.plan.options();
        boolean takesAll = positions.picksAll() && !options.isLimited();
        return branch.steppedPage == null
                && requireNonNull(ofList).ofResources() != null
                && (takesAll
                        || (selector.filters().isEmpty()
                                && positions.from == 0
                                && Math.min(positions.stillNeeded(), options.limit())
                                        >= first.members().size()));
    }

    private List<Resource> mayPass(List<Resource> onPage) {
        filters.lookOver(onPage);
        return onPage.stream().filter(member -> !filters.test(member).isFalse()).toList();
    }

    private Map<String, Object> arguments() {
        return run.plan.inputs().arguments(step);
    }

    /** A page with no members often leaves its list out. */
    void ofEmptyPage(Branch branch) {
        nameInDoubt = !node.embeddedRels().isEmpty();
        ofListOnNode(branch, List.of());
    }

    /** The members are those of a resource: its member list, or itself. */
    void ofResource(Branch branch, Resource resource, boolean mayComplete) {
        ListAt list = Lists.of(resource, step.listName());
        list = list != null && isMeantItself(resource, list) ? null : list;
        boolean empty = list == null && PageKinds.isPageWithoutList(resource);
        Link self = list == null && mayComplete && (empty || !resource.isEmbedded())
                ? Completion.elsewhere(resource)
                : null;
        if (self != null) {
            run.fetches.complete(branch, self, resource, ofList, whole -> ofResource(branch, whole, false));
        } else if (list != null || empty || resource.json().isNull()) {
            ListAt first = list != null ? list : new ListAt(resource, null, List.of());
            // An array that an earlier line or query has kept goes on as the list of the page that held it.
            Pager kept = resource.json().isArray() && !resource.isDocument() ? run.paging.ofValue(resource) : null;
            walkPages(branch, first, page -> kept != null ? kept : run.paging.of(page, arguments()));
        } else {
            run.paging.requireOwnMember(resource);
            run.loader.watcher.ownMember(resource);
            walk(branch, List.of(resource), null);
        }
    }

    /**
     * Whether the path's next name is on this object and on none of its list's members. The object then counts as a
     * list of one, unless it is plainly a page.
     */
    private boolean isMeantItself(Resource resource, ListAt list) {
        String read = selector.filters().isEmpty()
                ? evaluator.nameAfter(index)
                : step.tests().findFirst().orElseThrow().key().get(0).name();
        return read != null
                && Lookup.of(resource, read, false) != null
                && !PageKinds.isEvident(resource, step.listName())
                && list.members().stream().allMatch(member -> Lookup.of(member, read, false) == null);
    }

    private void walk(Branch branch, List<Resource> first, @Nullable PageReader following) {
        pages = following;
        if (!nameInDoubt) {
            markFanOut(branch);
        }
        heldWrites = writes && (following != null || !selector.filters().isEmpty()) ? new HeldWrites(run, step) : null;
        long tail = selector.filters().isEmpty() ? positions.tail() : 0;
        if (following != null && tail > 0) {
            following.skipToEnd(branch, tail, last -> page(branch, last != null ? last : first));
        } else {
            page(branch, first);
        }
    }

    private void markFanOut(Branch branch) {
        if (!selector.single()) {
            run.open(branch);
            run.names.matched(step);
        }
    }

    private void page(Branch branch, List<Resource> onPage) {
        if (nameInDoubt && !onPage.isEmpty()) {
            nameInDoubt = false;
            markFanOut(branch);
        }
        members = onPage;
        next = 0;
        prefetched = 0;
        membersSeen += onPage.size();
        filters.lookOver(onPage);
        if (pages != null) {
            pages.need(Math.min(positions.stillNeeded() - onPage.size(), neededForLimit()));
            if (positions.to == null && !run.plan.options().isLimited()) {
                pages.prefetch();
            }
        }
        advance(branch);
    }

    /** How many more members the limit needs. It is 0, so that no page is predicted, if another step fans out too. */
    private long neededForLimit() {
        Options options = run.plan.options();
        if (!options.isLimited()) {
            return Long.MAX_VALUE;
        }
        boolean onlyFanOut = !run.plan.startsFanOut()
                && run.plan.path().steps().stream().noneMatch(other -> other != step && other.fansOut());
        return onlyFanOut ? options.limit() - membersSeen : 0;
    }

    private void advance(Branch branch) {
        for (int started = 0; next < members.size() && !positions.isSatisfied(); started++) {
            if (started == BATCH) {
                branch.then(this::advance);
                return;
            }
            Resource member = members.get(next++).withOrigin(node);
            if (positions.picksAll()
                    && (heldWrites == null || selector.filters().isEmpty())) {
                start(branch, child -> filter(child, member));
                continue;
            }
            // A position counts the members that pass, and a write waits for all, so each is decided before the next.
            Verdict verdict = filters.test(member);
            if (verdict.needsRequest()) {
                prefetchUndecided();
                filters.decide(branch, member, addressed(member), (decided, whole) -> {
                    if (take(branch, decided, whole)) {
                        branch.then(this::advance);
                    }
                });
                return;
            }
            if (!take(branch, verdict, member)) {
                return;
            }
        }
        if (pages != null && positions.isSatisfied()) {
            pages.stop();
        }
        if (pages == null || positions.isSatisfied() || !pages.readNextPage(branch, onPage -> page(branch, onPage))) {
            finish(branch);
        }
    }

    /**
     * Fetches members that a filter cannot judge yet. With a position to reach, it starts with few and takes more as
     * members fail the filter.
     */
    private void prefetchUndecided() {
        int ahead = positions.to == null || positions.to < 0 ? run.slots : Math.min(undecided++ / 2, run.slots);
        for (int i = Math.max(next, prefetched);
                i < Math.min(members.size(), next + ahead) && step.arguments().isEmpty();
                i++) {
            Resource member = members.get(i);
            prefetched = i + 1;
            Link link =
                    filters.test(member).state() == Verdict.State.NEEDS_MEMBER ? Completion.elsewhere(member) : null;
            if (link != null && link.template().isEmpty()) {
                Futures.attempt(() -> run.loader.get(link.url(), link, member));
            }
        }
    }

    private void filter(Branch branch, Resource member) {
        Verdict verdict = filters.test(member);
        if (verdict.needsRequest()) {
            filters.decide(branch, member, addressed(member), (decided, whole) -> continueIf(branch, decided, whole));
        } else {
            continueIf(branch, verdict, member);
        }
    }

    private void continueIf(Branch branch, Verdict verdict, Resource member) {
        if (verdict.isTrue()) {
            continueFrom(branch, member);
        } else {
            verdict.reasons().get().forEach(reason -> run.report(branch, reason));
        }
    }

    /** Counts a member that was decided in its turn. Returns whether the list is to be read on. */
    private boolean take(Branch branch, Verdict verdict, Resource member) {
        if (verdict.isTrue()) {
            positions.offer(member, picked -> pick(branch, picked));
        }
        if (verdict.state() != Verdict.State.UNKNOWN) {
            return true;
        }
        // The member may have passed, so no later position is known, and no write is safe.
        verdict.reasons()
                .get()
                .forEach(reason -> run.report(branch, heldWrites == null ? reason : HeldWrites.refusal(reason)));
        if (pages != null) {
            pages.close();
        }
        run.deadEnd(branch);
        return false;
    }

    private Resource addressed(Resource member) {
        return takesArguments && !member.isDocument() ? evaluator.withArguments(member, step) : member;
    }

    private void pick(Branch branch, Resource member) {
        run.names.matched(step);
        start(branch, child -> continueFrom(child, member));
    }

    private void start(Branch branch, Branch.Task task) {
        if (heldWrites != null) {
            heldWrites.add(task);
        } else {
            branch.fork(task);
        }
    }

    private void continueFrom(Branch branch, Resource member) {
        branch.atMember = true;
        evaluator.fetchIfLink(branch, addressed(member), index);
    }

    private void finish(Branch branch) {
        if (pages != null) {
            pages.close();
        }
        positions.finish(picked -> pick(branch, picked));
        if (heldWrites != null) {
            heldWrites.release(branch);
        }
        if (nameInDoubt) {
            evaluator.absent(
                    branch, step, () -> StepProblem.missing(run.plan.path().text(), step, node));
        } else if (selector.single() && !positions.pickedAny()) {
            evaluator.absent(
                    branch,
                    step,
                    () -> evaluator.problem(
                            Problem.Kind.MISSING,
                            step,
                            node,
                            "No member at position " + positions.from
                                    + (step.name() == null ? "" : " of '" + Messages.printable(step.name()) + "'")
                                    + " at " + NodeMessages.address(node),
                            "The list has "
                                    + Messages.count(
                                            positions.count(),
                                            selector.filters().isEmpty() ? "member" : "matching member")
                                    + ", and positions count from 0."));
        }
    }
}
