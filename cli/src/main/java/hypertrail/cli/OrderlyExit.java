package hypertrail.cli;

import hypertrail.internal.concurrent.ExitHook;
import java.util.concurrent.CompletableFuture;

/**
 * Turns Ctrl-C into an interrupt of the command's thread, and lets the process live until the command has tidied up.
 */
final class OrderlyExit implements AutoCloseable {

    private final Thread command = Thread.currentThread();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final ExitHook hook = new ExitHook(this::stop);
    private boolean interruptible = true;

    OrderlyExit() {
        hook.install();
    }

    private synchronized CompletableFuture<?> stop() {
        if (interruptible) {
            command.interrupt();
        }
        return closed;
    }

    /** From here on the command is left alone, since an interrupt would break the writing of its files. */
    synchronized void tidyUp() {
        interruptible = false;
        Thread.interrupted();
    }

    @Override
    public void close() {
        closed.complete(true);
        hook.remove();
    }
}
