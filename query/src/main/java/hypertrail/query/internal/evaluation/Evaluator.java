package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.Action;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Advice;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Forms;
import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.PageKinds;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each step of one path its meaning. Each field of a shape has an evaluator of its own. Brackets are left to
 * {@link Selection}, stars to {@link Repetition} and shapes to {@link Rows}.
 */
final class Evaluator {
    /** A branch returns to the scheduler after this many steps in hand, so that a long path needs no deep stack. */
    private static final int STEPS_AT_ONCE = 16;

    final QueryRun run;
    final LongerLists longerLists;
    private final Session session;
    private final List<Step> steps;

    /** Null unless this path ends in a shape. */
    private final @Nullable Rows rows;

    /** Null if each link is followed by itself. */
    private final @Nullable PathNeeds needs;

    Evaluator(QueryRun run, List<Step> steps) {
        this.run = run;
        this.session = run.session;
        this.steps = steps;
        this.needs = run.loader.batching == null ? null : new PathNeeds(steps, run.plan.inputs());
        this.longerLists = new LongerLists(this);
        this.rows = !steps.isEmpty() && steps.get(steps.size() - 1).special() instanceof Step.Shape shape
                ? new Rows(run, shape)
                : null;
    }

    void start(Branch branch) {
        branch.enclosing = run.plan.enclosing();
        List<Resource> starts = run.plan.starts();
        Resource unread = starts == null && run.plan.startLink() == null ? unreadRoot() : null;
        if (unread != null) {
            visit(branch, unread, 0);
        } else if (starts == null) {
            Link link = run.plan.startLink();
            Url url = link != null
                    ? Addresses.toRead(link, Map.of())
                    : session.settings().resolve("");
            branch.await(
                    () -> run.loader.get(url, link, null, needsFrom(0, true)),
                    start -> visit(branch, link != null ? Addresses.partOf(start, link) : readable(start), 0));
        } else if (!run.plan.startsFanOut()) {
            visit(branch, starts.get(0), 0);
        } else if (!starts.isEmpty()) {
            branch.at = starts.get(0);
            run.open(branch);
            starts.forEach(start -> branch.fork(child -> visit(child, start, 0)));
        }
    }

    /** The root with only its described links, if the path starts with those and so need not read it. Else null. */
    private @Nullable Resource unreadRoot() {
        if (session.settings().describers().isEmpty()) {
            return null;
        }
        Link self = Link.builder("self", session.settings().resolve("").toString())
                .templated(false)
                .build();
        Resource root = Resource.of(session.client().node(Json.object()));
        return startsWithLinkOf(root) ? root.document().partOf(self) : null;
    }

    boolean startsWithLinkOf(Resource root) {
        if (!steps.isEmpty() && steps.get(0).special() instanceof Step.Shape) {
            return requireNonNull(rows).startsWithLinksOf(root);
        }
        String name = nameAfter(-1);
        return name != null && root.link(name).isPresent();
    }

    private Resource readable(Resource root) {
        if (nameAfter(-1) == null && !startsWithLinkOf(root)) {
            refuseMissingRoot(root);
        }
        return root;
    }

    /** A root that does not exist stands for its described links, and is no result, list or empty object. */
    private static void refuseMissingRoot(Resource node) {
        if (node.document().isMissingRoot()) {
            throw new HypertrailException("There is no JSON document at " + NodeMessages.address(node)
                    + "\nStart the path with a described link. "
                    + NodeMessages.alternatives(node, "").text());
        }
    }

    Step step(int index) {
        return steps.get(index);
    }

    /** What the steps from this index on read from a node, or null if the run has no use for that. */
    @Nullable
    Needs needsFrom(int index, boolean isMember) {
        return needs == null ? null : needs.from(index, isMember);
    }

    /** As {@link #needsFrom}, for the list that the brackets of a step open. */
    @Nullable
    Needs needsOfList(int index) {
        return needs == null ? null : needs.ofList(index);
    }

    /** Applies the steps from this index on to a node. */
    void visit(Branch branch, Resource node, int index) {
        if (index == steps.size()) {
            finish(branch, node);
            return;
        }
        Step step = steps.get(index);
        branch.step = step;
        branch.at = node;
        if (step.repeated()) {
            new Repetition(this, index, node).start(branch);
        } else if (index % STEPS_AT_ONCE == STEPS_AT_ONCE - 1) {
            branch.then(later -> takeStep(later, node, index));
        } else {
            takeStep(branch, node, index);
        }
    }

