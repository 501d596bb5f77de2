package hypertrail.walker;

import hypertrail.internal.concurrent.ExitHook;
import hypertrail.internal.concurrent.Threads;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Gives a walk time to clean up when the JVM is told to end, as by Ctrl-C. */
final class ExitGuard {
    private final ExitHook hook;
    private @Nullable Thread running;

    /** The action runs on another thread, once the walk's own has been interrupted. */
    ExitGuard(Runnable cleanUp) {
        this.hook = new ExitHook(() -> beforeExit(cleanUp));
    }

    private CompletableFuture<?> beforeExit(Runnable cleanUp) {
        synchronized (this) {
            if (running != null) {
                running.interrupt();
            }
        }
        return CompletableFuture.runAsync(cleanUp, Threads.callers());
    }

    /** Says which thread is to be interrupted, or with null that none is. */
    synchronized void watch(@Nullable Thread thread) {
        running = thread;
    }

    void arm() {
        if (!hook.install()) {
            Thread.currentThread().interrupt();
        }
    }

    void disarm() {
        hook.remove();
    }
}
