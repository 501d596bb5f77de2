package hypertrail.walker;

import hypertrail.internal.model.Contents;
import hypertrail.internal.model.Described;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.walker.internal.run.Observer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Collects the steps and the link coverage of any number of walks. Give it to {@link Walker#report}. Thread-safe. */
public final class WalkReport {
    /** One invocation. */
    record Run(String name, Instant start, List<StepResult> steps) {
        long count(StepResult.Outcome outcome) {
            return steps.stream().filter(step -> step.outcome() == outcome).count();
        }

        Duration duration() {
            return steps.stream().map(StepResult::duration).reduce(Duration.ZERO, Duration::plus);
        }
    }

    private static final int MOST_NAMES = 10_000;

    private final List<Run> runs = new ArrayList<>();
    private final Map<String, String> offered = new ConcurrentHashMap<>();
    private final Set<String> used = ConcurrentHashMap.newKeySet();

    /** Creates an empty report. */
    public WalkReport() {}

    synchronized Consumer<StepResult> begin(String name) {
        Run run = new Run(name.isEmpty() ? "Walk " + (runs.size() + 1) : name, Instant.now(), new ArrayList<>());
        runs.add(run);
        return step -> {
            synchronized (this) {
                run.steps.add(step);
            }
        };
    }

    Observer observer() {
        return new Observer() {
            @Override
            public void offered(Resource document, UnaryOperator<String> mask) {
                Contents.forEach(document, (under, node) -> {
                    node.links().stream()
                            .filter(link -> link.isReadable() && !Described.isSuggestion(link))
                            .forEach(link -> offer(link.rel(), document, mask));
                    node.actions().forEach(action -> offer("@" + action.name(), document, mask));
                });
            }

            @Override
            public void used(String name) {
                used.add(name);
            }
        };
    }

    private void offer(String name, Resource document, UnaryOperator<String> mask) {
        if (!name.equals("self") && !name.equals("@self") && offered.size() < MOST_NAMES) {
            offered.computeIfAbsent(
                    name, first -> mask.apply(Secrets.maskUrl(document.url().toString())));
        }
    }

    private synchronized List<Run> runs() {
        return runs.stream()
                .map(run -> new Run(run.name, run.start, List.copyOf(run.steps)))
                .toList();
    }

    /** The steps of all walks so far, walk by walk. */
    public List<StepResult> steps() {
        return runs().stream().flatMap(run -> run.steps.stream()).toList();
    }

    /** The link coverage of all walks so far. */
    public Coverage coverage() {
        return new Coverage(offered, used);
    }

    /** The report in the XML that CI servers read as JUnit results: a suite for each walk and a case for each step. */
    public String junitXml() {
        return JUnitXml.of(runs());
    }

    /** The report as one page that needs no other file and no network. */
    public String html() {
        return HtmlReport.of(runs(), toString(), coverage());
    }

    /** One line with the counts of steps and requests. */
    @Override
    public String toString() {
        Run all = new Run("", Instant.EPOCH, steps());
        return all.count(StepResult.Outcome.PASSED) + " passed, " + all.count(StepResult.Outcome.FAILED) + " failed, "
                + all.count(StepResult.Outcome.SKIPPED) + " skipped; "
                + Messages.count(
                        all.steps.stream()
                                .mapToLong(step -> step.exchanges().size())
                                .sum(),
                        "request") + " in " + all.duration().toMillis() + " ms.";
    }
}
