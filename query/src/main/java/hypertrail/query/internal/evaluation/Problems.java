package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.internal.text.Messages;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Keeps a run's problems in bounded memory, and sums up those that repeat. */
final class Problems {
    private static final int KEPT = 1000;
    private static final int FAILURES_SHOWN = 5;

    private record Group(int position, Problem.Kind kind) {
        static Group of(StepProblem problem) {
            return new Group(problem.position(), problem.kind());
        }
    }

    private final List<StepProblem> kept = new ArrayList<>();
    private final Map<Group, Long> counts = new HashMap<>();

    void add(StepProblem problem) {
        if (counts.merge(Group.of(problem), 1L, Long::sum) <= KEPT) {
            kept.add(problem);
        }
    }

    /** Adds a notice, unless its step has failed for the same reason. */
    void addUnlessFailed(StepProblem notice) {
        if (!counts.containsKey(new Group(notice.position(), Problem.Kind.UNMATCHED))) {
            add(notice);
        }
    }

    /** Turns the misses of a step that never matched into a failure. */
    void markUnmatched(Predicate<Step> matched) {
        kept.replaceAll(problem -> {
            if (problem.kind() != Problem.Kind.MISSING || matched.test(problem.step())) {
                return problem;
            }
            StepProblem failure = problem.as(Problem.Kind.UNMATCHED);
            counts.put(Group.of(failure), requireNonNull(counts.get(Group.of(problem))));
            return failure;
        });
    }

    List<StepProblem> all() {
        return kept;
    }

    List<StepProblem> failures() {
        return kept.stream().filter(Problem::isFailure).toList();
    }

    /** One message for each step and kind: its first problem in full, then how often it came. */
    List<String> summaries(boolean failures) {
        Map<Group, List<StepProblem>> groups = new LinkedHashMap<>();
        kept.stream()
                .filter(problem -> problem.isFailure() == failures)
                .forEach(problem -> groups.computeIfAbsent(Group.of(problem), key -> new ArrayList<>())
                        .add(problem));
        List<String> summaries = new ArrayList<>();
        groups.forEach((group, problems) -> {
            StringBuilder text = new StringBuilder(problems.get(0).message());
            int shown = group.kind == Problem.Kind.FAILED ? Math.min(FAILURES_SHOWN, problems.size()) : 1;
            problems.subList(1, shown)
                    .forEach(problem -> text.append("\nAlso: ").append(problem.headline()));
            long rest = requireNonNull(counts.get(group)) - shown;
            summaries.add(
                    rest == 0
                            ? text.toString()
                            : text + "\nThe like happened " + Messages.count(rest, "more time") + " at this step.");
        });
        return summaries;
    }
}