    private void takeStep(Branch branch, Resource node, int index) {
        Step step = steps.get(index);
        if (step.special() instanceof Step.Shape) {
            requireNonNull(rows).start(branch, node);
        } else if (step.special() instanceof Step.Move move) {
            visit(branch, move == Step.Move.OUT ? branch.moveOut(node) : node, index + 1);
        } else if (givesHolder(index)) {
            withMetadata(branch, node, index, known -> emitHolder(branch, known, index));
        } else {
            branch.noteEnclosing(node);
            withMetadata(branch, node, index, known -> resolveName(branch, known, index, null));
        }
    }

    private boolean givesHolder(int index) {
        return run.plan.use() == QueryPlan.Use.HOLDERS && index == steps.size() - 1;
    }

    /** Goes on with the node, after its metadata has been asked if it lacks the step's name. */
    private void withMetadata(Branch branch, Resource node, int index, Consumer<Resource> continuation) {
        String name = steps.get(index).name();
        if (name != null && Metadata.isDue(node) && lacks(node, index)) {
            branch.await(() -> Metadata.addTo(node, name, session), continuation);
        } else {
            continuation.accept(node);
        }
    }

    /** Goes on with the whole resource of which a node is a part. */
    private void withWhole(Branch branch, Link self, Resource part, int index, Consumer<Resource> continuation) {
        run.fetches.complete(
                branch, self, part, needsFrom(index, true), whole -> withMetadata(branch, whole, index, continuation));
    }

    private boolean lacks(Resource node, int index) {
        Step step = steps.get(index);
        if (givesHolder(index)) {
            return !Lookup.offers(node, step);
        }
        return node.action(requireNonNull(step.name())).isEmpty() && (step.action() || find(node, index) == null);
    }

    /** Gives the node that has the last step's name, which is its whole if the part lacks it. */
    private void emitHolder(Branch branch, Resource node, int index) {
        Link self = lacks(node, index) ? Completion.elsewhere(node) : null;
        if (self == null) {
            branch.emit(node);
            return;
        }
        String name = requireNonNull(steps.get(index).name());
        withWhole(
                branch,
                self,
                node,
                index,
                whole -> branch.emit(lacks(whole, index) ? Lookup.nearer(node, whole, name) : whole));
    }

    private void finish(Branch branch, Resource result) {
        if (mayBeOnePage(result)) {
            longerLists.check(branch, steps.get(steps.size() - 1), result, whole -> emit(branch, whole));
        } else {
            emit(branch, result);
        }
    }

    /** A property takes its JSON as it stands, and a walk decides for each line whether one page is a problem. */
    private boolean mayBeOnePage(Resource result) {
        if (!result.json().isContainer() || steps.isEmpty()) {
            return false;
        }
        Step last = steps.get(steps.size() - 1);
        boolean isKeysList =
                run.plan.use() == QueryPlan.Use.KEY && result.json().isArray();
        return last.selector() == null
                && !last.repeated()
                && !(last.special() instanceof Step.Property)
                && (isKeysList || !run.isPart());
    }

    private void emit(Branch branch, Resource result) {
        if (run.plan.isRound() && followText(branch, result)) {
            return;
        }
        Projection projection = branch.inField ? null : run.plan.options().projection();
        Link self = projection != null && result.json().isObject() && projection.wantsMore(result)
                ? Completion.elsewhere(result)
                : null;
        if (projection == null) {
            branch.emit(result);
        } else if (self == null) {
            branch.emit(run.project(result));
        } else {
            run.fetches.complete(branch, self, result, null, whole -> branch.emit(run.project(whole)));
        }
    }

    /**
     * A repeated step goes on from each of its results, so it follows those that are an address or a list of addresses.
     */
    private boolean followText(Branch branch, Resource result) {
        List<Resource> texts = result.json().isArray() && !result.isDocument() ? result.elements() : List.of(result);
        if (texts.isEmpty()
                || !texts.stream().allMatch(text -> text.json().isString() && Completion.of(text) != null)) {
            return false;
        }
        texts.forEach(text -> branch.fork(
                child -> run.fetches.fetch(child, requireNonNull(Completion.of(text)), text, null, child::emit)));
        return true;
    }

