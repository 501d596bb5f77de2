package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.CallerContext;
import hypertrail.http.Interceptor;
import hypertrail.http.Listener;
import hypertrail.http.Tls;
import hypertrail.http.TokenSource;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Cache;
import hypertrail.spi.Describer;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.PagingRule;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import hypertrail.spi.TransportSettings;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/** What the builder collects. A client keeps its own copy, which nobody changes. */
public final class Settings implements Cloneable {
    public @Nullable Url root;
    public Headers headers = Headers.of();
    public @Nullable String authorization;
    public @Nullable TokenSource tokens;
    public boolean cookies = true;
    public @Nullable Cache cache;
    public @Nullable CallerContext context;
    public Map<String, String> environment = Map.of();
    public Set<String> allowedOrigins = new HashSet<>();
    public Map<String, String> rewrites = new LinkedHashMap<>();

    public int concurrency = 32;
    public double rate = Double.POSITIVE_INFINITY;
    public Duration timeout = Duration.ofSeconds(60);
    public Duration connectTimeout = TransportSettings.defaults().connectTimeout();
    public int retries = 2;
    public Duration maxRetryAfter = Duration.ofSeconds(60);
    public int maxRedirects = 20;
    public int maxDocumentSize = 32 << 20;
    public int maxNesting = 500;
    public int maxPages = 100_000;
    public boolean parallelPages;
    public boolean batching = true;
    public PagingChoice paging = PagingChoice.AUTO;
    public List<PagingRule> pagingRules = new ArrayList<>();
    public int maxPathLength = 10_000;
    public boolean strict;

    public @Nullable Tls tls;
    public @Nullable Url proxy;
    public @Nullable InetAddress localAddress;
    public @Nullable String transportName;
    public @Nullable TransportProvider transportProvider;
    public @Nullable Transport transport;

    public @Nullable List<String> formatNames;
    public List<LinkExtractor> extractors = new ArrayList<>();
    public List<Describer> describers = new ArrayList<>();
    public @Nullable ObjectMapper mapper;
    public List<Interceptor> interceptors = new ArrayList<>();
    public List<Listener> listeners = new ArrayList<>();
    public Consumer<String> warnings = Settings::log;

    static void log(String warning) {
        System.getLogger("hypertrail").log(System.Logger.Level.WARNING, warning);
    }

    /** The parameters of the root's address that hold a credential. */
    List<String> keysInRoot() {
        return root == null ? List.of() : Secrets.sensitivePairs(root.query().orElse(""));
    }

    public Settings copy() {
        Settings copy;
        try {
            copy = (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
        copy.allowedOrigins = Set.copyOf(allowedOrigins);
        copy.rewrites = new LinkedHashMap<>(rewrites);
        copy.extractors = List.copyOf(extractors);
        copy.describers = List.copyOf(describers);
        copy.pagingRules = List.copyOf(pagingRules);
        copy.interceptors = List.copyOf(interceptors);
        copy.listeners = List.copyOf(listeners);
        return copy;
    }
}
