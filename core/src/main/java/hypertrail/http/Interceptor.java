package hypertrail.http;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Wraps each exchange, as for signing or tracing. It sits just above the transport, so it sees every redirect and
 * retry, for every allowed origin, with the headers that will be sent. It runs on the client's I/O threads and must not
 * block. A client with one reads from no cache, unless it was added as a {@linkplain
 * hypertrail.HypertrailBuilder#passiveInterceptor passive} one.
 */
@FunctionalInterface
public interface Interceptor {

    /**
     * Returns the response, usually by passing the request, or a changed copy, to {@code next}. An interceptor that
     * drops a response closes it.
     */
    CompletableFuture<Response> intercept(Request request, Function<Request, CompletableFuture<Response>> next);
}
