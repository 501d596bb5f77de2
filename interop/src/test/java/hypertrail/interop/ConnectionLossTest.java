package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.fixtures.KeyFiles;
import hypertrail.http.Tls;
import hypertrail.walker.Walker;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.PfxOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that a used connection loses, against a real HTTP/2 server. No retries are allowed. */
@Timeout(60)
class ConnectionLossTest {
    @TempDir
    static Path folder;

    private final Vertx vertx = Vertx.vertx();
    private final List<HttpConnection> connections = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void makeKey() {
        KeyFiles.create(folder, "key", "127.0.0.2");
    }

    @AfterEach
    void stop() {
        vertx.close().await();
    }

    /** A client with one used connection. The fault meets the first request for /x. */
    private Hypertrail client(String transport, boolean http2, Consumer<HttpServerRequest> fault) {
        HttpServerOptions options = new HttpServerOptions()
                .setSsl(http2)
                .setUseAlpn(http2)
                .setKeyCertOptions(new PfxOptions()
                        .setPath(folder.resolve("key.p12").toString())
                        .setPassword(KeyFiles.PASSWORD));
        AtomicBoolean once = new AtomicBoolean(true);
        int port = vertx.createHttpServer(options)
                .requestHandler(request -> {
                    connections.add(request.connection());
                    if (request.path().equals("/x") && once.getAndSet(false)) {
                        fault.accept(request);
                    } else {
                        request.response()
                                .putHeader("Content-Type", "application/json")
                                .end("\"" + request.version() + "\"");
                    }
                })
                .listen(0, "127.0.0.1")
                .await()
                .actualPort();
        Hypertrail api = Hypertrail.builder((http2 ? "https" : "http") + "://127.0.0.1:" + port)
                .transport(transport)
                .retries(0)
                .timeout(Duration.ofSeconds(4))
                .tls(Tls.builder().insecure().build())
                .build();
        assertThat(api.root().as(String.class)).isEqualTo(http2 ? "HTTP_2" : "HTTP_1_1");
        return api;
    }

    @SuppressWarnings("deprecation") // Vert.x has no other way to name the last stream
    private static Consumer<HttpServerRequest> fault(String name) {
        return request -> {
            switch (name) {
                case "closed" -> request.connection().close();
                case "refused" -> request.response().reset(7);
                case "goaway" -> request.connection().goAway(0, (int) request.streamId() - 2);
                default -> request.response().setStatusCode(421).end();
            }
        };
    }

    @ParameterizedTest
    @CsvSource({
        "okhttp, closed",
        "okhttp, refused",
        "okhttp, goaway",
        "okhttp, misdirected",
        "vertx, closed",
        "vertx, refused",
        "vertx, goaway",
        "vertx, misdirected"
    })
    void aLostReadGoesAgainOnAFreshConnectionAlsoInAWalk(String transport, String fault) {
        try (Hypertrail api = client(transport, !fault.equals("closed"), fault(fault))) {
            Walker.on(api).step("GET x emits 200").invoke(Map.of("x", Map.of("href", "/x")));
        }
        assertThat(connections).hasSize(3);
        assertThat(connections.get(2)).isNotSameAs(connections.get(1));
    }

    @ParameterizedTest
    @CsvSource({
        "okhttp, closed, may have acted",
        "okhttp, refused, without acting",
        "okhttp, goaway, without acting",
        "vertx, closed, may have acted",
        "vertx, refused, without acting",
        "vertx, goaway, without acting"
    })
    void aLostWriteIsNotRepeatedAndSaysWhatIsKnown(String transport, String fault, String says) {
        try (Hypertrail api = client(transport, !fault.equals("closed"), fault(fault))) {
            assertThatThrownBy(() -> api.send("POST", Link.of("x", "/x"), null)).hasMessageContaining(says);
        }
        assertThat(connections).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "vertx"})
    void aTrustedCertificateForAnotherNameIsNotBlamedOnItsAuthority(String transport) throws Exception {
        byte[] encoded = KeyStore.getInstance(folder.resolve("key.p12").toFile(), KeyFiles.PASSWORD.toCharArray())
                .getCertificate("key")
                .getEncoded();
        Path certificate = Files.write(folder.resolve("cert.der"), encoded);
        try (Hypertrail insecure = client(transport, true, request -> {});
                Hypertrail api = Hypertrail.builder(insecure.root().url().toString())
                        .transport(transport)
                        .tls(Tls.builder().trust(certificate).build())
                        .build()) {
            assertThatThrownBy(api::root)
                    .hasMessageContaining("not for this host name")
                    .hasMessageNotContaining("--cacert");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "vertx"})
    void anHttp2ConnectionThatTimedOutIsNotUsedAgain(String transport) {
        try (Hypertrail api = client(transport, true, request -> {})) {
            assertThatThrownBy(() -> api.fetch("/x")).hasMessageContaining("timed out");
            api.root();
        }
        assertThat(connections.get(2)).isNotSameAs(connections.get(1));
    }
}
