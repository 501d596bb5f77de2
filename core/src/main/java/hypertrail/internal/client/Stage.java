package hypertrail.internal.client;

import java.util.concurrent.CompletableFuture;

/**
 * One step of the {@link Pipeline}. It implements {@link #send}, and calls the next stage through {@link #proceed}. Its
 * future must complete soon after the call is stopped, so it waits for anything else only through {@link Call#await},
 * {@link Call#sleep} or {@link Call#onStop}.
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
