package hypertrail.cache;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The few threads that all caches share, for files and for callers who waited. They are daemons, and end when idle. */
final class Workers {
    static final Executor POOL = pool();

    private Workers() {}

    private static Executor pool() {
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(4, 4, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    // It works for all callers, so it inherits the thread-locals of none.
                    Thread thread = new Thread(null, task, "hypertrail-cache", 0, false);
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
