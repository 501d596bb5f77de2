package hypertrail.spi;

import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.http.Response;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.CompletableFuture;

/**
 * Puts requests on the wire, and nothing else. Redirects, retries, cookies, credentials, decompression, limits and
 * timeouts belong to the client, so a transport must do none of them. Above all it never sends a request twice, and
 * never makes one wait for a free connection.
 *
 * <p>The {@code TransportContract} of {@code hypertrail-testkit} tests all of this.
 */
@FunctionalInterface
public interface Transport extends AutoCloseable {

    /**
     * Starts one exchange, without blocking. It is called from many threads at once.
     *
     * <p>The future completes as soon as the status and headers are in, whatever the status, and on any thread. It
     * fails with an {@link IOException} when the connection does, and with a {@link SocketTimeoutException} when none
     * could be opened in time. Cancelling it aborts the exchange.
     *
     * <p>The response's body is read once, and no faster than its reader asks. It fails if the connection breaks before
     * its end. The caller reads it to the end or cancels it, and either releases the connection.
     */
    CompletableFuture<Response> send(Request request);

    /**
     * Keeps later requests off the connections that are open to this address's origin, and lets the exchanges on them
     * finish. The client calls it after a time-out, a 421 or a {@link StaleConnectionException}. It must not block.
     */
    default void retireConnections(Url url) {}

    /** Whether the calling thread must never block. Hypertrail's blocking methods then fail rather than deadlock. */
    default boolean isEventLoop() {
        return false;
    }

    /**
     * Whether no method of this transport, or of the bodies that it gives, ever waits. The client then calls them
     * directly. Any other transport is called on a worker thread, so that the time limits hold if it blocks.
     */
    default boolean neverBlocks() {
        return false;
    }

    /** Releases what the transport created itself. */
    @Override
    default void close() {}
}
