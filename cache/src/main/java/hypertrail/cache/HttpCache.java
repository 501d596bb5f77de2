package hypertrail.cache;

import hypertrail.HypertrailBuilder;
import hypertrail.HypertrailException;
import hypertrail.spi.Cache;
import java.nio.file.Path;

/**
 * Makes caches for {@link HypertrailBuilder#cache}. Any number of clients can share one, and it needs no closing.
 *
 * <pre>{@code
 * Hypertrail api = Hypertrail.builder(url).cache(HttpCache.inMemory(64 << 20)).build();
 * }</pre>
 */
public final class HttpCache {
    private HttpCache() {}

    /** A cache of at most this many bytes on the heap. */
    public static Cache inMemory(long maxBytes) {
        return new Online(new MemoryStore(positive(maxBytes)));
    }

    /**
     * A cache of about this many bytes in a folder, which is created if need be. Processes can share it.
     *
     * @throws HypertrailException if the folder cannot be made, or made private
     */
    public static Cache inFolder(Path folder, long maxBytes) {
        return new Online(new FolderStore(folder, positive(maxBytes)).prepared());
    }

    /** Answers from what {@link #inFolder} has kept, however stale, and lets the client send nothing. */
    public static Cache offline(Path folder) {
        return new Offline(folder);
    }

    private static long positive(long maxBytes) {
        if (maxBytes < 1) {
            throw new IllegalArgumentException("The size of a cache must be 1 byte or more, not " + maxBytes);
        }
        return maxBytes;
    }
}
