package hypertrail.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.RequestException;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.internal.model.Document;
import hypertrail.internal.model.Formats;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.OriginChain;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Fetch;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the final answers of one run into nodes, or into errors. */
final class Documents {
    /** A run may keep every one of its errors, so beyond this many bytes they hold no body. Their messages quote it. */
    private static final long MOST_ERROR_BYTES = 1 << 20;

    private static final int SMALL = 1024;
    private static final Pattern PAGE = Pattern.compile("(?i)<(!doctype )?html");
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS");

    private final Formats formats;
    private final Secrets secrets;
    private final AtomicLong errorBytes = new AtomicLong();

    Documents(Formats formats, Secrets secrets) {
        this.formats = formats;
        this.secrets = secrets;
    }

    /** @param given the headers that the user gave the run */
    Node of(Fetch fetch, Reply reply, Headers given) {
        int status = reply.status();
        boolean notReady = fetch.answers() == Fetch.Answers.READY
                && status == 202
                && fetch.request().method().equals("GET");
        boolean stranded = reply.isRedirect() && !Bodies.canBeSentAgain(reply.request());
        boolean failed = notReady || stranded || status >= 400 || (status >= 300 && !reply.isRedirect());
        BodyReader.Content content = BodyReader.Content.NOTHING;
        try {
            content = reply.body().decode();
        } catch (HypertrailException e) {
            if (status < 300 && !notReady) {
                Resource root = isLabelledJson(reply) ? null : describedRoot(fetch);
                if (root != null) {
                    return root;
                }
                String note =
                        reply.note().isEmpty() && isWrite(reply.request()) ? NodeMessages.WRITE_WAS_MADE : reply.note();
                String message = secrets.mask(reply.request() + " answered " + status + ", but its body "
                        + e.getMessage() + (note.isEmpty() ? "" : "\n" + note));
                throw new RequestException(message, reply.request().method(), document(fetch, reply, content, null));
            }
        }
        Resource root = status == 404 || status == 405 ? describedRoot(fetch) : null;
        if (root != null) {
            return root;
        }
        Resource from =
                fetch.origin().map(Resource::behind).map(OriginChain::bounded).orElse(null);
        Resource node = document(fetch, reply, content, from);
        if (failed && fetch.answers() != Fetch.Answers.ANY) {
            hideWhatWasSent(fetch.request());
            boolean kept = errorBytes.getAndAdd(content.size()) < MOST_ERROR_BYTES || content.size() <= SMALL;
            throw new RequestException(
                    secrets.mask(Failures.answered(
                            stranded
                                    ? reply.withNote(
                                            "Its body was a stream, which cannot be sent again to the new address. Give it as bytes or a Path.")
                                    : reply,
                            node,
                            secrets)),
                    reply.request().method(),
                    kept ? node : document(fetch, reply, BodyReader.Content.NOTHING, from));
        }
        if (isWrite(fetch.request())
                && isWebPage(reply, content)
                && !asksForHtml(given.with(fetch.request().headers()))) {
            throw new RequestException(
                    secrets.mask(Failures.endedAtWebPage(fetch.request(), reply)),
                    fetch.request().method(),
                    node);
        }
        // An empty answer with a Location stands for that address. On a 200 to a GET it is ignored, since following it
        // could loop.
        boolean locationIsResult =
                status < 400 && (status > 200 || !reply.request().method().equals("GET"));
        String location =
                locationIsResult && content.size() == 0 && content.json().isNull()
                        ? reply.headers().first("Location").orElse(null)
                        : null;
        return location == null
                ? node
                : LinkNodes.of(
                                node,
                                Link.builder("self", location).templated(false).build())
                        .withOrigin(from);
    }

    private static boolean isLabelledJson(Reply reply) {
        return reply.headers().first("Content-Type").orElse("").contains("json");
    }

    private static boolean isWrite(Request request) {
        return !SAFE.contains(request.method());
    }

    /**
     * Whether a write has ended at a sign-in form, or at the page that a site gives for any address. Many servers label a
     * plain "OK" as HTML, and a status such as 201 says what was done.
     */
    private static boolean isWebPage(Reply reply, BodyReader.Content content) {
        if ((reply.status() != 200 && reply.status() != 203) || content.json().isContainer()) {
            return false;
        }
        String text = content.json().stringValue("").stripLeading();
        boolean labelled = HeaderSyntax.mediaType(
                        reply.headers().first("Content-Type").orElse(""))
                .contains("html");
        return (labelled && (reply.redirected() || text.startsWith("<")))
                || PAGE.matcher(text).region(0, Math.min(text.length(), SMALL)).find();
    }

    private static boolean asksForHtml(Headers headers) {
        return headers.all("Accept").stream()
                .anyMatch(types -> types.toLowerCase(Locale.ROOT).contains("html"));
    }

    /** An error may quote the request's own key or password. */
    private void hideWhatWasSent(Request request) {
        request.url().query().ifPresent(secrets::addForm);
        byte[] body = request.body().flatMap(Body::bytes).orElse(new byte[0]);
        try {
            secrets.addOwnJson(Json.parse(body, 50), false);
        } catch (HypertrailException noJson) {
            if (request.headers().first("Content-Type").orElse("").contains("urlencoded")) {
                secrets.addForm(new String(body, UTF_8));
            }
        }
    }

    private Resource document(Fetch fetch, Reply reply, BodyReader.Content content, @Nullable Resource from) {
        Request sent = reply.request();
        return new Document(
                        formats,
                        sent.url(),
                        reply.status(),
                        reply.headers(),
                        content.json(),
                        content.size(),
                        new Document.Source(
                                sent.method().equals("GET") ? null : sent, isWrite(fetch.request()), reply.cached()))
                .describedFor(fetch.request())
                .root(from);
    }

    /** A root that does not exist, or is a web page, is an empty object with the links that are described for it. Else null. */
    private @Nullable Resource describedRoot(Fetch fetch) {
        Request request = fetch.request();
        if (fetch.answers() == Fetch.Answers.ANY || !request.method().equals("GET") || !formats.isRoot(request.url())) {
            return null;
        }
        Resource root = new Document(formats, request.url(), 0, Headers.of(), Json.object(), 0)
                .describedFor(request)
                .root(null);
        return root.links().isEmpty() ? null : root;
    }
}
