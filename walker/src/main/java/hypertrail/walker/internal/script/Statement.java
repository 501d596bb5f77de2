package hypertrail.walker.internal.script;

import hypertrail.query.internal.syntax.Comparison;
import hypertrail.query.internal.syntax.ParsedPath;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing that a walk does. */
public sealed interface Statement {
    Line line();

    /** Each statement in this one that has an outcome of its own when this one runs. */
    default List<Statement> steps() {
        return List.of(this);
    }

    /** This statement and all that it holds. */
    default Stream<Statement> tree() {
        List<Statement> inner = children(this);
        return Stream.concat(Stream.of(this), inner.stream().flatMap(Statement::tree));
    }

    /** A status of 0 means that the line has no {@code emits}. */
    record Send(
            Line line,
            @Nullable String verb,
            ParsedPath path,
            @Nullable Value with,
            @Nullable String as,
            int emits,
            int emitsAt,
            @Nullable Until until)
            implements Statement {}

    /** How a read is repeated. With no {@code every}, the server's {@code Retry-After} sets the pace. */
    record Until(Expect test, @Nullable Duration every, Duration within) {}

    record Let(Line line, String name, Value value) implements Statement {}

    record Header(Line line, String name, Value value) implements Statement {}

    /**
     * An expectation. Its comparison is that of {@code COMPARE} or {@code COUNT}.
     *
     * @param from where the test starts in the line
     */
    record Expect(
            Line line,
            Subject subject,
            boolean negated,
            Test test,
            Comparison comparison,
            Value operand,
            int from,
            int to)
            implements Statement {}

    enum Test {
        COMPARE,
        CONTAINS,
        MATCHES,
        COUNT,
        PRESENT,
        ABSENT,
        LIKE
    }

    record Parallel(Line line, List<Statement> steps) implements Statement {}

    /** A block that runs once for each element of a value. */
    record Each(Line line, String name, Value rows, List<Statement> body) implements Statement {}

    /** A request or expectation that is noted when it is reached, and run at the end. */
    record Finally(Line line, Statement statement) implements Statement {}

    /** Code of the user's. */
    record Call(Line line, Consumer<Object> function) implements Statement {}

    private static List<Statement> children(Statement statement) {
        if (statement instanceof Parallel group) {
            return group.steps;
        }
        if (statement instanceof Each each) {
            return each.body;
        }
        if (statement instanceof Finally last) {
            return List.of(last.statement);
        }
        return statement instanceof Send send && send.until != null ? List.of(send.until.test) : List.of();
    }
}
