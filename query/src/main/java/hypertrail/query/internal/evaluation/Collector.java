package hypertrail.query.internal.evaluation;

import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Gathers all results. They are kept anyway, so no branch is held back to save memory. */
final class Collector implements QueryRun.Sink {
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    private final List<Resource> results = new ArrayList<>();
    private final @Nullable DocumentLoader visited;

    private Collector(@Nullable DocumentLoader visited) {
        this.visited = visited;
    }

    static CompletableFuture<Outcome> run(
            QueryPlan plan, DocumentLoader loader, UnknownNames names, QueryRun.Role role) {
        Collector collector = new Collector(role == QueryRun.Role.PART ? null : loader);
        QueryRun run = new QueryRun(plan, loader, names, role, collector);
        collector.outcome.whenComplete((outcome, error) -> {
            if (error != null) {
                run.cancel();
            }
        });
        run.proceed();
        return collector.outcome;
    }

    @Override
    public void accept(Resource result, int weight) {
        results.add(result);
    }

    @Override
    public long room() {
        return Long.MAX_VALUE;
    }

    @Override
    public void paused() {}

    @Override
    public void ended(List<StepProblem> problems, @Nullable Throwable error) {
        Futures.settle(outcome, new Outcome(results, problems, visited == null ? List.of() : visited.visited()), error);
    }
}
