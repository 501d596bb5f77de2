package hypertrail.internal.client;

import hypertrail.internal.concurrent.Threads;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Lets requests go to one origin in the order they came: so many at once, so many a second, and none in a pause. */
final class Gate {
    /** A request that waits for its turn. None of its methods throws. */
    interface Waiter {
        /** The keys under which {@link #turnAway} applies to it: its user and its run. */
        List<Object> senders();

        boolean isGone();

        void refuse(Throwable reason);

        /** It has a slot, and must call {@link #leave}. */
        void start(boolean onOwnThread);
    }

    private record Block(long until, Throwable reason) {}

    private final int concurrency;
    private final LongSupplier spacingNanos;
    private final ArrayDeque<Waiter> queue = new ArrayDeque<>();
    private final Map<Object, Block> blocks = new HashMap<>(0);
    private volatile double limit;
    private int inFlight;
    private long nextStart = System.nanoTime();
    private long slowedAt = System.nanoTime();
    private boolean draining;
    private boolean sleeping;
    private volatile boolean retired;

    Gate(int concurrency, LongSupplier spacingNanos) {
        this.concurrency = concurrency;
        this.spacingNanos = spacingNanos;
        this.limit = concurrency;
    }

    /** Closes the gate for good if it holds nothing that a new one would lack. */
    synchronized boolean retireIfIdle() {
        long now = System.nanoTime();
        retired |= inFlight == 0
                && queue.isEmpty()
                && nextStart - now <= 0
                && blocks.values().stream().allMatch(block -> block.until - now < 0);
        return retired;
    }

    boolean isRetired() {
        return retired;
    }

    synchronized boolean hasQueue() {
        return !queue.isEmpty();
    }

    /**
     * Returns false if the gate is retired. A redirect or retry goes first, since its request has waited once already.
     */
    boolean enter(Waiter waiter, boolean first) {
        Block block;
        synchronized (this) {
            if (retired) {
                return false;
            }
            blocks.values().removeIf(each -> each.until - System.nanoTime() < 0);
            block = blockFor(waiter);
            if (block == null && first) {
                queue.addFirst(waiter);
            } else if (block == null) {
                queue.addLast(waiter);
            }
        }
        if (block != null) {
            waiter.refuse(block.reason);
        }
        drain(waiter);
        return true;
    }

    private @Nullable Block blockFor(Waiter waiter) {
        return blocks.isEmpty()
                ? null
                : waiter.senders().stream()
                        .map(blocks::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    void leave() {
        synchronized (this) {
            inFlight--;
        }
        drain(null);
    }

    synchronized void pause(Duration wait) {
        long until = System.nanoTime() + wait.toNanos();
        nextStart = until - nextStart > 0 ? until : nextStart;
    }

    /** Fails one sender's requests for a time, both those that wait and those that come. */
    void turnAway(Object sender, Duration time, Throwable reason) {
        List<Waiter> refused;
        synchronized (this) {
            blocks.put(sender, new Block(System.nanoTime() + time.toNanos(), reason));
            refused = queue.stream()
                    .filter(waiter -> waiter.senders().contains(sender))
                    .toList();
        }
        refused.forEach(waiter -> waiter.refuse(reason));
    }

    /** Halves the concurrency, once for all the requests that were under way together. */
    synchronized void slowDown(long requestStarted) {
        if (requestStarted - slowedAt > 0) {
            slowedAt = System.nanoTime();
            limit = Math.max(1, Math.floor(Math.min(limit, Math.max(inFlight, 2)) / 2));
        }
    }

    /** Raises the lowered limit again, by one for each full round of successful requests. */
    void speedUp() {
        if (limit < concurrency) {
            synchronized (this) {
                limit = Math.min(concurrency, limit + 1 / limit);
            }
        }
    }

    /** One thread drains at a time, so a transport that answers at once causes a loop and no recursion. */
    private void drain(@Nullable Waiter own) {
        synchronized (this) {
            if (draining || queue.isEmpty()) {
                return;
            }
            draining = true;
        }
        for (Waiter next = admit(); next != null; next = admit()) {
            next.start(next == own);
        }
    }

    private synchronized @Nullable Waiter admit() {
        while (!queue.isEmpty() && queue.element().isGone()) {
            queue.remove();
        }
        if (!queue.isEmpty() && inFlight < (int) limit && !sleeping) {
            long now = System.nanoTime();
            long early = nextStart - now;
            if (early <= 0) {
                long spacing = spacingNanos.getAsLong();
                // If the timer was slightly late, count from when it was due, so that the rate holds. After idle time
                // count from now, so that no burst follows.
                nextStart = (-early < Math.min(spacing * 4, 2_000_000) ? nextStart : now) + spacing;
                inFlight++;
                return queue.remove();
            }
            sleeping = true;
            Threads.after(early, this::wake);
        }
        draining = false;
        return null;
    }

    private void wake() {
        synchronized (this) {
            sleeping = false;
        }
        drain(null);
    }
}
