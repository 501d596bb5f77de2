package hypertrail.cli;

import hypertrail.HypertrailBuilder;
import hypertrail.http.Tls;
import hypertrail.internal.text.Messages;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that every command with a client takes. */
final class ClientOptions {
    @Mixin
    CredentialOptions credentials = new CredentialOptions();

    @Option(
            names = "--transport",
            paramLabel = "okhttp|vertx|jdk",
            description =
                    "The HTTP client. Default: HYPERTRAIL_TRANSPORT, else vertx for crawl and okhttp for the rest.")
    @Nullable
    String transport;

    @Option(names = "--concurrency", paramLabel = "N", description = "Requests in flight for each origin. Default: 32.")
    @Nullable
    Integer concurrency;

    @Option(names = "--rate", paramLabel = "N", description = "Requests a second for each origin. Default: no limit.")
    @Nullable
    Double rate;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "Time for one document, such as 300ms. Default: 60s.")
    @Nullable
    String timeout;

    @Option(
            names = "--deadline",
            paramLabel = "TIME",
            description = "Fail a query, walk or crawl that takes longer than this.")
    @Nullable
    String deadline;

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN|'*'",
            description = "Follow links to another origin, without credentials.")
    List<String> origins = new ArrayList<>();

    @Option(names = "--rewrite", paramLabel = "FROM=TO", description = "Send requests under one URL prefix to another.")
    List<String> rewrites = new ArrayList<>();

    @Mixin
    DescriptionOptions descriptions = new DescriptionOptions();

    @Option(
            names = "--paging",
            paramLabel = "RULE",
            description =
                    "How lists go on: auto (default), links, none, post, link:PLACE, token:PARAM=PLACE, token-only:PARAM=PLACE, offset:PARAM[=FIRST], page:PARAM[=FIRST] or cap[:SIZE]. PARAM may be body:NAME.")
    @Nullable
    String paging;

    @Option(
            names = "--parallel-pages",
            description = "In a query, fetch the pages ahead together. The results stay the same.")
    boolean parallelPages;

    @Option(
            names = "--no-batching",
            description = "In a query, follow each link by itself: no $expand, include, batch or larger page.")
    boolean noBatching;

    @Mixin
    CacheOptions cache = new CacheOptions();

    @Option(names = "--explain", description = "Show the tree of requests on standard error.")
    boolean explain;

    @Option(
            names = "--proxy",
            paramLabel = "URL",
            description =
                    "An HTTP proxy, as http://user:password@host:port. Default: http_proxy, https_proxy and no_proxy.")
    @Nullable
    String proxy;

    @Option(names = "--local-address", paramLabel = "ADDRESS", description = "Bind connections to this address.")
    @Nullable
    String localAddress;

    @Option(names = "--cacert", paramLabel = "FILE", description = "Trust these authorities in place of the JVM's.")
    List<String> authorities = new ArrayList<>();

    @Option(
            names = "--cert",
            paramLabel = "FILE",
            description = "Present a certificate: PEM, or PKCS#12 if named .p12 or .pfx.")
    @Nullable
    String certificate;

    @Option(names = "--key", paramLabel = "FILE", description = "The PEM key, if it is not in the certificate's file.")
    @Nullable
    String key;

    @Option(
            names = "--cert-password",
            paramLabel = "PASSWORD",
            description = "The password of the key or PKCS#12 file.")
    String password = "";

    @Option(names = "--ciphers", paramLabel = "NAME", split = ",", description = "Offer only these TLS cipher suites.")
    List<String> ciphers = new ArrayList<>();

    @Option(
            names = "--tls-protocols",
            paramLabel = "NAME",
            split = ",",
            description = "Offer only these, such as TLSv1.3.")
    List<String> protocols = new ArrayList<>();

    @Option(
            names = {"-k", "--insecure"},
            description = "Do not verify the server's certificate.")
    boolean insecure;

    @Option(names = "--connect-timeout", paramLabel = "TIME", description = "Default: 10s.")
    @Nullable
    String connectTimeout;

    @Option(names = "--retries", paramLabel = "N", description = "For GET and HEAD only. Default: 2.")
    @Nullable
    Integer retries;

    @Option(names = "--max-retry-after", paramLabel = "TIME", description = "Default: 60s.")
    @Nullable
    String maxRetryAfter;

    @Option(names = "--max-redirects", paramLabel = "N", description = "Default: 20.")
    @Nullable
    Integer maxRedirects;

    @Option(names = "--max-document-size", paramLabel = "SIZE", description = "After decompression. Default: 32MiB.")
    @Nullable
    String maxDocumentSize;

    @Option(names = "--max-nesting", paramLabel = "N", description = "Default: 500.")
    @Nullable
    Integer maxNesting;

    @Option(names = "--max-pages", paramLabel = "N", description = "Of one collection. Default: 100000.")
    @Nullable
    Integer maxPages;

    @Option(names = "--max-path-length", paramLabel = "N", description = "Default: 10000.")
    @Nullable
    Integer maxPathLength;

    @Mixin
    HelpOption help = new HelpOption();

    /** Chooses a transport, unless the user has in any of the three ways. */
    void preferTransport(String name) {
        String chosen = System.getProperty("hypertrail.transport", System.getenv("HYPERTRAIL_TRANSPORT"));
        if (transport == null && (chosen == null || chosen.isBlank())) {
            transport = name;
        }
    }

    HypertrailBuilder apply(HypertrailBuilder builder) {
        credentials.apply(builder);
        cache.apply(builder);
        builder.batching(!noBatching);
        if (parallelPages) {
            builder.parallelPages();
        }
        for (String rewrite : rewrites) {
            Map.Entry<String, String> rule = Arguments.pair(rewrite, '=', "--rewrite takes FROM=TO, two URL prefixes");
            builder.rewrite(rule.getKey(), rule.getValue());
        }
        origins.forEach(builder::allowOrigin);
        given(transport, builder::transport);
        given(concurrency, builder::concurrency);
        given(rate, builder::rate);
        given(paging, builder::paging);
        given(timeout, text -> builder.timeout(Arguments.duration("--timeout", text)));
        given(connectTimeout, text -> builder.connectTimeout(Arguments.duration("--connect-timeout", text)));
        given(retries, builder::retries);
        given(maxRetryAfter, text -> builder.maxRetryAfter(Arguments.duration("--max-retry-after", text)));
        given(maxRedirects, builder::maxRedirects);
        given(maxDocumentSize, text -> builder.maxDocumentSize(Arguments.size("--max-document-size", text)));
        given(maxNesting, builder::maxNesting);
        given(maxPages, builder::maxPages);
        given(maxPathLength, builder::maxPathLength);
        given(proxy, text -> builder.proxy(text.contains("://") ? text : "http://" + text));
        given(localAddress, text -> builder.localAddress(address(text)));
        if (insecure
                || certificate != null
                || key != null
                || !authorities.isEmpty()
                || !ciphers.isEmpty()
                || !protocols.isEmpty()) {
            builder.tls(tls());
        }
        return builder;
    }

    private static <T> void given(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }

    private static InetAddress address(String text) {
        try {
            return InetAddress.getByName(text);
        } catch (UnknownHostException e) {
            throw new UsageException(
                    "--local-address takes an address of this machine, not '" + Messages.printable(text) + "'");
        }
    }

    private Tls tls() {
        Tls.Builder tls =
                Tls.builder().ciphers(ciphers.toArray(new String[0])).protocols(protocols.toArray(new String[0]));
        authorities.forEach(file -> tls.trust(Arguments.file(file)));
        if (certificate == null && key != null) {
            throw new UsageException("--key needs the certificate too, with --cert");
        }
        if (certificate != null && certificate.toLowerCase(Locale.ROOT).matches(".*\\.(p12|pfx)")) {
            tls.pkcs12(Arguments.file(certificate), password);
        } else if (certificate != null) {
            tls.pem(Arguments.file(certificate), Arguments.file(key != null ? key : certificate), password);
        }
        return (insecure ? tls.insecure() : tls).build();
    }
}
