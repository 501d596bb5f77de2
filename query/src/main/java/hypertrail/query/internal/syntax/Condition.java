package hypertrail.query.internal.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What stands between the brackets of a filter: tests, joined by {@code and}, {@code or} and {@code not}. */
public sealed interface Condition {
    record And(List<Condition> parts) implements Condition {}

    record Or(List<Condition> parts) implements Condition {}

    record Not(Condition part) implements Condition {}

    enum Operator {
        /** {@code key=1}, or any other {@link Comparison}. */
        COMPARE,
        /** {@code key in (1, 2)} */
        IN_VALUES,
        /** {@code key in $list} */
        IN_PARAMETER,
        /** {@code key contains 'x'} */
        CONTAINS
    }

    /**
     * A test of one key, which is a name or a longer path.
     *
     * @param comparison {@code EQUAL} unless the operator is {@code COMPARE}
     * @param end where the test ends in the text
     */
    record Test(List<Step> key, Operator operator, Comparison comparison, List<Step.Operand> operands, int end)
            implements Condition {
        /** The key, if it is one plain name. */
        public @Nullable String name() {
            Step first = key.get(0);
            return key.size() == 1
                            && first.selector() == null
                            && !first.repeated()
                            && first.arguments().isEmpty()
                    ? first.name()
                    : null;
        }

        public int keyStart() {
            return key.get(0).start();
        }

        public int keyEnd() {
            return key.get(key.size() - 1).end();
        }
    }

    /** The tests in the order of the text. */
    default Stream<Test> tests() {
        if (this instanceof And and) {
            return and.parts.stream().flatMap(Condition::tests);
        }
        if (this instanceof Or or) {
            return or.parts.stream().flatMap(Condition::tests);
        }
        return this instanceof Not not ? not.part.tests() : Stream.of((Test) this);
    }
}
