package hypertrail.cache;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import hypertrail.spi.Cache;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** Entries on the heap. When it is full, Caffeine drops those that are least likely to be used again. */
final class MemoryStore implements AnswerStore {
    /** What an entry and a header take beyond their text, in bytes. */
    private static final int ENTRY_OVERHEAD = 600;

    private static final int HEADER_OVERHEAD = 100;
    private static final int VERSIONS = 1024;

    private final AtomicLongArray versions = new AtomicLongArray(VERSIONS);

    private final com.github.benmanes.caffeine.cache.Cache<Key, StoredAnswer> entries;

    /** The keys of each address. A key comes and goes under Caffeine's lock for it, so the two cannot disagree. */
    private final Map<String, Set<Key>> byAddress = new ConcurrentHashMap<>();

    MemoryStore(long maxBytes) {
        this.entries = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(maxBytes)
                .<Key, StoredAnswer>weigher((key, entry) -> weight(entry))
                .evictionListener((key, entry, cause) -> unlist(requireNonNull(key)))
                .build();
    }

    private static int weight(StoredAnswer entry) {
        long[] bytes = {(long) ENTRY_OVERHEAD + entry.body().length};
        entry.headers().forEach((name, value) -> bytes[0] += HEADER_OVERHEAD + name.length() + value.length());
        return (int) Math.min(bytes[0], Integer.MAX_VALUE);
    }

    @Override
    public Executor executor() {
        return Runnable::run;
    }

    @Override
    public @Nullable StoredAnswer get(Key key) {
        return entries.getIfPresent(key);
    }

    @Override
    public void put(Key key, StoredAnswer entry, Object version, Cache.Read warnings) {
        entries.asMap().compute(key, (same, old) -> {
            // The key is listed first, so a write either finds it, or has changed the version by now.
            list(key);
            if (version.equals(version(key.address())) && entry.replaces(old)) {
                return entry;
            }
            if (old == null) {
                unlist(key);
            }
            return old;
        });
    }

    private void list(Key key) {
        byAddress.compute(key.address(), (address, known) -> {
            Set<Key> keys = known != null ? known : ConcurrentHashMap.newKeySet(1);
            keys.add(key);
            return keys;
        });
    }

    private void unlist(Key key) {
        byAddress.computeIfPresent(key.address(), (address, keys) -> keys.remove(key) && keys.isEmpty() ? null : keys);
    }

    @Override
    public void remove(Key key) {
        entries.asMap().compute(key, (same, old) -> {
            unlist(key);
            return null;
        });
    }

    @Override
    public Object version(String address) {
        return versions.get(address.hashCode() & (VERSIONS - 1));
    }

    @Override
    public void invalidate(String address) {
        versions.incrementAndGet(address.hashCode() & (VERSIONS - 1));
        List.copyOf(byAddress.getOrDefault(address, Set.of())).forEach(this::remove);
    }
}
