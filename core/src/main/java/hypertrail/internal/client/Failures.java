package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.http.Request;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts a failed request into words, the same for every transport. */
final class Failures {
    /** The client itself ended the exchange. The message is a phrase that follows the request. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refusal(String phrase) {
            this(phrase, null);
        }

        Refusal(String phrase, @Nullable Throwable cause) {
            super(phrase, cause, false, false);
        }
    }

    static final String NOT_ACTED_ON = "The server refused it without acting on it, so it can be sent again.";

    private Failures() {}

    static Refusal timedOut(Duration limit) {
        return new Refusal(
                "timed out after " + Messages.duration(limit) + ". " + Messages.raise("--timeout", "timeout"));
    }

    static Refusal pastDeadline(Duration time) {
        return new Refusal("was stopped because the deadline of " + Messages.duration(time)
                + " has passed. Allow more time with --deadline, or withDeadline().");
    }

    static String advice(int status, Headers sent) {
        if (status != 401) {
            return status == 407
                    ? "Give the proxy's credentials in its address, as in http://user:password@host:port."
                    : "";
        }
        return Identities.of(sent.without("Cookie")).isEmpty()
                ? "Give credentials with -u or -H, or basicAuth() or bearerToken() on the builder."
                : "The server refused the credentials that were sent. They may be wrong, or have expired.";
    }

    /** The message for an answer whose status is a failure. */
    static String answered(Reply reply, Resource response, Secrets secrets) {
        String said = secrets.mask(Secrets.maskForm(explanation(response)));
        String advice = reply.status() != 202
                ? reply.note()
                : ("The answer is not ready. " + reply.note()).strip()
                        + " Try again later, or wait longer with --retries, or retries() on the builder.";
        return reply.request() + " answered " + Messages.status(reply.status())
                + (said.isBlank() ? "" : ": " + Messages.shorten(said, 400)) + (advice.isEmpty() ? "" : "\n" + advice);
    }

    static String endedAtWebPage(Request write, Reply reply) {
        String how = reply.redirected()
                ? " was redirected to an HTML page, "
                        + Secrets.maskUrl(reply.request().url().toString())
                : " answered with an HTML page";
        return write + how
                + ", so it may have done nothing.\nCheck the address, and whether the API wants you to sign in."
                + " If such a page is its usual answer, say so with the header Accept: text/html.";
    }

    /** What the body says: a format's own errors, the problem details of RFC 9457, or its start. */
    private static String explanation(Resource response) {
        JsonNode json = response.json();
        if (response.extraction().errorText() != null) {
            return requireNonNull(response.extraction().errorText());
        }
        String problem = Stream.of("title", "detail")
                .map(member -> Json.string(json, member))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(": "));
        if (!problem.isEmpty()) {
            ObjectNode more = response.attributes().without(List.of("title", "status", "detail"));
            if (more.path("type").stringValue("about:blank").equals("about:blank")) {
                more.remove("type");
            }
            // The type is what a program tells problems apart by, so it must not be cut off after a long detail.
            return more.isEmpty() ? problem : Messages.shorten(problem, 250) + " " + Json.write(Secrets.maskJson(more));
        }
        if (json.isString()) {
            boolean html = response.headers().first("Content-Type").orElse("").contains("html");
            return html
                    ? json.stringValue()
                            .replaceAll("(?is)<(style|script)[^<>]*>[^<]*|<[^<>]*>", " ")
                            .strip()
                    : json.stringValue();
        }
        return json.isNull() || (json.isContainer() && json.isEmpty()) ? "" : Json.write(Secrets.maskJson(json));
    }

    /** Whether trying again could help. It cannot with a wrong name, a refused certificate or a time limit. */
    static boolean isBrokenConnection(Throwable error) {
        return error instanceof IOException
                && !has(error, UnknownHostException.class)
                && !has(error, SocketTimeoutException.class)
                && !isTls(error);
    }

    static boolean mayHaveArrived(Throwable error) {
        return error instanceof Refusal || (isBrokenConnection(error) && !has(error, ConnectException.class));
    }

    static String phrase(Throwable error, Settings settings) {
        if (error instanceof Refusal) {
            return String.valueOf(error.getMessage());
        }
        if (has(error, UnknownHostException.class)) {
            return "failed: the host is unknown. Check its spelling, and the proxy if you need one.";
        }
        if (has(error, SocketTimeoutException.class)) {
            return "timed out: no connection within " + Messages.duration(settings.connectTimeout) + ". "
                    + Messages.raise("--connect-timeout", "connectTimeout");
        }
        if (isWrongName(error)) {
            return "failed in the TLS handshake: the server's certificate is not for this host name. Use a name that it lists among its subject alternative names; a common name alone does not count.";
        }
        if (isTls(error)) {
            return "failed in the TLS handshake: " + Messages.reason(error)
                    + ". Trust a private authority with --cacert and present a certificate with --cert, or use tls() on the builder.";
        }
        if (has(error, ConnectException.class)) {
            return "failed: no connection could be made. Is the server running, and on this port?";
        }
        return (error instanceof IOException
                ? "failed: the connection broke (" + Messages.reason(error) + ")."
                : "failed: " + Messages.reason(error));
    }

    private static boolean isWrongName(Throwable error) {
        return has(error, SSLPeerUnverifiedException.class)
                || (isTls(error)
                        && causes(error)
                                .anyMatch(cause -> String.valueOf(cause.getMessage())
                                        .matches("(?i).*no (subject alternative|name matching).*")));
    }

    private static boolean isTls(Throwable error) {
        return has(error, SSLHandshakeException.class) || has(error, SSLPeerUnverifiedException.class);
    }

    private static boolean has(Throwable error, Class<? extends Throwable> type) {
        return causes(error).anyMatch(type::isInstance);
    }

    private static Stream<Throwable> causes(Throwable error) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(10);
    }
}
