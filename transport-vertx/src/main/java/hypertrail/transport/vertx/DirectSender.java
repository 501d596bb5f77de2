package hypertrail.transport.vertx;

import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Tls;
import hypertrail.spi.TransportSettings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientConfig;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.ProxyOptions;
import io.vertx.core.net.ProxyType;
import io.vertx.core.net.SocketAddress;
import io.vertx.core.net.TrustOptions;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Sends with HTTP clients of our own: HTTP/1.1 in the clear, and over TLS whichever of it and HTTP/2 is agreed. */
final class DirectSender implements Sender {
    /** Vert.x needs a number. This one is above the client's highest concurrency, so nothing waits here. */
    private static final int CONNECTIONS = 32_768;

    private static final int HEADER_BYTES = 256 * 1024;

    private final Vertx vertx;
    private final TransportSettings settings;
    private final Hosts hosts;
    private final Map<Boolean, HttpClient> clients = new HashMap<>();
    private final Map<String, Optional<ProxyOptions>> jvmProxies = new HashMap<>();

    DirectSender(Vertx vertx, TransportSettings settings) {
        this.vertx = vertx;
        this.settings = settings;
        this.hosts = new Hosts(vertx);
    }

    @Override
    public Future<?> send(VertxExchange exchange, RequestOptions options) {
        Url url = exchange.request.url();
        HttpClient client = clients.computeIfAbsent(options.isSsl(), this::client);
        ProxyOptions proxy = proxy(url).orElse(null);
        return hosts.connect(
                        proxy != null ? proxy.getHost() : url.host(),
                        address -> client.request(
                                proxy != null
                                        ? options.setProxyOptions(new ProxyOptions(proxy).setHost(address))
                                        : options.setServer(SocketAddress.inetSocketAddress(url.port(), address))))
                .compose(wire -> send(exchange, wire))
                .onSuccess(exchange::answered);
    }

    private static Future<HttpClientResponse> send(VertxExchange exchange, HttpClientRequest wire) {
        if (!exchange.connected(wire)) {
            return Future.failedFuture(new CancellationException());
        }
        Body body = exchange.request.body().orElse(null);
        if (body == null) {
            return wire.send();
        }
        return body.bytes().isPresent()
                ? wire.send(Buffer.buffer(body.bytes().get()))
                : wire.send(exchange.upload(body));
    }

    private HttpClient client(boolean secure) {
        HttpClientOptions options = new HttpClientOptions()
                .setConnectTimeout((int) settings.connectTimeout().toMillis())
                .setMaxHeaderSize(HEADER_BYTES)
                .setMaxInitialLineLength(HEADER_BYTES)
                .setMaxChunkSize(64 * 1024);

        if (secure) {
            options.setSsl(true)
                    .setUseAlpn(true)
                    .setProtocolVersion(HttpVersion.HTTP_2)
                    .setForceSni(true);
            options.setSslHandshakeTimeout(settings.connectTimeout().toMillis())
                    .setSslHandshakeTimeoutUnit(TimeUnit.MILLISECONDS);
            // A stream that nobody reads must not use up the window of the others on its connection.
            options.setHttp2ConnectionWindowSize(Integer.MAX_VALUE / 2);
            options.getInitialSettings().setMaxHeaderListSize(HEADER_BYTES).setInitialWindowSize(1 << 20);
            configure(options, settings.tls().orElseGet(() -> Tls.builder().build()));
        }
        // The local address in the options is lost on its way to the socket, so it is set on what they become.
        HttpClientConfig config = new HttpClientConfig(options);
        settings.localAddress()
                .ifPresent(address -> config.getTcpConfig()
                        .setLocalAddress(SocketAddress.inetSocketAddress(new InetSocketAddress(address, 0))));
        return vertx.httpClientBuilder()
                .with(config)
                .with(options.getSslOptions())
                .with(new PoolOptions().setHttp1MaxSize(CONNECTIONS).setHttp2MaxSize(CONNECTIONS))
                // Each exchange reports its own failure, which Vert.x would otherwise log too.
                .withConnectHandler(connection -> connection.exceptionHandler(reported -> {}))
                .build();
    }

    private static void configure(HttpClientOptions options, Tls tls) {
        tls.keyManager().ifPresent(key -> options.setKeyCertOptions(KeyCertOptions.wrap(Factories.of(key))));
        options.setTrustOptions(TrustOptions.wrap(Factories.of(tls.nameCheckingTrustManager())))
                .setVerifyHost(false);
        tls.ciphers().forEach(options::addEnabledCipherSuite);
        if (!tls.protocols().isEmpty()) {
            options.setEnabledSecureTransportProtocols(new LinkedHashSet<>(tls.protocols()));
        }
    }

    /** The user's proxy, else the JVM's, which OkHttp honours by itself and Vert.x does not. */
    private Optional<ProxyOptions> proxy(Url url) {
        Url given = settings.proxy().orElse(null);
        if (given != null) {
            ProxyOptions options = new ProxyOptions().setHost(given.host()).setPort(given.port());
            given.userInfo()
                    .map(userInfo -> userInfo.split(":", 2))
                    .ifPresent(pair -> options.setUsername(pair[0]).setPassword(pair.length < 2 ? "" : pair[1]));
            return Optional.of(options);
        }
        return jvmProxies.computeIfAbsent(url.origin(), DirectSender::jvmProxy);
    }

    private static Optional<ProxyOptions> jvmProxy(String origin) {
        ProxySelector selector = ProxySelector.getDefault();
        URI uri = URI.create(origin);
        List<Proxy> proxies = selector == null || uri.getHost() == null ? List.of() : selector.select(uri);
        if (proxies.isEmpty() || !(proxies.get(0).address() instanceof InetSocketAddress address)) {
            return Optional.empty();
        }
        ProxyType type = proxies.get(0).type() == Proxy.Type.SOCKS ? ProxyType.SOCKS5 : ProxyType.HTTP;
        return Optional.of(new ProxyOptions()
                .setType(type)
                .setHost(address.getHostString())
                .setPort(address.getPort()));
    }

    @Override
    public void close() {
        clients.values().forEach(HttpClient::close);
    }
}
