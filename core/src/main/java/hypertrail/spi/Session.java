package hypertrail.spi;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.http.Interceptor;
import hypertrail.http.Listener;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One run of a front, such as a query, a walk or a crawl. It carries the run's headers, cookies, deadline, listeners
 * and secrets, and the context of the caller who began it. Thread-safe. Close it when the run ends.
 *
 * <p>Its futures may complete on a transport's thread, so what follows them must not block. Only the client
 * implements it, and methods may be added. Wrap it with a proxy.
 */
public interface Session extends AutoCloseable {
    /** Sends a request for a document. Every error comes through the future, and cancelling that stops the request. */
    CompletableFuture<Node> send(Fetch fetch);

    /** As {@link #send}, but an event loop parses nothing. That is done, and may fail, when the supplier is asked. */
    CompletableFuture<Supplier<Node>> receive(Fetch fetch);

    /** A part of this run that can be closed on its own. */
    Session part();

    /** This run with one more header for the root's origin. It keeps its cookies. */
    Session withHeader(String name, String value);

    /** This run with cookies of its own, none at first. */
    Session withNewCookies();

    /** This run with every read going to the server. Its writes still invalidate what the client's cache holds. */
    Session withoutCache();

    /** This run with one more listener. */
    Session withListener(Listener listener);

    /** This run with an interceptor that comes before the client's own. */
    Session withInterceptor(Interceptor interceptor);

    /** A client with this session's headers, cookies, listeners and interceptors. It outlives the run, and closing it does nothing. */
    Hypertrail client();

    /** What the client was built with. */
    ClientSettings settings();

    /** Whether there is a listener to {@link #tell}. */
    boolean isObserved();

    /** Gives an event to each listener. One that throws fails nothing. */
    void tell(Consumer<Listener> event);

    /** Gives the user a warning, with its secrets masked. */
    void warn(String warning);

    /** As {@link #warn}, unless the client has warned of this subject before. */
    void warnOnce(String subject, String warning);

    /** Makes {@link #mask} hide a credential. Of very many, the oldest are forgotten. */
    void hide(String secret);

    /** The text with the credentials of the client and of this run masked. */
    String mask(String text);

    /** Runs the user's code on a worker thread, where it may block, in the context of the caller. */
    Executor workers();

    /** Divides the client's rate among this many clients, for a run that is spread over several machines. */
    void shareRate(int clients);

    /**
     * To be called before a thread waits for this run.
     *
     * @throws HypertrailException if the thread is an event loop
     */
    void checkMayBlock();

    /** Why nothing more is sent, if the deadline has passed or the client is closed. */
    Optional<HypertrailException> interruption();

    /** Cancels the requests under way. No other starts after this. */
    @Override
    void close();
}
