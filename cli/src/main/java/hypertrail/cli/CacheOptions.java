package hypertrail.cli;

import hypertrail.HypertrailBuilder;
import hypertrail.cache.HttpCache;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a cache in a folder. */
final class CacheOptions {
    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Keep answers in this folder, and reuse them as the server allows. A walk never does.")
    @Nullable
    String folder;

    @Option(names = "--cache-size", paramLabel = "SIZE", description = "The most that the folder holds. Default: 1GiB.")
    @Nullable
    String size;

    @Option(names = "--offline", description = "Answer from the --cache alone, however stale, and send nothing.")
    boolean offline;

    void apply(HypertrailBuilder builder) {
        if (folder == null && !offline && size == null) {
            return;
        }
        if (folder == null || folder.isBlank()) {
            throw new UsageException(
                    "Name the cache's folder with --cache DIR. Both --offline and --cache-size need it.");
        }
        Path path = Arguments.file(folder);
        long bytes = size == null ? 1L << 30 : Arguments.size("--cache-size", size);
        builder.cache(offline ? HttpCache.offline(path) : HttpCache.inFolder(path, bytes));
    }
}
