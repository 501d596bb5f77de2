package hypertrail.crawler.hazelcast;

import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.map.IMap;
import hypertrail.HypertrailException;
import hypertrail.crawler.spi.Entry;
import hypertrail.crawler.spi.Frontier;
import hypertrail.crawler.spi.Progress;
import hypertrail.crawler.spi.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A frontier in two kinds of map: open entries with their holders, and addresses that are done.
 *
 * <p>There is no transaction over both. An address is marked done before it leaves the open map, and a lease is checked
 * against the done map after it is taken. So a member can die between any two calls and lose nothing, and an address
 * that is added again just as it is finished is dropped at its lease. Under a depth limit each depth has its own open
 * map.
 */
final class ClusterFrontier implements Frontier {
    private static final long SEARCH_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final long ROSTER_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final HazelcastInstance member;
    private final String prefix;
    private final Terms terms;
    private final IMap<String, String> notes;
    private final IMap<String, String> done;
    private final Candidates candidates;
    private final Set<String> held = new HashSet<>();
    private Roster roster;
    private int level;
    private long nextSearch;
    private long nextRoster;

    ClusterFrontier(HazelcastInstance member, String prefix, Terms terms) {
        this.member = member;
        this.prefix = prefix;
        this.terms = terms;
        this.notes = member.getMap(prefix + ".notes");
        this.done = member.getMap(prefix + ".done");
        this.candidates = new Candidates(member);
        String crawl = terms.description()
                + (terms.maxDepth() == Integer.MAX_VALUE ? "" : "; depth at most " + terms.maxDepth())
                + (terms.maxResources() == Long.MAX_VALUE ? "" : "; at most " + terms.maxResources() + " resources");
        String mine = terms.id() + " " + crawl;
        String theirs = notes.putIfAbsent("crawl", mine);
        if (theirs != null && !theirs.equals(mine)) {
            throw new HypertrailException("The cluster runs another crawl.\n  There: "
                    + theirs.substring(theirs.indexOf(' ') + 1).replaceAll("\\p{Cc}", " ") + "\n  Here:  " + crawl
                    + "\nGive every member the same start points, patterns and limits.");
        }
        this.roster = new Roster(member, notes);
        this.nextRoster = System.nanoTime();
        // The others need a moment to see this crawler, and to lower their share of the rate.
        this.nextSearch = nextRoster + (roster.active() > 1 ? 2 * ROSTER_NANOS : 0);
    }

    private boolean byLevel() {
        return terms.maxDepth() != Integer.MAX_VALUE;
    }

    private IMap<String, String> open(int depth) {
        return member.getMap(prefix + ".open" + (byLevel() ? "." + depth : ""));
    }

    private static <T> T inCluster(Supplier<T> work) {
        try {
            return work.get();
        } catch (HazelcastException | HazelcastInstanceNotActiveException e) {
            throw new HypertrailException(
                    "This member has lost its cluster: " + e.getMessage() + " The others take over its work.", e);
        }
    }

    @Override
    public void add(List<Entry> found) {
        inCluster(() -> {
            Set<String> finished = done.getAll(
                            found.stream().map(Entry::address).collect(Collectors.toSet()))
                    .keySet();
            Map<Integer, Map<String, String>> byMap = new HashMap<>();
            for (Entry entry : found) {
                if (!finished.contains(entry.address())) {
                    byMap.computeIfAbsent(byLevel() ? entry.depth() : 0, depth -> new HashMap<>())
                            .putIfAbsent(entry.address(), new Slot("", entry.depth(), entry.from()).text());
                }
            }
            byMap.forEach((depth, slots) -> offer(open(depth), slots));
            return true;
        });
    }

    /** A processor is sent whole to every partition that it touches, so it is kept small. */
    private static void offer(IMap<String, String> open, Map<String, String> slots) {
        List<String> keys = List.copyOf(slots.keySet());
        List<CompletableFuture<?>> parts = new ArrayList<>();
        for (int from = 0; from < keys.size(); from += 32) {
            Map<String, String> part = new HashMap<>();
            keys.subList(from, Math.min(keys.size(), from + 32)).forEach(key -> part.put(key, slots.get(key)));
            parts.add(open.submitToKeys(part.keySet(), new PutIfAbsent(part)).toCompletableFuture());
            if (parts.size() == 16) {
                await(parts);
            }
        }
        await(parts);
    }

    private static void await(List<CompletableFuture<?>> parts) {
        try {
            parts.forEach(CompletableFuture::join);
            parts.clear();
        } catch (CompletionException e) {
            throw new HazelcastException(e.getCause());
        }
    }

    @Override
    public List<Entry> lease(int most) {
        return inCluster(() -> {
            boolean limited = terms.maxResources() != Long.MAX_VALUE;
            int wanted = limited ? roster.reserve(most, held.size(), terms.maxResources()) : most;
            List<Entry> batch = new ArrayList<>();
            takeReady(wanted, batch);
            if (batch.size() < wanted && System.nanoTime() - nextSearch >= 0) {
                long start = System.nanoTime();
                deepen();
                for (int round = 0; round < 2 && batch.size() < wanted; round++) {
                    candidates.refill(open(level), round == 0, held);
                    takeReady(wanted, batch);
                    // Another member's work is taken only by one that is about to be idle.
                    round += held.size() > most / 2 ? 1 : 0;
                }
                long now = System.nanoTime();
                nextSearch = batch.size() < wanted ? now + Math.max(SEARCH_NANOS, now - start) : now;
            }
            if (limited && batch.size() < wanted) {
                roster.count(0, 0, held.size());
            }
            return batch;
        });
    }

