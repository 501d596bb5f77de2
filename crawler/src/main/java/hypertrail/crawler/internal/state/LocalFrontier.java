package hypertrail.crawler.internal.state;

import hypertrail.crawler.spi.Entry;
import hypertrail.crawler.spi.Frontier;
import hypertrail.crawler.spi.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The leases and limits of a frontier that one process has to itself. A subclass stores the entries. */
abstract class LocalFrontier implements Frontier {
    private final Terms terms;
    private int leased;
    private int leasedDepth;

    LocalFrontier(Terms terms) {
        this.terms = terms;
    }

    /** Makes an entry wait, unless its address has been seen. */
    abstract void offer(Entry entry);

    /** Leases the address if it is waiting, at whatever depth. */
    abstract boolean takeWaiting(Entry entry);

    /** The shallowest entry that is not leased. */
    abstract @Nullable Entry peek();

    /** Leases the entry that {@link #peek} gave. */
    abstract void take();

    abstract void end(Entry entry, Outcome outcome);

    @Override
    public final void add(List<Entry> found) {
        found.forEach(this::offer);
    }

    @Override
    public final List<Entry> lease(int most) {
        List<Entry> batch = new ArrayList<>();
        long room = Math.min(most, terms.maxResources() - progress().done() - leased);
        while (batch.size() < room) {
            Entry next = peek();
            // Under a depth limit, one depth must end before the next begins. Else an address could be found first by a
            // long way, and be given too great a depth.
            if (next == null
                    || next.depth() > terms.maxDepth()
                    || (terms.maxDepth() != Integer.MAX_VALUE && leased > 0 && next.depth() > leasedDepth)) {
                break;
            }
            take();
            leased++;
            leasedDepth = next.depth();
            batch.add(next);
        }
        return batch;
    }

    @Override
    public final boolean claim(Entry entry) {
        offer(entry);
        boolean taken = takeWaiting(entry);
        leased += taken ? 1 : 0;
        return taken;
    }

    @Override
    public final void acknowledge(Map<Entry, Outcome> outcomes) {
        outcomes.forEach(this::end);
        leased -= outcomes.size();
    }

    @Override
    public final boolean isDrained() {
        Entry next = peek();
        return next == null || next.depth() > terms.maxDepth() || progress().done() >= terms.maxResources();
    }
}
