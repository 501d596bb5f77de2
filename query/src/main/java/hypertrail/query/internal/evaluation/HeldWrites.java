package hypertrail.query.internal.evaluation;

import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.List;

/** The members of a list that the path goes on to write to. They wait until the list and its filters are certain. */
final class HeldWrites {
    private final QueryRun run;
    private final Step step;
    private final List<Branch.Task> members = new ArrayList<>();

    HeldWrites(QueryRun run, Step step) {
        this.run = run;
        this.step = step;
    }

    void add(Branch.Task member) {
        members.add(member);
    }

    /** The failure that keeps a list from being written to, with a line that says so. */
    static StepProblem refusal(StepProblem reason) {
        return reason.noting("Nothing was written to the members of this list.");
    }

    /** Starts the writes, unless no member of the whole run has a key that a filter asks about. */
    void release(Branch branch) {
        if (members.isEmpty()) {
            return;
        }
        if (unknownKeys().isEmpty()) {
            members.forEach(branch::fork);
            return;
        }
        // A list that another branch is still reading may have the key.
        branch.afterAllOthers(later -> {
            List<StepProblem> unknown = unknownKeys();
            if (unknown.isEmpty()) {
                members.forEach(later::fork);
            } else {
                run.report(
                        later,
                        refusal(unknown.get(0).as(Problem.Kind.UNMATCHED)).noting(StepProblem.MAY_BE_ABSENT));
            }
        });
    }

    private List<StepProblem> unknownKeys() {
        return run.names.unknown.among(step.tree().flatMap(Step::tests).map(UnknownNames::of));
    }
}
