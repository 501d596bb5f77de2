package hypertrail.crawler.internal.state;

import hypertrail.HypertrailException;
import hypertrail.crawler.spi.Frontier;
import hypertrail.crawler.spi.Terms;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;

/**
 * A crawl's folder. One commit holds the frontier and the length of the output together, so cutting the output back to
 * that length gives the crawl as it was at that moment, however the process ended.
 */
public final class State {
    private static final long LEAST_REWRITTEN = 256 << 20;
    private static final int MOST_UNSAVED = 12 << 20;

    private final Path folder;
    private final FrontierStore store;
    private final DiskFrontier frontier;
    private final @Nullable Output output;

    private State(Path folder, FrontierStore store, Terms terms, @Nullable Path file) throws IOException {
        this.folder = folder;
        this.store = store;
        this.frontier = new DiskFrontier(store, terms);
        String mark = store.maps().notes().get("output");
        if (frontier.progress().done() > 0 && (mark == null) != (file == null)) {
            throw refusal(
                    folder,
                    mark == null
                            ? "was not written to a file, so one would lack the resources so far"
                            : "has its resources in a file. Give that file again to resume it");
        }
        this.output = file == null ? null : mark == null ? Output.create(file) : Output.resume(file, Json.parse(mark));
    }

    /** Opens or creates the state, and with it the output file if there is one. A refusal changes neither. */
    public static State open(Path folder, Terms terms, @Nullable Path file) {
        try {
            if (!Manifest.check(folder, terms)) {
                Output.requireUnused(file);
                Manifest.write(folder, terms);
            }
            FrontierStore store = FrontierStore.open(folder, LEAST_REWRITTEN);
            if (store == null) {
                throw new HypertrailException("The state in " + Messages.printable(folder.toString())
                        + " is in use by a crawl that is running. Wait for that one, or stop it.");
            }
            try {
                return new State(folder, store, terms, file);
            } catch (IOException | RuntimeException e) {
                store.close();
                throw e;
            }
        } catch (MVStoreException e) {
            throw refusal(folder, "cannot be opened (" + reason(e) + ")");
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    /** The error as users should see it, if it is one of the store's. */
    public static RuntimeException explain(@Nullable Path folder, RuntimeException error) {
        return folder != null && error instanceof MVStoreException ? unusable(folder, error) : error;
    }

    private static HypertrailException unusable(Path folder, Exception cause) {
        return new HypertrailException(
                "Cannot keep the state in " + Messages.printable(folder.toString()) + ": " + reason(cause)
                        + ". Mend that and resume: what was saved last still holds.",
                cause);
    }

    /**
     * The store's own message names a channel object. What the system said, such as that the disk is full, is in its
     * cause.
     */
    static String reason(Throwable error) {
        Throwable cause = error;
        while (!(cause instanceof IOException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return Messages.reason(cause instanceof IOException ? cause : error);
    }

    static HypertrailException refusal(Path folder, String phrase) {
        return new HypertrailException("The state in " + Messages.printable(folder.toString()) + " " + phrase
                + ". To start afresh, choose another folder. Nothing was changed.");
    }

    public Frontier frontier() {
        return frontier;
    }

    public @Nullable Output output() {
        return output;
    }

    /** What was drawn of the map so far, or null. */
    public @Nullable String map() {
        return store.maps().notes().get("map");
    }

    /** Whether so much is uncommitted that it should not wait in the heap any longer. */
    public boolean isHeavy() {
        return store.maps().store().getUnsavedMemory() > MOST_UNSAVED;
    }

    /** Saves the crawl as it is. Exactly the entries that were written to the output must be acknowledged by now. */
    public void commit(@Nullable String map, boolean last) {
        Map<String, String> notes = store.maps().notes();
        if (output != null) {
            notes.put("output", Json.write(output.mark(last)));
        } else {
            notes.remove("output");
        }
        if (map != null) {
            notes.put("map", map);
        }
        frontier.saveCounts();
        store.commit();
    }

    /** Frees the space of old versions if they have come to fill the file. Nothing may be uncommitted. */
    public void tidy() {
        try {
            store.rewriteIfBloated();
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    /** Drops whatever is not committed. */
    public void close() {
        store.close();
    }
}
