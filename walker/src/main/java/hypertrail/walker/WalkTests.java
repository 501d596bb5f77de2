package hypertrail.walker;

import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.text.Messages;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Statement;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * Turns scripts into JUnit 5 dynamic tests: a container for each file, and a test for each line. Only this class needs
 * JUnit.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicNode> scripts() {
 *     return WalkTests.of(Walker.on(api), Path.of("src/test/walks"), Map.of("password", password));
 * }
 * }</pre>
 *
 * <p>A failed expectation is an {@link AssertionError} with its expected and actual values, and the lines after a
 * failure are skipped. A line that is run alone first runs those before it, and then the {@code finally} lines among
 * them. */
public final class WalkTests {
    private WalkTests() {}

    /** As {@link #of(Walker, Path, Map)}, with no commands before the scripts and no values. */
    public static Stream<DynamicNode> of(Hypertrail api, Path fileOrFolder) {
        return of(Walker.on(api), fileOrFolder, Map.of());
    }

    /**
     * The tests of one file, or of every {@code .walk} file under a folder. All are parsed now. Each script is a walk
     * of its own, which starts with the walker's commands and with these values.
     */
    public static Stream<DynamicNode> of(Walker walker, Path fileOrFolder, Map<String, ?> values) {
        return Script.readAll(fileOrFolder).stream()
                .map(script -> container(walker.script(script), script, values))
                .toList()
                .stream();
    }

    private static DynamicNode container(Walker walker, Script script, Map<String, ?> values) {
        Invocation invocation = new Invocation(walker, values);
        TestNames names = new TestNames();
        List<DynamicNode> nodes = new ArrayList<>(nodes(invocation, invocation.tasks, names));
        if (walker.statements().stream().flatMap(Statement::tree).anyMatch(Statement.Finally.class::isInstance)) {
            nodes.add(later(
                    "finally",
                    () -> invocation.completeAll().stream()
                            .flatMap(task -> tests(invocation, task, names))
                            .toList()));
        }
        return DynamicContainer.dynamicContainer(
                script.name(),
                requireNonNull(script.file).toAbsolutePath().toUri(),
                nodes.stream().onClose(() -> cleanUp(invocation)));
    }

    /** JUnit closes a container's stream also when it has run only some of its tests. */
    private static void cleanUp(Invocation invocation) {
        for (Task task : invocation.cutShort()) {
            Throwable error = task.results.get(0).error;
            if (error != null) {
                throw Futures.unchecked(error);
            }
        }
    }

    /** A {@code finally} line is a test at the end if it is reached, and here if it cannot run at all. */
    private static List<DynamicNode> nodes(Invocation invocation, List<Task> tasks, TestNames names) {
        List<DynamicNode> nodes = new ArrayList<>();
        for (Task task : tasks) {
            if (!(task.statement instanceof Statement.Finally) || invocation.isFlawed()) {
                tests(invocation, task, names).forEach(nodes::add);
            }
            if (task.statement instanceof Statement.Each each) {
                nodes.add(later(
                        names.of("rows of " + Messages.shorten(each.name(), 80)),
                        () -> nodes(invocation, invocation.complete(task).inner, names)));
            }
        }
        return nodes;
    }

    /** A container whose tests are known only once the lines before it have run. */
    private static DynamicNode later(String name, Supplier<List<DynamicNode>> tests) {
        return DynamicContainer.dynamicContainer(
                name, StreamSupport.stream(() -> tests.get().spliterator(), Spliterator.ORDERED, false));
    }

    private static Stream<DynamicNode> tests(Invocation invocation, Task task, TestNames names) {
        List<Statement> steps = task.statement.steps();
        return IntStream.range(0, steps.size()).mapToObj(index -> {
            Line line = steps.get(index).line();
            String name =
                    names.of(Messages.shorten(invocation.mask(line.masked()).strip(), 200) + task.label(line));
            URI source = line.file().isEmpty()
                    ? null
                    : URI.create(Path.of(line.file()).toAbsolutePath().toUri() + "?line=" + line.number());
            return DynamicTest.dynamicTest(
                    name,
                    source,
                    () -> judge(invocation, invocation.complete(task).results.get(index)));
        });
    }

    private static void judge(Invocation invocation, StepResult result) throws Throwable {
        if (result.outcome() == StepResult.Outcome.SKIPPED) {
            Throwable earlier = invocation.failure();
            throw new TestAbortedException(
                    earlier == null
                            ? "The walk cannot run to its end"
                            : "An earlier step failed: " + earlier.getMessage());
        }
        if (result.error instanceof WalkException failed && failed.expected().isPresent()) {
            throw new AssertionFailedError(
                    failed.getMessage(),
                    failed.expected().get(),
                    failed.actual().orElse(""));
        }
        if (result.error != null) {
            throw result.error;
        }
    }
}
