package hypertrail.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.fixtures.Reply;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WhatIsKeptTest extends OnServer {
    private static final String FRESH = "Cache-Control: max-age=600";

    @Test
    void halfAJsonBodyIsNotKept() {
        server.on("GET /", with(Reply.json("{'n':"), FRESH), Reply.json("{'n':2}"));
        Hypertrail api = client(inFolder());
        assertThatThrownBy(api::root).hasMessageContaining("not valid JSON");
        assertThatThrownBy(client(HttpCache.offline(folder))::root).hasMessageContaining("has no answer");
        assertThat(read(api, "/")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/page", "/redirect"})
    void aMaintenancePageLeavesTheOfflineCopy(String path) {
        Reply page = Reply.of("application/xhtml+xml", "<html>Back soon</html>").header("Cache-Control", "no-store");
        server.on("GET /page", Reply.json("{'n':1}"), page)
                .on("GET /redirect", Reply.json("{'n':1}"), Reply.redirect(302, "/away"))
                .on("GET /away", page);
        Hypertrail api = client(inFolder());
        read(api, path);
        assertThatThrownBy(() -> api.fetch(path)).hasMessageContaining("not JSON");
        try (Session crawl = api.begin()) {
            crawl.send(Fetch.get(Url.parse(server.url() + path)).withNotJson(Fetch.NotJson.IS_NULL))
                    .join();
        }
        assertThat(read(client(HttpCache.offline(folder)), path)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /n?per_page=2 | [1,2]          | X-Other: 1              | 3
            /n            | [1,2,3,4,5]    | X-Other: 1              | 3
            /n?page=2     | {'rows':[1,2]} | Link: </n>; rel=prev    | 3
            /n?page=2     | {'a':{'b':[1]}} | Link: </n>; rel=prev   | 3
            /n?per_page=3 | [1,2]          | Link: </n>; rel=prev    | 2
            /n?per_page=2 | [1,2]          | Link: </n2>; rel="next" | 2
            /n            | {'tags':[1,2,3,4,5]} | X-Other: 1        | 2
            """)
    void aBare304IsNotTakenForAFullLastPage(String target, String body, String header, int requests) {
        server.on(
                "GET " + target,
                request -> request.header("If-None-Match") != null
                        ? Reply.status(304)
                        : with(Reply.json(body), "ETag: \"a\" | " + header));
        Hypertrail api = client(memory());
        api.fetch(target);
        api.fetch(target);
        assertThat(server.received()).hasSize(requests);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sat, 01 Jan 2056 09:00:00 GMT    | 1
            Saturday, 01-Jan-56 09:00:00 GMT | 1
            Sat Jan  1 09:00:00 2056         | 1
            Sat, 01 Jan 2056 09:00:00 +0900  | 2
            1 Jan 2056 09:00:00              | 2
            """)
    void onlyAnHttpDateMakesAnAnswerFresh(String expires, int second) {
        serve("/", "Expires: " + expires);
        Hypertrail api = client(memory());
        read(api, "/");
        assertThat(read(api, "/")).isEqualTo(second);
    }

    @Test
    void anOversizedAnswerPushesNothingOut() {
        serve("/", FRESH);
        server.get("/big", "{'pad':'" + "x".repeat(30_000) + "'}");
        Hypertrail api = client(HttpCache.inFolder(folder, 20_000));
        read(api, "/");
        api.fetch("/big");
        assertThat(read(api, "/")).isEqualTo(1);
        assertThat(warnings).singleElement().asString().contains("is not kept");
    }

    @Test
    void aWritesLocationIsForgottenUnderARewrite() {
        serve("/invoice", FRESH);
        server.on("POST /pay", Reply.status(204).header("Location", "http://inner.invalid/invoice"));
        Hypertrail api = client(memory(), builder -> builder.rewrite("http://inner.invalid", server.url()));
        read(api, "/invoice");
        api.send("POST", Link.of("pay", server.url() + "/pay"), null);
        assertThat(read(api, "/invoice")).isEqualTo(2);
    }

    @Test
    void aFailureSaysThatItsDocumentIsFromTheCache() {
        serve("/", FRESH);
        Hypertrail api = client(memory());
        assertThatThrownBy(() -> api.follow(api.root(), "gone")).message().doesNotContain("cache");
        assertThatThrownBy(() -> api.follow(api.root(), "gone")).hasMessageContaining("(from the cache)");
    }

    @Test
    void a304WithOtherLinksDoesNotDropTheNextOne() {
        server.on(
                "GET /",
                request -> request.header("If-None-Match") != null
                        ? Reply.status(304).header("Link", "</doc>; rel=describedby")
                        : with(Reply.json("[1]"), "ETag: \"a\" | Link: </2>; rel=next"));
        Hypertrail api = client(memory());
        api.root();
        assertThat(api.root().link("next")).isPresent();
    }

    @Test
    void aJobThatNowRedirectsToItsResultIsNoLongerPending() {
        server.on("GET /job", counted(FRESH), Reply.redirect(303, "/result")).get("/result", "{'n':9}");
        Hypertrail api = client(inFolder());
        read(api, "/job");
        read(api.withHeader("Cache-Control", "no-cache"), "/job");
        assertThat(List.of(read(api, "/job"), read(client(HttpCache.offline(folder)), "/job")))
                .containsOnly(9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/broken", "/redirected"})
    void aWriteForgetsWhereItLedThoughItsAnswerBrokeOffOrWasRedirectedTwice(String write) {
        serve("/invoice/", FRESH);
        server.on(
                        "POST /broken",
                        Reply.json("{'a':1}")
                                .withStatus(201)
                                .header("Location", "/invoice/")
                                .cutAt(2))
                .on("POST /redirected", Reply.redirect(303, "/invoice"))
                .on("GET /invoice", Reply.redirect(301, "/invoice/"));
        Hypertrail api = client(memory());
        read(api, "/invoice/");
        api.sendAsync("POST", Link.of("pay", server.url() + write), null)
                .handle((answer, error) -> true)
                .join();
        assertThat(read(api, "/invoice/")).isGreaterThan(1);
    }
}
