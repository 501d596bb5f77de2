package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.cli.demo.DemoServer;
import hypertrail.crawler.CrawlMap;
import hypertrail.crawler.Crawler;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Runs the queries that maps offer. */
class MapTest {
    private static final Pattern OFFERED = Pattern.compile("<code class=\"path\" title=\"([^\"]*)\">([^<]*)</code>");

    @AutoClose
    final TestServer server = new TestServer().otherwise(request -> Reply.json("{'end':true}"));

    private static String unescaped(String html) {
        return Pattern.compile("&#([0-9]+);")
                .matcher(html)
                .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))));
    }

    private static CrawlMap map(Hypertrail api) {
        CrawlMap map = new CrawlMap();
        Crawler.on(api).map(map).run();
        return map;
    }

    /**
     * Checks that each shape has a query which gives a resource of that shape, and returns the queries by their shapes.
     */
    private static Map<String, String> checkedQueries(Hypertrail api, CrawlMap map) {
        Map<String, String> queries = new TreeMap<>();
        OFFERED.matcher(map.html())
                .results()
                .forEach(offer -> queries.put(unescaped(offer.group(1)), unescaped(offer.group(2))));
        queries.forEach((shape, path) -> {
            QueryResult result = Query.of(path).run(api);
            assertThat(result.isComplete()).as(path).isTrue();
            assertThat(result.nodes().stream()
                            .map(node -> node.link("self")
                                    .map(Link::url)
                                    .orElse(node.url())
                                    .normalize()
                                    .path()))
                    .as(path)
                    .anyMatch(address -> address.matches(shape.replace("{id}", "[^/]+") + "/?"));
        });
        return queries;
    }

    @Test
    void everyShapeOfTheDemoHasAQueryThatReachesIt() {
        try (DemoServer demo = DemoServer.start(0);
                Hypertrail api = Hypertrail.create(demo.url())) {
            CrawlMap map = map(api);
            Map<String, Long> fetched = new TreeMap<>(map.shapes());
            fetched.values().removeIf(count -> count == 0);

            assertThat(checkedQueries(api, map))
                    .hasSameSizeAs(fetched)
                    .containsEntry("/", ".")
                    .containsEntry("/accounts/{id}", "accounts[]");
            assertThat(map.html()).contains("<code>invoiceId</code>", "<code>@pay POST</code>", "with its list");
        }
    }

    @Test
    void aQueryIsBuiltOnTheResourceThatHasTheLinkWhateverItsNamesAndNesting() {
        server.get(
                        "/",
                        "{'_links':{'me':{'href':'/users/1'},'users':{'href':'/users'},'https://rels.example/a.b':{'href':'/odd'},'old':{'href':'/moved'}}}")
                .get("/users", "{'items':[{'href':'/users/1'}],'next':'/users?page=2'}")
                .get("/users?page=2", "{'items':[{'href':'/users/2'}]}")
                .get("/users/2", "{'admin':{'href':'/panel'},'deep':{'rows':[{'log':{'href':'/logs/7'}}]}}")
                .get("/panel", "[{'href':'/keys/1'}]")
                .get("/keys/1", "[{'href':'/locks/1'}]")
                .on("GET /moved", Reply.redirect(301, "/new"));
        try (Hypertrail api =
                Hypertrail.builder(server.url()).warnings(warning -> {}).build()) {
            assertThat(checkedQueries(api, map(api)))
                    .containsEntry("/panel", "users[].admin")
                    .containsEntry("/keys/{id}", "users[].admin[]")
                    .containsEntry("/logs/{id}", "users[].deep.rows[].log")
                    .containsEntry("/odd", "\"https://rels.example/a.b\"")
                    .containsEntry("/new", "old");
        }
    }

    @Test
    void aLinkThatANumberOfItsNameHidesIsReachedWithBrackets() {
        server.get("/", "{'login':'ida','followers':1,'followers_url':'/followers'}")
                .get("/followers", "[{'href':'/users/1'}]");
        try (Hypertrail api = Hypertrail.create(server.url())) {
            assertThat(OFFERED.matcher(map(api).html()).results().map(offer -> unescaped(offer.group(2))))
                    .contains("followers[]")
                    .doesNotContain("followers");
        }
    }

    @Test
    void theMembersOfAPageInsideAResourceAreReachedByItsName() {
        server.get(
                        "/",
                        "{'id':'a','tracks':{'items':[{'href':'/t/1','name':'n'}],'total':2,'limit':1,'offset':0,'next':'/tracks?offset=1'}}")
                .get(
                        "/tracks?offset=1",
                        "{'items':[{'href':'/t/2','name':'n'}],'total':2,'limit':1,'offset':1,'next':null}");
        try (Hypertrail api = Hypertrail.create(server.url())) {
            assertThat(checkedQueries(api, map(api))).containsEntry("/t/{id}", "tracks.items[]");
        }
    }

    @Test
    void shapesThatDifferByAClosingSlashAreOne() {
        server.get("/", "{'a':{'href':'/v1'},'b':{'href':'/v1/'},'c':{'href':'/only/'}}");
        try (Hypertrail api = Hypertrail.create(server.url())) {
            assertThat(map(api).shapes()).isEqualTo(Map.of("/", 1L, "/v1", 2L, "/only/", 1L));
        }
    }

    @Test
    void aLargeApiLeadsWithAnOutlineThatSumsItsBranchesAndOnlyItsTopIsDrawn() {
        server.otherwise(request -> {
            String path = request.target().equals("/") ? "" : request.target();
            List<String> names = List.of(
                            List.of("sales", "stock", "staff", "legal", "fleet", "admin"),
                            List.of("plans", "notes", "rules", "tasks"),
                            List.of("open", "done", "late", "mine", "next-up"),
                            List.<String>of())
                    .get(path.split("/", -1).length - 1);
            return path.equals("/sales/plans/late")
                    ? Reply.status(404)
                    : Reply.json(names.stream()
                            .map(name -> "'" + name + "':{'href':'" + path + "/" + name + "'}")
                            .collect(Collectors.joining(",", "{", "}")));
        });
        try (Hypertrail api = Hypertrail.create(server.url())) {
            CrawlMap map = map(api);
            String html = map.html();

            assertThat(checkedQueries(api, map)).hasSize(150);
            assertThat(html.indexOf("class=\"outline\"")).isLessThan(html.indexOf("<svg"));
            assertThat(html.split("<rect", -1)).hasSize(1 + 10);
            assertThat(html.replaceAll("<[^>]*>", " ").replaceAll(" +", " "))
                    .containsPattern("/sales/\u2026 25 shapes 24 [0-9.]+ ms 1 ");
            assertThat(html).doesNotContain("<script", "<details open>", "src=");
        }
    }
}
