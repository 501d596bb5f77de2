package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.Step;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One unfinished line of work. Branches form a list in document order, and each holds the finished output that comes
 * just before its own. A branch ends when a task returns without saying what comes next.
 */
final class Branch {
    interface Task {
        void run(Branch branch);
    }

    /** A value, a problem or a mark for the {@link Assembly}, weighed by the memory that it keeps alive. */
    static final class Item {
        final Object value;
        final int weight;

        @Nullable
        Item next;

        Item(Object value, int weight) {
            this.value = value;
            this.weight = weight;
        }
    }

    @Nullable
    Branch previous;

    @Nullable
    Branch next;

    @Nullable
    Item first;

    @Nullable
    Item last;

    long weight;
    long results;

    /** What to run next. Null while the branch waits for an answer. */
    @Nullable
    Task task;
    /** Whether that task sends a request, and so needs a free slot. */
    boolean sends;

    boolean waiting;
    boolean emittedOrForked;

    /** Where the branch stands, for the message if it fails. */
    @Nullable
    Step step;

    @Nullable
    Resource at;

    boolean needsClosingMark;

    /** Where {@code ^} leads from the branch's node, or null at the start. */
    @Nullable
    Enclosing enclosing;

    /** Whether the branch's node is a member of a list, or the start. */
    boolean atMember = true;

    /** Whether it works for a field of a shape, so that what it emits is only a part of a result. */
    boolean inField;

    @Nullable
    SteppedPage steppedPage;

    private final Scheduler scheduler;
    private int carried;

    Branch(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    void emit(Object value) {
        Item item = new Item(value, 1 + carried);
        carried = 0;
        if (last == null) {
            first = item;
        } else {
            last.next = item;
        }
        last = item;
        weight += item.weight;
        if (!inField && (value instanceof Resource || value == Assembly.Mark.ROW_END)) {
            results++;
            emittedOrForked = true;
        }
    }

    /** Charges a document that this branch fetched to its next output. */
    void chargeMemory(Resource document) {
        chargeMemory(document, 0);
    }

    void chargeMemory(Resource document, int least) {
        carried += Math.max(least, document.document().size() >> 10);
    }

    /** Starts a branch whose output comes after what this one has emitted, and before what it still will. */
    void fork(Task start) {
        Branch child = new Branch(scheduler);
        child.task = start;
        child.step = step;
        child.at = at;
        child.enclosing = enclosing;
        child.atMember = atMember;
        child.inField = inField;
        child.steppedPage = steppedPage;
        child.carried = carried;
        carried = 0;
        emittedOrForked = true;
        child.prepend(this);
        child.previous = previous;
        child.next = this;
        requireNonNull(previous).next = child;
        previous = child;
    }

    /** The branch is about to take a step from its node. */
    void noteEnclosing(Resource node) {
        if (atMember) {
            enclosing = new Enclosing(node, enclosing);
            atMember = false;
        }
    }

    /** Moves to the nearest enclosing member. The start has none, and stays. */
    Resource moveOut(Resource node) {
        Enclosing nearest = enclosing;
        atMember = true;
        enclosing = nearest == null ? null : nearest.outer();
        return nearest == null ? node : nearest.member();
    }

    /** Goes on later, once the branches before this one leave room. */
    void then(Task continuation) {
        task = continuation;
    }

    /** Goes on once no other branch can. */
    void afterAllOthers(Task continuation) {
        scheduler.park(this, continuation);
    }

    /** Starts work when a slot is free, and goes on with its result. A failure ends the branch. */
    <T> void await(Supplier<CompletableFuture<T>> work, Consumer<T> continuation) {
        sends = true;
        task = branch -> scheduler.resumeAfter(this, work.get(), continuation);
    }

    /** Moves the other's finished output to the front of this one's. */
    void prepend(Branch other) {
        Item end = other.last;
        if (end != null) {
            end.next = first;
            first = other.first;
            last = last == null ? end : last;
            weight += other.weight;
            results += other.results;
            other.clear();
        }
    }

    void clear() {
        first = null;
        last = null;
        weight = 0;
        results = 0;
    }
}
