package hypertrail.internal.text;

import hypertrail.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The headers that are about one message, and say nothing of who sends it. They go to every allowed origin. */
public final class MessageHeaders {
    private static final Set<String> NAMES = Set.of(
            // Conditions, ranges and preferences
            "if-match",
            "if-none-match",
            "if-modified-since",
            "if-unmodified-since",
            "if-range",
            "range",
            "accept",
            "accept-charset",
            "accept-encoding",
            "accept-language",
            "accept-version",
            "prefer",
            "cache-control",
            "pragma",
            "user-agent",
            // The body
            "content-type",
            "content-length",
            "content-encoding",
            "content-language",
            "content-location",
            "content-range",
            "content-disposition",
            "content-digest",
            "content-md5",
            // Keys that make a write safe to repeat
            "idempotency-key",
            "x-idempotency-key",
            "repeatability-request-id",
            "repeatability-first-sent",
            "paypal-request-id",
            // Tracing
            "request-id",
            "x-request-id",
            "client-request-id",
            "x-client-request-id",
            "x-ms-client-request-id",
            "correlation-id",
            "x-correlation-id",
            "traceparent",
            "tracestate",
            "trace-id",
            "x-trace-id",
            "b3",
            "x-b3-traceid",
            "x-b3-spanid",
            "x-b3-parentspanid",
            "x-b3-sampled",
            "x-amzn-trace-id",
            "x-cloud-trace-context",
            "uber-trace-id",
            "sentry-trace",
            "x-datadog-trace-id",
            "x-datadog-parent-id");

    private MessageHeaders() {}

    public static boolean includes(String name) {
        return NAMES.contains(name.toLowerCase(Locale.ROOT));
    }

    /** Those of the headers that are about one message. */
    public static Headers among(Headers headers) {
        List<String> kept = new ArrayList<>();
        headers.forEach((name, value) -> {
            if (includes(name)) {
                kept.add(name);
                kept.add(value);
            }
        });
        return Headers.of(kept.toArray(new String[0]));
    }
}
