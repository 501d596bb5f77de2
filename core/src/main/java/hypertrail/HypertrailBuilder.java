package hypertrail;

import static java.util.Objects.requireNonNull;

import hypertrail.http.CallerContext;
import hypertrail.http.Interceptor;
import hypertrail.http.Listener;
import hypertrail.http.Tls;
import hypertrail.http.Token;
import hypertrail.http.TokenSource;
import hypertrail.internal.client.Client;
import hypertrail.internal.client.Engine;
import hypertrail.internal.client.Origins;
import hypertrail.internal.client.PassiveInterceptor;
import hypertrail.internal.client.Settings;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.spi.Cache;
import hypertrail.spi.Describer;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.PagingRule;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * Configures a {@link Hypertrail} client. Headers and credentials go to the root's origin only. A value that makes no
 * sense is refused at once with an {@link IllegalArgumentException}.
 */
public final class HypertrailBuilder {
    private final Settings settings = new Settings();

    HypertrailBuilder(@Nullable Url root) {
        if (root != null) {
            settings.root = Addresses.requireHttp(root);
            root.userInfo().ifPresent(userInfo -> settings.authorization = HeaderSyntax.basic(userInfo));
        }
    }

    /** Adds a header line to every request. */
    public HypertrailBuilder header(String name, String value) {
        HeaderSyntax.check(name, value);
        settings.headers = settings.headers.plus(name, value);
        return this;
    }

    /** Authenticates with a user and password. */
    public HypertrailBuilder basicAuth(String user, String password) {
        return authorization(HeaderSyntax.basic(user + ":" + password), null);
    }

    /** Authenticates with a fixed bearer token. */
    public HypertrailBuilder bearerToken(String token) {
        HeaderSyntax.check("Authorization", token);
        return authorization("Bearer " + token, null);
    }

    /**
     * Authenticates with bearer tokens from a supplier, which may block. It is asked at the first request and again
     * when a token is answered with 401, once for all the requests that carried that token. Reads are then repeated
     * once; a write is not, and fails with the 401.
     */
    public HypertrailBuilder bearerToken(Supplier<String> tokens) {
        requireNonNull(tokens);
        return tokenSource(http -> Token.of(tokens.get()));
    }

    /** As {@link #bearerToken(Supplier)}, with tokens that may say when they expire, and are then renewed in time. */
    public HypertrailBuilder tokenSource(TokenSource tokens) {
        return authorization(null, requireNonNull(tokens));
    }

    private HypertrailBuilder authorization(@Nullable String header, @Nullable TokenSource tokens) {
        settings.authorization = header;
        settings.tokens = tokens;
        return this;
    }

    /** With false, no cookie is kept. That suits a client that acts for many users. */
    public HypertrailBuilder cookies(boolean keep) {
        settings.cookies = keep;
        return this;
    }

    /**
     * Lets a cache, such as the {@code HttpCache} of {@code hypertrail-cache}, answer reads. Walks and raw requests go
     * past it.
     */
    public HypertrailBuilder cache(Cache cache) {
        settings.cache = requireNonNull(cache);
        return this;
    }

    /** Carries each caller's context to the interceptors, listeners and token suppliers that run for that caller. */
    public HypertrailBuilder context(CallerContext context) {
        settings.context = requireNonNull(context);
        return this;
    }

    /**
     * Lets links and redirects lead to another origin, such as {@code https://cdn.example}, or with {@code *} to any.
     */
    public HypertrailBuilder allowOrigin(String origin) {
        settings.allowedOrigins.add(
                origin.equals("*")
                        ? origin
                        : Addresses.requireHttp(Url.parse(origin)).origin());
        return this;
    }

    /** Sends requests for URLs under one prefix to another, for a server that writes links with the wrong address. */
    public HypertrailBuilder rewrite(String from, String to) {
        settings.rewrites.put(Origins.prefix(Url.parse(from)), Origins.prefix(Addresses.requireHttp(Url.parse(to))));
        return this;
    }

    /** The most requests in flight to each origin; 32 by default. Raw requests are not counted. */
    public HypertrailBuilder concurrency(int requests) {
        settings.concurrency = (int) within("concurrency", requests, 1, 16_384);
        return this;
    }

