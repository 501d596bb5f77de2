package hypertrail.benchmarks;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.cache.HttpCache;
import hypertrail.query.Query;
import hypertrail.spi.Cache;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The fan-out again, with a cache that the run before has filled. The requests are checked as well as the answer. */
final class CachedFanOut {
    private static final int REQUESTS = 602;

    private CachedFanOut() {}

    static void run(String server, Children children) throws Exception {
        race("Fan-out again with a fresh cache, warm, no cap", server, "/fresh", 0, children);
        race("Fan-out again when every answer is validated, warm, no cap", server, "/etag", REQUESTS, children);
    }

    private static void race(String title, String server, String mode, int validations, Children children)
            throws Exception {
        String root = server + mode + FanOut.ROOT;
        Query amounts = Query.of(FanOut.PATH).strict();
        Cache memory = HttpCache.inMemory(64 << 20);
        Cache folder = HttpCache.inFolder(children.newFile(), 64 << 20);
        try (Loops.Getter loop = Loops.vertx(server, FanOut.NO_CAP);
                Hypertrail plain = builder(root).build();
                Hypertrail inMemory = builder(root).cache(memory).build();
                Hypertrail inFolder = builder(root).cache(folder).build()) {
            new Race(title)
                    .add(
                            "hand-written Vert.x",
                            FanOut.RIGHT,
                            Race.inProcess(() -> Loops.fanOut(loop, mode + FanOut.ROOT)))
                    .add("Hypertrail with no cache", FanOut.RIGHT, Race.inProcess(() -> FanOut.sum(amounts, plain)))
                    .add("with a cache in memory", FanOut.RIGHT, Race.inProcess(() -> FanOut.sum(amounts, inMemory)))
                    .add("with a cache in a folder", FanOut.RIGHT, Race.inProcess(() -> FanOut.sum(amounts, inFolder)))
                    .run(30, 41);
        }
        for (Cache cache : List.of(memory, folder)) {
            List<Integer> statuses = new CopyOnWriteArrayList<>();
            try (Hypertrail watched = builder(root)
                    .cache(cache)
                    .listener(exchange -> statuses.add(exchange.status()))
                    .build()) {
                FanOut.sum(amounts, watched);
            }
            if (!statuses.equals(Collections.nCopies(validations, 304))) {
                throw new IllegalStateException(
                        "Expected " + validations + " answers of 304 and no other, but got " + statuses);
            }
        }
        System.out.println("  With either cache: " + validations + " answers of 304, and no other request");
    }

    private static HypertrailBuilder builder(String root) {
        return Hypertrail.builder(root).transport("vertx").concurrency(FanOut.NO_CAP);
    }
}
