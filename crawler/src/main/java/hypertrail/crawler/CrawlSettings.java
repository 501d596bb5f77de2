package hypertrail.crawler;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.crawler.internal.scope.CrawlScope;
import hypertrail.crawler.internal.scope.Rule;
import hypertrail.crawler.internal.scope.SkippedRels;
import hypertrail.crawler.spi.Frontier;
import hypertrail.crawler.spi.Terms;
import hypertrail.spi.ClientSettings;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@link Crawler} has been told. Each crawler has its own copy, which does not change once it is handed out. */
final class CrawlSettings implements Cloneable {
    final Hypertrail api;
    final ClientSettings client;
    List<Url> starts = List.of();
    List<Rule> patterns = List.of();
    List<Rule> excludes = List.of();
    SkippedRels skippedRels = SkippedRels.USUAL;
    List<String> dropped = List.of();

    @Nullable
    Function<Node, ? extends Collection<String>> extractor;

    int maxDepth = Integer.MAX_VALUE;
    long maxResources = Long.MAX_VALUE;
    long maxNanos = Long.MAX_VALUE;

    @Nullable
    Path state;

    @Nullable
    Function<Terms, ? extends Frontier> frontier;

    @Nullable
    Path file;

    @Nullable
    OutputStream stream;

    @Nullable
    Path errors;

    @Nullable
    CrawlMap map;

    CrawlSettings(Hypertrail api) {
        this.api = api;
        this.client = api.settings();
    }

    CrawlSettings copy() {
        try {
            return (CrawlSettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    CrawlScope scope() {
        if (starts.isEmpty() && !patterns.isEmpty()) {
            throw new HypertrailException(
                    "A crawl needs a start point, which is a path without a star. Add one with paths(), such as \"\" for the root.");
        }
        return starts.isEmpty()
                ? new CrawlScope(
                        client,
                        List.of(client.resolve("")),
                        List.of(Rule.wildcard(client, "/**")),
                        excludes,
                        skippedRels,
                        Set.copyOf(dropped))
                : new CrawlScope(client, starts, patterns, excludes, skippedRels, Set.copyOf(dropped));
    }
}
