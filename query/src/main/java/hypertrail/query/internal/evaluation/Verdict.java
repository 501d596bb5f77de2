package hypertrail.query.internal.evaluation;

import hypertrail.query.internal.syntax.Condition;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is known of whether a member passes a filter, or a part of one.
 *
 * @param test the test that needs a request, for the two states that wait for one
 * @param reasons why it is unknown. They are worked out only if the whole filter is
 */
record Verdict(State state, Condition.@Nullable Test test, Supplier<List<StepProblem>> reasons) {
    /** Of two parts that do not decide the whole, the one whose state comes first here counts. */
    enum State {
        /** The member's own document may have the key. */
        NEEDS_MEMBER,
        /** The key leads to other documents. */
        NEEDS_KEY,
        UNKNOWN,
        TRUE,
        FALSE
    }

    static final Verdict TRUE = new Verdict(State.TRUE, null, List::of);
    static final Verdict FALSE = new Verdict(State.FALSE, null, List::of);

    static Verdict unknown(Supplier<List<StepProblem>> reasons) {
        return new Verdict(State.UNKNOWN, null, reasons);
    }

    static Verdict needs(State state, Condition.Test test) {
        return new Verdict(state, test, List::of);
    }

    boolean isTrue() {
        return state == State.TRUE;
    }

    boolean isFalse() {
        return state == State.FALSE;
    }

    boolean needsRequest() {
        return test != null;
    }

    Verdict and(Verdict other) {
        return isFalse() || other.isFalse() ? FALSE : first(other);
    }

    Verdict or(Verdict other) {
        return isTrue() || other.isTrue() ? TRUE : first(other);
    }

    Verdict not() {
        return isTrue() ? FALSE : isFalse() ? TRUE : this;
    }

    private Verdict first(Verdict other) {
        return other.state.compareTo(state) < 0 ? other : this;
    }
}
