package hypertrail.internal.client;

import hypertrail.internal.concurrent.Threads;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * The time that a run has. It counts from the run's first request, since a stream may be made long before it is read.
 */
final class Deadline {
    private final Duration time;
    private final Stop stop;
    private @Nullable Future<?> timer;

    Deadline(Duration time, Stop stop) {
        this.time = time;
        this.stop = stop;
    }

    synchronized void start() {
        if (timer == null && stop.reason() == null) {
            timer = Threads.after(time.toNanos(), () -> stop.stop(Failures.pastDeadline(time)));
        }
    }

    synchronized void cancel(Stop closed) {
        if (timer != null && closed == stop) {
            timer.cancel(false);
        }
    }
}
