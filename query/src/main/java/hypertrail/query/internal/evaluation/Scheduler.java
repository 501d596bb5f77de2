package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides which {@link Branch} of a query runs next. Branches form a list in document order. One that fans out puts a
 * new branch for each member in front of itself. A round walks the list from the front and runs each branch that is not
 * waiting for an answer, until the reader has no room, the limit is likely to be met, or no request may start.
 *
 * <p>These always hold:
 *
 * <ol>
 *   <li>One thread at a time runs a round, so branches need no locks. Any thread may call {@link #wake}. If a round
 *       is running, it only makes that thread run another, so no thread waits and nothing recurses.
 *   <li>A branch holds the finished output that comes just before its own. One that ends hands that to the next.
 *   <li>Only the output of the first branch is delivered, so results keep their order however the answers come.
 *   <li>The first branch runs whenever the reader has room and wants more. So a run cannot get stuck on its own
 *       look-ahead.
 * </ol>
 */
final class Scheduler {
    /** What the scheduler works for. */
    interface Owner {
        /** Takes the next item in document order. */
        void deliver(Branch.Item item);

        /**
         * How much more output may wait for the reader. Each result counts 1, and so does each kilobyte of the
         * documents that it keeps alive.
         */
        long room();

        /** The results that are still wanted. */
        long wanted();

        boolean hasFreeSlot(int waiting);

        void failed(Branch branch, HypertrailException error);

        /** Runs the loop, so that the owner knows when branches are at work. */
        void work(Runnable loop);

        /** The loop is about to rest. */
        void paused();

        /** Called once, with null when every branch has ended. */
        void ended(@Nullable Throwable error);
    }

    private record Arrival(Branch branch, Branch.Task task) {}

    private final Owner owner;
    private final Branch head = new Branch(this);
    private final Branch tail = new Branch(this);
    private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
    /** The branches that wait until all others have ended, or can only go on after them. */
    private final List<Arrival> parked = new ArrayList<>(0);

    private final AtomicInteger wakes = new AtomicInteger();
    private volatile @Nullable Throwable stop;
    private boolean ended;
    private int waiting;
    /**
     * Branches that ended with no result. Under a limit, each lets one more request start, so a filter that few members
     * pass still fetches them in parallel.
     */
    private long endedEmpty;

    Scheduler(Owner owner, Branch.Task start) {
        this.owner = owner;
        head.next = tail;
        tail.previous = head;
        tail.fork(start);
    }

    <T> void resumeAfter(Branch branch, CompletableFuture<T> work, Consumer<T> continuation) {
        if (work.isDone() && !work.isCompletedExceptionally()) {
            branch.task = resumed -> continuation.accept(work.join());
            return;
        }
        branch.waiting = true;
        waiting++;
        work.whenComplete((value, error) -> {
            arrivals.add(new Arrival(branch, resumed -> {
                if (error != null) {
                    throw Futures.unchecked(error);
                }
                if (value instanceof Resource document) {
                    resumed.chargeMemory(document);
                }
                continuation.accept(value);
            }));
            wake();
        });
    }

    void park(Branch branch, Branch.Task continuation) {
        branch.waiting = true;
        waiting++;
        parked.add(new Arrival(branch, continuation));
    }

    /** Ends the run with this error, from any thread. What is already in order is delivered first. */
    void stop(Throwable reason) {
        if (stop == null) {
            stop = reason;
        }
        wake();
    }

    void wake() {
        if (wakes.getAndIncrement() == 0) {
            owner.work(this::loop);
        }
    }

    private void loop() {
        int seen = 1;
        do {
            if (!ended) {
                round();
            }
            seen = wakes.addAndGet(-seen);
        } while (seen != 0);
    }

    private void round() {
        try {
            for (Arrival arrival = arrivals.poll(); arrival != null; arrival = arrivals.poll()) {
                arrival.branch.task = arrival.task;
                arrival.branch.waiting = false;
                waiting--;
            }
            advance();
            flush();
            if (waiting > 0 && waiting == parked.size() && owner.room() > 0) {
                arrivals.addAll(parked);
                parked.clear();
                wake();
            }
        } catch (Throwable e) {
            stop = stop == null ? e : stop;
        }
        if (stop != null || head.next == tail || owner.wanted() == 0) {
            ended = true;
            head.next = tail;
            tail.previous = head;
            owner.ended(stop);
        } else {
            owner.paused();
        }
    }

    private void advance() {
        long weight = 0;
        long results = 0;
        long waitingBefore = 0;
        Branch before = head;
        for (Branch branch = requireNonNull(head.next);
                branch != tail && stop == null;
                branch = requireNonNull(before.next)) {
            if (before == head) {
                flush();
            }
            boolean readerIsFull = weight + branch.weight >= owner.room();
            boolean limitIsLikelyMet =
                    results + branch.results + Math.max(0, waitingBefore - endedEmpty) >= owner.wanted();
            if (readerIsFull || limitIsLikelyMet) {
                return;
            }
            if (branch.waiting) {
                weight += branch.weight + 1;
                results += branch.results;
                waitingBefore += branch.inField ? 0 : 1;
                before = branch;
            } else if (branch.sends && waiting > 0 && !owner.hasFreeSlot(waiting)) {
                return;
            } else {
                run(branch);
            }
        }
    }

    private void run(Branch branch) {
        Branch.Task task = requireNonNull(branch.task);
        branch.task = null;
        branch.sends = false;
        try {
            task.run(branch);
        } catch (HypertrailException e) {
            branch.task = null;
            owner.failed(branch, e);
        }
        // A branch that has stopped the run stays, so that nothing after it is delivered.
        if (branch.task == null && !branch.waiting && stop == null) {
            if (branch.needsClosingMark) {
                branch.emit(Assembly.Mark.CLOSING);
            }
            endedEmpty += branch.emittedOrForked || branch.inField ? 0 : 1;
            Branch next = requireNonNull(branch.next);
            next.prepend(branch);
            next.previous = branch.previous;
            requireNonNull(branch.previous).next = next;
        }
    }

    private void flush() {
        Branch front = requireNonNull(head.next);
        Branch.Item item = front.first;
        front.clear();
        while (item != null && owner.wanted() > 0) {
            Branch.Item next = item.next;
            item.next = null;
            owner.deliver(item);
            item = next;
        }
    }
}
