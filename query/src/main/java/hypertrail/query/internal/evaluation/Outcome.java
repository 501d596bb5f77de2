package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.ParsedPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run that was not streamed found. */
public record Outcome(List<Resource> results, List<StepProblem> problems, List<Resource> visited) {
    /** The first problem with a filter of the path that was run, or null. */
    public @Nullable StepProblem doubt(ParsedPath path) {
        return problems.stream()
                .filter(problem -> path.isInFilter(problem.position()))
                .findFirst()
                .orElse(null);
    }
}
