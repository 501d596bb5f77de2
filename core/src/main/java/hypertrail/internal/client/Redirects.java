package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.RequestException;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.text.HttpDates;
import hypertrail.internal.text.MessageHeaders;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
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
        return send(hop.with(hop.request().withUrl(first)), List.of(first));
    }

    /** @param chain the addresses that the request has gone to, ending in that of this hop */
    private CompletableFuture<Reply> send(Hop hop, List<Url> chain) {
        Origins origins = hop.call().origins;
        CompletableFuture<Reply> answer = origins.allows(hop.url())
                ? next.proceed(withOwnHeaders(hop, chain.get(0)))
                : CompletableFuture.failedFuture(new Failures.Refusal(origins.refusal(hop.url())));
        return Futures.either(
                answer,
                reply -> {
                    try {
                        Request onward = onward(hop, reply, chain);
                        if (onward == null) {
                            return CompletableFuture.completedFuture(
                                    reply.to(hop.request(), chain.size() > 1).withNote(afterWrite(hop)));
                        }
                        return Futures.either(
                                wait(hop, reply),
                                woken -> send(
                                        hop.redirected(onward),
                                        Stream.concat(chain.stream(), Stream.of(onward.url()))
                                                .toList()),
                                error -> failed(hop, chain, error));
                    } catch (Throwable e) {
                        reply.response().close();
                        return failed(hop, chain, e);
                    }
                },
                error -> failed(hop, chain, error));
    }

    /** The request's own headers stay with the origin it was made for, unless they are only about the message. */
    private static Hop withOwnHeaders(Hop hop, Url first) {
        return Origins.isAt(hop.url(), first)
                ? hop
                : hop.with(hop.request()
                        .withHeaders(MessageHeaders.among(hop.request().headers())));
    }

    /** The request that a reply redirects to, or null if the reply is the answer. */
    private @Nullable Request onward(Hop hop, Reply reply, List<Url> chain) {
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
        if (!hop.isRead()) {
            refuseUnsafeWrite(reply.status(), toGet, target, chain);
        }
        int redirects = chain.size() - 1;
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

    /** A write must neither turn into a read that passes for it, nor reach the same address twice. */
    private static void refuseUnsafeWrite(int status, boolean toGet, Url target, List<Url> chain) {
        String address = Secrets.maskUrl(target.toString());
        if (status == 301 && toGet) {
            throw new Failures.Refusal(
                    "answered 301 Moved Permanently, so the write was not made. Send it to its new address, " + address
                            + ". For a link, use --rewrite, or rewrite() on the builder.");
        }
        Url again = target.withoutFragment().normalize();
        if (!toGet
                && chain.stream()
                        .anyMatch(url -> url.withoutFragment().normalize().equals(again))) {
            throw new Failures.Refusal("answered " + status + " with a redirect back to " + address
                    + ". It was not sent there again, and the server may have acted on it.");
        }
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

    private <T> CompletableFuture<T> failed(Hop hop, List<Url> chain, Throwable error) {
        if (error instanceof Error || error instanceof CancellationException) {
            return CompletableFuture.failedFuture(error);
        }
        String via = chain.size() == 1
                ? ""
                : " (redirected from " + Secrets.maskUrl(chain.get(0).toString()) + ")";
        String message = hop.call()
                .session
                .mask(hop.request() + via + " " + Failures.phrase(error, settings) + " " + afterWrite(hop))
                .strip();
        Throwable cause = error instanceof Failures.Refusal ? error.getCause() : error;
        return CompletableFuture.failedFuture(
                new RequestException(message, hop.request().method(), hop.url(), cause));
    }
}
