package hypertrail;

import hypertrail.http.Body;
import hypertrail.http.RawRequest;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A client for one API. It is thread-safe and holds connections, so create one and share it. To act for several users,
 * give each a view from {@link #withHeader} or {@link #withNewSession}. It can be mocked, and wrapped by a class or a
 * proxy that passes every method on.
 *
 * <pre>{@code
 * try (Hypertrail api = Hypertrail.create("https://bank.example/api")) {
 *     Node accounts = api.follow(api.root(), "accounts");
 * }
 * }</pre>
 *
 * <p>A failed request, or a status of 400 or more, gives a {@link RequestException}. The asynchronous methods report
 * every error through their future, never complete it on an event loop, and stop the request when it is cancelled.
 */
public interface Hypertrail extends AutoCloseable {

    /** A client with the defaults, and the formats and transport that are on the class path or module path. */
    static Hypertrail create(String rootUrl) {
        return builder(rootUrl).build();
    }

    /** Starts a client for the API at this URL. A {@code user:password@} in it becomes basic authentication. */
    static HypertrailBuilder builder(String rootUrl) {
        return new HypertrailBuilder(Url.parse(rootUrl));
    }

    /** Starts a client with no root, for raw requests to any absolute URL and for documents in hand. */
    static HypertrailBuilder builder() {
        return new HypertrailBuilder(null);
    }

    /** Fetches the root resource. */
    Node root();

    /** Fetches a resource. A relative URL resolves against the root. */
    Node fetch(String url);

    /** As {@link #fetch}, without blocking. */
    CompletableFuture<Node> fetchAsync(String url);

    /** Fetches the target of the first link of a rel. It refuses a link that declares a method other than GET. */
    Node follow(Node from, String rel);

    /** As {@link #follow(Node, String)}, with arguments as for {@link Link#url(Map)}. */
    Node follow(Node from, String rel, Map<String, ?> arguments);

    /** As {@link #follow(Node, String, Map)}, without blocking. */
    CompletableFuture<Node> followAsync(Node from, String rel, Map<String, ?> arguments);

    /** Fetches the target of a link in hand, such as one bound to a record. */
    Node follow(Link link);

    /**
     * Submits an action. The values are a map, a record or JSON; in a map, a {@link Path} is a file for a multipart
     * body. They join the fields' defaults, and go in the query for GET, HEAD and DELETE, else in the body. An empty
     * answer with {@code Location} gives a node whose {@code self} link is that address.
     */
    Node submit(Node from, String action, @Nullable Object values);

    /** As {@link #submit}, without blocking. */
    CompletableFuture<Node> submitAsync(Node from, String action, @Nullable Object values);

    /**
     * Sends any method to a link's target. The body is a record, map or JSON, sent as JSON; text; a {@link Link} or a
     * collection of links, sent as {@code text/uri-list}; a {@link Body}, file or stream; or null. A
     * {@code Content-Type} from {@link #withHeader} takes the place of the usual one. The answer is taken as that of
     * {@link #submit} is.
     */
    Node send(String method, Link link, @Nullable Object body);

    /** As {@link #send}, without blocking. */
    CompletableFuture<Node> sendAsync(String method, Link link, @Nullable Object body);

    /** Reads a value in hand (a map, list, record or {@link JsonNode}) as if the root had answered with it. */
    Node node(@Nullable Object value);

    /** Starts a raw streaming request. A relative URL resolves against the root. */
    RawRequest request(String url);

    /** Starts a raw streaming request to a link's target. */
    RawRequest request(Link link);

    /**
     * A view of this client that sends a header to the root's origin, in place of any of that name. It shares
     * connections and limits, and starts with no cookies, since it may stand for another user. Only with a header that
     * is about one message, such as {@code If-Match}, {@code Accept} or {@code Content-Type}, does it keep this
     * client's cookies.
     */
    Hypertrail withHeader(String name, String value);

    /** A view of this client that starts with no cookies, and keeps its own. */
    Hypertrail withNewSession();

    /**
     * A view of this client on which each request, query, walk or crawl as a whole gets this much time from its first
     * request, all waits and retries included. Its requests then fail, and no other is sent. A shorter deadline of this
     * client stays.
     */
    Hypertrail withDeadline(Duration time);

    /** What this client was built with. */
    ClientSettings settings();

    /** Begins a run, for whoever writes a front. It captures the context of the calling thread. */
    Session begin();

    /**
     * Fails the requests under way and releases what this client created. What it was handed stays open. On a view from
     * one of the {@code with} methods it does nothing.
     */
    @Override
    void close();
}
