package hypertrail.spi;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.http.Request;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A request for a document, and how its answer is to be taken. A {@link Session} sends it. Immutable. */
public final class Fetch {
    /** What becomes of a successful answer that is not JSON. */
    public enum NotJson {
        /** The request fails. */
        FAILS,
        /** The node is JSON null, and the body is not downloaded. */
        IS_NULL,
        /** Text becomes a JSON string, and anything else null. */
        IS_TEXT
    }

    /** Which statuses count as an answer. Further ones may be added. */
    public enum Answers {
        /** Those below 400. A read is retried, also after a 202. */
        SUCCESS,
        /** The same, except that a read fails if it is still answered with 202. */
        READY,
        /** Those below 400, and a 202 is not asked for again. */
        ACCEPTED,
        /** Any status, at the first try. */
        ANY
    }

    private final Request request;
    private final @Nullable Link link;
    private final @Nullable Node from;
    private final @Nullable Url referrer;
    private final NotJson notJson;
    private final Answers answers;
    private final Predicate<Url> redirects;
    private final boolean keepsCookies;

    private Fetch(
            Request request,
            @Nullable Link link,
            @Nullable Node from,
            @Nullable Url referrer,
            NotJson notJson,
            Answers answers,
            Predicate<Url> redirects,
            boolean keepsCookies) {
        this.request = request;
        this.link = link;
        this.from = from;
        this.referrer = referrer;
        this.notJson = notJson;
        this.answers = answers;
        this.redirects = redirects;
        this.keepsCookies = keepsCookies;
    }

    /** A fetch of this request that needs a successful answer in JSON, and follows every redirect. */
    public static Fetch of(Request request) {
        return new Fetch(requireNonNull(request), null, null, null, NotJson.FAILS, Answers.SUCCESS, url -> true, true);
    }

    /** As {@link #of}, for a GET. */
    public static Fetch get(Url url) {
        return of(Request.of("GET", url));
    }

    /** A copy that names the link or action which it follows, for listeners and for a warning if that is deprecated. */
    public Fetch withLink(@Nullable Link link) {
        return new Fetch(request, link, from, referrer, notJson, answers, redirects, keepsCookies);
    }

    /** A copy whose node has this one as its {@linkplain Node#origin() origin}, and its document as the referrer. */
    public Fetch withOrigin(@Nullable Node from) {
        return new Fetch(
                request, link, from, from == null ? null : from.url(), notJson, answers, redirects, keepsCookies);
    }

    /** A copy that tells listeners of the document which led to it. */
    public Fetch withReferrer(@Nullable Url referrer) {
        return new Fetch(request, link, from, referrer, notJson, answers, redirects, keepsCookies);
    }

    /** A copy that takes an answer which is not JSON in another way. */
    public Fetch withNotJson(NotJson notJson) {
        return new Fetch(request, link, from, referrer, requireNonNull(notJson), answers, redirects, keepsCookies);
    }

    /** A copy that takes other statuses as its answer. */
    public Fetch withAnswers(Answers answers) {
        return new Fetch(request, link, from, referrer, notJson, requireNonNull(answers), redirects, keepsCookies);
    }

    /** A copy that takes a redirect as its answer when the test refuses the target. The test must not block. */
    public Fetch withRedirectsTo(Predicate<Url> test) {
        return new Fetch(request, link, from, referrer, notJson, answers, requireNonNull(test), keepsCookies);
    }

    /** A copy whose answer sets no cookie in the session, for a request that may turn out to be unwanted. */
    public Fetch withoutKeepingCookies() {
        return new Fetch(request, link, from, referrer, notJson, answers, redirects, false);
    }

    /** Whether the session keeps the cookies that the answer sets. */
    public boolean keepsCookies() {
        return keepsCookies;
    }

    /** The request, without the client's headers. */
    public Request request() {
        return request;
    }

    /** The link or action that the request follows. */
    public Optional<Link> link() {
        return Optional.ofNullable(link);
    }

    /** The origin that the answer will have. */
    public Optional<Node> origin() {
        return Optional.ofNullable(from);
    }

    /** The address of the document that led to the request. */
    public Optional<Url> referrer() {
        return Optional.ofNullable(referrer);
    }

    /** What becomes of an answer that is not JSON. */
    public NotJson notJson() {
        return notJson;
    }

    /** Which statuses count as an answer. */
    public Answers answers() {
        return answers;
    }

    /** Whether a redirect to this address is followed. */
    public boolean redirectsTo(Url target) {
        return redirects.test(target);
    }

    @Override
    public String toString() {
        return request.toString();
    }
}
