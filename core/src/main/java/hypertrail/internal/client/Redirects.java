package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.RequestException;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.text.HttpDates;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Keeps a request to the allowed origins, follows its redirects, and puts its failure into words. */
final class Redirects implements Stage {
    private static final List<String> BODY_HEADERS = List.of(
            "Content-Type", "Content-Length", "Content-Encoding", "Content-Language", "Content-Location", "Digest");

    private final Settings settings;
    private final Stage next;

    Redirects(Settings settings, Stage next) {
        this.settings = settings;
        this.next = next;
    }

    @Override
    public CompletableFuture<Reply> send(Hop hop) {
        Url first = hop.call().origins.rewrite(hop.url());
        return send(hop.with(hop.request().withUrl(first)), first, 0);
    }

    private CompletableFuture<Reply> send(Hop hop, Url first, int redirects) {
        Origins origins = hop.call().origins;
        CompletableFuture<Reply> answer = origins.allows(hop.url())
                ? next.proceed(withOwnHeaders(hop, first))
                : CompletableFuture.failedFuture(new Failures.Refusal(origins.refusal(hop.url())));
        return Futures.either(
                answer,
                reply -> {
                    try {
                        Request onward = onward(hop, reply, redirects);
                        if (onward == null) {
                            return CompletableFuture.completedFuture(
                                    reply.to(hop.request()).withNote(afterWrite(hop)));
                        }
                        return Futures.either(
                                wait(hop, reply),
                                woken -> send(hop.redirected(onward), first, redirects + 1),
                                error -> failed(hop, first, redirects, error));
                    } catch (Throwable e) {
                        reply.response().close();
                        return failed(hop, first, redirects, e);
                    }
                },
                error -> failed(hop, first, redirects, error));
    }

    /** The request's own headers stay with the origin it was made for. Only its body's type goes further. */
    private static Hop withOwnHeaders(Hop hop, Url first) {
        if (Origins.isAt(hop.url(), first)) {
            return hop;
        }
        Headers kept = hop.request()
                .headers()
                .first("Content-Type")
                .map(type -> Headers.of("Content-Type", type))
                .orElse(Headers.of());
        return hop.with(hop.request().withHeaders(kept));
    }

    /** The request that a reply redirects to, or null if the reply is the answer. */
    private @Nullable Request onward(Hop hop, Reply reply, int redirects) {
        if (!reply.isRedirect()) {
            return null;
        }
        Request request = hop.request();
        Url target;
        try {
            target = hop.call()
                    .origins
                    .rewrite(request.url()
                            .resolve(reply.headers().first("Location").orElseThrow()));
        } catch (SyntaxException e) {
            // A caller who does not follow redirects gets the answer as it is, with its malformed Location.
            if (!hop.call().fetch.redirectsTo(request.url())) {
                return null;
            }
            throw new Failures.Refusal("was redirected to a malformed address: " + e.getMessage());
        }
        boolean toGet = reply.status() == 303
                ? !request.method().equals("HEAD")
                : reply.status() <= 302 && request.method().equals("POST");
        if (!hop.call().fetch.redirectsTo(target) || (!toGet && !Bodies.canBeSentAgain(request))) {
            return null;
        }
        reply.response().close();
        if (redirects >= settings.maxRedirects) {
            throw new Failures.Refusal("still redirects after " + Messages.count(redirects, "redirect")
                    + ", so it is probably a loop. " + Messages.raise("--max-redirects", "maxRedirects"));
        }
        Headers kept = request.headers();
        for (String name : BODY_HEADERS) {
            kept = kept.without(name);
        }
        return toGet ? Request.of("GET", target).withHeaders(kept) : request.withUrl(target);
    }

    private CompletableFuture<Boolean> wait(Hop hop, Reply redirect) {
        Duration asked = HttpDates.retryAfter(redirect.headers()).orElse(Duration.ZERO);
        if (asked.compareTo(settings.maxRetryAfter) > 0) {
            throw new Failures.Refusal(
                    "was redirected, but not followed. " + RateLimits.tooLong(asked, settings.maxRetryAfter));
        }
        return asked.isZero()
                ? CompletableFuture.completedFuture(true)
                : hop.call().sleep(asked);
    }

    /** A failure after a write's redirect must not read as if the write had failed, or it will be sent again. */
    private static String afterWrite(Hop hop) {
        Request original = hop.call().fetch.request();
        return original.method().equals(hop.request().method())
                ? ""
                : "Before that, " + original + " was sent and redirected here, so the server has probably acted on it.";
    }

    private <T> CompletableFuture<T> failed(Hop hop, Url first, int redirects, Throwable error) {
        if (error instanceof Error || error instanceof CancellationException) {
            return CompletableFuture.failedFuture(error);
        }
        String via = redirects == 0 ? "" : " (redirected from " + Secrets.maskUrl(first.toString()) + ")";
        String message = hop.call()
                .session
                .mask(hop.request() + via + " " + Failures.phrase(error, settings) + " " + afterWrite(hop))
                .strip();
        Throwable cause = error instanceof Failures.Refusal ? error.getCause() : error;
        return CompletableFuture.failedFuture(
                new RequestException(message, hop.request().method(), hop.url(), cause));
    }
}
