package hypertrail.transport.jdk;

import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.http.Tls;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Sends with {@link HttpClient}, which follows no redirect, keeps no cookie and answers no challenge unless it is told
 * to. A pooled thread waits for each response's headers, because on two cores {@code sendAsync} starts a new thread for
 * each.
 */
final class JdkTransport implements Transport {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "hypertrail-jdk");
        thread.setDaemon(true);
        return thread;
    });

    private static final Pattern REFUSED_TUNNEL = Pattern.compile("Tunnel failed, got: (4[0-9][0-9])");

    private final TransportSettings settings;

    /** The exchanges under way, by their bodies. */
    private final Map<Download, CompletableFuture<Response>> open = new ConcurrentHashMap<>();

    private @Nullable HttpClient client;
    private volatile boolean closed;

    JdkTransport(TransportSettings settings) {
        this.settings = settings;
    }

    private synchronized HttpClient client() {
        if (client == null) {
            HttpClient.Builder builder =
                    HttpClient.newBuilder().executor(THREADS).connectTimeout(settings.connectTimeout());
            settings.proxy()
                    .ifPresent(proxy -> builder.proxy(
                            ProxySelector.of(InetSocketAddress.createUnresolved(proxy.host(), proxy.port()))));
            settings.tls().ifPresent(tls -> secure(builder, tls));
            client = builder.build();
        }
        return client;
    }

    private static void secure(HttpClient.Builder builder, Tls tls) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    tls.keyManager().stream().toArray(KeyManager[]::new),
                    new TrustManager[] {tls.nameCheckingTrustManager()},
                    null);
            SSLParameters parameters = context.getDefaultSSLParameters();
            if (!tls.protocols().isEmpty()) {
                parameters.setProtocols(tls.protocols().toArray(String[]::new));
            }
            if (!tls.ciphers().isEmpty()) {
                parameters.setCipherSuites(tls.ciphers().toArray(String[]::new));
            }
            builder.sslContext(context).sslParameters(parameters);
        } catch (GeneralSecurityException e) {
            throw new HypertrailException("Cannot set up TLS: " + e.getMessage(), e);
        }
    }

    @Override
    public CompletableFuture<Response> send(Request request) {
        CompletableFuture<Response> result = new CompletableFuture<>();
        Download download = new Download();
        open.put(download, result);
        download.ended.whenComplete((done, error) -> open.remove(download));
        Future<?> call = THREADS.submit(() -> {
            try {
                result.complete(answer(request, exchange(request, download), download));
            } catch (Throwable e) {
                // Completing interrupts this call, which must not reach the code that runs next.
                THREADS.execute(() -> result.completeExceptionally(translated(e)));
            }
        });
        result.whenComplete((response, error) -> {
            if (error != null) {
                call.cancel(true);
                download.abort(new IOException("The exchange has ended", error));
            }
        });
        return result;
    }

    private static boolean isSecure(Url url) {
        return url.scheme().equals("https");
    }

    private HttpResponse<Boolean> exchange(Request request, Download download)
            throws IOException, InterruptedException {
        if (closed) {
            throw new IOException("The transport is closed");
        }
        Url proxy = settings.proxy().orElse(null);
        // Over plain HTTP, version 2 would add an Upgrade header that some servers refuse.
        if (isSecure(request.url())) {
            try {
                return client().send(JdkRequests.of(request, proxy, HttpClient.Version.HTTP_2), head -> download);
            } catch (IOException e) {
                // The JDK opens no second connection when the first is full. Nothing of this request has then been
                // sent.
                if (!"too many concurrent streams".equals(e.getMessage())) {
                    throw e;
                }
            }
        }
        return client().send(JdkRequests.of(request, proxy, HttpClient.Version.HTTP_1_1), head -> download);
    }

    private Response answer(Request request, HttpResponse<Boolean> head, Download download) {
        if (head.statusCode() == 407 && isSecure(request.url())) {
            throw refusedTunnel();
        }
        String[] lines = head.headers().map().entrySet().stream()
                .filter(header -> !header.getKey().startsWith(":"))
                .flatMap(header -> header.getValue().stream().flatMap(value -> Stream.of(header.getKey(), value)))
                .toArray(String[]::new);
        boolean bodiless = request.method().equals("HEAD") || head.statusCode() == 204 || head.statusCode() == 304;
        long length =
                bodiless ? 0 : head.headers().firstValueAsLong("Content-Length").orElse(-1);
        return Response.of(request.url(), head.statusCode(), Headers.of(lines), Body.of(download, length));
    }

    private HypertrailException refusedTunnel() {
        boolean withheld = settings.proxy().flatMap(Url::userInfo).isPresent()
                && System.getProperty("jdk.http.auth.tunneling.disabledSchemes") == null;
        return withheld
                ? new HypertrailException(
                        "the proxy refused the tunnel with 407. The JDK withholds its password unless Java is started with -Djdk.http.auth.tunneling.disabledSchemes=")
                : TransportSettings.tunnelRefused(407);
    }

    private static Throwable translated(Throwable error) {
        if (error instanceof HypertrailException || error instanceof Error) {
            return error;
        }
        String message = String.valueOf(error.getMessage());
        Matcher tunnel = REFUSED_TUNNEL.matcher(message);
        if (tunnel.matches()) {
            return TransportSettings.tunnelRefused(Integer.parseInt(tunnel.group(1)));
        }
        if (error instanceof HttpConnectTimeoutException) {
            return new SocketTimeoutException(message).initCause(error);
        }
        boolean unknown = Stream.iterate(error, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .anyMatch(UnresolvedAddressException.class::isInstance);
        return unknown
                ? new UnknownHostException().initCause(error)
                : error instanceof IOException ? error : new IOException(error);
    }

    /**
     * The JDK cannot drop one connection, so later requests get another client. An HTTP/1.1 connection ends with its
     * exchange.
     */
    @Override
    public synchronized void retireConnections(Url url) {
        if (isSecure(url)) {
            release();
        }
    }

    /** Before Java 21 a client cannot be shut down, and ends when it is collected. */
    private synchronized void release() {
        HttpClient old = client;
        client = null;
        if (old instanceof AutoCloseable closeable) {
            THREADS.submit(() -> {
                closeable.close();
                return true;
            });
        }
    }

    @Override
    public boolean neverBlocks() {
        return true;
    }

    @Override
    public void close() {
        closed = true;
        open.forEach((download, result) -> {
            IOException reason = new IOException("The transport is closed");
            result.completeExceptionally(reason);
            download.abort(reason);
        });
        release();
    }
}
