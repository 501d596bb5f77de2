package hypertrail.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.http.Body;
import hypertrail.http.Exchange;
import hypertrail.http.Listener;
import hypertrail.spi.Cache;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FreshnessTest extends OnServer {
    private static String date(long secondsFromNow) {
        return DateTimeFormatter.RFC_1123_DATE_TIME.format(
                Instant.now().plusSeconds(secondsFromNow).atZone(ZoneOffset.UTC));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
        Cache-Control: max-age=600                                  > 1
        Cache-Control: private, MAX-AGE="600"                       > 1
        Cache-Control: max-age=99999999999999999999999              > 1
        Cache-Control: max-age=600, must-revalidate | Age: 500      > 1
        Cache-Control: max-age=600 | Expires: PAST                  > 1
        Cache-Control: max-age=600 | Vary: Accept, Authorization    > 1
        Cache-Control: x="no-store", max-age=600                    > 1
        Expires: FUTURE                                             > 1
        Expires: Friday, 06-Nov-60 08:49:37 GMT                     > 1
        Cache-Control: max-age=600 | Age: 600                       > 2
        Cache-Control: max-age=600 | Date: PAST                     > 2
        Cache-Control: max-age=600 | Cache-Control: no-cache        > 2
        Cache-Control: max-age=600, no-store                        > 2
        Cache-Control: max-age=600 | Vary: Accept, *                > 2
        Cache-Control: max-age=0 | Expires: FUTURE                  > 2
        Cache-Control: max-age=-5                                   > 2
        Cache-Control: s-maxage=600                                 > 2
        Expires: 0                                                  > 2
        Expires: FUTURE | Date: FUTURE                              > 2
        Last-Modified: PAST                                         > 2
        """)
    void anAnswerIsReusedOnlyWhileTheServerSaysItIsFresh(String headers, int second) {
        serve("/", headers.replace("PAST", date(-5000)).replace("FUTURE", date(5000)));
        Hypertrail api = client(memory());

        assertThat(List.of(read(api, "/"), read(api, "/"))).containsExactly(1, second);
    }

    @Test
    void anAnswerGoesStaleWithTime() {
        serve("/", "Cache-Control: max-age=600 | Age: 599");
        Hypertrail api = client(memory());

        TestServer.await("it is fetched again", () -> read(api, "/") == 2);
        assertThat(server.received()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "Cache-Control,no-cache,2",
        "Pragma,no-cache,2",
        "Cache-Control,max-age=50,2",
        "Cache-Control,max-age=400,1",
        "Cache-Control,min-fresh=550,2",
        "Cache-Control,no-store,2",
        "If-None-Match,x,2"
    })
    void aRequestCanAskForAFresherAnswer(String name, String value, int second) {
        serve("/", "Cache-Control: max-age=600 | Age: 100");
        Hypertrail api = client(memory());

        assertThat(List.of(read(api, "/"), read(api.withHeader(name, value), "/")))
                .containsExactly(1, second);
    }

    @Test
    void aHitTellsItsAgeAndTakesNoSlotAndNoRate() {
        serve("/", "Cache-Control: max-age=600 | Age: 100");
        List<String> events = new CopyOnWriteArrayList<>();
        Hypertrail api = client(memory(), builder -> builder.rate(0.0001).listener(events(events)));
        read(api, "/");

        assertThat(api.fetch("/").headers().first("Age").map(Integer::valueOf).orElseThrow())
                .isBetween(100, 160);
        assertThat(events).containsExactly("200", "hit 200");
    }

    private static Listener events(List<String> events) {
        return new Listener() {
            @Override
            public void onExchange(Exchange exchange) {
                events.add("" + exchange.status());
            }

            @Override
            public void onCacheHit(Exchange answer) {
                events.add("hit " + answer.status());
            }

            @Override
            public void onCacheValidated(Url url) {
                events.add("validated");
            }
        };
    }

    @Test
    void a304UpdatesTheHeadersAndKeepsTheBodyReadable() {
        server.on(
                "GET /",
                counted("ETag: \"a\" | X-Total: 1 | X-Kept: yes | Age: 900").gzip(),
                with(
                        Reply.status(304),
                        "ETag: W/\"a\" | X-Total: 2 | Cache-Control: max-age=600 | Content-Type: text/html"));
        List<String> events = new CopyOnWriteArrayList<>();
        Hypertrail api = client(inFolder(), builder -> builder.listener(events(events)));
        read(api, "/");
        Node validated = api.fetch("/");
        Node hit = api.fetch("/");

        assertThat(server.last().header("If-None-Match")).isEqualTo("\"a\"");
        assertThat(List.of(validated, hit)).allSatisfy(node -> {
            assertThat(node.status() + " " + node.json()).isEqualTo("200 {\"n\":1}");
            assertThat(node.headers().all("X-Total")).containsExactly("2");
            assertThat(node.headers().all("X-Kept")).containsExactly("yes");
        });
        assertThat(events).containsExactly("200", "304", "validated", "hit 200");
    }

    @Test
    void a304AboutAnotherVersionIsNotBelieved() {
        server.on(
                "GET /",
                request -> request.header("If-None-Match") == null
                        ? counted("ETag: \"a\"")
                        : with(Reply.status(304), "ETag: \"b\""));
        Hypertrail api = client(memory());

        assertThat(List.of(read(api, "/"), read(api, "/"))).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"-5000,1", "0,2"})
    void aDateValidatesUnlessItIsTheSecondOfTheAnswer(int modified, int second) {
        String now = date(0);
        String headers = "Date: " + now + " | Last-Modified: " + (modified == 0 ? now : date(modified));
        server.on(
                "GET /", request -> request.header("If-Modified-Since") == null ? counted(headers) : Reply.status(304));
        Hypertrail api = client(memory());

        assertThat(List.of(read(api, "/"), read(api, "/"))).containsExactly(1, second);
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 500})
    void aStaleAnswerNeverCoversAFailureAndAFailureIsNeverReused(int status) {
        server.on(
                "GET /", counted("ETag: \"a\""), with(Reply.status(status), "Cache-Control: max-age=600"), counted(""));
        Hypertrail api = client(memory());
        read(api, "/");

        assertThatThrownBy(() -> read(api, "/")).hasMessageContaining("answered " + status);
        assertThat(read(api, "/")).isEqualTo(2);
    }

    @Test
    void aStoredBodyThatIsRejectedIsFetchedAgainOrSaidToComeFromTheCache() {
        server.on("GET /", with(Reply.json("[[[1]]]"), "Cache-Control: max-age=600"), Reply.json("{'n':2}"));
        client(inFolder()).root();
        assertThatThrownBy(client(HttpCache.offline(folder), builder -> builder.maxNesting(2))::root)
                .hasMessageContaining("from the cache");
        assertThat(read(client(inFolder(), builder -> builder.maxNesting(2)), "/"))
                .isEqualTo(2);
    }

    @Test
    void aBodyThatBrokeOffIsNotStored() {
        server.on("GET /", counted("Cache-Control: max-age=600").cutAt(3), counted(""));
        Hypertrail api = client(memory());

        assertThatThrownBy(() -> read(api, "/")).hasMessageContaining("connection broke");
        assertThat(read(api, "/")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"application/pdf", "text/html"})
    void whatWasNoJsonIsStillNoJsonOfflineAndIsAskedForAgainOnline(String type) {
        server.on("GET /", with(Reply.of(type, "words"), "Cache-Control: max-age=600"), Reply.json("{'n':2}"));
        for (Cache cache : List.of(inFolder(), HttpCache.offline(folder))) {
            assertThatThrownBy(client(cache)::root).hasMessageContaining(type + ", not JSON");
        }
        assertThat(server.received()).hasSize(1);
        assertThat(read(client(inFolder()), "/")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"true,200", "false,200", "true,412", "false,500"})
    void aWriteInvalidatesItsTargetAndWhatItNamesForEveryUser(boolean inMemory, int status) {
        List.of("/a", "/b", "/c", "/d").forEach(target -> serve(target, "Cache-Control: max-age=600"));
        server.on("PUT /a", with(Reply.status(status), "Location: b | Content-Location: /c"));
        Hypertrail api = client(inMemory ? memory() : inFolder());
        Hypertrail ann = api.withHeader("Authorization", "ann");
        List.of("/a", "/b", "/c", "/d").forEach(target -> read(ann, target));
        api.request("/a").put(Body.of("{}")).close();

        assertThat(Stream.of("/a", "/b", "/c", "/d").map(target -> read(ann, target)))
                .containsExactly(5, 6, 7, 4);
    }

    @Test
    void aFullMemoryDropsEntries() {
        server.otherwise(request -> counted("Cache-Control: max-age=600"));
        Hypertrail api = client(HttpCache.inMemory(10_000));
        for (int i = 0; i < 100; i++) {
            read(api, "/" + i % 50);
        }

        assertThat(server.received().size()).isBetween(88, 100);
    }
}