    /** {@code partial} is the embedded copy if the node has just been fetched in full, and null at the first try. */
    private void resolveName(Branch branch, Resource node, int index, @Nullable Resource partial) {
        boolean mayComplete = partial == null;
        Step step = steps.get(index);
        String name = step.name();
        if (name == null) {
            new Selection(this, index, node).ofResource(branch, node, mayComplete);
            return;
        }
        Lookup found = step.action() ? null : find(node, index);
        if (found != null) {
            useMatch(branch, node, index, found);
            return;
        }
        Action action = node.action(name)
                .filter(offered -> step.action()
                        || (step.special() == null && offered.method().equals("GET")))
                .orElse(null);
        Link self = action == null && mayComplete ? Completion.elsewhere(node) : null;
        if (action != null) {
            submit(branch, node, index, action);
        } else if (self != null) {
            withWhole(branch, self, node, index, whole -> resolveName(branch, whole, index, node));
        } else {
            lacksName(branch, node, index, partial);
        }
    }

    private void lacksName(Branch branch, Resource node, int index, @Nullable Resource partial) {
        refuseMissingRoot(node);
        Step step = steps.get(index);
        String name = requireNonNull(step.name());
        String path = run.plan.path().text();
        StepProblem unknown =
                run.plan.use() == QueryPlan.Use.KEY ? FilterKey.whyNotNull(path, steps, index, node) : null;
        if (unknown != null) {
            run.report(branch, unknown);
        } else if (!step.action() && step.selector() != null && isEmptyPage(node, name)) {
            new Selection(this, index, node).ofEmptyPage(branch);
        } else {
            absent(
                    branch,
                    step,
                    () -> StepProblem.missing(path, step, partial == null ? node : Lookup.nearer(partial, node, name)));
        }
    }

    /** Whether a list of this name is absent because the page is empty. A near name shows that it is misspelt. */
    private static boolean isEmptyPage(Resource node, String name) {
        return PageKinds.leavesListOut(node) && !Lookup.hasResourceNear(node, name);
    }

    /** Arguments ask for another resource than the one in hand, so with them a link comes first. */
    @Nullable
    Lookup find(Resource node, int index) {
        Step step = steps.get(index);
        String name = requireNonNull(step.name());
        if (step.special() instanceof Step.Property property) {
            return Lookup.of(node, property);
        }
        Lookup links = step.arguments().isEmpty() ? null : Lookup.links(node, name);
        if (links == null) {
            return Lookup.of(node, name, readsOn(node, index));
        }
        boolean awaitsWhole = Lookup.isPartial(node)
                && node.link(name)
                        .filter(link -> Lookup.lacksValues(
                                node, link, run.plan.inputs().arguments(step).keySet()))
                        .isPresent();
        return awaitsWhole ? null : links;
    }

    /** Whether more is read from what a step names. Plain brackets on an array of ids give the ids. */
    private boolean readsOn(Resource node, int index) {
        Step step = steps.get(index);
        if (index + 1 < steps.size() || run.plan.isRound()) {
            return true;
        }
        if (step.selector() == null) {
            return false;
        }
        String name = requireNonNull(step.name());
        return !step.selector().filters().isEmpty()
                || !node.json().path(name).isArray()
                || node.link(name).filter(Link::isDescribed).isEmpty();
    }

    private void useMatch(Branch branch, Resource node, int index, Lookup found) {
        Step step = steps.get(index);
        if (run.loader.watcher != DocumentLoader.UNWATCHED) {
            run.loader.watcher.used(node, found.name());
        }
        if (step.selector() == null
                && (branch.inField || run.plan.use() == QueryPlan.Use.BOUND)
                && goesOnElsewhere(node, found)) {
            throw new HypertrailException(
                    "The list '" + Messages.printable(found.name()) + "' at " + NodeMessages.address(node)
                            + " goes on at another address\nPut [] after its name to read all of it. For into, declare the property as a List.");
        }
        boolean isKeysList = run.plan.use() == QueryPlan.Use.KEY
                && index == steps.size() - 1
                && step.selector() == null
                && found.list();
        if (isKeysList || (step.special() instanceof Step.Property property && found.isFinalFor(property))) {
            run.names.matched(step);
            branch.emit(
                    found.list()
                            ? GroupNodes.of(node, found.values())
                            : found.values().get(0));
            return;
        }
        if (step.selector() != null || found.list()) {
            new Selection(this, index, node).ofName(branch, found);
            return;
        }
        run.names.matched(step);
        Resource value = withArguments(found.values().get(0), step);

        fetchIfLink(branch, value, index);
    }

    /** Whether the list continues at a link, so that the part in hand is incomplete. */
    private boolean goesOnElsewhere(Resource node, Lookup found) {
        return found.kind() != Lookup.Kind.LINK
                && node.extraction().listContinuations().containsKey(found.name())
                && !run.paging.isOff();
    }

