package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.fixtures.Reply;
import hypertrail.http.Body;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedirectsTest extends OnServer {

    @ParameterizedTest
    @CsvSource({
        "301, PUT, PUT",
        "302, POST, GET",
        "303, PUT, GET",
        "302, PUT, PUT",
        "307, POST, POST",
        "308, POST, POST"
    })
    void aRedirectChangesTheMethodOnlyAsHttpSays(int status, String method, String next) {
        server.on(method + " /old", Reply.redirect(status, "/")).on(next + " /", Reply.status(204));
        builder().build().request("/old").send(method, Body.of("x")).close();
        assertThat(server.last().line() + server.last().body())
                .isEqualTo(next + " /" + (next.equals("GET") ? "" : "x"));
    }

    @Test
    void anotherOriginNeedsLeaveAndGetsNoCredentials() {
        server.on("GET /away", Reply.redirect(302, other.url() + "/").header("Set-Cookie", "a=1"));
        HypertrailBuilder builder = builder().basicAuth("ida", "secret").header("X-Key", "k");
        assertThatThrownBy(() -> builder.build().fetch("/away")).hasMessageContaining("--allow-origin " + other.url());
        assertThat(other.lines()).isEmpty();

        Hypertrail api = builder.allowOrigin(other.url()).build();
        api.fetch("/away");
        assertThat(other.last().headers()).doesNotContainKeys("authorization", "x-key", "cookie");
        api.root();
        assertThat(server.last().headers())
                .containsEntry("authorization", "Basic aWRhOnNlY3JldA==")
                .containsEntry("cookie", "a=1");
    }

    @Test
    void onlyHttpIsFollowedAndAWrongAddressCanBeRewritten() {
        server.get("/", "{'to':{'file':'file:///x','inner':'http://inner.test/v1/a'}}")
                .get("/a", "{'n':1}");
        Hypertrail api = builder()
                .allowOrigin("*")
                .rewrite("http://inner.test/v1", server.url())
                .build();
        assertThat(api.follow(api.root(), "inner").url()).hasToString(server.url() + "/a");
        assertThatThrownBy(() -> api.follow(api.root(), "file")).hasMessageContaining("only http and https");
    }

    @Test
    void aRedirectLoopAndAClosedClientFail() {
        server.on("GET /loop", Reply.redirect(302, "/loop"));
        Hypertrail api = builder().build();
        assertThatThrownBy(() -> api.fetch("/loop"))
                .hasMessageContaining("20 redirects")
                .hasMessageContaining("--max-redirects");
        api.close();
        assertThatThrownBy(api::root).hasMessageContaining("the client is closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/missing", "http://elsewhere.test/"})
    void aFailureAfterAWritesRedirectSaysThatTheWriteWasSent(String location) {
        server.on("POST /pay", Reply.redirect(303, location));
        assertThatThrownBy(() -> builder().build().send("POST", link("/pay"), null))
                .hasMessageContaining("/pay was sent and redirected here");
    }

    @Test
    void aRedirectIsFollowedOnlyAfterItsRetryAfter() {
        server.on("GET /soon", Reply.redirect(303, "/").header("Retry-After", "1"))
                .on("GET /late", Reply.redirect(303, "/").header("Retry-After", "900"));
        Hypertrail api = builder().build();
        assertThatThrownBy(() -> api.fetch("/late")).hasMessageContaining("--max-retry-after");
        long start = System.nanoTime();
        api.fetch("/soon");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        assertThat(server.lines()).containsExactly("GET /late", "GET /soon", "GET /");
    }
}
