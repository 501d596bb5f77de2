package hypertrail.internal.concurrent;

import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that all clients share. They are daemons, start when needed and end when idle. */
public final class Threads {
    private static final int IDLE_SECONDS = 5;
    private static final Executor WORKERS = pool("hypertrail-worker");
    private static final Executor CALLERS = pool("hypertrail-caller");
    private static final ScheduledThreadPoolExecutor TIMER =
            new ScheduledThreadPoolExecutor(1, daemons("hypertrail-timer"));

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private Threads() {}

    private static ThreadFactory daemons(String name) {
        return task -> daemon(task, name, 0);
    }

    /** It inherits no thread-local, since it will work for other callers than the one that happens to start it. */
    private static Thread daemon(Runnable task, String name, long stackBytes) {
        Thread thread = new Thread(null, task, name, stackBytes, false);
        thread.setDaemon(true);
        return thread;
    }

    /** A thread for deep recursion. Only the part of its stack that is used takes memory. */
    public static Thread withLargeStack(Runnable task) {
        return daemon(task, "hypertrail-deep", 512L << 20);
    }

    private static Executor pool(String name) {
        return new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), daemons(name));
    }

    /**
     * For code that a caller continues with, such as a subscriber or what follows a future. It may leave thread-locals
     * behind, so these threads do no work for others.
     */
    public static Executor callers() {
        return CALLERS;
    }

    /** For anything else that may block. */
    public static Executor workers() {
        return WORKERS;
    }

    /** Runs a task later on a worker, so that no task can hold up another's time. */
    public static Future<?> after(long nanos, Runnable task) {
        return TIMER.schedule(() -> WORKERS.execute(task), nanos, TimeUnit.NANOSECONDS);
    }
}
