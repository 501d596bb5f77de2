package hypertrail.crawler.internal.state;

import static java.util.Objects.requireNonNull;

import hypertrail.crawler.spi.Entry;
import hypertrail.crawler.spi.Progress;
import hypertrail.crawler.spi.Terms;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.h2.mvstore.MVMap;
import org.jspecify.annotations.Nullable;

/**
 * A frontier in the maps of a store. An entry stays in the queue until it is acknowledged, and leases are only in
 * memory, so whatever a killed process held is waiting again. Its {@link State} commits and closes the store.
 */
final class DiskFrontier extends LocalFrontier {
    /** A key holds the depth above these bits, and a running number in them. */
    private static final int NUMBER_BITS = 40;

    private static final int DEEPEST_KEY = (1 << 22) - 1;

    private final FrontierStore store;
    private final Map<Entry, Long> leases = new HashMap<>();
    private final Set<Long> claimed = new HashSet<>();

    /** For each depth with entries to lease, the key from which to look. */
    private final TreeMap<Long, Long> cursors = new TreeMap<>();

    private long number;
    private long done;
    private long headKey;
    private @Nullable Entry head;

    DiskFrontier(FrontierStore store, Terms terms) {
        super(terms);
        this.store = store;
        MVMap<Long, String> queue = store.maps().queue();
        Map<String, String> notes = store.maps().notes();
        this.number = Long.parseLong(notes.getOrDefault("number", "0"));
        this.done = Long.parseLong(notes.getOrDefault("done", "0"));
        queue.putAll(store.maps().failed());
        store.maps().failed().clear();
        for (Long key = queue.firstKey();
                key != null;
                key = queue.ceilingKey(((key >> NUMBER_BITS) + 1) << NUMBER_BITS)) {
            cursors.put(key >> NUMBER_BITS, key);
        }
    }

    void saveCounts() {
        Map<String, String> notes = store.maps().notes();
        notes.put("number", Long.toString(number));
        notes.put("done", Long.toString(done));
    }

    @Override
    void offer(Entry entry) {
        long depth = Math.min(entry.depth(), DEEPEST_KEY);
        long key = depth << NUMBER_BITS | number;
        if (store.maps().seen().putIfAbsent(entry.address(), key) == null) {
            number++;
            store.maps().queue().put(key, entry.depth() + " " + entry.address() + " " + entry.from());
            cursors.putIfAbsent(depth, key);
            head = key < headKey ? null : head;
        }
    }

    @Override
    boolean takeWaiting(Entry entry) {
        Long key = requireNonNull(store.maps().seen().get(entry.address()));
        boolean waiting = store.maps().queue().containsKey(key) && leases.putIfAbsent(entry, key) == null;
        if (waiting) {
            claimed.add(key);
            head = null;
        }
        return waiting;
    }

    @Override
    @Nullable
    Entry peek() {
        while (head == null && !cursors.isEmpty()) {
            Map.Entry<Long, Long> cursor = cursors.firstEntry();
            Long key = store.maps().queue().ceilingKey(cursor.getValue());
            if (key == null || key >> NUMBER_BITS != cursor.getKey()) {
                cursors.pollFirstEntry();
            } else if (claimed.contains(key)) {
                cursors.put(cursor.getKey(), key + 1);
            } else {
                String[] parts = requireNonNull(store.maps().queue().get(key)).split(" ", 3);
                head = Entry.of(parts[1], Integer.parseInt(parts[0]), parts[2]);
                headKey = key;
            }
        }
        return head;
    }

    @Override
    void take() {
        leases.put(requireNonNull(head), headKey);
        cursors.put(headKey >> NUMBER_BITS, headKey + 1);
        head = null;
    }

    @Override
    void end(Entry entry, Outcome outcome) {
        Long key = requireNonNull(leases.remove(entry));
        String stored = store.maps().queue().remove(key);
        claimed.remove(key);
        done += outcome == Outcome.LISTED ? 1 : 0;
        if (outcome == Outcome.FAILED) {
            store.maps().failed().put(key, stored);
        }
    }

    @Override
    public Progress progress() {
        return Progress.of(
                done, store.maps().queue().sizeAsLong(), store.maps().failed().sizeAsLong());
    }

    @Override
    public void close() {}
}
