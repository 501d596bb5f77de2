package hypertrail.internal.client;

import hypertrail.HypertrailException;
import hypertrail.internal.model.ListFinder;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.text.Messages;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.PagingRule;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import hypertrail.spi.TransportSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds formats, paging rules and transports. This is the only place that calls {@link ServiceLoader}. */
final class Plugins {
    private Plugins() {}

    static List<LinkExtractor> extractors(Settings settings) {
        List<String> chosen = settings.formatNames;
        List<LinkExtractor> found =
                chosen != null && chosen.isEmpty() ? new ArrayList<>() : load(LinkExtractor.class, "formats()");
        if (chosen != null) {
            List<String> names = found.stream().map(LinkExtractor::name).toList();
            for (String name : chosen) {
                if (!names.contains(name)) {
                    throw unknown("format", name, names);
                }
            }
            found.removeIf(extractor -> !chosen.contains(extractor.name()));
        }
        for (LinkExtractor own : settings.extractors) {
            found.removeIf(extractor -> extractor.name().equals(own.name()));
        }
        found.addAll(settings.extractors);
        found.sort(Comparator.comparingInt(LinkExtractor::priority).reversed().thenComparing(LinkExtractor::name));
        return found;
    }

    /** Those on the builder come first, in their order, and then the discovered ones by name. */
    static List<PagingRule> pagingRules(Settings settings) {
        Stream<PagingRule> discovered =
                load(PagingRule.class, "pagingRule()").stream().sorted(Comparator.comparing(PagingRule::name));
        return Stream.concat(settings.pagingRules.stream(), discovered).toList();
    }

    /** A client that names its formats reads no metadata. */
    static List<Metadata> metadata(Settings settings) {
        return settings.formatNames == null ? load(Metadata.class, "formats()") : List.of();
    }

    static ListFinder listFinder() {
        return load(ListFinder.class, "extractor()").stream().findFirst().orElse(ListFinder.DECLARED);
    }

    static Transport transport(Settings settings) {
        if (settings.transport != null) {
            return GuardedTransport.around(settings.transport);
        }
        TransportProvider provider =
                settings.transportProvider != null ? settings.transportProvider : provider(settings.transportName);
        TransportSettings connections = TransportSettings.defaults()
                .withConnectTimeout(settings.connectTimeout)
                .withTls(settings.tls)
                .withProxy(settings.proxy)
                .withLocalAddress(settings.localAddress);
        ProxyVariables proxies = new ProxyVariables(settings.proxy == null ? settings.environment : Map.of());
        Function<TransportSettings, Transport> create = chosen -> GuardedTransport.around(provider.create(chosen));
        return proxies.isEmpty()
                ? create.apply(connections)
                : new ProxyRouter(proxies, proxy -> create.apply(connections.withProxy(proxy.orElse(null))));
    }

    private static TransportProvider provider(@Nullable String given) {
        String name = given != null
                ? given
                : System.getProperty("hypertrail.transport", System.getenv("HYPERTRAIL_TRANSPORT"));
        List<TransportProvider> found = load(TransportProvider.class, "transport(provider)");
        found.sort(
                Comparator.comparingInt(TransportProvider::priority).reversed().thenComparing(TransportProvider::name));
        if (found.isEmpty()) {
            throw new HypertrailException(
                    "No transport is present. Add io.github.hypertrail:hypertrail-transport-okhttp,"
                            + " hypertrail-transport-vertx or hypertrail-transport-jdk to your dependencies.");
        }
        for (TransportProvider provider : found) {
            if (name == null || name.isBlank() || provider.name().equalsIgnoreCase(name.strip())) {
                return provider;
            }
        }
        throw unknown(
                "transport",
                String.valueOf(name),
                found.stream().map(TransportProvider::name).toList());
    }

    private static HypertrailException unknown(String kind, String name, List<String> present) {
        return new HypertrailException("There is no " + kind + " '" + Messages.printable(name) + "'. Present: "
                + (present.isEmpty() ? "none" : Messages.list(present))
                + ". Choose one of those, or add the artifact that provides it.");
    }

    /** Looks with the thread's class loader, and with our own for threads whose loader does not see the plug-ins. */
    private static <T> List<T> load(Class<T> service, String wayAround) {
        Set<@Nullable ClassLoader> loaders = new LinkedHashSet<>(
                Arrays.asList(Thread.currentThread().getContextClassLoader(), service.getClassLoader()));
        Map<String, T> found = new LinkedHashMap<>();
        try {
            for (ClassLoader loader : loaders) {
                for (T plugin : ServiceLoader.load(service, loader)) {
                    found.putIfAbsent(plugin.getClass().getName(), plugin);
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new HypertrailException(
                    "A plug-in is broken: " + e.getMessage() + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                            + ". Repair or remove it, or supply the plug-ins yourself with " + wayAround
                            + " on the builder.",
                    e);
        }
        return new ArrayList<>(found.values());
    }
}
