package hypertrail.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import hypertrail.http.Response;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import hypertrail.spi.TransportSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The tests that every {@link Transport} must pass, over real sockets on loopback. Extend it and supply
 * {@link #provider()}. What a transport cannot do is declared in {@link #unsupported()}, and reported as skipped.
 */
@Timeout(60)
public abstract class TransportContract {
    /** What a transport may lack. Further features may be added. */
    public enum Feature {
        /** Sending a request body before all of it is known. */
        STREAMED_REQUEST_BODY,
        /** Passing a gzip body on as it came. Without this, an unpacked one must lose its {@code Content-Encoding}. */
        PACKED_RESPONSE_BODY,
        /** Methods beyond those of RFC 9110 and PATCH. */
        ANY_METHOD,
        /** Closing the connection of a request that is cancelled before its response. */
        CANCEL_BEFORE_RESPONSE,
        /** Applying {@link TransportSettings#tls()}. */
        TLS_SETTINGS,
        /** HTTP/2 over TLS. */
        HTTP_2,
        /** Applying {@link TransportSettings#proxy()}. */
        PROXY_SETTINGS,
        /** Applying {@link TransportSettings#localAddress()}. */
        LOCAL_ADDRESS,
        /**
         * Trying each address of a name. It is checked if {@code jdk.net.hosts.file} maps {@code both.test} to
         * 127.0.0.2 and then 127.0.0.1.
         */
        EVERY_ADDRESS,
        /**
         * A host with an underscore. It is checked if {@code jdk.net.hosts.file} maps {@code under_score.test} to
         * 127.0.0.1.
         */
        UNDERSCORE_HOST
    }

    private final List<AutoCloseable> resources = new ArrayList<>();

    /** Creates the tests. */
    protected TransportContract() {}

    /** The provider of the transport under test. It is asked for a new transport in each test. */
    protected abstract TransportProvider provider();

    /** The features that the transport lacks. None by default. */
    protected Set<Feature> unsupported() {
        return Set.of();
    }

    @TestFactory
    final Stream<DynamicTest> http() {
        return new HttpChecks(this).all();
    }

    @TestFactory
    final Stream<DynamicTest> streaming() {
        return new StreamingChecks(this).all();
    }

    @TestFactory
    final Stream<DynamicTest> connections(@TempDir Path folder) {
        return new ConnectionChecks(this, folder).all();
    }

    /** A check gets a port to accept from. All that it opens is closed after it. */
    interface Check {
        void run(Listening server) throws Exception;
    }

    final DynamicTest test(String name, Check check, Feature... needs) {
        return DynamicTest.dynamicTest(name, () -> {
            for (Feature feature : needs) {
                Assumptions.assumeFalse(
                        unsupported().contains(feature), "The transport declares that it lacks " + feature);
            }
            org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(Duration.ofSeconds(30), () -> {
                try (Listening server = new Listening()) {
                    check.run(server);
                } finally {
                    for (AutoCloseable resource : resources) {
                        resource.close();
                    }
                    resources.clear();
                }
            });
        });
    }

    final <T extends AutoCloseable> T closing(T resource) {
        resources.add(resource);
        return resource;
    }

    final Transport transport() {
        return transport(TransportSettings.defaults());
    }

    final Transport transport(TransportSettings settings) {
        return closing(provider().create(settings));
    }

    static String text(CompletableFuture<Response> response) throws IOException {
        try (InputStream in = response.join().body().inputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    static void assertBreaks(CompletableFuture<Response> response) {
        assertInstanceOf(
                IOException.class,
                assertThrows(CompletionException.class, response::join).getCause());
    }
}
