package hypertrail.walker.internal.run;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.internal.model.FileUpload;
import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.query.internal.evaluation.QueryPlan;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Step;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Statement;
import hypertrail.walker.internal.script.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.node.StringNode;

/** Fills in the values of one line: its references, texts, files and lists. */
final class Values {
    private final LineState lineState;

    Values(LineState lineState) {
        this.lineState = lineState;
    }

    JsonNode json(Value value) {
        if (value instanceof Value.Literal literal) {
            return literal.json();
        }
        if (value instanceof Value.Reference reference) {
            return node(reference).json();
        }
        if (value instanceof Value.OfResponse part) {
            return new Subjects(lineState, part.line()).value(part.subject());
        }
        if (value instanceof Value.File file) {
            return new POJONode(upload(file.file()));
        }
        if (value instanceof Value.Text text) {
            return StringNode.valueOf(
                    text.parts().stream().map(part -> Json.text(json(part))).collect(Collectors.joining()));
        }
        if (value instanceof Value.Items list) {
            return Json.array().addAll(list.items().stream().map(this::json).toList());
        }
        ObjectNode object = Json.object();
        ((Value.Members) value)
                .members()
                .forEach(member -> object.set(json(member.getKey()).stringValue(), json(member.getValue())));
        return object;
    }

    /** The API may echo the secrets of a JSON file. */
    private FileUpload upload(Path file) {
        FileUpload upload = FileUpload.read(file);
        try {
            lineState.secrets.addOwnJson(Json.parse(upload.content().array(), 50), false);
        } catch (HypertrailException noJson) {
            // The file is not JSON, so its secrets cannot be found by their names.
        }
        return upload;
    }

    /** A reference gives the node that it leads to, with the address that its links resolve against. */
    Resource node(Value value) {
        if (!(value instanceof Value.Reference reference)) {
            return lineState.walk.node(json(value));
        }
        ParsedPath path = reference.path();
        String first = requireNonNull(path.steps().get(0).name());
        String builtIn = lineState.value(first) == null ? BuiltIns.text(reference.line(), path) : null;
        if (builtIn != null) {
            if (first.equals("env")) {
                lineState.secrets.add(builtIn);
            }
            return lineState.walk.node(StringNode.valueOf(builtIn));
        }
        List<Resource> results = lineState.evaluate(reference.line(), path, QueryPlan.Use.FINAL);
        lineState.warnIfOnePage(reference.line(), path, results);
        Resource found = lineState.one(path, results);
        lineState.secrets.addJson(found.json(), LineState.isSensitive(path));
        return found;
    }

    /** What {@code each} runs over: the results of a path that fans out, or else the elements of a list. */
    Resource rows(Statement.Each each) {
        Line line = each.line();
        List<Resource> rows;
        if (each.rows() instanceof Value.Reference reference) {
            List<Resource> results = lineState.evaluate(reference.line(), reference.path(), QueryPlan.Use.BOUND);
            rows = reference.path().fansOut() || results.size() != 1
                    ? results
                    : elements(line, reference.path(), results.get(0));
        } else {
            rows = elements(line, null, node(each.rows()));
        }
        if (rows.isEmpty()) {
            throw Failure.of(line, "The list is empty, so the block would test nothing", null)
                    .comparing("an element", "none");
        }
        return GroupNodes.of(rows.get(0), rows);
    }

    /** The elements of an array. One that is a whole response may be a page, and is read as {@code []} would. */
    List<Resource> elements(Line line, @Nullable ParsedPath path, Resource list) {
        if (!list.json().isArray()) {
            throw Failure.of(line, "This is " + Json.kind(list.json()) + " and no list", null)
                    .detail("For the members of a collection, put [] after its path.");
        }
        if (path == null || !list.isDocument() || list.status() == 0) {
            if (path != null) {
                lineState.warnIfOnePage(line, path, List.of(list));
            }
            return list.elements();
        }
        Step last = path.last();
        Step all =
                new Step(last.start(), last.end(), null, null, false, List.of(), Step.Selector.ALL, false, false, null);
        return lineState.run(line, path.with(List.of(all)), last, list, QueryPlan.Use.FINAL);
    }
}
