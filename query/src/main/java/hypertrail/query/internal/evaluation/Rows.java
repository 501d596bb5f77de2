package hypertrail.query.internal.evaluation;

import hypertrail.Link;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.query.internal.syntax.Step;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Starts the fields of one shape, all at once, between the marks from which {@link Assembly} builds the row. */
final class Rows {
    /** @param ofOtherSubtypes the evaluator for a node whose subtype need not have the field */
    private record Field(Evaluator evaluator, Evaluator ofOtherSubtypes, Set<String> subtypes) {}

    private final QueryRun run;
    private final Step.Shape shape;
    private final List<Field> fields;

    Rows(QueryRun run, Step.Shape shape) {
        this.run = run;
        this.shape = shape;
        this.fields = shape.fields().stream().map(field -> field(run, field)).toList();
    }

    private static Field field(QueryRun run, Step.Field field) {
        Evaluator required = new Evaluator(run, field.steps());
        Set<String> subtypes = field.subtypes();
        if (subtypes == null) {
            return new Field(required, required, Set.of());
        }
        return new Field(
                required,
                new Evaluator(run, field.steps().stream().map(Step::asOptional).toList()),
                subtypes);
    }

    /** The first name that the shape reads, if any. */
    @Nullable
    String firstName() {
        return fields.get(0).evaluator.nameAfter(-1);
    }

    boolean startsWithLinksOf(Resource root) {
        return fields.stream().allMatch(field -> field.evaluator.startsWithLinkOf(root));
    }

    /** No row is made of a null inside another row, or of a plain value that is bound to a Java type. */
    void start(Branch branch, Resource node) {
        boolean isPlainValue = !node.json().isObject() && Completion.of(node) == null;
        boolean isNestedNull = branch.inField && node.json().isNull();
        if (shape.typed() ? isPlainValue : isNestedNull) {
            branch.emit(node);
            return;
        }
        String key = shape.subtypeKey();
        Link self = key != null && node.property(key) == null ? Completion.elsewhere(node) : null;
        if (self == null) {
            startFields(branch, node, subtypeOf(node));
        } else {
            run.fetches.complete(branch, self, node, null, whole -> startFields(branch, node, subtypeOf(whole)));
        }
    }

    /** It is empty if the node names none. */
    private String subtypeOf(Resource node) {
        String key = shape.subtypeKey();
        Resource name = key == null ? null : node.property(key);
        return name == null ? "" : Json.text(name.json());
    }

    private void startFields(Branch branch, Resource node, String subtype) {
        branch.emit(new Assembly.RowStart(node, shape));
        boolean nested = branch.inField;
        branch.inField = true;
        for (int i = 0; i < fields.size(); i++) {
            if (i > 0) {
                branch.emit(Assembly.Mark.NEXT_FIELD);
            }
            Field field = fields.get(i);
            Evaluator evaluator = field.subtypes.contains(subtype) ? field.evaluator : field.ofOtherSubtypes;
            branch.fork(child -> evaluator.visit(child, node, 0));
        }
        branch.inField = nested;
        branch.emit(Assembly.Mark.ROW_END);
    }
}
