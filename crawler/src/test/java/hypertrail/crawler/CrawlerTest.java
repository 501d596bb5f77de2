package hypertrail.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import hypertrail.Hypertrail;
import hypertrail.crawler.internal.scope.Wildcard;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.fixtures.Tree;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrawlerTest {
    @AutoClose
    final TestServer server = new TestServer()
            .get(
                    "/users/ida",
                    "{'href':'/users/ida','place':{'href':'/places/oslo'},'following':{'href':'/users/ida/following'}}")
            .get(
                    "/users/ida/following",
                    "{'items':[{'href':'/users/bo'},{'href':'../cy#x','name':'Cy'}],'next':'?page=2'}")
            .get("/users/ida/following?page=2", "{'items':[{'href':'/users/%62o'}]}")
            .get("/users/bo", "{'deep':[{'er':{'place':{'href':'/places/lund'}}}]}")
            .get(
                    "/users/cy",
                    "{'_links':{'drop':{'href':'/x','method':'DELETE'},'find':{'href':'/u/{id}'},'mail':{'href':'mailto:a@b.test'}},'_actions':{'a':{'href':'/a'}}}")
            .get("/places/oslo", "{}")
            .get("/places/lund", "{}");

    @AutoClose
    final Hypertrail api = Hypertrail.builder(server.url() + "/users/ida")
            .retries(0)
            .concurrency(4)
            .warnings(warning -> {})
            .build();

    private static List<String> paths(CrawlResult result) {
        return result.resources().stream()
                .map(resource -> resource.url().pathAndQuery())
                .sorted()
                .toList();
    }

    private Crawler tree(int size) {
        server.otherwise(request -> Tree.answer(request, size));
        return Crawler.on(api).paths("/tree/0", "/tree/*");
    }

    @Test
    void startPointsAndWildcardsGiveEachResourceOnceWithItsPages() {
        CrawlResult result = Crawler.on(api)
                .paths("/users/ida", "/users/ida/following", "/users/*")
                .run();
        assertThat(paths(result))
                .containsExactly(
                        "/users/bo", "/users/cy", "/users/ida", "/users/ida/following", "/users/ida/following?page=2");
        assertThat(server.lines()).hasSize(5);
        assertThat(result.isComplete()).isTrue();
    }

    @Test
    void withNoPathsItTakesTheWholeOriginAndOnlyReads() {
        assertThat(Crawler.on(api).run().resources()).hasSize(7);
        assertThat(server.lines()).hasSize(7).allMatch(line -> line.startsWith("GET"));
    }

    @Test
    void expressionsPredicatesAndExcludesNarrowIt() {
        assertThat(paths(Crawler.on(api)
                        .start("")
                        .regex(Pattern.compile("^/places?/"))
                        .run()))
                .containsExactly("/places/oslo", "/users/ida");
        assertThat(paths(Crawler.on(api)
                        .start("")
                        .matching(url -> url.path().endsWith("ing"))
                        .exclude("/**?page=*")
                        .run()))
                .containsExactly("/users/ida", "/users/ida/following");
        assertThatThrownBy(Crawler.on(api).paths("/users/*")::run).hasMessageContaining("needs a start point");
    }

    @Test
    void aFailureNamesTheResourceThatLinksToItAndStopsNothing() {
        server.on("GET /users/bo", Reply.status(500));
        CrawlResult result = Crawler.on(api).run();
        assertThat(result.resources()).hasSize(5);
        assertThat(result.isComplete()).isFalse();
        assertThat(result.errors().get(0).message())
                .contains("/users/bo answered 500", "Linked from " + server.url() + "/users/ida/following");

        List<Crawled> streamed = new ArrayList<>();
        assertThatThrownBy(() -> Crawler.on(api).stream().forEach(streamed::add))
                .isInstanceOf(CrawlException.class);
        assertThat(streamed).hasSize(5);
    }

    @Test
    void aResourceComesOnceByItsFinalAddressAndRedirectsKeepToTheRules() {
        server.get("/r", "{'a':[{'href':'/a'},{'href':'/b'},{'href':'/c'},{'href':'/d'}]}")
                .get("/new", "{}")
                .on("GET /a", Reply.redirect(301, "/new"))
                .on("GET /b", Reply.redirect(302, "/new"))
                .on("GET /c", Reply.redirect(302, "/r"))
                .on("GET /d", Reply.redirect(302, "/logout"));
        CrawlResult result =
                Crawler.on(api).paths("/r", "/*").exclude("/logout").run();
        assertThat(paths(result)).containsExactly("/new", "/r");
        assertThat(result.isComplete()).isTrue();
        assertThat(server.lines()).doesNotContain("GET /logout");
    }

    @Test
    void depthIsTheShortestWayEvenWhenALongerOneAnswersFirst() {
        server.get("/r", "{'a':[{'href':'/slow'},{'href':'/a'}]}")
                .on("GET /slow", Reply.json("{'a':{'href':'/x'}}").after(200))
                .get("/a", "{'a':{'href':'/b'}}")
                .get("/b", "{'a':{'href':'/x'}}")
                .get("/x", "{'a':{'href':'/y'}}")
                .get("/y", "{'a':{'href':'/z'}}");
        CrawlResult result = Crawler.on(api).paths("/r", "/*").maxDepth(3).run();
        assertThat(paths(result)).contains("/y").doesNotContain("/z");
        assertThat(result.end()).isEqualTo(CrawlResult.End.MAX_DEPTH);
    }

    @Test
    void theResultSaysWhichLimitEndedIt() {
        CrawlResult some = tree(1000).maxResources(25).run();
        assertThat(some.end()).isEqualTo(CrawlResult.End.MAX_RESOURCES);
        assertThat(server.lines()).hasSize(25).hasSameSizeAs(some.resources());
        assertThat(tree(11).maxResources(11).maxDepth(1).run().end()).isEqualTo(CrawlResult.End.EXHAUSTED);
        server.on("GET /tree/3", Reply.json("{}").after(60_000));
        assertThat(tree(11).maxTime(Duration.ofMillis(200)).run().end()).isEqualTo(CrawlResult.End.MAX_TIME);
    }

    @Test
    void anOwnExtractorSeesTheWholeResponse() {
        server.on("GET /text", Reply.of("text/plain", "/places/oslo").header("X-More", "/places/lund"));
        CrawlResult result = Crawler.on(api)
                .paths("/text", "/**")
                .extractor(node -> node.headers()
                        .first("X-More")
                        .map(more -> List.of(more, node.json().stringValue()))
                        .orElse(List.of()))
                .run();
        assertThat(paths(result)).containsExactly("/places/lund", "/places/oslo", "/text");
    }

    @Test
    void aStartPointKeepsItsPagesAfterARedirectAndWithAQuery() {
        server.on("GET /l?size=1", Reply.redirect(301, "/l/?size=1"))
                .get("/l/?size=1", "{'items':[],'next':'?size=1&page=2'}")
                .get("/l/?size=1&page=2", "{'items':[]}");
        assertThat(paths(Crawler.on(api).paths("/l?size=1").run())).containsExactly("/l/?size=1", "/l/?size=1&page=2");
    }

    @Test
    void brokenJsonUnderAnotherTypeIsAFailureAndTextIsALeaf() {
        server.on("GET /cut", Reply.json("text/plain", "{'next': {'hr"))
                .on("GET /log", Reply.of("text/plain", "[info] started"));
        CrawlResult result =
                Crawler.on(api).paths("/cut", "/log", "/places/lund").run();
        assertThat(paths(result)).containsExactly("/log", "/places/lund");
        assertThat(result.errors()).singleElement().asString().contains("is not valid JSON");
    }

    @Test
    void aLeafIsListedWithoutItsEndlessBody() {
        server.on("GET /places/oslo", Reply.stream("video/mp4", out -> {
            while (true) {
                out.write(new byte[8192]);
            }
        }));
        assertThat(Crawler.on(api).paths("/places/oslo", "/places/lund").run().resources().stream()
                        .map(resource ->
                                resource.url().path() + " " + resource.node().json()))
                .containsExactlyInAnyOrder("/places/oslo null", "/places/lund {}");
    }

    @Test
    void aSlowConsumerHoldsTheCrawlBackAndClosingStopsIt() {
        try (Stream<Crawled> stream = tree(100_000).stream()) {
            assertThat(stream.limit(20)
                            .peek(each -> LockSupport.parkNanos(5_000_000))
                            .toList())
                    .hasSize(20);
        }
        assertThat(server.lines().size()).isLessThanOrEqualTo(20 + 8);
    }

    @Test
    void cancellingEndsTheRunAndTellsTheListener() {
        CompletableFuture<CrawlResult> ended = new CompletableFuture<>();
        CompletableFuture<CrawlResult> run = tree(10_000_000).runAsync(new CrawlListener() {
            @Override
            public void onResource(Crawled resource) {}

            @Override
            public void onEnd(CrawlResult result) {
                ended.complete(result);
            }
        });
        TestServer.await("it is under way", () -> server.lines().size() > 20);
        run.cancel(false);
        assertThat(ended.join().end()).isEqualTo(CrawlResult.End.STOPPED);
    }

    @Test
    void theMapGroupsAddressesByTheRelsThatLeadToThem() {
        server.get("/places/lund", "{'<b>':{'href':'/gone'}}");
        CrawlMap map = new CrawlMap();
        Crawler.on(api).map(map).run();
        assertThat(map.shapes())
                .containsExactly(
                        entry("/gone", 0L),
                        entry("/places/{id}", 2L),
                        entry("/users/{id}", 3L),
                        entry("/users/{id}/following", 2L));
        assertThat(map.html()).contains("404 Not Found", "&#60;b&#62;").doesNotContain("<b> ", "<script");
    }

    @ParameterizedTest
    @CsvSource({
        "/a/*, /a/b, true",
        "/a/*, /a/, false",
        "/a/*, /a/b/c, false",
        "/a/**, /a/, true",
        "/**/c, /a/b/c, true",
        "/*.json, /aXjson, false",
        "/*/*/c, /a/b/c, true",
        "/a*b*c, /abbc, false",
        "/a*b*c, /axbxc, true",
        "/(a)*, /(a)1, true",
        "/**a, /ab, false"
    })
    void wildcardsMatchTheWholePath(String pattern, String path, boolean matches) {
        assertThat(new Wildcard(pattern).matches(path)).isEqualTo(matches);
    }
}
