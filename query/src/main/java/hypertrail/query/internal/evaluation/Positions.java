package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Picks members by position as they stream past, holding back only as many as a negative position needs. */
final class Positions {
    final long from;
    /** Null for the end. */
    final @Nullable Long to;

    private final boolean single;
    private final ArrayDeque<Resource> held = new ArrayDeque<>(0);
    private long count;
    private boolean picked;

    Positions(Step.Selector selector, Inputs inputs) {
        this.single = selector.single();
        this.from = selector.from() == null ? 0 : inputs.position(selector.from());
        if (single) {
            this.to = from == -1 ? null : Long.valueOf(from + 1);
        } else {
            this.to = selector.to() == null ? null : Long.valueOf(inputs.position(selector.to()));
        }
    }

    boolean picksAll() {
        return from == 0 && to == null;
    }

    /** How many members at the end decide the result alone, or 0 when the start matters too. */
    long tail() {
        return from < 0 && (to == null || to < 0) ? -from : 0;
    }

    /** Whether no later member can change the result. */
    boolean isSatisfied() {
        return to != null && from >= 0 && to >= 0 && (count >= to || to <= from);
    }

    /** How many more members it takes to be satisfied, which may be all there are. */
    long stillNeeded() {
        return to != null && from >= 0 && to >= 0 ? to - count : Long.MAX_VALUE;
    }

    void offer(Resource member, Consumer<Resource> pick) {
        long position = count++;
        if (from < 0) {
            held.add(member);
            if (held.size() > -from) {
                held.remove();
            }
        } else if (position >= from) {
            held.add(member);
            if (to == null || to >= 0 || held.size() > -to) {
                picked = true;
                pick.accept(held.remove());
            }
        }
    }

    void finish(Consumer<Resource> pick) {
        if (from >= 0 || (single && count < -from)) {
            return;
        }
        long end = to == null ? count : to < 0 ? count + to : Math.min(to, count);
        for (long position = count - held.size(); position < end; position++) {
            picked = true;
            pick.accept(held.remove());
        }
    }

    boolean pickedAny() {
        return picked;
    }

    long count() {
        return count;
    }
}
