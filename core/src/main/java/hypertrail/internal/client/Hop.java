package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Request;
import org.jspecify.annotations.Nullable;

/**
 * A request on its way through the stages.
 *
 * @param referrer the document or redirect that led here
 * @param repeated whether the call has had its turn in the queue before
 * @param wire sees the request as the transport gets it, and the headers of its answer
 */
record Hop(Call call, Request request, @Nullable Url referrer, boolean repeated, Wire wire) {
    /** What a stage does next to the transport, below the interceptors. */
    interface Wire {
        Wire UNTOUCHED = new Wire() {};

        default Request sending(Request request) {
            return request;
        }

        /** The headers are in. The body may still fail. */
        default void answered(Headers headers) {}
    }

    static Hop first(Call call, Request request) {
        return new Hop(call, request, call.fetch.referrer().orElse(null), false, Wire.UNTOUCHED);
    }

    Hop with(Request changed) {
        return new Hop(call, changed, referrer, repeated, wire);
    }

    Hop withWire(Wire change) {
        return new Hop(call, request, referrer, repeated, change);
    }

    Hop again() {
        return new Hop(call, request, referrer, true, wire);
    }

    Hop redirected(Request next) {
        return new Hop(call, next, request.url(), true, wire);
    }

    Url url() {
        return request.url();
    }

    boolean isRead() {
        return request.method().equals("GET") || request.method().equals("HEAD");
    }
}
