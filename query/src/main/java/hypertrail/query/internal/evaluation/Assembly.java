package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.ProjectedNodes;
import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Builds results from what branches emit, which arrives here in document order. Plain values pass through. The values
 * between the marks of a shape become one row, and those between the marks of an isolated fan-out one list.
 */
final class Assembly {
    /** The start of an isolated fan-out from a node. */
    record Opening(Resource origin) {}

    /** The start of a row, and of its first field. */
    record RowStart(Resource node, Step.Shape shape) {}

    enum Mark {
        /** The end of the latest isolated fan-out. */
        CLOSING,
        /** The path of the current field fans out. */
        FIELD_IS_LIST,
        /** The end of a field that is not the last. */
        NEXT_FIELD,
        /** The end of the last field, and of its row. */
        ROW_END
    }

    private record Group(Resource origin, List<Resource> parts) {}

    private static final class Row {
        final RowStart start;
        final Map<String, @Nullable Resource> fields = new LinkedHashMap<>();
        final List<Resource> values = new ArrayList<>(1);
        boolean list;
        boolean failed;
        boolean lacksName;

        Row(RowStart start) {
            this.start = start;
        }

        /**
         * A list with a failure in it is null as a whole, since a part of it would pass for all. So is one whose members
         * all lack the name that was asked for, which would pass for empty.
         */
        void endField() {
            Resource single = values.isEmpty() ? null : values.get(0);
            Resource value = list && !(lacksName && values.isEmpty()) ? GroupNodes.of(start.node, values) : single;
            fields.put(start.shape.fields().get(fields.size()).key(), failed ? null : value);
            values.clear();
            list = false;
            failed = false;
            lacksName = false;
        }
    }

    private final ArrayDeque<Group> groups = new ArrayDeque<>(0);
    private final ArrayDeque<Row> rows = new ArrayDeque<>(0);
    private final UnaryOperator<Resource> project;
    private final Consumer<Resource> results;

    /** The projection is applied to each outermost row. */
    Assembly(UnaryOperator<Resource> project, Consumer<Resource> results) {
        this.project = project;
        this.results = results;
    }

    void take(Object item) {
        if (item instanceof Resource value) {
            add(value);
        } else if (item instanceof RowStart start) {
            rows.push(new Row(start));
        } else if (item instanceof Opening opening) {
            groups.push(new Group(opening.origin, new ArrayList<>()));
        } else if (item instanceof Mark mark) {
            switch (mark) {
                case CLOSING -> closeGroup();
                case FIELD_IS_LIST -> rows.element().list = true;
                case NEXT_FIELD -> rows.element().endField();
                case ROW_END -> closeRow();
            }
        }
    }

    /** A request or step failed. Inside a row, that empties the current field. */
    void failed() {
        if (!rows.isEmpty()) {
            rows.element().failed = true;
        }
    }

    /** A name was absent from a node. */
    void lackedName() {
        if (!rows.isEmpty()) {
            rows.element().lacksName = true;
        }
    }

    private void closeRow() {
        Row row = rows.pop();
        row.endField();
        Resource made = ProjectedNodes.withFields(row.start.node, row.fields, row.start.shape.typed());
        add(rows.isEmpty() ? project.apply(made) : made);
    }

    /** The outermost fan-out is no list of its own: its parts are the results. */
    private void closeGroup() {
        Group group = groups.pop();
        if (!groups.isEmpty()) {
            add(GroupNodes.of(group.origin, group.parts));
        }
    }

    private void add(Resource value) {
        if (!rows.isEmpty()) {
            rows.element().values.add(value);
        } else if (groups.size() > 1) {
            groups.element().parts.add(value);
        } else {
            results.accept(value);
        }
    }
}
