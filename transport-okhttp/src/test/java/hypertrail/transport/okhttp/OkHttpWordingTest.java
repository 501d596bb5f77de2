package hypertrail.transport.okhttp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import hypertrail.Url;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.spi.TransportSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.internal.http2.ConnectionShutdownException;
import okhttp3.internal.http2.ErrorCode;
import okhttp3.internal.http2.StreamResetException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * OkHttp has no public type for these failures, so the transport knows them by name or text. An upgrade that changes
 * one fails here.
 */
class OkHttpWordingTest {
    @AutoClose
    final TestServer server = new TestServer();

    private static Throwable failure(OkHttpClient client, String url) {
        return catchThrowableOfType(
                IOException.class,
                () -> client.newCall(new Request.Builder().url(url).build())
                        .execute()
                        .close());
    }

    @Test
    void aRefusedStreamAndAGoAwayAreKnown() {
        assertThat(SendOnce.wasRefused(new StreamResetException(ErrorCode.REFUSED_STREAM)))
                .isTrue();
        assertThat(SendOnce.wasRefused(new ConnectionShutdownException())).isTrue();
        assertThat(SendOnce.wasRefused(new StreamResetException(ErrorCode.CANCEL)))
                .isFalse();
    }

    @Test
    void headersBeyondItsLimitAreKnown() {
        server.otherwise(request -> Reply.status(200).header("X-Large", "x".repeat(300_000)));

        assertThat(OkHttpTransport.explained(failure(new OkHttpClient(), server.url())))
                .hasMessageContaining("headers are larger");
    }

    @ParameterizedTest
    @ValueSource(ints = {403, 407})
    void aTunnelThatAProxyRefusesIsKnown(int status) {
        server.otherwise(request -> Reply.status(status));
        InetSocketAddress proxy = new InetSocketAddress(
                InetAddress.getLoopbackAddress(), Url.parse(server.url()).port());
        OkHttpClient client = new OkHttpClient.Builder()
                .proxy(new java.net.Proxy(java.net.Proxy.Type.HTTP, proxy))
                .build();

        assertThat(OkHttpTransport.explained(failure(client, server.url().replace("http:", "https:"))))
                .hasMessage(TransportSettings.tunnelRefused(status).getMessage());
    }
}
