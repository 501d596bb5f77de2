package hypertrail.query;

import hypertrail.Node;
import hypertrail.internal.text.Messages;
import hypertrail.query.internal.evaluation.Outcome;
import hypertrail.query.internal.evaluation.StepProblem;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/** What a query found, in document order, and what it could not. Immutable. */
public final class QueryResult implements Iterable<Node> {
    private final Outcome outcome;

    /** Why the results may not be those that a filter on the way to them was meant to pick. */
    final @Nullable StepProblem doubt;

    QueryResult(Outcome outcome, @Nullable StepProblem doubt) {
        this.doubt = doubt;
        this.outcome = outcome;
    }

    /** The results. Each knows its {@linkplain Node#origin() origin} and can start another query. */
    public List<Node> nodes() {
        return Collections.unmodifiableList(outcome.results());
    }

    /** The JSON of each result. */
    public List<JsonNode> json() {
        return outcome.results().stream().map(Node::json).toList();
    }

    /** Each result bound as by {@link Node#as(Class)}. A JSON null gives a null element. */
    public <T> List<T> as(Class<T> type) {
        return outcome.results().stream().map(node -> node.as(type)).toList();
    }

    /** As {@link #as(Class)}, for a generic type. */
    public <T> List<T> as(TypeReference<T> type) {
        return outcome.results().stream().map(node -> node.as(type)).toList();
    }

    /** Whether no request failed and every required step matched somewhere. */
    public boolean isComplete() {
        return outcome.problems().stream().noneMatch(Problem::isFailure);
    }

    /** What went wrong, in document order. For each step the first 1,000 of each kind are kept. */
    public List<Problem> problems() {
        return Collections.unmodifiableList(outcome.problems());
    }

    /** The documents that were received, in the order they were asked for. */
    public List<Node> visited() {
        return Collections.unmodifiableList(outcome.visited());
    }

    @Override
    public Iterator<Node> iterator() {
        return nodes().iterator();
    }

    @Override
    public String toString() {
        return Messages.count(outcome.results().size(), "result") + (isComplete() ? "" : ", incomplete");
    }
}
