package hypertrail.internal.client;

import hypertrail.internal.concurrent.Threads;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Fires once, when the time since the last touch passes a limit. Touching is cheap enough for every buffer. */
final class IdleTimer {
    private final long limit;
    private final Runnable expire;
    private long touched;
    private boolean waiting;
    private boolean stopped;
    private @Nullable Future<?> check;

    IdleTimer(Duration limit, Runnable expire) {
        this.limit = limit.toNanos();
        this.expire = expire;
    }

    synchronized void touch() {
        touched = System.nanoTime();
        waiting = true;
        if (check == null && !stopped) {
            check = Threads.after(limit, this::check);
        }
    }

    /** Suspends the timeout until the next touch. It is for the time in which the subscriber has asked for no data. */
    synchronized void pause() {
        waiting = false;
    }

    synchronized void stop() {
        stopped = true;
        if (check != null) {
            check.cancel(false);
        }
    }

    private void check() {
        synchronized (this) {
            long left = touched + limit - System.nanoTime();
            if (stopped || !waiting || left > 0) {
                check = stopped || !waiting ? null : Threads.after(left, this::check);
                return;
            }
            stopped = true;
        }
        expire.run();
    }
}
