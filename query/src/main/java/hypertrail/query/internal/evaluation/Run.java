package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.internal.model.Masking;
import hypertrail.internal.model.Offer;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.Paging;
import hypertrail.query.Problem;
import hypertrail.query.QueryException;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Session;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a plan: it turns the scheduler's ordered items into results and problems, and decides how it all ended. */
final class Run implements Scheduler.Owner {
    enum Role {
        /** A query that returns all its problems. */
        WHOLE,
        /** A query with no result to hold its problems, so it throws if any is a failure. */
        THROWING,
        /** A part of a walk's line, of a repeated step or of a filter, which leaves the reads to their owner. */
        PART
    }

    /** Where results go. */
    interface Sink {
        void accept(Resource result, int weight);

        /** The weight that may still be produced before the reader takes some. */
        long room();

        void paused();

        void ended(List<StepProblem> problems, @Nullable Throwable error);
    }

    private static final int MOST_WAITING = 512;

    final Plan plan;
    final Session session;
    final boolean strict;

    /** A walk tests an API, and so sends only what the API leads it to. */
    final boolean predictsPages;

    final Reads reads;
    final Paging paging;
    final Fetches fetches;
    final UnknownNames unknownNames;
    /** More than the client sends at once, so that a request is always ready when one ends. */
    final int slots;

    private final Role role;
    private final Sink sink;
    private final Scheduler scheduler;
    private final Problems problems = new Problems();
    private final Set<Step> matched = Collections.newSetFromMap(new IdentityHashMap<>());

    private final Assembly assembly = new Assembly(this::project, this::add);
    private int resultWeight;
    private long wanted;

    Run(Plan plan, Reads reads, UnknownNames unknownNames, Role role, Sink sink) {
        this.unknownNames = unknownNames;
        this.plan = plan;
        this.session = reads.session;
        this.strict = Objects.requireNonNullElse(
                plan.options().strict(), session.settings().isStrict());
        this.reads = reads;
        this.predictsPages =
                (plan.options().parallelPages() || session.settings().hasParallelPages())
                        && reads.watcher == Reads.UNWATCHED;
        this.paging = reads.paging;
        this.fetches = new Fetches(reads);
        this.role = role;
        this.sink = sink;
        this.slots = Math.max(64, session.settings().concurrency() * 2);
        this.wanted = plan.options().limit();
        this.scheduler =
                new Scheduler(this, branch -> new Evaluator(this, plan.path().steps()).start(branch));
    }

    /** Starts the run, or lets it go on after the reader has made room. */
    void proceed() {
        scheduler.wake();
    }

    void cancel() {
        if (role != Role.PART) {
            reads.cancel();
        }
        scheduler.stop(new CancellationException());
    }

    void matched(Step step) {
        if (matched.add(step) && step.optional()) {
            unknownNames.found(UnknownNames.of(step));
        }
    }

    /** A property of a Java type may be absent from some nodes, as long as one has it. */
    void report(Branch branch, StepProblem problem) {
        boolean absentProperty =
                problem.kind() == Problem.Kind.MISSING && problem.step().special() instanceof Step.Property;
        if (strict && problem.kind() != Problem.Kind.NOTICE && !absentProperty) {
            fail(problem);
        } else {
            branch.emit(problem.masked(session));
        }
    }

    /** Keeps only the properties that the options ask for. */
    Resource project(Resource result) {
        Projection projection = plan.options().projection();
        if (projection == null) {
            return result;
        }
        Resource kept = projection.apply(result);
        for (String name : projection.names()) {
            if (kept.json().has(name)) {
                unknownNames.found(name);
                continue;
            }
            unknownNames.missed(
                    name,
                    () -> new StepProblem(
                            Problem.Kind.NOTICE,
                            plan.path().text(),
                            plan.path().last(),
                            result.url(),
                            "No result has the property '" + Messages.printable(name) + "' that is to be kept",
                            Offer.instead(result, name),
                            Optional.empty()));
        }
        return kept;
    }

    /** Throws if the run is strict and nothing so far had one of these names, while something had a name near it. */
    void refuseMisspelt(Stream<?> names) {
        for (StepProblem notice : strict ? unknownNames.among(names) : List.<StepProblem>of()) {
            if (notice.suggestsFix()) {
                StepProblem failure = notice.as(Problem.Kind.UNMATCHED).masked(session);
                throw new QueryException(failure.message(), List.of(failure));
            }
        }
    }

