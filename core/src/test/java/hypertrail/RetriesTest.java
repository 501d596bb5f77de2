package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.fixtures.Reply;
import hypertrail.http.Body;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetriesTest extends OnServer {

    @Test
    void aReadIsRetriedAndAWriteNever() {
        server.on("GET /", Reply.status(503), Reply.status(429).header("Retry-After", "0"), Reply.json("{}"))
                .on("POST /a", Reply.status(503))
                .on("POST /b", Reply.hangUp());
        Hypertrail api = builder().build();
        assertThat(api.root().status()).isEqualTo(200);
        assertThat(api.request("/a").post(Body.of("x")).status()).isEqualTo(503);
        assertThatThrownBy(() -> api.request("/b").post(Body.of("x")))
                .hasMessageContaining("the server may have acted on it");
        assertThat(server.lines()).containsExactly("GET /", "GET /", "GET /", "POST /a", "POST /b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            403 | Retry-After           | 0 | X-Other           | 1
            403 | X-RateLimit-Remaining | 0 | X-RateLimit-Reset | 1500000000
            429 | RateLimit-Remaining   | 7 | RateLimit-Reset   | 900
            """)
    void aRateLimitThatHasEndedIsRetried(int status, String one, String value, String other, String otherValue) {
        server.on("GET /", Reply.status(status).header(one, value).header(other, otherValue), Reply.json("{}"));
        assertThat(builder().build().root().status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RateLimit-Reset    | 900
            X-RateLimit-Reset  | 4102444800
            X-Rate-Limit-Reset | 4102444800000
            X-RateLimit-Reset  | 2100-01-01T00:00:00Z
            RateLimit          | "day";r=5;t=1, "hour";r=0;t=900
            RateLimit          | limit=9, remaining=0, reset=900
            """)
    void aResetThatIsTooFarOffIsNotWaitedFor(String name, String value) {
        server.on("GET /", Reply.status(429).header(name, value));
        assertThatThrownBy(builder().build()::root).hasMessageContaining("--max-retry-after");
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void aPlain403IsNotRetried() {
        server.on("GET /", Reply.status(403).header("X-RateLimit-Remaining", "9"));
        assertThatThrownBy(builder().build()::root).hasMessageContaining("403");
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void aMisdirectedReadGoesAgainWithoutARetryAndAWriteSaysItWasRefused() {
        server.on("GET /", Reply.status(421), Reply.json("{}")).on("POST /", Reply.status(421));
        Hypertrail api = builder().retries(0).build();
        assertThat(api.root().status()).isEqualTo(200);
        assertThatThrownBy(() -> api.send("POST", link("/"), null)).hasMessageContaining("without acting on it");
        assertThat(server.lines()).containsExactly("GET /", "GET /", "POST /");
    }

    @Test
    void aServerThatIsNotRunningIsSaidToBeSo() throws IOException {
        server.close();
        try (Hypertrail api = builder().retries(0).build()) {
            assertThatThrownBy(api::root).hasMessageContaining("Is the server running");
        }
    }
}
