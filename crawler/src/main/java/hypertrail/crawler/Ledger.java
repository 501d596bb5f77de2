package hypertrail.crawler;

import hypertrail.crawler.internal.state.ErrorFile;
import hypertrail.crawler.internal.state.MemoryFrontier;
import hypertrail.crawler.internal.state.Output;
import hypertrail.crawler.internal.state.State;
import hypertrail.crawler.spi.Entry;
import hypertrail.crawler.spi.Frontier;
import hypertrail.crawler.spi.Progress;
import hypertrail.crawler.spi.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps a run's frontier, output and state in step: links are added, then lines written, then entries acknowledged. */
final class Ledger {
    private static final long LEAST_COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** The time between commits is at least this many times what one takes. */
    private static final int COMMIT_SHARE = 12;

    private static final int RECENT = 1 << 14;

    final Frontier frontier;
    private final @Nullable State state;
    private final @Nullable Output output;
    private final @Nullable Output errors;
    private final @Nullable CrawlMap map;
    private final List<Entry> found = new ArrayList<>();
    private final Map<Entry, Frontier.Outcome> ended = new LinkedHashMap<>();

    /** Most links lead to what was seen a moment ago, and need not trouble a frontier that is on disk or far away. */
    private final @Nullable String[] recent = new String[RECENT];

    private long nextCommit = System.nanoTime();
    private boolean unsaved = true;

    Ledger(CrawlSettings settings, Terms terms) {
        this.map = settings.map;
        if (settings.errors != null) {
            ErrorFile.requireReplaceable(settings.errors);
        }
        this.state = settings.state == null ? null : State.open(settings.state, terms, settings.file);
        this.output = output(settings, state);
        Frontier opened = null;
        try {
            opened = state != null
                    ? state.frontier()
                    : settings.frontier != null ? settings.frontier.apply(terms) : new MemoryFrontier(terms);
            this.frontier = opened;
            // Only now, since a crawl that is refused must leave the failures of the last one as they are.
            this.errors = settings.errors == null ? null : Output.replace(settings.errors);
        } catch (RuntimeException e) {
            close(opened, state, output);
            throw e;
        }
        if (map != null) {
            map.begin(terms.description(), state == null ? null : state.map());
        }
    }

    private static @Nullable Output output(CrawlSettings settings, @Nullable State state) {
        if (settings.stream != null) {
            return Output.of(settings.stream);
        }
        if (state != null) {
            return state.output();
        }
        return settings.file == null ? null : Output.create(settings.file);
    }

    void add(Entry entry) {
        int slot = entry.address().hashCode() & (RECENT - 1);
        if (!entry.address().equals(recent[slot])) {
            recent[slot] = entry.address();
            found.add(entry);
        }
    }

    boolean hasNewLinks() {
        return !found.isEmpty();
    }

    void list(Entry entry, Crawled resource) {
        if (output != null) {
            output.write(resource.line());
        }
        end(entry, Frontier.Outcome.LISTED);
    }

    void fail(Entry entry, BrokenLink error) {
        if (errors != null) {
            errors.write(error.line());
            errors.flush();
        }
        if (map != null) {
            map.add(error);
        }
        end(entry, Frontier.Outcome.FAILED);
    }

    void end(Entry entry, Frontier.Outcome outcome) {
        ended.put(entry, outcome);
    }

    /** Brings the frontier up to date, and the state if it is time. */
    void settle() {
        report();
        long start = System.nanoTime();
        if (state != null && ((unsaved && start - nextCommit >= 0) || state.isHeavy())) {
            commit(state, false);
            long now = System.nanoTime();
            nextCommit = now + Math.max(LEAST_COMMIT_NANOS, (now - start) * COMMIT_SHARE);
            state.tidy();
        }
    }

    private void report() {
        if (!found.isEmpty()) {
            frontier.add(List.copyOf(found));
            found.clear();
        }
        if (!ended.isEmpty()) {
            if (output != null) {
                output.flush();
            }
            frontier.acknowledge(new LinkedHashMap<>(ended));
            ended.clear();
            unsaved = true;
        }
    }

    private void commit(State into, boolean last) {
        into.commit(map == null ? null : map.save(), last);
        unsaved = false;
    }

    /** Saves all that is settled, and returns the final counts. */
    Progress save() {
        report();
        if (state != null) {
            commit(state, true);
        }
        return frontier.progress();
    }

    void close() {
        try {
            close(frontier, state, output);
        } finally {
            if (errors != null) {
                errors.close();
            }
        }
    }

    private static void close(@Nullable Frontier frontier, @Nullable State state, @Nullable Output output) {
        try {
            if (frontier != null) {
                frontier.close();
            }
        } finally {
            if (state != null) {
                state.close();
            }
            if (output != null) {
                output.close();
            }
        }
    }
}
