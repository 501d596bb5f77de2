package hypertrail.query.internal.syntax;

import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.StringNode;

/** Reads a path in one pass and stops where it ends, so that a script can go on from there. */
public final class PathParser {
    /** How deep shapes and the paths in filters may lie inside each other. */
    public static final int DEEPEST = 32;

    static final String EXPECTED_OPERATOR = "Expected one of = != < <= > >= in contains after the name in a filter";

    private final Scanner in;
    private final int depth;
    private final List<Step> steps = new ArrayList<>();

    private int start;
    private @Nullable String name;
    private boolean action;
    private List<Step.Argument> arguments = new ArrayList<>();
    private List<Condition> filters = new ArrayList<>();
    private Step.@Nullable Selector positions;
    private boolean optional;
    private boolean repeated;

    private PathParser(Scanner in, int depth) {
        this.in = in;
        this.depth = depth;
    }

    public static ParsedPath parse(Scanner in) {
        return new ParsedPath(in.text(), steps(in, 0));
    }

    /** The steps of a path that lies inside so many shapes and filters. Only the outermost may write. */
    public static List<Step> steps(Scanner in, int depth) {
        checkDepth(in, depth);
        return new PathParser(in, depth).path();
    }

    static void checkDepth(Scanner in, int depth) {
        if (depth > DEEPEST) {
            throw in.error("Shapes and filters can nest " + DEEPEST + " deep, and this is deeper");
        }
    }

    private List<Step> path() {
        in.skipSpace();
        int first = in.position();
        if (in.take(".")) {
            in.skipSpace();
            if (in.atEnd() || in.peek() == ',' || in.peek() == '}' || FilterParser.atOperator(in)) {
                in.moveTo(first + 1);
                return List.of(Step.of(first, first + 1, Step.Move.STAY));
            }
            if (in.peek() != '{') {
                throw in.errorAt(first, "Expected a name or [. A path starts without a dot");
            }
        }
        int end;
        do {
            in.skipSpace();
            if (!steps.isEmpty() && steps.get(steps.size() - 1).special() instanceof Step.Shape) {
                throw in.error("A shape is the last step of its path");
            }
            step();
            end = in.position();
            in.skipSpace();
        } while (in.take("."));
        if (in.peek() == '{' && depth > 0) {
            throw in.error("Expected a dot before the shape");
        }
        in.moveTo(end);
        return List.copyOf(steps);
    }

    private void step() {
        start = in.position();
        if (in.peek() == '{') {
            Step.Shape shape = ShapeParser.parse(in, depth + 1);
            steps.add(Step.of(start, in.position(), shape));
            return;
        }
        if (in.take("^")) {
            steps.add(Step.of(start, in.position(), Step.Move.OUT));
            return;
        }
        action = in.take("@");
        if (action && depth > 0) {
            throw in.errorAt(
                    start,
                    "A shape or filter only reads, and an action would write. Put a name that starts with @ in quotes");
        }
        in.skipSpace();
        name = !action && in.peek() == '[' ? null : in.name(action ? "the name of an action" : "a name or [");
        int end = in.position();
        for (in.skipSpace(); modifier(end); in.skipSpace()) {
            end = in.position();
        }
        in.moveTo(end);
        finish(end);
    }

    private boolean modifier(int end) {
        int here = in.position();
        if (in.take("${") || in.take("?{")) {
            if (name == null) {
                throw in.errorAt(here, "Arguments belong to a link or action, and this step names none");
            }
            arguments(here);
        } else if (in.peek() == '[') {
            // Filters narrow one list. After a position or [], further brackets open each member that was picked.
            if (positions != null || repeated) {
                finish(end);
                start = here;
            }
            brackets();
        } else if (in.take("?")) {
            optional = true;
        } else if (in.take("*")) {
            if (depth > 0 && in.peek() == '=') {
                throw in.errorAt(here, EXPECTED_OPERATOR);
            }
            if (action || repeated) {
                throw in.errorAt(here, action ? "An action cannot be repeated" : "This step is repeated already");
            }
            repeated = true;
        } else {
            return false;
        }
        return true;
    }

    private void finish(int end) {
        Step.Selector picked = positions != null ? positions : filters.isEmpty() ? null : Step.Selector.ALL;
        Step.Selector selector = picked == null
                ? null
                : new Step.Selector(List.copyOf(filters), picked.from(), picked.to(), picked.single());
        steps.add(new Step(start, end, name, name, action, List.copyOf(arguments), selector, optional, repeated, null));
        name = null;
        positions = null;
        action = optional = repeated = false;
        arguments = new ArrayList<>();
        filters = new ArrayList<>();
    }

    private void brackets() {
        in.take("[");
        in.skipSpace();
        int inside = in.position();
        if (in.peek() == ']') {
            positions = Step.Selector.ALL;
        } else if (!range()) {
            in.moveTo(inside);
            filters.add(FilterParser.parse(in, depth));
        }
        in.skipSpace();
        if (!in.take("]")) {
            throw in.error("Expected ] to close the bracket"
                    + (positions == null ? ", or a further test after 'and' or 'or'" : ""));
        }
    }

    /** Returns false when the brackets hold a filter, whose key may begin with digits too. */
    private boolean range() {
        Step.Operand from = OperandParser.position(in);
        boolean slice = in.take(":");
        Step.Operand to = slice ? OperandParser.position(in) : null;
        if ((from == null && !slice) || (in.peek() != ']' && !in.atEnd() && in.peek() != '.')) {
            return false;
        }
        positions = new Step.Selector(List.of(), from, to, !slice);
        return true;
    }

    private void arguments(int opening) {
        for (in.skipSpace(); !in.take("}"); in.skipSpace()) {
            int here = in.position();
            String key = in.atQuote() ? in.quoted() : in.until("=&}").strip();
            in.skipSpace();
            if (in.atEnd()) {
                throw in.errorAt(opening, "These arguments are never closed with }");
            }
            if (key.isEmpty() || !in.take("=")) {
                throw in.errorAt(here, "Expected an argument such as size=5");
            }
            in.skipSpace();
            arguments.add(new Step.Argument(Percent.decode(key), argumentValue()));
            in.skipSpace();
            if (!in.take("&") && in.peek() != '}' && !in.atEnd()) {
                throw in.error("Expected & or }");
            }
        }
    }

    private Step.Operand argumentValue() {
        int here = in.position();
        if (in.peek() == '$') {
            return OperandParser.parameter(in);
        }
        return new Step.Operand(
                StringNode.valueOf(in.atQuote() ? in.quoted() : in.until("&}").strip()), null, here);
    }
}
