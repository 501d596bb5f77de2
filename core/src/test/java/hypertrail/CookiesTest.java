package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.fixtures.Reply;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class CookiesTest extends OnServer {
    CookiesTest() {
        server.on(
                "GET /in", request -> Reply.json("{}").header("Set-Cookie", "sid=" + request.header("Authorization")));
    }

    private String cookieOf(Hypertrail api) {
        api.root();
        return server.last().header("Cookie");
    }

    private String cookieOf(Hypertrail api, String user, String path) {
        api.request(path).header("Authorization", user).get().close();
        return server.last().header("Cookie");
    }

    @Test
    void aCookieStaysWithThePerRequestCredentialsThatItWasSetUnder() {
        Hypertrail api = builder().build();
        cookieOf(api, "ann", "/in");
        assertThat(cookieOf(api)).as("one user, who signed in").isEqualTo("sid=ann");
        assertThat(cookieOf(api, "bob", "/in")).isNull();
        assertThat(cookieOf(api, "ann", "/")).isEqualTo("sid=ann");
        assertThat(cookieOf(api, "bob", "/")).isEqualTo("sid=bob");
        assertThat(cookieOf(api)).isNull();
    }

    @Test
    void credentialsFromAnInterceptorCountAsPerRequest() {
        AtomicReference<String> user = new AtomicReference<>("ann");
        Hypertrail api = builder()
                .interceptor((request, next) -> next.apply(request.withHeader("Authorization", user.get())))
                .build();
        api.fetch("/in");
        user.set("bob");
        assertThat(cookieOf(api)).isNull();
        user.set("ann");
        assertThat(cookieOf(api)).isEqualTo("sid=ann");
    }

    @Test
    void aViewHasItsOwnCookiesUnlessItsHeaderIsAboutOneMessage() {
        Hypertrail api = builder().build();
        Hypertrail ann = api.withHeader("Authorization", "ann");
        ann.fetch("/in");
        assertThat(cookieOf(ann.withHeader("If-Match", "x"))).isEqualTo("sid=ann");
        assertThat(List.of(
                        api, ann.withNewSession(), ann.withHeader("X-Team", "b"), ann.withHeader("Content-Owner", "b")))
                .allMatch(view -> cookieOf(view) == null);
    }

    @Test
    void aKeyInARawRequestsQueryCountsAsItsCredentials() {
        server.on("GET /?api_key=ann", Reply.json("{}").header("Set-Cookie", "sid=ann"));
        Hypertrail api = builder().build();
        api.request("/?api_key=ann").get().close();
        api.request("/?api_key=bob").get().close();
        assertThat(server.last().header("Cookie")).isNull();
    }

    @Test
    void cookiesCanBeTurnedOff() {
        Hypertrail api = builder().cookies(false).build();
        api.fetch("/in");
        assertThat(cookieOf(api)).isNull();
    }

    @Test
    void noNameIsSentTwice() {
        server.on(
                "GET /a/b",
                Reply.json("{}").header("Set-Cookie", "sid=wide; Path=/").header("Set-Cookie", "sid=narrow; Path=/a"));
        Hypertrail api = builder().header("Cookie", "sid=stale; theme=dark").build();
        api.fetch("/a/b");
        api.fetch("/a/b");
        assertThat(server.last().header("Cookie")).isEqualTo("sid=narrow; theme=dark");
        assertThat(cookieOf(api)).isEqualTo("sid=wide; theme=dark");
    }

    @Test
    void aCookieLivesForItsMaxAge() {
        server.on(
                "GET /",
                Reply.json("{}")
                        .header("Set-Cookie", "a=1; Max-Age=600")
                        .header("Set-Cookie", "b=2; Max-Age=0")
                        .header("Set-Cookie", "nameless"));
        try (Hypertrail api = builder().build()) {
            api.root();
            api.root();
        }

        assertThat(server.last().header("Cookie")).isEqualTo("a=1");
    }
}
