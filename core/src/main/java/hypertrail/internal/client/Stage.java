package hypertrail.internal.client;

import java.util.concurrent.CompletableFuture;

/**
 * One step of the {@link Pipeline}. Its future always completes, and soon after the call is stopped: a stage that waits
 * for anything but the next stage does so through {@link Call#await}.
 */
@FunctionalInterface
interface Stage {
    CompletableFuture<Reply> send(Hop hop);

    /** Calls the stage, and reports anything that it throws through the future. */
    default CompletableFuture<Reply> proceed(Hop hop) {
        try {
            return send(hop);
        } catch (Throwable e) {
            return CompletableFuture.failedFuture(e);
        }
    }
}