    /** The most requests a second to each origin, evenly spaced; no limit by default. Raw requests are not counted. */
    public HypertrailBuilder rate(double requestsPerSecond) {
        if (!(requestsPerSecond > 0)) {
            throw new IllegalArgumentException("The rate must be above 0, not " + requestsPerSecond);
        }
        settings.rate = requestsPerSecond;
        return this;
    }

    /** The time from sending a request to the last byte of its document; 60 seconds by default. */
    public HypertrailBuilder timeout(Duration timeout) {
        settings.timeout = positive("timeout", timeout);
        return this;
    }

    /** The time to open a connection; 10 seconds by default. */
    public HypertrailBuilder connectTimeout(Duration timeout) {
        settings.connectTimeout = positive("connect timeout", timeout);
        return this;
    }

    /** How often a GET or HEAD is repeated after a broken connection, 202, 429, 502, 503 or 504; 2 by default. */
    public HypertrailBuilder retries(int retries) {
        settings.retries = (int) within("number of retries", retries, 0, 1000);
        return this;
    }

    /**
     * The longest {@code Retry-After} or rate-limit reset that is waited for; 60 seconds by default. A longer one fails
     * the request.
     */
    public HypertrailBuilder maxRetryAfter(Duration wait) {
        settings.maxRetryAfter = positive("longest Retry-After", wait);
        return this;
    }

    /** The most redirects for one request; 20 by default. */
    public HypertrailBuilder maxRedirects(int redirects) {
        settings.maxRedirects = (int) within("number of redirects", redirects, 0, 1000);
        return this;
    }

    /** The largest document in bytes, after decompression; 32 MiB by default. */
    public HypertrailBuilder maxDocumentSize(long bytes) {
        settings.maxDocumentSize = (int) within("document size", bytes, 1, Integer.MAX_VALUE - 16);
        return this;
    }

    /** How deep a document may nest; 500 by default. */
    public HypertrailBuilder maxNesting(int depth) {
        settings.maxNesting = (int) within("nesting depth", depth, 1, 1_000_000);
        return this;
    }

    /** The most pages of one collection; 100,000 by default. */
    public HypertrailBuilder maxPages(int pages) {
        settings.maxPages = (int) within("number of pages", pages, 1, Integer.MAX_VALUE);
        return this;
    }

    /**
     * Says how lists are paged: {@code auto} (the default), {@code links}, {@code none}, {@code post},
     * {@code link:PLACE}, {@code token:PARAM=PLACE}, {@code offset:PARAM}, {@code page:PARAM} or {@code cap:SIZE}. A place is
     * written as {@code meta.mark}, {@code data[-1].id} or {@code header:Name}.
     */
    public HypertrailBuilder paging(String rule) {
        settings.paging = PagingChoice.parse(rule);
        return this;
    }

    /**
     * Makes every query fetch the pages ahead together, where their addresses can be foreseen. The results stay the
     * same.
     */
    public HypertrailBuilder parallelPages() {
        settings.parallelPages = true;
        return this;
    }

    /**
     * Sets whether queries save requests by asking for related resources, batches, larger pages and the last page. They do
     * by default, and the results are the same.
     */
    public HypertrailBuilder batching(boolean on) {
        settings.batching = on;
        return this;
    }

    /** Adds a way to find next pages. It is asked before the discovered and the built-in ones. */
    public HypertrailBuilder pagingRule(PagingRule rule) {
        settings.pagingRules.add(requireNonNull(rule));
        return this;
    }

    /** The most characters in a path; 10,000 by default. */
    public HypertrailBuilder maxPathLength(int characters) {
        settings.maxPathLength = (int) within("path length", characters, 1, Integer.MAX_VALUE);
        return this;
    }

    /** Makes every query strict, unless it asks to be lenient. */
    public HypertrailBuilder strict() {
        settings.strict = true;
        return this;
    }

    /** Sets the certificates, ciphers and protocols for https. */
    public HypertrailBuilder tls(Tls tls) {
        settings.tls = requireNonNull(tls);
        return this;
    }

    /**
     * Sends all requests through an HTTP proxy, {@code http://user:password@host:port}. By default the JVM's applies.
     */
    public HypertrailBuilder proxy(String url) {
        Url proxy = Url.parse(url);
        if (!proxy.scheme().equals("http") || proxy.host().isEmpty()) {
            throw new IllegalArgumentException("A proxy is given as http://host:port");
        }
        settings.proxy = proxy;
        return this;
    }

