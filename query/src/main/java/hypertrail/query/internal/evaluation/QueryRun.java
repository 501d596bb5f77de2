package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.internal.model.Masking;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.Paging;
import hypertrail.query.Problem;
import hypertrail.query.QueryException;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Session;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan: it turns the scheduler's ordered items into results and problems, and decides how it all ended.
 */
final class QueryRun implements Scheduler.Owner {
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

    final QueryPlan plan;
    final Session session;
    final boolean strict;

    /**
     * Whether pages are fetched before their turn. A walk never does that, since it must send only what the API leads
     * it to.
     */
    final boolean predictsPages;

    final DocumentLoader loader;
    final Paging paging;
    final LinkFollower fetches;
    final PathNames names;
    /**
     * The most requests that the run keeps open. It is above the concurrency, so that one is ready whenever another
     * ends.
     */
    final int slots;

    private final Role role;
    private final Sink sink;
    private final Scheduler scheduler;
    private final Problems problems = new Problems();

    private final Assembly assembly = new Assembly(this::project, this::add);
    private final UnprovenResults unproven;

    /** Where the first step stands that has made a write. */
    private int firstWrite = Integer.MAX_VALUE;

    private int resultWeight;
    private long wanted;

    QueryRun(QueryPlan plan, DocumentLoader loader, UnknownNames unknownNames, Role role, Sink sink) {
        this.plan = plan;
        this.session = loader.session;
        this.strict = Objects.requireNonNullElse(
                plan.options().strict(), session.settings().isStrict());
        this.loader = loader;
        this.predictsPages =
                (plan.options().parallelPages() || session.settings().hasParallelPages())
                        && loader.watcher == DocumentLoader.UNWATCHED;
        this.paging = loader.paging;
        this.names = new PathNames(plan, loader, strict, unknownNames);
        this.fetches = new LinkFollower(loader);
        this.role = role;
        this.sink = sink;
        this.unproven = new UnprovenResults(names, sink);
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
            loader.cancel();
        }
        scheduler.stop(new CancellationException());
    }

    /**
     * Records a problem, or fails a strict run with it. A notice never fails it, and a missing property of a Java type
     * only at the end, if no node had it.
     */
    void report(Branch branch, StepProblem found) {
        StepProblem problem = afterWrites(found);
        boolean absentProperty =
                problem.kind() == Problem.Kind.MISSING && problem.step().special() instanceof Step.Property;
        if (strict && problem.kind() != Problem.Kind.NOTICE && !absentProperty) {
            fail(problem);
        } else {
            branch.emit(problem.masked(session));
        }
    }

    boolean isPart() {
        return role == Role.PART;
    }

    void wrote(Step action) {
        firstWrite = Math.min(firstWrite, action.start());
    }

    /** A problem with the answer to a write must not read as if the write had failed, or it will be sent again. */
    private StepProblem afterWrites(StepProblem problem) {
        return problem.position() > firstWrite && problem.kind() != Problem.Kind.NOTICE
                ? problem.noting(NodeMessages.WRITE_WAS_MADE)
                : problem;
    }

    /** Keeps only the properties that the options ask for. */
    Resource project(Resource result) {
        Projection projection = plan.options().projection();
        if (projection == null) {
            return result;
        }
        Resource kept = projection.apply(result);
        names.projected(projection, result, kept);
        return kept;
    }

    /** Ends a strict run, from any thread. No request starts once this returns. */
    void fail(StepProblem problem) {
        StepProblem shown = problem.masked(session);
        scheduler.stop(new QueryException(shown.message(), List.of(shown)));
        if (role != Role.PART) {
            loader.cancel();
        }
    }

    /** Marks the start of a fan-out, which ends with its branch. */
    void open(Branch branch) {
        if (branch.inField) {
            branch.emit(Assembly.Mark.FIELD_IS_LIST);
        } else if (plan.options().isolated() && !branch.needsClosingMark) {
            branch.needsClosingMark = true;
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
            } else if (problem.kind() == Problem.Kind.MISSING) {
                unproven.missed(problem.step());
                if (problem.step().selector() == null
                        || !problem.step().selector().single()) {
                    assembly.lackedName();
                }
            }
        } else {
            assembly.take(item.value);
        }
    }

    private void add(Resource result) {
        wanted -= plan.options().isLimited() ? 1 : 0;
        unproven.add(result, resultWeight);
        resultWeight = 0;
    }

    @Override
    public long room() {
        return sink.room();
    }

    /** An isolated result holds any number of values, so a limit on results cannot bound the look-ahead. */
    @Override
    public long wanted() {
        return plan.options().isolated() && wanted > 0 ? Long.MAX_VALUE : wanted;
    }

    @Override
    public boolean hasFreeSlot(int waiting) {
        // Branches that wait for a shared request are not in flight. They are capped too, since every round walks past
        // each of them.
        return loader.inFlight() < slots && waiting < Math.max(MOST_WAITING, 2 * slots);
    }

    @Override
    public void work(Runnable loop) {
        Batching batching = loader.batching;
        if (batching == null) {
            loop.run();
        } else {
            batching.batches.gather(loop);
        }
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
                loader.cancel();
                failure = conclude(error);
            } else if (error == null && strict) {
                names.conclude(wanted == 0).forEach(problems::add);
            }
        } catch (Throwable e) {
            failure = e;
        }
        unproven.end();
        sink.ended(problems.all(), failure);
    }

    private @Nullable Throwable conclude(@Nullable Throwable error) {
        if (error == null) {
            problems.markUnmatched(step -> names.matchedOrUnread(step, wanted == 0));
            names.conclude(wanted == 0).forEach(problems::addUnlessFailed);
        }
        problems.summaries(false).forEach(session::warn);
        paging.unusedRules().forEach(session::warn);
        List<String> failures = problems.summaries(true);
        if (error == null && role == Role.THROWING && !failures.isEmpty()) {
            return new QueryException(String.join("\n", failures), problems.failures());
        }
        failures.forEach(session::warn);
        return error;
    }
}
