package hypertrail.walker;

import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Resource;
import hypertrail.walker.internal.run.Failure;
import hypertrail.walker.internal.run.Observer;
import hypertrail.walker.internal.run.Preflight;
import hypertrail.walker.internal.run.Walk;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Statement;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes one walk through its statements and then its {@code finally} lines, and tells the report and the listener of
 * each outcome.
 */
final class Invocation {
    private record CleanUp(Task task, Statement statement, Walk.Snapshot snapshot) {}

    /** One for each statement outside any block. */
    final List<Task> tasks;

    private final Walker walker;
    private final Walk walk;
    private final WalkContext context;
    private final ArrayDeque<Task> agenda;
    private final Consumer<StepResult> recorder;
    private final Preflight.@Nullable Flaw flaw;

    /** The {@code finally} lines that were reached, latest first. They stay here when they have run. */
    private final ArrayDeque<CleanUp> cleanUps = new ArrayDeque<>();

    private final ExitGuard guard = new ExitGuard(this::cutShort);
    private @Nullable Throwable failure;
    private boolean begun;
    private boolean ended;
    private boolean cut;

    Invocation(Walker walker, Map<String, ?> values) {
        WalkReport report = walker.report;
        List<Statement> statements = walker.statements();
        this.walker = walker;
        this.walk = new Walk(walker.api.begin(), report == null ? Observer.NONE : report.observer());
        this.context = new WalkContext(walk);
        this.tasks = statements.stream()
                .map(statement -> new Task(statement, "", null))
                .toList();
        this.agenda = new ArrayDeque<>(tasks);
        values.forEach(walk::put);
        this.flaw = Preflight.check(statements, values.keySet());
        this.recorder = report == null
                ? step -> {}
                : report.begin(statements.stream()
                        .map(statement -> statement.line().script())
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    /** Runs the task, after all that comes before it. */
    synchronized Task complete(Task task) {
        while (task.results.isEmpty() && !ended) {
            advance();
        }
        return task;
    }

    /** Runs all the rest, and gives the {@code finally} lines that were reached, in the order they ran. */
    synchronized List<Task> completeAll() {
        while (!ended) {
            advance();
        }
        return cleanUps.stream().map(CleanUp::task).toList();
    }

    /** Whether a name or file that the walk needs is missing, so that nothing will be sent. */
    boolean isFlawed() {
        return flaw != null;
    }

    synchronized @Nullable Throwable failure() {
        return failure;
    }

    synchronized WalkContext finish() {
        walk.checkMayBlock();
        completeAll();
        if (failure != null) {
            throw Futures.unchecked(failure);
        }
        return context;
    }

    /**
     * Skips the lines that are left, and gives the {@code finally} lines that it then ran. A walk that has not begun
     * stays as it is.
     */
    synchronized List<Task> cutShort() {
        cut = begun;
        return begun && !ended ? completeAll() : List.of();
    }

    String mask(String text) {
        return walk.secrets.mask(text);
    }

    private void advance() {
        begun = true;
        boolean done = false;
        guard.watch(Thread.currentThread());
        try {
            if (!agenda.isEmpty()) {
                run(agenda.pop());
            }
            done = true;
        } finally {
            guard.watch(null);
            if (agenda.isEmpty() || !done) {
                end();
            }
        }
    }

    private void run(Task task) {
        if (failure == null && Thread.currentThread().isInterrupted()) {
            failure = Futures.interrupted(new InterruptedException());
        }
        Resource result = null;
        if (failure != null || flaw != null || cut) {
            skip(task);
        } else {
            if (task.binding != null) {
                walk.put(task.binding.name(), task.binding.value());
            }
            if (task.statement instanceof Statement.Finally noted) {
                if (cleanUps.isEmpty()) {
                    guard.arm();
                }
                cleanUps.push(new CleanUp(task, noted.statement(), walk.snapshot()));
                return;
            }
            for (Walk.Done done : walk.run(task.statement, context)) {
                add(task, done.ended());
                result = done.result();
            }
        }
        if (task.statement instanceof Statement.Each each) {
            task.unfold(each, result == null ? List.of() : result.elements());
            for (int i = task.inner.size() - 1; i >= 0; i--) {
                agenda.push(task.inner.get(i));
            }
        }
    }

    /** In a walk that cannot run, the line that is at fault fails and all others are skipped. */
    private void skip(Task task) {
        for (Statement step : task.statement instanceof Statement.Finally noted
                ? List.of(noted.statement())
                : task.statement.steps()) {
            if (flaw != null && flaw.statement() == step) {
                add(task, Walk.notRun(step, flaw.failure().detail("Nothing was sent.")));
            } else {
                add(task, new StepResult(step.line(), task.label(step.line()), walk.secrets, null, null));
            }
        }
    }

    private void end() {
        ended = true;
        try {
            for (CleanUp cleanUp : cleanUps) {
                add(
                        cleanUp.task,
                        walk.runAsOf(cleanUp.snapshot, cleanUp.statement, context)
                                .ended());
            }
        } finally {
            if (!cleanUps.isEmpty()) {
                guard.disarm();
            }
            walk.end();
        }
    }

    /** The first failure is the walk's. Those of {@code finally} lines after it are suppressed by it. */
    private void add(Task task, Walk.Ended outcome) {
        Failure failed = outcome.failure();
        Line line = outcome.statement().line();
        Throwable error = failed == null
                ? null
                : outcome.statement() instanceof Statement.Call
                        ? failed.getCause()
                        : new WalkException(failed, walk.secrets, line, context);
        if (failure == null) {
            failure = error;
        } else if (error != null && ended) {
            failure.addSuppressed(error);
        }
        add(task, new StepResult(line, task.label(line), walk.secrets, outcome, error));
    }

    private void add(Task task, StepResult result) {
        task.results.add(result);
        recorder.accept(result);
        walker.listener.accept(result);
    }
}
