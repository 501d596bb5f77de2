package hypertrail.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.fixtures.Tree;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real APIs do to a crawl: harmful links, signed addresses, floods of parameters, sign-in pages and overload. */
@Timeout(120)
class WildApiTest {
    @AutoClose
    final TestServer server = new TestServer().otherwise(request -> Reply.json("{}"));

    final List<String> warnings = new CopyOnWriteArrayList<>();

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).warnings(warnings::add).build();

    @TempDir
    Path folder;

    private static String hal(String... relsAndHrefs) {
        return IntStream.range(0, relsAndHrefs.length / 2)
                .mapToObj(i -> "'" + relsAndHrefs[2 * i] + "':{'href':'" + relsAndHrefs[2 * i + 1] + "'}")
                .collect(Collectors.joining(",", "{'_links':{", "}}"));
    }

    private void rootLinksTo(Stream<String> hrefs) {
        server.get(
                "/",
                hrefs.map(href -> "{'href':'" + href + "'}")
                        .collect(Collectors.joining(",", "{'_links':{'item':[", "]}}")));
    }

    @ParameterizedTest
    @CsvSource({
        "delete,0",
        "Log-Out,0",
        "sign_out,0",
        "ex:unsubscribe,0",
        "https://rels.example/remove,0",
        "https://rels.example/delete/?v=1,0",
        "deleted,1",
        "delete-history,1",
        "undelete,1"
    })
    void aRelThatIsAsAWholeAWordForHarmIsPassedOverAndCounted(String rel, int requests) {
        server.get("/", hal(rel, "/x"));
        CrawlResult result = Crawler.on(api).run();

        assertThat(Collections.frequency(server.lines(), "GET /x")).isEqualTo(requests);
        assertThat(result.skippedLinks()).isEqualTo(requests == 0 ? Map.of(rel, 1L) : Map.of());
        assertThat(result.isComplete()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'delete':{'href':'/x'}}",
                "{'delete_url':'/x'}",
                "{'links':[{'rel':'delete','href':'/x'}]}",
                "{'rows':[{'ops':[{'rel':'delete','href':'/x'}]}]}",
                "{'links':[{'rel':['related','delete'],'href':'/x'}]}",
                "{'links':[{'rel':'edit delete','href':'/x'}]}",
                "{'link':[{'relation':'delete','url':'/x'}]}",
                "{'links':{'x':{'rel':'delete','href':'/x'}}}"
            })
    void aHarmfulRelIsKnownInEveryWayOfWritingALink(String json) {
        server.get("/", json);

        assertThat(Crawler.on(api).run().skippedLinks()).isEqualTo(Map.of("delete", 1L));
        assertThat(server.lines()).containsExactly("GET /");
    }

    @Test
    void aUrlBesideAMethodThatWritesIsNotFetched() {
        server.get("/", "{'cancel':{'url':'/x','method':'POST'},'hook':{'id':1,'url':'/y','method':'POST'}}");
        Crawler.on(api).run();

        assertThat(server.lines()).containsExactly("GET /", "GET /y");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'OrderedCollection','totalItems':1,'first':'%s/p'}",
                "{'@odata.context':'%s/$metadata','id':1}"
            })
    void aPageAddressOrAnAnnotationIsNotWarnedOfAsText(String json) {
        server.get("/", json.replace("%s", server.url()))
                .get("/p", "{'type':'OrderedCollectionPage','orderedItems':[{'n':1}]}");
        Crawler.on(api).run();

        assertThat(warnings).isEmpty();
    }

    @Test
    void aStartPointWhoseAddressesAreOnlyTextIsWarnedOf() {
        server.get("/", "{'users':'" + server.url() + "/users/','docs':'https://docs.test/','version':'1'}");
        Crawler.on(api).run();

        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("'users'", "start point")
                .doesNotContain("docs");
    }

    @Test
    void oneHarmfulRelOfALinkInTheHeaderIsEnough() {
        server.on("GET /", Reply.json("{}").header("Link", "</x>; rel=\"alternate delete\", </y>; rel=alternate"));

        assertThat(Crawler.on(api).run().skippedLinks()).isEqualTo(Map.of("delete", 1L));
        assertThat(server.lines()).containsExactly("GET /", "GET /y");
    }

    @Test
    void theMapOffersNoQueryThatWouldFollowAHarmfulLinkToo() {
        server.get("/", "{'ops':[{'rel':'audit','href':'/audit'},{'rel':'logout','href':'/out'}]}");
        CrawlMap map = new CrawlMap();
        Crawler.on(api).map(map).run();

        assertThat(map.html()).contains("/audit", "no path is known").doesNotContain("[]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/sign-in?back=1", "http://127.0.0.1:1/oauth/authorize"})
    void aLinkThatIsSentToSignInIsBrokenAndIsTriedAgain(String location) {
        server.get("/", hal("a", "/a"))
                .on("GET /a", Reply.redirect(302, location), Reply.json("{}"))
                .on("GET /sign-in?back=1", Reply.of("text/html", "<p>"));
        Crawler crawler = Crawler.on(api).state(folder);

        assertThat(crawler.run().errors()).singleElement().asString().contains("/a was redirected to", "sign in");
        assertThat(crawler.run().resources()).singleElement().asString().endsWith("/a");
    }

    @Test
    void theLastPageIsCheckedThoughTheFirstLinksToIt() {
        server.get("/", "{'items':[1],'_links':{'next':{'href':'/?page=2'},'last':{'href':'/?page=3'}}}")
                .get("/?page=2", "{'items':[2],'_links':{'next':{'href':'/?page=3'}}}")
                .on("GET /?page=3", Reply.of("text/html", "<p>"));

        assertThat(Crawler.on(api).run().errors()).singleElement().asString().contains("cut short", "text/html");
    }

    @Test
    void aNextPageThatRedirectsToAnEarlierOneCutsTheList() {
        server.get("/", "{'items':[1],'next':'/?page=2'}").on("GET /?page=2", Reply.redirect(302, "/"));

        assertThat(Crawler.on(api).run().errors()).singleElement().asString().contains("cut short", "redirects");
    }

    @Test
    void theRelsCanBeChangedAndAnAddressIsStillReachedByAnotherRel() {
        server.get("/", hal("delete", "/a", "owner", "/a", "logout", "/b", "ex:history", "/c", "remove", "/d"));
        Crawler.on(api).skipRel("history").followRel("logout").run();

        assertThat(server.lines()).containsExactlyInAnyOrder("GET /", "GET /a", "GET /b");
    }

    @Test
    void anAddressIsAskedForAsItWasWrittenAlsoAfterResuming() {
        server.get("/%7estart", hal("a", "/%7Ebo/a%2db?sig=%2f", "b", "/~bo/a-b?sig=%2F", "c", "/list"))
                .get("/list", "{'items':[],'total':1,'next':'/list?after=%7e'}")
                .get("/list?after=%7e", "{'items':[1]}");
        Crawler crawler = Crawler.on(api).paths("/%7estart", "/**").state(folder);
        crawler.maxResources(1).run();

        assertThat(crawler.run().resources().stream()
                        .map(resource -> resource.url().pathAndQuery()))
                .containsExactlyInAnyOrder("/~bo/a-b?sig=%2F", "/list", "/list?after=~");
        assertThat(server.lines())
                .containsExactlyInAnyOrder(
                        "GET /%7estart", "GET /%7Ebo/a%2db?sig=%2f", "GET /list", "GET /list?after=%7e");
    }

    @Test
    void aDroppedParameterIsRemovedWhereverItStands() {
        rootLinksTo(Stream.of(
                "/t?sid=1&p=%7e", "/t?p=%7e&sid=2", "/t;sid=3?p=%7e", "/u;sid=4;v=1/w?sid", "/x?sids=5", "/moved"));
        server.on("GET /moved", Reply.redirect(302, "/x?sids=5&sid=6"));

        assertThat(Crawler.on(api).dropParam("sid").run().resources().stream()
                        .map(resource -> resource.url().pathAndQuery()))
                .containsExactlyInAnyOrder("/", "/t?p=~", "/u;v=1/w", "/x?sids=5");
        assertThat(server.lines()).containsOnlyOnce("GET /t?p=%7e");
    }

    @Test
    void droppingTheParameterThatPagesAListCutsIt() {
        server.get("/", "{'items':[1],'next':'/?page=2'}");

        assertThat(Crawler.on(api).dropParam("page").run().errors())
                .singleElement()
                .asString()
                .contains("cut short", "--drop-param");
    }

    @Test
    void aStateOfOtherRelsOrParametersIsRefused() {
        Crawler crawler = Crawler.on(api).state(folder);
        crawler.run();

        for (Crawler other : List.of(crawler.followRel("delete"), crawler.skipRel("a"), crawler.dropParam("a"))) {
            assertThatThrownBy(other::run).hasMessageContaining("belongs to another crawl");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        /search?color=c%1$d&size=s%1$d&page=2 | 120 | --drop-param color --drop-param size. To leave all of them out, its further pages too, use --exclude '/search?**'
        /cart;jsessionid=%d                   | 6   | crawl with --drop-param jsessionid.
        /search?color=c%d                     | 50  |
        /orders?orderId=%d                    | 120 |
        /orders?page=%d                       | 120 |
        """)
    void aFloodOfParametersIsWarnedOfOnceWithItsCure(String href, int count, String cure) {
        rootLinksTo(IntStream.range(0, count).mapToObj(i -> String.format(href, i)));
        Crawler.on(api).maxResources(1).run();

        assertThat(warnings)
                .hasSize(cure == null ? 0 : 1)
                .allSatisfy(warning -> assertThat(warning).contains(href.split("[;?]", 2)[0] + " is linked", cure));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'items':[1],'next':'OTHER/?page=2'}",
                "{'items':[1],'next':'/?page=2'}",
                "{'rows':[1],'rows@odata.nextLink':'OTHER/more','@odata.id':'/'}"
            })
    void aNextPageAtAnOriginThatIsNotAllowedFailsWithAdvice(String json) throws IOException {
        try (TestServer other = new TestServer()) {
            server.get("/", json.replace("OTHER", other.url()))
                    .on("GET /?page=2", Reply.redirect(302, other.url() + "/?page=2"));

            assertThat(Crawler.on(api).run().errors())
                    .singleElement()
                    .asString()
                    .contains("--rewrite");
            assertThat(other.received()).isEmpty();
        }
    }

    @Test
    void aCrawlWithNoStartPointInJsonFailsAndTriesThatStartPointAgain() {
        server.on("GET /api", Reply.redirect(302, "/login"), Reply.json("{}"))
                .on("GET /login", Reply.of("text/html", "<p>Sign in"));
        Crawler crawler = Crawler.on(api).paths("/api").state(folder);

        assertThat(crawler.run().errors())
                .singleElement()
                .asString()
                .contains("/api led to", "/login", "text/html", "sign in");
        assertThat(crawler.run().resources()).singleElement().asString().endsWith("/api");
    }

    @Test
    void oneStartPointInJsonIsEnoughAlsoIfAnEarlierRunListedIt() {
        server.on("GET /a", Reply.json("{}").after(100)).on("GET /b", Reply.of("text/plain", "words"));
        Crawler crawler = Crawler.on(api).paths("/a", "/b");
        crawler.state(folder).maxResources(1).run();

        assertThat(List.of(crawler.run(), crawler.state(folder).run()))
                .allSatisfy(result -> assertThat(result).hasToString("EXHAUSTED: 2 done, 0 waiting, 0 failed"));
    }

    @Test
    void aServerThatAllowsEightAtOnceIsCrawledWhole() {
        AtomicInteger busy = new AtomicInteger();
        server.otherwise(request -> {
            boolean refused = busy.incrementAndGet() > 8;
            LockSupport.parkNanos(refused ? 0 : 10_000_000);
            busy.decrementAndGet();
            return refused ? Reply.status(429) : Tree.answer(request, 1000);
        });

        assertThat(Crawler.on(api).paths("/tree/0", "/tree/*").run())
                .hasToString("EXHAUSTED: 1,000 done, 0 waiting, 0 failed");
    }

    @Test
    void aQuotaThatOutlastsTheRetriesIsWaitedFor() {
        AtomicInteger requests = new AtomicInteger();
        try (Hypertrail few =
                Hypertrail.builder(server.url()).concurrency(4).retries(0).build()) {
            server.otherwise(request -> requests.incrementAndGet() > 120 && requests.get() < 135
                    ? Reply.status(429)
                    : Tree.answer(request, 200));
            assertThat(Crawler.on(few).paths("/tree/0", "/tree/*").run())
                    .hasToString("EXHAUSTED: 200 done, 0 waiting, 0 failed");
        }
    }

    @Test
    void anAddressThatAloneIsAlwaysRefusedIsABrokenLink() {
        server.get("/", hal("a", "/a", "b", "/b")).on("GET /a", Reply.status(429));

        assertThat(Crawler.on(api).run().errors()).singleElement().asString().contains("/a answered 429");
    }

    @Test
    void aServerThatRefusesEverythingForTooLongStopsTheCrawlAndALaterRunGoesOn() {
        AtomicBoolean closed = new AtomicBoolean(true);
        server.otherwise(
                request -> closed.get() && server.received().size() > 5 ? Reply.status(429) : Tree.answer(request, 30));
        try (Hypertrail impatient = Hypertrail.builder(server.url())
                .retries(0)
                .maxRetryAfter(Duration.ofMillis(200))
                .build()) {
            Crawler crawler = Crawler.on(impatient).paths("/tree/0", "/tree/*").state(folder);
            assertThatThrownBy(crawler::run)
                    .hasMessageContaining("every request with 429")
                    .hasMessageContaining("--max-retry-after");
            closed.set(false);
            assertThat(crawler.run()).hasToString("EXHAUSTED: 30 done, 0 waiting, 0 failed");
        }
    }

    @Test
    void theErrorFileHasTheFailuresOfTheLastRunAndNoOtherFileIsReplaced() throws IOException {
        server.get("/", hal("a", "/a?token=hidden")).on("GET /a?token=hidden", Reply.status(404), Reply.json("{}"));
        Path errors = folder.resolve("errors.jsonl");
        Crawler.on(api).errors(errors).run();

        assertThat(errors)
                .content()
                .isEqualToIgnoringNewLines(
                        "{'url':'U/a?token=***','status':404,'from':'U/','error':'GET U/a?token=*** answered 404 Not Found'}"
                                .replace('\'', '"')
                                .replace("U", server.url()));
        Crawler.on(api).errors(errors).run();
        assertThat(errors).isEmptyFile();
        Path lines = folder.resolve("out.jsonl");
        Crawler.on(api).output(lines).run();
        assertThatThrownBy(Crawler.on(api).errors(lines)::run).hasMessageContaining("is no list of a crawl's failures");
    }
}
