package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Formats;
import hypertrail.internal.model.ListFinder;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.Describer;
import hypertrail.spi.PagingRule;
import hypertrail.spi.Transport;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a client and all its views and sessions share: the settings, the plug-ins, the pipeline and the transport. */
public final class Engine implements ClientSettings {
    private static final int MOST_WARNINGS = 1000;
    private static final int CLOSING_SECONDS = 5;

    final Settings settings;
    final Origins origins;
    final Formats formats;
    final Transport transport;
    final Gates gates;
    final @Nullable Tokens tokens;
    final Headers documentHeaders;
    final Stage pipeline;
    final Stop stop = new Stop(null);

    /** The view that the builder returns. */
    final UserSettings user;

    private volatile @Nullable ListFinder listFinder;
    private final List<PagingRule> pagingRules;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    public Engine(Settings settings) {
        Origins reach = new Origins(settings.root, settings);
        Secrets secrets = new Secrets();
        settings.headers.forEach(secrets::addHeader);
        Optional.ofNullable(settings.authorization).ifPresent(header -> secrets.addHeader("Authorization", header));
        Optional.ofNullable(settings.root).flatMap(Url::query).ifPresent(secrets::addForm);
        this.settings = settings;
        this.origins = reach;
        this.formats = new Formats(
                Plugins.extractors(settings),
                settings.describers,
                Plugins.metadata(settings),
                settings.root,
                settings.mapper,
                url -> reach.allows(reach.rewrite(url)),
                this::listFinder,
                settings.warnings);
        settings.describers.forEach(describer -> describer.warnings().forEach(settings.warnings));
        this.pagingRules = Plugins.pagingRules(settings);
        this.documentHeaders =
                Headers.of("Accept", formats.accept(), "Accept-Encoding", "gzip", "User-Agent", "hypertrail");
        this.user = new UserSettings(
                settings.headers,
                settings.cookies ? new CookieJar() : null,
                secrets,
                settings.listeners,
                settings.interceptors,
                null,
                true);
        this.gates = new Gates(settings);
        this.tokens = settings.tokens == null ? null : new Tokens(settings.tokens, settings.timeout, secrets);
        this.transport = Plugins.transport(settings);
        this.pipeline = Pipeline.of(this);
    }

    /** It is looked for at its first use, since most programs never ask a node for its members. */
    private ListFinder listFinder() {
        ListFinder known = listFinder;
        if (known == null) {
            known = Plugins.listFinder().of(this, settings.warnings);
            listFinder = known;
        }
        return known;
    }

    boolean hasCredentials() {
        return tokens != null || settings.authorization != null;
    }

    /** A client for a token source. */
    Hypertrail plainClient() {
        return new Client(
                this,
                new UserSettings(
                        Headers.of(), null, user.secrets(), settings.listeners, List.of(), settings.timeout, false),
                Client.Role.PLAIN);
    }

    boolean isNewWarning(String subject) {
        return warned.size() < MOST_WARNINGS && warned.add(subject);
    }

    void close() {
        RuntimeException closed = new Failures.Refusal("was stopped because the client is closed.");
        if (!stop.refuse(closed)) {
            return;
        }
        if (stop.isIdle()) {
            closeTransport();
            return;
        }
        // Aborting tells each caller's listeners, which must not run on the thread of the caller who closes.
        CompletableFuture<Void> closing = CompletableFuture.runAsync(() -> stop.stop(closed), Threads.workers())
                .whenComplete((done, error) -> closeTransport());
        if (!transport.isEventLoop()) {
            closing.copy()
                    .completeOnTimeout(null, CLOSING_SECONDS, TimeUnit.SECONDS)
                    .exceptionally(error -> null)
                    .join();
        }
    }

    private void closeTransport() {
        if (settings.transport == null) {
            transport.close();
        }
    }

    @Override
    public Url resolve(String url) {
        if (settings.root == null && url.isEmpty()) {
            throw new HypertrailException("This client has no root. Build it with a URL, or start from a node.");
        }
        return settings.root == null ? Url.parse(url) : settings.root.resolve(url);
    }

    @Override
    public Url rewrite(Url url) {
        return origins.rewrite(url);
    }

    @Override
    public boolean allows(Url url) {
        return origins.allows(url);
    }

    @Override
    public int concurrency() {
        return settings.concurrency;
    }

    @Override
    public int retries() {
        return settings.retries;
    }

    @Override
    public Duration maxRetryAfter() {
        return settings.maxRetryAfter;
    }

    @Override
    public int maxDocumentSize() {
        return settings.maxDocumentSize;
    }

    @Override
    public int maxNesting() {
        return settings.maxNesting;
    }

    @Override
    public int maxPages() {
        return settings.maxPages;
    }

    @Override
    public int maxPathLength() {
        return settings.maxPathLength;
    }

    @Override
    public boolean isStrict() {
        return settings.strict;
    }

    @Override
    public boolean hasBatching() {
        return settings.batching;
    }

    @Override
    public boolean hasParallelPages() {
        return settings.parallelPages;
    }

    @Override
    public String paging() {
        return settings.paging.toString();
    }

    @Override
    public List<PagingRule> pagingRules() {
        return pagingRules;
    }

    @Override
    public List<Describer> describers() {
        return settings.describers;
    }
}