    private void takeReady(int wanted, List<Entry> batch) {
        IMap<String, String> open = open(level);
        while (batch.size() < wanted && !candidates.isEmpty()) {
            Map<String, Slot> won = new HashMap<>();
            open.executeOnKeys(
                            new HashSet<>(candidates.take(wanted - batch.size())),
                            new TakeLease(roster.self, roster.gone()))
                    .forEach((address, text) -> {
                        if (text != null && text.startsWith(roster.self + " ") && !held.contains(address)) {
                            won.put(address, Slot.parse(text));
                        }
                    });
            Set<String> finished =
                    won.isEmpty() ? Set.of() : done.getAll(won.keySet()).keySet();
            remove(open, finished);
            won.forEach((address, slot) -> {
                if (!finished.contains(address)) {
                    held.add(address);
                    batch.add(Entry.of(address, slot.depth(), slot.from()));
                }
            });
        }
    }

    private static void remove(IMap<String, String> open, Collection<String> addresses) {
        List<CompletableFuture<?>> parts = new ArrayList<>();
        addresses.forEach(address -> parts.add(open.removeAsync(address).toCompletableFuture()));
        await(parts);
    }

    /** Moves on to the depth that is being worked on. The note is written before any entry of a depth is leased. */
    private void deepen() {
        if (byLevel() && held.isEmpty()) {
            int before = level;
            level = Math.max(level, notedLevel());
            if (level < terms.maxDepth() && isSettled(level) && !open(level + 1).isEmpty()) {
                notes.replace("level", String.valueOf(level), String.valueOf(level + 1));
                level = Math.max(level + 1, notedLevel());
            }
            if (level != before) {
                candidates.clear();
            }
        }
    }

    private int notedLevel() {
        return Integer.parseInt(Objects.requireNonNullElse(notes.putIfAbsent("level", "0"), "0"));
    }

    /**
     * Whether a depth has no entry left. Partitions are asked one after another, so a link could be added behind the
     * question and its resource removed ahead of it. But that resource would have been marked done in between.
     */
    private boolean isSettled(int depth) {
        if (!open(depth).isEmpty()) {
            return false;
        }
        int before = done.size();
        return open(depth).isEmpty() && done.size() == before;
    }

    @Override
    public boolean claim(Entry entry) {
        return inCluster(() -> {
            String mine = new Slot(roster.self, entry.depth(), entry.from()).text();
            if (open(level).putIfAbsent(entry.address(), mine) != null) {
                return false;
            }
            if (done.containsKey(entry.address())) {
                open(level).delete(entry.address());
                return false;
            }
            return held.add(entry.address());
        });
    }

    @Override
    public void acknowledge(Map<Entry, Outcome> outcomes) {
        inCluster(() -> {
            Map<String, String> finished = new HashMap<>();
            outcomes.keySet().forEach(entry -> finished.put(entry.address(), ""));
            held.removeAll(finished.keySet());
            // Counted first, so that a failure is never forgotten and the limit never passed when a member dies here.
            roster.count(
                    Collections.frequency(outcomes.values(), Outcome.LISTED),
                    Collections.frequency(outcomes.values(), Outcome.FAILED),
                    held.size());
            done.setAll(finished);
            remove(open(level), finished.keySet());
            return true;
        });
    }

    @Override
    public boolean isDrained() {
        return inCluster(() -> {
            boolean drained = isSettled(level)
                    && (!byLevel()
                            || level == terms.maxDepth()
                            || (open(level + 1).isEmpty() && notedLevel() == level));
            roster.refresh();
            if (drained && byLevel()) {
                dropFinished(open(level + 1));
            }
            return drained || roster.listed() >= terms.maxResources();
        });
    }

    /** Links beyond the last depth may lead to what was done meanwhile. One that does not shows that the limit cut. */
    private void dropFinished(IMap<String, String> beyond) {
        List<String> finished = new ArrayList<>();
        for (Iterator<Map.Entry<String, String>> entries = beyond.iterator(); entries.hasNext(); ) {
            String address = entries.next().getKey();
            if (!done.containsKey(address)) {
                break;
            }
            finished.add(address);
        }
        remove(beyond, finished);
    }

    @Override
    public Progress progress() {
        return inCluster(() -> Progress.of(
                roster.listed(),
                (long) open(level).size() + (byLevel() ? open(level + 1).size() : 0),
                roster.failed()));
    }

    @Override
    public int members() {
        return inCluster(() -> {
            if (roster.wasMerged()) {
                roster.leave();
                roster = new Roster(member, notes);
            }
            if (System.nanoTime() - nextRoster >= 0) {
                nextRoster = System.nanoTime() + ROSTER_NANOS;
                roster.refresh();
            }
            return roster.active();
        });
    }

    @Override
    public void close() {
        if (member.getLifecycleService().isRunning()) {
            inCluster(() -> {
                roster.leave();
                return true;
            });
        }
    }
}
