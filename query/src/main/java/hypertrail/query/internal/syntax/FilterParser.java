package hypertrail.query.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads a filter such as {@code due>0 and not (state in ('paid', 'void'))}. As in SQL, {@code not} binds tightest and
 * {@code or} loosest. No word is reserved: what follows a word shows whether it is a key.
 */
final class FilterParser {
    private final Scanner in;

    private FilterParser(Scanner in) {
        this.in = in;
    }

    /** The filter of a step that lies inside so many shapes and filters. */
    static Condition parse(Scanner in, int depth) {
        return new FilterParser(in).alternatives(depth);
    }

    private Condition alternatives(int depth) {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(conjunction(depth));
        } while (in.takeKeyword("or"));
        return parts.size() == 1 ? parts.get(0) : new Condition.Or(List.copyOf(parts));
    }

    private Condition conjunction(int depth) {
        List<Condition> parts = new ArrayList<>();
        do {
            parts.add(term(depth));
        } while (in.takeKeyword("and"));
        return parts.size() == 1 ? parts.get(0) : new Condition.And(List.copyOf(parts));
    }

    private Condition term(int depth) {
        PathParser.checkDepth(in, depth);
        in.skipSpace();
        int start = in.position();
        if (in.take("(")) {
            Condition inner = alternatives(depth + 1);
            in.skipSpace();
            if (!in.take(")")) {
                throw in.error("Expected ) to close the parenthesis, or a further test after 'and' or 'or'");
            }
            return inner;
        }
        if (in.takeKeyword("not") && !keyGoesOn()) {
            return new Condition.Not(term(depth + 1));
        }
        in.moveTo(start);
        return test(depth);
    }

    /** Whether the word just read is the start of a key, as in {@code not=1} and {@code not.yet=1}. */
    private boolean keyGoesOn() {
        in.skipSpace();
        int here = in.position();
        boolean goesOn;
        if (in.take(".")) {
            // A dot with no name after it is the member itself, as in "not . = 1".
            goesOn = !atOperator(in);
        } else {
            goesOn = "[?*$".indexOf(in.peek()) >= 0 || atOperator(in);
        }
        in.moveTo(here);
        return goesOn;
    }

    /** Whether an operator comes next. The words count only with a value after them. Nothing is taken. */
    static boolean atOperator(Scanner in) {
        int here = in.position();
        in.skipSpace();
        boolean found = "=!<>".indexOf(in.peek()) >= 0;
        if (!found) {
            in.takeKeyword("not");
            found = (in.takeKeyword("in") || in.takeKeyword("contains")) && atValue(in);
        }
        in.moveTo(here);
        return found;
    }

    private static boolean atValue(Scanner in) {
        in.skipSpace();
        return in.atQuote()
                || "(-0123456789".indexOf(in.peek()) >= 0
                || (in.take("$") && in.peek() != '{')
                || OperandParser.CONSTANTS.contains(in.word());
    }

    private Condition test(int depth) {
        List<Step> key = key(depth);
        in.skipSpace();
        Comparison comparison = in.comparison();
        if (comparison != null) {
            return finish(key, Condition.Operator.COMPARE, comparison, List.of(OperandParser.value(in)));
        }
        int operator = in.position();
        boolean negated = in.takeKeyword("not");
        Condition test;
        if (in.takeKeyword("contains")) {
            test = finish(key, Condition.Operator.CONTAINS, Comparison.EQUAL, List.of(OperandParser.value(in)));
        } else if (in.takeKeyword("in")) {
            in.skipSpace();
            test = in.peek() == '$'
                    ? finish(key, Condition.Operator.IN_PARAMETER, Comparison.EQUAL, List.of(OperandParser.value(in)))
                    : finish(key, Condition.Operator.IN_VALUES, Comparison.EQUAL, values());
        } else {
            throw in.errorAt(operator, PathParser.EXPECTED_OPERATOR);
        }
        return negated ? new Condition.Not(test) : test;
    }

    private Condition finish(
            List<Step> key, Condition.Operator operator, Comparison comparison, List<Step.Operand> operands) {
        return new Condition.Test(key, operator, comparison, operands, in.position());
    }

    private List<Step> key(int depth) {
        int here = in.position();
        if (".^[@".indexOf(in.peek()) < 0) {
            in.name("], a position such as 0 or 1:3, or a filter such as key='x'");
            in.moveTo(here);
        }
        List<Step> key = PathParser.steps(in, depth + 1);
        Step last = key.get(key.size() - 1);
        if (last.special() instanceof Step.Shape) {
            throw in.errorAt(last.start(), "A filter compares a value, so its key cannot end in a shape");
        }
        return key;
    }

    private List<Step.Operand> values() {
        if (!in.take("(")) {
            throw in.error("Expected values in parentheses, such as ('a', 'b'), or a $parameter that is a list");
        }
        List<Step.Operand> values = new ArrayList<>();
        do {
            values.add(OperandParser.value(in));
            in.skipSpace();
        } while (in.take(","));
        if (!in.take(")")) {
            throw in.error("Expected a comma or ) after the value");
        }
        return List.copyOf(values);
    }
}