    /** A name that the path allows to be absent is absent. A walk still looks for a slip in it. */
    void expectedAbsence(Object name, Supplier<StepProblem> notice) {
        if (reads.watcher.doubtsOptionalNames()) {
            unknownNames.suspect(name, notice);
        }
    }

    /** Ends a strict run, from any thread. No request starts once this returns. */
    void fail(StepProblem problem) {
        StepProblem shown = problem.masked(session);
        scheduler.stop(new QueryException(shown.message(), List.of(shown)));
        if (role != Role.PART) {
            reads.cancel();
        }
    }

    /** Marks the start of a fan-out, which ends with its branch. */
    void open(Branch branch) {
        if (branch.inField) {
            branch.emit(Assembly.Mark.FIELD_IS_LIST);
        } else if (plan.options().isolated() && !branch.opened) {
            branch.opened = true;
            branch.emit(new Assembly.Opening(requireNonNull(branch.at)));
        }
    }

    /** A branch that ends early still gives its list, so that isolated lists line up with their members. */
    void deadEnd(Branch branch) {
        int here = requireNonNull(branch.step).start();
        if (plan.options().isolated()
                && !branch.inField
                && plan.path().steps().stream().anyMatch(step -> step.start() >= here && step.fansOut())) {
            open(branch);
        }
    }

    @Override
    public void failed(Branch branch, HypertrailException error) {
        if (branch.step == null || branch.at == null || error instanceof QueryException) {
            scheduler.stop(error instanceof QueryException ? error : Masking.of(session, error));
        } else {
            report(branch, StepProblem.failed(plan.path().text(), branch.step, branch.at.url(), error));
            deadEnd(branch);
        }
    }

    @Override
    public void deliver(Branch.Item item) {
        resultWeight = Math.min(resultWeight + item.weight, 1 << 20);
        if (item.value instanceof StepProblem problem) {
            problems.add(problem);
            if (problem.isFailure()) {
                assembly.failed();
            }
        } else {
            assembly.take(item.value);
        }
    }

    private void add(Resource result) {
        wanted -= plan.options().isLimited() ? 1 : 0;
        sink.accept(result, resultWeight);
        resultWeight = 0;
    }

    @Override
    public long room() {
        return sink.room();
    }

    /** An isolated result is made of any number of others, so the count says nothing about the work ahead. */
    @Override
    public long wanted() {
        return plan.options().isolated() && wanted > 0 ? Long.MAX_VALUE : wanted;
    }

    @Override
    public boolean hasFreeSlot(int waiting) {
        // Branches that share one request take no slot, but the scheduler passes over each of them in every round.
        return reads.inFlight() < slots && waiting < Math.max(MOST_WAITING, 2 * slots);
    }

    @Override
    public void paused() {
        sink.paused();
    }

    @Override
    public void ended(@Nullable Throwable error) {
        Throwable failure = error;
        try {
            if (role != Role.PART) {
                reads.cancel();
                failure = conclude(error);
            } else if (error == null && strict) {
                noteUnknownNames();
            }
        } catch (Throwable e) {
            failure = e;
        }
        sink.ended(problems.all(), failure);
    }

    private void noteUnknownNames() {
        if (unknownNames.isEmpty()) {
            return;
        }
        // After a limit, members that were never looked at may have a filter's key.
        List<Object> filters = wanted == 0
                ? List.of()
                : plan.path()
                        .tree()
                        .flatMap(step -> step.filters().stream())
                        .map(UnknownNames::of)
                        .toList();
        refuseMisspelt(Stream.concat(filters.stream(), plan.path().tree().map(UnknownNames::of)));
        Projection projection = plan.options().projection();
        unknownNames
                .among(Stream.concat(
                        filters.stream(), projection == null ? Stream.empty() : projection.names().stream()))
                .forEach(notice -> problems.add(notice.masked(session)));
    }

    private @Nullable Throwable conclude(@Nullable Throwable error) {
        // A limit cuts the search for a name short, but each row that it let through was tried in full.
        if (error == null) {
            int shapeStart = plan.path().keys().isEmpty()
                    ? Integer.MAX_VALUE
                    : plan.path().last().start();
            problems.markUnmatched(step -> matched.contains(step) || (wanted == 0 && step.start() < shapeStart));
            noteUnknownNames();
        }
        problems.summaries(false).forEach(session::warn);
        List<String> failures = problems.summaries(true);
        if (error == null && role == Role.THROWING && !failures.isEmpty()) {
            return new QueryException(String.join("\n", failures), problems.failures());
        }
        failures.forEach(session::warn);
        return error;
    }
}