    private void submit(Branch branch, Resource node, int index, Action action) {
        Step step = steps.get(index);
        Inputs inputs = run.plan.inputs();
        run.loader.watcher.submitting(action);
        Fetch request =
                Forms.fetch(action, step.action() ? inputs.actionValues() : null, inputs.arguments(step), node, false);
        branch.await(
                () -> run.loader.submit(request).whenComplete((answer, error) -> stopIfStrict(step, node, error)),
                answer -> {
                    if (!request.request().method().equals("GET")) {
                        run.wrote(step);
                    }
                    if (step.selector() == null) {
                        run.names.matched(step);
                        visit(branch, answer, index + 1);
                    } else {
                        new Selection(this, index, node).ofResource(branch, answer, true);
                    }
                });
    }

    /**
     * The scheduler may be busy on another thread, and the next write must not go out until it gets to this failure.
     */
    private void stopIfStrict(Step step, Resource node, @Nullable Throwable error) {
        if (run.strict && error != null && Futures.cause(error) instanceof HypertrailException failure) {
            run.fail(StepProblem.failed(run.plan.path().text(), step, node.url(), failure));
        }
    }

    /** The value with the step's arguments in its address, as a reference. */
    Resource withArguments(Resource value, Step step) {
        if (step.arguments().isEmpty()) {
            return value;
        }
        Link link = value.reference() != null ? value.reference() : Completion.of(value);
        if (link == null) {
            throw new HypertrailException("'" + Messages.printable(String.valueOf(step.name())) + "' at "
                    + NodeMessages.address(value) + " is no link, so it takes no arguments");
        }
        Url url = Addresses.toRead(link, run.plan.inputs().arguments(step));
        Link filled = Link.builder(link.rel(), url.toString())
                .pointer(link.pointer().orElse(null))
                .deprecation(link.deprecation().orElse(null))
                .identity(link.identity().orElse(null))
                .build();
        return LinkNodes.of(value, filled).withOrigin(LinkFollower.origin(value));
    }

    /** A step has given a value. If it only stands for a resource, that is fetched before the path goes on. */
    void fetchIfLink(Branch branch, Resource value, int index) {
        Link reference = value.reference();
        if (reference != null && !readsAddress(value, reference, index + 1)) {
            run.fetches.fetch(
                    branch,
                    reference,
                    value,
                    needsFrom(index + 1, branch.atMember),
                    resource -> nextStep(
                            branch, isReadNext(resource, index) ? resource : Addresses.orNull(resource), index));
            return;
        }
        if (value.isEmbedded() && session.isObserved()) {
            run.fetches.noteSaved(value);
        }
        nextStep(branch, value, index);
    }

    private boolean isReadNext(Resource resource, int index) {
        String name = nameAfter(index);
        return name != null && resource.json().has(name);
    }

    /** An optional step that gave null ends its branch in silence. */
    private void nextStep(Branch branch, Resource value, int index) {
        if (steps.get(index).optional() && value.json().isNull() && index + 1 < steps.size()) {
            run.deadEnd(branch);
        } else {
            visit(branch, value, index + 1);
        }
    }

    private boolean readsAddress(Resource value, Link reference, int index) {
        String name = index < steps.size() && LinkNodes.hasOwnJson(value)
                ? steps.get(index).name()
                : null;
        return name != null && !steps.get(index).action() && reference.href().equals(Json.string(value.json(), name));
    }

    /** Whether a later step submits an action. */
    boolean writesAfter(int index) {
        int taken = steps.size() - (run.plan.use() == QueryPlan.Use.HOLDERS ? 1 : 0);
        for (int i = index + 1; i < taken; i++) {
            if (steps.get(i).action()) {
                return true;
            }
        }
        return false;
    }

    /** The name that the step after this one reads, if any. For a shape it is the first name of its first field. */
    @Nullable
    String nameAfter(int index) {
        if (index + 1 == steps.size()) {
            return null;
        }
        return steps.get(index + 1).special() instanceof Step.Shape
                ? requireNonNull(rows).firstName()
                : steps.get(index + 1).name();
    }

    void absent(Branch branch, Step step, Supplier<StepProblem> problem) {
        if (!step.optional()) {
            run.report(branch, problem.get());
        } else {
            run.names.expectedAbsence(UnknownNames.of(step), problem);
        }
        run.deadEnd(branch);
    }

    StepProblem problem(Problem.Kind kind, Step step, Resource at, String headline, String advice) {
        return new StepProblem(
                kind, run.plan.path().text(), step, at.url(), headline, Advice.of(advice), Optional.empty());
    }
}
