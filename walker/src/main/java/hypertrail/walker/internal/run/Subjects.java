package hypertrail.walker.internal.run;

import hypertrail.http.Exchange;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.query.internal.evaluation.QueryPlan;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Subject;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.LongNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.StringNode;

/** Reads what an expectation is about, and the parts of a response that become values. */
final class Subjects {
    /** A value, and the node whose response is the evidence for it. */
    record Found(JsonNode value, Resource source) {}

    private final LineState lineState;
    private final Line line;

    Subjects(LineState lineState, Line line) {
        this.lineState = lineState;
        this.line = line;
    }

    /** The nodes that a subject's path leads to, or the last response. */
    List<Resource> nodes(Subject subject) {
        lineState.readsStatus |= subject.part() != Subject.Part.VALUE;
        if (subject.path() != null) {
            return lineState.evaluate(line, subject.path(), QueryPlan.Use.FINAL);
        }
        Resource last = lineState.answer != null ? lineState.answer : lineState.walk.lastAnswer;
        if (last == null) {
            throw Failure.of(line, "No request has been sent yet, so there is no response to look at", null);
        }
        return List.of(last);
    }

    /** One value for each node. The lines of a repeated header are joined, and an absent header is a missing node. */
    List<Found> read(Subject subject) {
        return nodes(subject).stream()
                .map(node -> new Found(part(subject, node), node))
                .toList();
    }

    private JsonNode part(Subject subject, Resource node) {
        if (subject.part() != Subject.Part.VALUE && node.status() == 0) {
            throw Failure.of(line, "This value came from no request, so it has no status, header or time", null);
        }
        if (subject.part() != Subject.Part.VALUE && isAddressAsText(node)) {
            lineState.warn(Failure.of(
                            line, "This address was not requested, so this is about the response that holds it", null)
                    .detail("To request it, put GET before its name on a line of its own."));
        }
        List<String> lines = node.headers().all(subject.header());
        return switch (subject.part()) {
            case VALUE -> node.json();
            case STATUS -> IntNode.valueOf(node.status());
            case HEADER -> lines.isEmpty() ? MissingNode.getInstance() : StringNode.valueOf(String.join(", ", lines));
            case TIME -> LongNode.valueOf(time(node).toMillis());
        };
    }

    private static boolean isAddressAsText(Resource node) {
        return node.json().isString() && !node.isDocument() && Completion.of(node) != null;
    }

    private Duration time(Resource node) {
        Exchange exchange = lineState.walk.exchangeOf(node);
        if (exchange == null) {
            throw Failure.of(line, "This response came from outside the walk, so its time is not known", null);
        }
        return exchange.duration();
    }

    /** A part of exactly one response, as a value. */
    JsonNode value(Subject subject) {
        List<Found> found = read(subject);
        if (found.size() != 1) {
            throw Failure.of(line, "Expected one response, but the path led to " + found.size(), null);
        }
        JsonNode value = found.get(0).value;
        if (value.isMissingNode()) {
            throw explainHeaders(
                    Failure.of(line, "The response has no header " + subject.header(), null), found.get(0).source);
        }
        lineState.secrets.addJson(value, Secrets.isSensitive(subject.header()));
        return value;
    }

    Failure explainHeaders(Failure failure, Resource node) {
        Set<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        node.headers().forEach((name, value) -> present.add(name));
        return failure.detail("Headers: " + Messages.list(present) + ".").shownBy(node, lineState);
    }
}
