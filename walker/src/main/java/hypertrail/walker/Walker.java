package hypertrail.walker;

import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.SyntaxException;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.walker.internal.script.Statement;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A list of commands that tests an API through its links. It is immutable, and can be invoked any number of times.
 *
 * <pre>{@code
 * Walker.on(api)
 *       .step("root.login with credentials as user")
 *       .step("user.delete emits 204")
 *       .invoke(Map.of("credentials", credentials));
 * }</pre>
 *
 * <p>Lines are parsed as they are added, so a {@link SyntaxException} comes before anything is sent. Each invocation
 * has its own cookies, and stops at the first failure, after which it runs its {@code finally} lines.
 */
public final class Walker {
    final Hypertrail api;
    final @Nullable WalkReport report;
    final Consumer<StepResult> listener;
    private final @Nullable Added commands;

    /** A chain, so that adding a command copies nothing. */
    private record Added(@Nullable Added earlier, List<Statement> statements, int count) {}

    private Walker(
            Hypertrail api, @Nullable WalkReport report, Consumer<StepResult> listener, @Nullable Added commands) {
        this.api = api;
        this.report = report;
        this.listener = listener;
        this.commands = commands;
    }

    /** A walk with no commands yet. */
    public static Walker on(Hypertrail api) {
        return new Walker(api, null, step -> {}, null);
    }

    /** Adds a line, which may be anything that a script can hold. */
    public Walker step(String line) {
        return then(List.of(Command.step(line)));
    }

    /** Adds lines that run at the same time. All of them see the values from before, and run to their end. */
    public Walker parallel(String... lines) {
        return then(List.of(Command.parallel(lines)));
    }

    /** Adds a function that checks or changes the context. It may block. What it throws ends the walk, as it is. */
    public Walker check(Consumer<WalkContext> function) {
        return then(List.of(Command.check(function)));
    }

    /** Adds all the lines of a script. */
    public Walker script(Script script) {
        return plus(script.statements);
    }

    /** Adds these commands in order. */
    public Walker then(List<Command> more) {
        Walker walker = this;
        for (Command command : more) {
            walker = walker.plus(command.statements(walker.count() + 1));
        }
        return walker;
    }

    /** Records each invocation in a report, which several walks can share. */
    public Walker report(WalkReport report) {
        return new Walker(api, requireNonNull(report), listener, commands);
    }

    /** Calls the listener as each step ends or is skipped, on the thread that runs the walk. */
    public Walker onStep(Consumer<StepResult> listener) {
        return new Walker(api, report, this.listener.andThen(listener), commands);
    }

    private int count() {
        return commands == null ? 0 : commands.count;
    }

    private Walker plus(List<Statement> statements) {
        int count = count();
        for (Statement statement : statements) {
            statement.tree().forEach(this::checkLength);
            count += statement.steps().size();
        }
        return new Walker(api, report, listener, new Added(commands, statements, count));
    }

    private void checkLength(Statement step) {
        ParsedPath path = step instanceof Statement.Send send
                ? send.path()
                : step instanceof Statement.Expect expect ? expect.subject().path() : null;
        try {
            if (path != null) {
                path.checkLength(api.settings().maxPathLength());
            }
        } catch (SyntaxException e) {
            throw step.line().locate(e);
        }
    }

    List<Statement> statements() {
        ArrayDeque<List<Statement>> parts = new ArrayDeque<>();
        for (Added added = commands; added != null; added = added.earlier) {
            parts.push(added.statements);
        }
        return parts.stream().flatMap(List::stream).toList();
    }

    /** As {@link #invoke(Map)}, with no values. */
    public WalkContext invoke() {
        return invoke(Map.of());
    }

    /**
     * Runs the walk and waits for its end. The values may be maps, lists, records, JSON or nodes; the map is not
     * changed.
     *
     * @return the context as the walk left it
     * @throws WalkException if a line fails
     */
    public WalkContext invoke(Map<String, ?> values) {
        return new Invocation(this, values).finish();
    }

    /** As {@link #invoke(Map)}, on a worker thread. Cancelling the future stops the walk and its requests. */
    public CompletableFuture<WalkContext> invokeAsync(Map<String, ?> values) {
        return Futures.attempt(() -> Futures.onWorker(Threads.callers(), new Invocation(this, values)::finish));
    }
}
