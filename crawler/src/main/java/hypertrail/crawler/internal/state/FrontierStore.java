package hypertrail.crawler.internal.state;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.LongDataType;
import org.h2.mvstore.type.StringDataType;
import org.jspecify.annotations.Nullable;

/**
 * The MVStore file of a state, under a lock. It is only ever appended to, because MVStore can miss its latest commits
 * after a kill if it has reused space. When mostly old versions fill it, the live data is copied to a new file.
 */
final class FrontierStore {
    static final String FILE = "frontier.mv";

    /** Closing a second channel to a file would release this process's lock on it. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private static final int GROWTH = 4;
    private static final int COPIED_AT_ONCE = 16 << 20;

    private final Path folder;
    private final FileChannel lock;
    private final long leastRewritten;
    private Maps maps;
    private long rewriteAt;

    /**
     * The addresses that were seen with their keys, the entries to fetch and those that failed, and all else by name.
     */
    record Maps(
            MVStore store,
            MVMap<String, Long> seen,
            MVMap<Long, String> queue,
            MVMap<Long, String> failed,
            MVMap<String, String> notes) {
        static Maps open(Path file) {
            MVStore store = new MVStore.Builder()
                    .fileName(LiteralPath.nameOf(file))
                    .autoCommitDisabled()
                    .autoCommitBufferSize(0)
                    .open();
            try {
                store.setReuseSpace(false);
                store.setRetentionTime(0);
                MVMap.Builder<String, String> texts = new MVMap.Builder<String, String>()
                        .keyType(StringDataType.INSTANCE)
                        .valueType(StringDataType.INSTANCE);
                MVMap.Builder<Long, String> entries = new MVMap.Builder<Long, String>()
                        .keyType(LongDataType.INSTANCE)
                        .valueType(StringDataType.INSTANCE);
                return new Maps(
                        store,
                        store.openMap(
                                "seen",
                                new MVMap.Builder<String, Long>()
                                        .keyType(StringDataType.INSTANCE)
                                        .valueType(LongDataType.INSTANCE)),
                        store.openMap("queue", entries),
                        store.openMap("failed", entries),
                        store.openMap("notes", texts));
            } catch (RuntimeException e) {
                store.closeImmediately();
                throw e;
            }
        }
    }

    private FrontierStore(Path folder, FileChannel lock, long leastRewritten) {
        this.folder = folder;
        this.lock = lock;
        this.leastRewritten = leastRewritten;
        this.maps = Maps.open(folder.resolve(FILE));
        this.rewriteAt = Long.parseLong(maps.notes.getOrDefault("rewriteAt", Long.toString(leastRewritten)));
    }

    /** Returns null if the store is in use. A file below the size given is never rewritten. */
    static @Nullable FrontierStore open(Path given, long leastRewritten) throws IOException {
        Path folder = given.toRealPath();
        if (!OPEN.add(folder)) {
            return null;
        }
        FileChannel lock = null;
        FrontierStore store = null;
        try {
            lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            store = lock.tryLock() == null ? null : new FrontierStore(folder, lock, leastRewritten);
            return store;
        } finally {
            if (store == null) {
                if (lock != null) {
                    lock.close();
                }
                OPEN.remove(folder);
            }
        }
    }

    /** The maps are other objects after a commit. */
    Maps maps() {
        return maps;
    }

    void commit() {
        maps.store.commit();
        maps.store.sync();
    }

    void rewriteIfBloated() throws IOException {
        if (maps.store.getFileStore().size() < rewriteAt) {
            return;
        }
        Path draft = folder.resolve(FILE + ".new");
        Files.deleteIfExists(draft);
        Maps copy = Maps.open(draft);
        try {
            copy(maps.seen, copy.seen);
            copy(maps.queue, copy.queue);
            copy(maps.failed, copy.failed);
            copy(maps.notes, copy.notes);
            rewriteAt =
                    Math.max(leastRewritten, GROWTH * copy.store.getFileStore().size());
            copy.notes.put("rewriteAt", Long.toString(rewriteAt));
            copy.store.commit();
            copy.store.sync();
        } finally {
            copy.store.closeImmediately();
        }
        maps.store.closeImmediately();
        Files.move(draft, folder.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
        maps = Maps.open(folder.resolve(FILE));
    }

    private static <K, V> void copy(MVMap<K, V> from, MVMap<K, V> to) {
        for (Map.Entry<K, V> entry : from.entrySet()) {
            to.put(entry.getKey(), entry.getValue());
            if (to.getStore().getUnsavedMemory() > COPIED_AT_ONCE) {
                to.getStore().commit();
            }
        }
        to.getStore().commit();
    }

    /** Drops whatever is not committed. */
    void close() {
        maps.store.closeImmediately();
        try {
            lock.close();
        } catch (IOException nothingIsLost) {
            // Nothing was written to it, and the end of the process frees the lock at the latest.
        }
        OPEN.remove(folder);
    }
}
