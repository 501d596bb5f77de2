package hypertrail.internal.concurrent;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Gives work time to end cleanly when the JVM is told to exit, as by Ctrl-C. */
public final class ExitHook {
    private static final int LONGEST_WAIT_SECONDS = 30;

    private final Thread hook;

    /**
     * At the exit, the supplier starts to stop the work. The JVM then lives until its future completes, or the time is
     * up.
     */
    public ExitHook(Supplier<CompletableFuture<?>> stop) {
        this.hook = new Thread(
                () -> stop.get()
                        .handle((value, error) -> true)
                        .completeOnTimeout(false, LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)
                        .join(),
                "hypertrail-exit");
    }

    /** Returns false if the JVM is exiting already. */
    public boolean install() {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
            return true;
        } catch (IllegalStateException exiting) {
            return false;
        }
    }

    public void remove() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running, and ends with the work.
        }
    }
}
