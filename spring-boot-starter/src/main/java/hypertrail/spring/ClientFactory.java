package hypertrail.spring;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.HypertrailException;
import hypertrail.description.Description;
import hypertrail.http.CallerContext;
import hypertrail.http.Interceptor;
import hypertrail.http.Listener;
import hypertrail.http.Tls;
import hypertrail.oauth2.OAuth2;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.PagingRule;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.X509KeyManager;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;

/** Builds a client from its properties and the application's beans. */
final class ClientFactory {
    static final String DEFAULT_NAME = "hypertrail";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[\\w.-]+}");

    private final BeanFactory beans;
    private final String name;
    private final ClientProperties given;

    /** What stands before the names of this client's properties. */
    private final String prefix;

    ClientFactory(BeanFactory beans, String name, String prefix, ClientProperties given) {
        this.beans = beans;
        this.name = name;
        this.prefix = prefix;
        this.given = given;
    }

    Hypertrail build() {
        HypertrailBuilder builder =
                Hypertrail.builder(required(given.url(), "url")).cookies(given.cookies());
        headers().forEach(builder::header);
        given.allowedOrigins().forEach(builder::allowOrigin);
        if (given.strict()) {
            builder.strict();
        }
        builder.batching(given.batching());
        if (given.parallelPages()) {
            builder.parallelPages();
        }
        credentials(builder);
        limits(builder);
        connections(builder);
        plugIns(builder);
        all(HypertrailCustomizer.class).forEach(customizer -> customizer.customize(name, builder));
        return builder.build();
    }

    /**
     * An environment variable's underscores arrive as dots. It comes first, and so replaces a file's header of that
     * name.
     */
    private Map<String, String> headers() {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        given.headers()
                .forEach((header, value) ->
                        headers.putIfAbsent(header.replace('.', '-'), resolved(value, "headers." + header)));
        return headers;
    }

    private void credentials(HypertrailBuilder builder) {
        if (Stream.of(
                                given.bearerToken(),
                                given.username(),
                                given.oauth2(),
                                headers().get("Authorization"))
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw new HypertrailException(
                    "Set only one of bearer-token, username, oauth2 and headers.Authorization under " + prefix + ".");
        }
        if (given.bearerToken() != null) {
            set("bearer-token", required(given.bearerToken(), "bearer-token"), builder::bearerToken);
        }
        if (given.username() != null || given.password() != null) {
            // Some APIs take a key as the user, with an empty password.
            String password = "".equals(given.password()) ? "" : required(given.password(), "password");
            builder.basicAuth(required(given.username(), "username"), password);
        }
        ClientProperties.Oauth2 grant = given.oauth2();
        if (grant != null) {
            OAuth2 tokens = OAuth2.clientCredentials(
                            required(grant.tokenUrl(), "oauth2.token-url"),
                            required(grant.clientId(), "oauth2.client-id"),
                            required(grant.clientSecret(), "oauth2.client-secret"))
                    .scope(grant.scopes().toArray(String[]::new));
            grant.parameters().forEach(tokens::parameter);
            builder.tokenSource((grant.secretInBody() ? tokens.secretInBody() : tokens).build());
        }
    }

    private void limits(HypertrailBuilder builder) {
        set("concurrency", given.concurrency(), builder::concurrency);
        set("rate", given.rate(), builder::rate);
        set("timeout", given.timeout(), builder::timeout);
        set("connect-timeout", given.connectTimeout(), builder::connectTimeout);
        set("retries", given.retries(), builder::retries);
        set("max-retry-after", given.maxRetryAfter(), builder::maxRetryAfter);
        set("max-redirects", given.maxRedirects(), builder::maxRedirects);
        set("max-document-size", given.maxDocumentSize(), size -> builder.maxDocumentSize(size.toBytes()));
        set("max-nesting", given.maxNesting(), builder::maxNesting);
        set("max-pages", given.maxPages(), builder::maxPages);
        set("max-path-length", given.maxPathLength(), builder::maxPathLength);
        set("paging", given.paging(), builder::paging);
    }

    /** A transport that is a bean comes before the property, so that a test can swap it. */
    private void connections(HypertrailBuilder builder) {
        Transport transport = beans.getBeanProvider(Transport.class).getIfAvailable();
        if (transport != null) {
            builder.transport(transport);
            return;
        }
        set("transport", given.transport(), transportName -> builder.transport(transportName));
        beans.getBeanProvider(TransportProvider.class).ifAvailable(provider -> builder.transport(provider));
        set("proxy", given.proxy(), builder::proxy);
        set(
                "ssl-bundle",
                given.sslBundle(),
                bundle -> builder.tls(tls(beans.getBean(SslBundles.class).getBundle(bundle))));
    }

    private static Tls tls(SslBundle bundle) {
        Tls.Builder tls = Tls.builder();
        Stream.of(bundle.getManagers().getKeyManagers())
                .filter(X509KeyManager.class::isInstance)
                .findFirst()
                .ifPresent(key -> tls.keyManager((X509KeyManager) key));
        Stream.of(bundle.getManagers().getTrustManagers())
                .filter(X509TrustManager.class::isInstance)
                .findFirst()
                .ifPresent(trust -> tls.trustManager((X509TrustManager) trust));
        Optional.ofNullable(bundle.getOptions().getEnabledProtocols()).ifPresent(tls::protocols);
        Optional.ofNullable(bundle.getOptions().getCiphers()).ifPresent(tls::ciphers);
        return tls.build();
    }

    private void plugIns(HypertrailBuilder builder) {
        List<CallerContext> contexts = new ArrayList<>(all(CallerContext.class));
        if (isPresent("org.slf4j.MDC")) {
            contexts.add(new MdcContext());
        }
        if (isPresent("io.micrometer.observation.ObservationRegistry")) {
            Observations.addTo(builder, name, beans).ifPresent(contexts::add);
        }
        builder.context(
                () -> nested(contexts.stream().map(CallerContext::capture).toList()));
        all(LinkExtractor.class).forEach(builder::extractor);
        set(
                "descriptions",
                given.descriptions(),
                places -> places.stream()
                        .map(ClientFactory::description)
                        .reduce(Description::and)
                        .ifPresent(builder::describer));
        all(PagingRule.class).forEach(builder::pagingRule);
        all(Interceptor.class).forEach(builder::interceptor);
        all(Listener.class).forEach(builder::listener);
    }

    private static Description description(String place) {
        try (InputStream in = new DefaultResourceLoader().getResource(place).getInputStream()) {
            return Description.read(in, place);
        } catch (IOException e) {
            throw new HypertrailException("Cannot read the description " + place + ": " + e.getMessage(), e);
        }
    }

    /** The first is the outermost. */
    private static UnaryOperator<Runnable> nested(List<UnaryOperator<Runnable>> wrappers) {
        return task -> {
            Runnable wrapped = task;
            for (int i = wrappers.size() - 1; i >= 0; i--) {
                wrapped = wrappers.get(i).apply(wrapped);
            }
            return wrapped;
        };
    }

    private static boolean isPresent(String className) {
        return ClassUtils.isPresent(className, ClientFactory.class.getClassLoader());
    }

    private <T> List<T> all(Class<T> type) {
        return beans.getBeanProvider(type).orderedStream().toList();
    }

    private String required(@Nullable String value, String property) {
        if (value == null || value.isBlank()) {
            throw new HypertrailException("Set the property " + prefix + "." + property + ".");
        }
        return resolved(value, property);
    }

    /** Boot leaves a placeholder that has no value as it is, and it would be sent. */
    private String resolved(String value, String property) {
        if (PLACEHOLDER.matcher(value).find()) {
            throw new HypertrailException(
                    "The property " + prefix + "." + property + " has a placeholder with no value.");
        }
        return value;
    }

    private <T> void set(String property, @Nullable T value, Consumer<T> setter) {
        try {
            if (value != null) {
                setter.accept(value);
            }
        } catch (IllegalArgumentException | HypertrailException e) {
            throw new HypertrailException(
                    "The property " + prefix + "." + property + " is wrong. " + e.getMessage(), e);
        }
    }
}
