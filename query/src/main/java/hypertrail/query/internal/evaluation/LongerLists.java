package hypertrail.query.internal.evaluation;

import hypertrail.HypertrailException;
import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.ListAt;
import hypertrail.paging.internal.Pager;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Deals with a step that has no brackets, and gives one page of a list that goes on. A query warns of it, and one that
 * must be whole reads the other pages or fails.
 */
final class LongerLists {
    private final Evaluator evaluator;
    private final QueryRun run;

    LongerLists(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.run = evaluator.run;
    }

    /** The reader for the rest of a list whose members a step fans out over, or null if no more is to be read. */
    @Nullable
    PageReader restOf(Branch branch, Step step, ListAt list) {
        PageReader rest =
                run.paging.mayBePaged(list.holder()) ? rest(branch, step, run.paging.named(list, Map.of())) : null;
        if (rest != null && !run.plan.options().wholeLists()) {
            run.report(branch, onePage(step, list.holder()));
            return null;
        }
        return rest;
    }

    /** Goes on with the value that a path ends at, or with all pages of it. */
    void check(Branch branch, Step last, Resource value, Consumer<Resource> continuation) {
        Pager pager = run.paging.ofValue(value);
        PageReader rest = pager == null ? null : rest(branch, last, pager);
        if (rest == null) {
            continuation.accept(value);
        } else if (!run.plan.options().wholeLists()) {
            run.report(branch, onePage(last, value));
            continuation.accept(value);
        } else if (value.json().isArray()) {
            gather(
                    branch,
                    rest,
                    new ArrayList<>(value.elements()),
                    all -> continuation.accept(GroupNodes.of(value, all)));
        } else {
            StepProblem problem = onePage(last, value);
            throw new HypertrailException(problem.headline() + "\n"
                    + problem.advice().text() + (last.action() ? "\n" + NodeMessages.WRITE_WAS_MADE : ""));
        }
    }

    private @Nullable PageReader rest(Branch branch, Step step, Pager pager) {
        PageReader reader = new PageReader(evaluator, step, pager, branch.steppedPage);
        return reader.goesOn() ? reader : null;
    }

    private static void gather(Branch branch, PageReader rest, List<Resource> all, Consumer<List<Resource>> whole) {
        boolean more = rest.readNextPage(branch, page -> {
            all.addAll(page);
            gather(branch, rest, all, whole);
        });
        if (!more) {
            whole.accept(all);
        }
    }

    private StepProblem onePage(Step step, Resource page) {
        return StepProblem.onePage(run.plan.path().text(), step, page);
    }
}
