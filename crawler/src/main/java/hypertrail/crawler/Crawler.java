package hypertrail.crawler;

import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.crawler.internal.scope.Rule;
import hypertrail.crawler.spi.Frontier;
import hypertrail.crawler.spi.Terms;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.text.Percent;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Fetches the start points, and every resource that is linked from there and matches a pattern. It is immutable, and
 * each run starts afresh unless it has a {@linkplain #state state}.
 *
 * <pre>{@code
 * CrawlResult result = Crawler.on(api).paths("/users/ida", "/users/ida/following", "/users/*").run();
 * }</pre>
 *
 * <p>Only GET is sent, and each resource comes once, in no fixed order. A failure stops nothing. Concurrency, rate and
 * retries are the client's. The functions and listeners given here are called from one thread at a time and may block;
 * the crawl waits for them.
 */
public final class Crawler {
    private final CrawlSettings settings;

    private Crawler(CrawlSettings settings) {
        this.settings = settings;
    }

    /** A crawl of the whole origin from the root, until it is given paths. */
    public static Crawler on(Hypertrail api) {
        return new Crawler(new CrawlSettings(api));
    }

    private Crawler with(Consumer<CrawlSettings> change) {
        CrawlSettings changed = settings.copy();
        change.accept(changed);
        return new Crawler(changed);
    }

    private static <T> List<T> plus(List<T> list, Stream<T> more) {
        return Stream.concat(list.stream(), more).toList();
    }

    /**
     * Adds start points and wildcards, which resolve against the root. In a wildcard, {@code *} is one or more
     * characters other than a slash and {@code **} is any text. It must match the whole path, and sees the query only
     * if it has a question mark. A start point also matches its own further pages.
     *
     * @throws SyntaxException if one is a malformed URL
     */
    public Crawler paths(String... paths) {
        return start(Stream.of(paths).filter(path -> !path.contains("*")).toArray(String[]::new))
                .with(next -> next.patterns = plus(
                        next.patterns,
                        Stream.of(paths)
                                .filter(path -> path.contains("*"))
                                .map(path -> Rule.wildcard(settings.client, path))));
    }

    /** Adds start points, in which a star is only a star. The empty string is the root. */
    public Crawler start(String... urls) {
        return with(next -> next.starts =
                plus(next.starts, Stream.of(urls).map(url -> Addresses.requireHttp(settings.client.resolve(url)))));
    }

    /** Also takes the addresses in whose path this expression is found. It sees the query if it has {@code \?}. */
    public Crawler regex(Pattern expression) {
        return with(next -> next.patterns = plus(next.patterns, Stream.of(Rule.regex(expression))));
    }

    /** Also takes the addresses that the test accepts. They are normalised, and at an allowed origin. */
    public Crawler matching(Predicate<Url> test) {
        return with(next -> next.patterns = plus(next.patterns, Stream.of(Rule.predicate(test))));
    }

    /** Follows no link or redirect to what these wildcards match. Start points are still fetched. */
    public Crawler exclude(String... wildcards) {
        return with(next -> next.excludes =
                plus(next.excludes, Stream.of(wildcards).map(text -> Rule.wildcard(settings.client, text))));
    }

    /** As {@link #exclude(String...)}, by a test. For a redirect it is called on an I/O thread, and must not block. */
    public Crawler exclude(Predicate<Url> test) {
        return with(next -> next.excludes = plus(next.excludes, Stream.of(Rule.predicate(test))));
    }

    /**
     * Passes over the links of these rels, as it does by itself for those that log out, delete or unsubscribe. Case,
     * hyphens and underscores do not count, and {@code history} also stands for {@code ex:history}.
     */
    public Crawler skipRel(String... rels) {
        return with(next -> next.skippedRels = next.skippedRels.skipping(rels));
    }

    /** Follows the links of these rels, although their names say that a GET may do harm. */
    public Crawler followRel(String... rels) {
        return with(next -> next.skippedRels = next.skippedRels.following(rels));
    }

    /** Removes these parameters from every address, be they in its query or after a semicolon in its path. */
    public Crawler dropParam(String... names) {
        if (Stream.of(names).anyMatch(name -> name.isBlank() || name.contains("="))) {
            throw new IllegalArgumentException("Give the name of a parameter, without a value");
        }
        return with(next -> next.dropped = plus(next.dropped, Stream.of(names).map(Percent::decode)));
    }

    /**
     * Finds the hrefs of each response with this function, in place of the formats. A response that is text comes to
     * it as a JSON string. If it throws, that resource has failed.
     */
    public Crawler extractor(Function<Node, ? extends Collection<String>> hrefs) {
        return with(next -> next.extractor = requireNonNull(hrefs));
    }

    /** Goes no more than this many links from a start point, by the shortest way. */
    public Crawler maxDepth(int depth) {
        requireAtLeast("depth", depth, 0);
        return with(next -> next.maxDepth = depth);
    }

    /** Ends when this many resources are listed, over all runs of a state and all members of a cluster. */
    public Crawler maxResources(long resources) {
        requireAtLeast("number of resources", resources, 1);
        return with(next -> next.maxResources = resources);
    }

    /** Ends a run after this time, and cancels the requests under way. */
    public Crawler maxTime(Duration time) {
        requireAtLeast("time in milliseconds", TimeUnit.MILLISECONDS.convert(time), 1);
        return with(next -> next.maxNanos = TimeUnit.NANOSECONDS.convert(time));
    }

    private static void requireAtLeast(String what, long value, long least) {
        if (value < least) {
            throw new IllegalArgumentException("The " + what + " must be " + least + " or more, not " + value);
        }
    }

    /**
     * Keeps the crawl in this folder, so that a later run goes on where this one ended, and tries the failed addresses
     * again. After a kill, the {@linkplain #output(Path) output file} still gets each resource exactly once; any other
     * consumer may get the last ones again. It replaces a {@link #frontier}.
     */
    public Crawler state(Path folder) {
        return with(next -> {
            next.state = requireNonNull(folder);
            next.frontier = null;
        });
    }

    /** Keeps the crawl in the frontier that this function opens for each run. It replaces a {@link #state}. */
    public Crawler frontier(Function<Terms, ? extends Frontier> opener) {
        return with(next -> {
            next.frontier = requireNonNull(opener);
            next.state = null;
        });
    }

    /**
     * Writes each resource to a file, as a line of JSON with {@code url}, {@code status}, {@code depth}, {@code from}
     * and {@code body}. A file that is not empty is refused, unless it is that of the state.
     */
    public Crawler output(Path file) {
        return with(next -> {
            next.file = requireNonNull(file);
            next.stream = null;
        });
    }

    /** As {@link #output(Path)}, to a stream that stays open. */
    public Crawler output(OutputStream stream) {
        return with(next -> {
            next.stream = requireNonNull(stream);
            next.file = null;
        });
    }

    /**
     * Writes each failure of a run to a file, as a line of JSON with {@code url}, {@code status}, {@code from} and
     * {@code error}. An earlier run's file is replaced, and any other is refused.
     */
    public Crawler errors(Path file) {
        return with(next -> next.errors = requireNonNull(file));
    }

    /** Draws what each run finds into this map, in place of what it held. */
    public Crawler map(CrawlMap map) {
        return with(next -> next.map = requireNonNull(map));
    }

    /**
     * Runs to the end, and keeps all resources and errors in the result.
     *
     * @throws HypertrailException if there is no start point, or the state, frontier or output cannot be used
     */
    public CrawlResult run() {
        return new Crawl(settings).collect();
    }

    /** As {@link #run()}, but gives the resources and errors to the listener, on this thread, and keeps none. */
    public CrawlResult run(CrawlListener listener) {
        return new Crawl(settings).tell(listener);
    }

    /** As {@link #run()}, on a worker thread. Cancelling the future stops the crawl. */
    public CompletableFuture<CrawlResult> runAsync() {
        return onWorker(Crawl::collect);
    }

    /** As {@link #run(CrawlListener)}, on a worker thread. Cancelling the future stops the crawl. */
    public CompletableFuture<CrawlResult> runAsync(CrawlListener listener) {
        return onWorker(crawl -> crawl.tell(listener));
    }

    /** The crawl is asked to stop rather than interrupted, which would close the files of its state. */
    private CompletableFuture<CrawlResult> onWorker(Function<Crawl, CrawlResult> work) {
        return Futures.attempt(() -> {
            Crawl crawl = new Crawl(settings);
            CompletableFuture<CrawlResult> result = new CompletableFuture<>();
            result.whenComplete((ended, error) -> crawl.stop());
            CompletableFuture.supplyAsync(() -> work.apply(crawl), Threads.callers())
                    .whenComplete((ended, error) -> Futures.settle(result, ended, error));
            return result;
        });
    }

    /**
     * Streams the resources as fast as they are taken. Nothing is sent before the first is asked for, and closing the
     * stream stops the crawl. If any failed, a {@link CrawlException} follows the last.
     */
    public Stream<Crawled> stream() {
        return new CrawlStream(settings).stream();
    }

    /**
     * Publishes the resources as {@link #stream()} gives them, on a worker thread, with one run for each subscriber.
     */
    public Flow.Publisher<Crawled> publisher() {
        settings.scope();
        return subscriber -> new CrawlStream(settings).publishTo(requireNonNull(subscriber));
    }
}
