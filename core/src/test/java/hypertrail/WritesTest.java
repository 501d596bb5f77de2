package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.fixtures.Reply;
import hypertrail.http.Body;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WritesTest extends OnServer {
    private static final Reply FORM = Reply.of("text/html", "<html><form>Sign in</form></html>");

    @Test
    void aPostThatHasMovedFailsAndNamesTheNewAddress() {
        server.on("POST /pay", Reply.redirect(301, "/pay/")).get("/pay/", "{}");
        assertThatThrownBy(() -> builder().build().send("POST", link("/pay"), Map.of()))
                .isInstanceOf(RequestException.class)
                .hasMessageContainingAll("301", "was not made", server.url() + "/pay/");
        assertThat(server.lines()).containsExactly("POST /pay");
    }

    @ParameterizedTest
    @CsvSource({"PATCH, 302, /a, 1", "POST, 307, /a#top, 1", "DELETE, 308, /b, 2"})
    void aWriteIsNotRedirectedToAnAddressThatHasHadIt(String method, int status, String location, int sent) {
        server.on(method + " /a", Reply.redirect(status, location)).on(method + " /b", Reply.redirect(status, "/a"));
        assertThatThrownBy(() -> builder().build().send(method, link("/a"), null))
                .hasMessageContaining("not sent there again");
        assertThat(server.lines()).hasSize(sent);
    }

    @Test
    void aPostMayBeRedirectedToReadItsOwnAddress() {
        server.on("POST /", Reply.redirect(303, "/"));
        assertThat(builder().build().send("POST", link("/"), null).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/direct", "/redirected", "/unlabelled"})
    void aWriteThatEndsAtAWebPageFailsUnlessThatWasAskedFor(String path) {
        server.on("POST /direct", FORM)
                .on("POST /unlabelled", Reply.of("", "Notice: <!DOCTYPE html>Sign in"))
                .on("POST /redirected", Reply.redirect(302, "/login"))
                .on("GET /login", FORM);
        Hypertrail api = builder().build();
        assertThatThrownBy(() -> api.send("POST", link(path), null)).hasMessageContaining("HTML page");
        assertThat(api.withHeader("Accept", "text/html")
                        .send("POST", link(path), null)
                        .json()
                        .asString())
                .contains("Sign in");
    }

    @ParameterizedTest
    @CsvSource({"200, OK", "200, ''", "200, {}", "201, <p>Made</p>"})
    void anAnswerThatIsOnlyLabelledAsHtmlIsNoWebPage(int status, String body) {
        server.on("POST /a", Reply.of("text/html", body).withStatus(status));
        assertThat(builder().build().send("POST", link("/a"), null).status()).isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(ints = {502, 504})
    void aWriteThatAGatewayGaveUpOnMayHaveBeenMade(int status) {
        server.on("PUT /a", Reply.status(status));
        assertThatThrownBy(() -> builder().build().send("PUT", link("/a"), Map.of()))
                .hasMessageContaining("may have been made");
    }

    @Test
    void anAnswerThatCannotBeReadOrBoundSaysThatItsWriteWasMade() {
        server.on("POST /broken", Reply.json("{'a':")).on("POST /moved", Reply.redirect(303, "/"));
        Hypertrail api = builder().build();
        assertThatThrownBy(() -> api.send("POST", link("/broken"), null)).hasMessageContaining("The write was made");
        assertThatThrownBy(() -> api.send("POST", link("/moved"), null).as(Integer.class))
                .hasMessageContaining("The write was made");
        assertThatThrownBy(() -> api.root().as(Integer.class)).message().doesNotContain("write");
    }

    @Test
    void headersAboutTheMessageGoToEveryAllowedOriginAndNoOthersDo() {
        server.on("PUT /away", Reply.redirect(307, other.url() + "/"));
        Hypertrail api = builder()
                .allowOrigin(other.url())
                .header("Cache-Control", "no-cache")
                .header("X-CSRF-Token", "t")
                .build();
        other.on("PUT /", Reply.status(204));
        api.withHeader("If-Match", "\"1\"").send("PUT", Link.of("a", other.url() + "/"), Map.of());
        assertThat(other.last().headers())
                .containsEntry("if-match", "\"1\"")
                .containsEntry("cache-control", "no-cache")
                .doesNotContainKey("x-csrf-token");
        api.request("/away")
                .header("Idempotency-Key", "k")
                .header("X-Trace-User", "ann")
                .send("PUT", Body.of("x"))
                .close();
        assertThat(other.last().headers()).containsEntry("idempotency-key", "k").doesNotContainKey("x-trace-user");
    }
}