    /**
     * Chooses proxies as curl does, by {@code http_proxy}, {@code https_proxy}, {@code all_proxy} and {@code no_proxy}
     * in these variables, usually {@link System#getenv()}. A {@link #proxy} comes first.
     */
    public HypertrailBuilder proxyFromEnvironment(Map<String, String> variables) {
        settings.environment = Map.copyOf(variables);
        return this;
    }

    /** Binds connections to this local address. */
    public HypertrailBuilder localAddress(InetAddress address) {
        settings.localAddress = requireNonNull(address);
        return this;
    }

    /**
     * Chooses a discovered transport by name. Without a choice here, the system property {@code hypertrail.transport}
     * decides, else the environment variable {@code HYPERTRAIL_TRANSPORT}, else the highest priority.
     */
    public HypertrailBuilder transport(String name) {
        return transport(requireNonNull(name), null, null);
    }

    /** Uses this provider. The client closes the transport that it creates. */
    public HypertrailBuilder transport(TransportProvider provider) {
        return transport(null, requireNonNull(provider), null);
    }

    /** Uses this transport, which the caller closes. TLS, proxy and local address are then the transport's own. */
    public HypertrailBuilder transport(Transport transport) {
        return transport(null, null, requireNonNull(transport));
    }

    private HypertrailBuilder transport(
            @Nullable String name, @Nullable TransportProvider provider, @Nullable Transport transport) {
        settings.transportName = name;
        settings.transportProvider = provider;
        settings.transport = transport;
        return this;
    }

    /** Uses only the discovered formats of these names. With none, nothing is discovered. */
    public HypertrailBuilder formats(String... names) {
        settings.formatNames = List.of(names);
        return this;
    }

    /** Adds a format. It replaces a discovered one of the same name. */
    public HypertrailBuilder extractor(LinkExtractor extractor) {
        settings.extractors.add(requireNonNull(extractor));
        return this;
    }

    /**
     * Supplies links that the server leaves out, as the {@code Description} of {@code hypertrail-description} does. A
     * later describer wins over an earlier one. It allows no further origin.
     */
    public HypertrailBuilder describer(Describer describer) {
        settings.describers.add(requireNonNull(describer));
        return this;
    }

    /** Binds nodes and writes values with a copy of this mapper. */
    public HypertrailBuilder mapper(ObjectMapper mapper) {
        settings.mapper = requireNonNull(mapper);
        return this;
    }

    /**
     * Wraps every exchange. The first interceptor added is the outermost. It must see every read, so it turns a
     * {@link #cache} off.
     */
    public HypertrailBuilder interceptor(Interceptor interceptor) {
        settings.interceptors.add(requireNonNull(interceptor));
        return this;
    }

    /**
     * As {@link #interceptor}, for one that has no bearing on the answer, such as one that logs or adds tracing
     * headers. It leaves a {@link #cache} on, and does not see the reads that the cache answers.
     */
    public HypertrailBuilder passiveInterceptor(Interceptor interceptor) {
        return interceptor(new PassiveInterceptor(requireNonNull(interceptor)));
    }

    /** Observes every exchange. */
    public HypertrailBuilder listener(Listener listener) {
        settings.listeners.add(requireNonNull(listener));
        return this;
    }

    /** Receives warnings, on any thread, in place of the {@code hypertrail} {@link System.Logger}. */
    public HypertrailBuilder warnings(Consumer<String> warnings) {
        settings.warnings = requireNonNull(warnings);
        return this;
    }

    /**
     * Builds the client. Nothing is sent yet.
     *
     * @throws HypertrailException if no transport is present, a named plug-in is not, or a plug-in is broken
     */
    public Hypertrail build() {
        return new Client(new Engine(settings.copy()));
    }

    private static long within(String what, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    "The " + what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    private static Duration positive(String what, Duration duration) {
        if (duration.compareTo(Duration.ofMillis(1)) < 0 || duration.compareTo(Duration.ofDays(24)) > 0) {
            throw new IllegalArgumentException("The " + what + " must be from 1 ms to 24 days");
        }
        return duration;
    }
}
