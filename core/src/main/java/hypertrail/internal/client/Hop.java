package hypertrail.internal.client;

import hypertrail.Url;
import hypertrail.http.Request;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A request on its way through the stages.
 *
 * @param referrer the document or redirect that led here
 * @param repeated whether the call has had its turn in the queue before
 * @param afterInterceptors the last change to the request, before the transport gets it
 */
record Hop(
        Call call,
        Request request,
        @Nullable Url referrer,
        boolean repeated,
        UnaryOperator<Request> afterInterceptors) {
    static Hop first(Call call, Request request) {
        return new Hop(call, request, call.fetch.referrer().orElse(null), false, UnaryOperator.identity());
    }

    Hop with(Request changed) {
        return new Hop(call, changed, referrer, repeated, afterInterceptors);
    }

    Hop withChangeAfterInterceptors(UnaryOperator<Request> change) {
        return new Hop(call, request, referrer, repeated, change);
    }

    Hop again() {
        return new Hop(call, request, referrer, true, afterInterceptors);
    }

    Hop redirected(Request next) {
        return new Hop(call, next, request.url(), true, afterInterceptors);
    }

    Url url() {
        return request.url();
    }

    boolean isRead() {
        return request.method().equals("GET") || request.method().equals("HEAD");
    }
}
