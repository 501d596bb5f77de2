package hypertrail.http;

import java.util.function.UnaryOperator;

/**
 * Carries what a caller keeps in thread-locals, such as a trace or a signed-in user, to the threads that work for that
 * caller. With OpenTelemetry it is {@code () -> Context.current()::wrap}.
 */
@FunctionalInterface
public interface CallerContext {
    /**
     * Called on the caller's thread when a request, query, walk or crawl begins. The function that it returns wraps
     * each call of an interceptor, listener or token supplier for that run: the wrapped task restores the context, runs
     * the given one, and puts back what was there before.
     */
    UnaryOperator<Runnable> capture();
}
