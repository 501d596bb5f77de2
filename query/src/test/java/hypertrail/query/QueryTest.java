package hypertrail.query;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class QueryTest {
    record Bin(int id, Link parts) {}

    @AutoClose
    final TestServer server = new TestServer()
            .get(
                    "/",
                    "{'items':[{'id':1,'x':0,'_links':{'parts':{'href':'/1'}}},{'id':2,'_links':{'parts':{'href':'/2'}}},{'id':3,'_links':{'parts':{'href':'/1'}}}]}")
            .get("/1", "[{'sku':'a'},{'sku':'b'}]")
            .get("/2", "[]");

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).retries(0).warnings(warning -> {}).build();

    private Node endless() {
        server.otherwise(request -> {
            int page = Integer.parseInt(request.target().substring("/p/".length()));
            return Reply.json("{'items':[" + (page + ",").repeat(499) + page + "],'next':'/p/" + (page + 1) + "'}");
        });
        return api.fetch("/p/0");
    }

    @Test
    void anAddressIsFetchedOnceInARun() {
        QueryResult result = Query.of("[].parts[].sku").run(api);

        assertThat(result.as(String.class)).containsExactly("a", "b", "a", "b");
        assertThat(server.lines()).containsExactlyInAnyOrder("GET /", "GET /1", "GET /2");
        assertThat(result.visited()).extracting(node -> node.url().path()).containsExactly("", "/1", "/2");
    }

    @Test
    void aResultFromASharedDocumentHasItsOwnOrigin() {
        Node last = Query.of("[].parts[].sku").run(api).nodes().get(3);

        assertThat(last.origin()
                        .flatMap(Node::origin)
                        .orElseThrow()
                        .json()
                        .path("id")
                        .intValue())
                .isEqualTo(3);
    }

    @Test
    void isolatedResultsKeepTheirNesting() {
        assertThat(Query.of("[].parts[].sku").isolated().run(api).json())
                .hasToString(json("[['a','b'], [], ['a','b']]"));
    }

    @Test
    void onlyKeepsTheAttributesThatPassItsTest() {
        assertThat(Query.of("[0]")
                        .only((name, value) -> value.intValue() > 0)
                        .run(api)
                        .json())
                .hasToString(json("[{'id':1}]"));
    }

    @Test
    void aProjectedResultKeepsItsLinksForTheNextQuery() {
        QueryResult bins = Query.of("[id>=$least]").param("least", 2).only("id").run(api);

        assertThat(bins.as(Bin.class)).extracting(Bin::id).containsExactly(2, 3);
        assertThat(Query.of("parts[0]?.sku").run(api, bins).as(String.class)).containsExactly("a");
    }

    @Test
    void aMapCanBeTheStart() {
        assertThat(Query.of("a.b[].sku")
                        .run(api, Map.of("a", Map.of("b", Map.of("href", "/1"))))
                        .nodes())
                .hasSize(2);
    }

    @Test
    void aFailedBranchLeavesTheOthers() {
        server.on("GET /2", Reply.status(500));
        QueryResult result = Query.of("[].parts[].sku").runAsync(api).join();

        assertThat(result.nodes()).hasSize(4);
        assertThat(result.isComplete()).isFalse();
        assertThat(result.problems()).extracting(Problem::kind).containsExactly(Problem.Kind.FAILED);
    }

    @Test
    void aStreamWithAFailedBranchThrowsAfterItsLastResult() {
        server.on("GET /2", Reply.status(500));
        List<Node> streamed = new ArrayList<>();

        assertThatThrownBy(() -> Query.of("[].parts[].sku").stream(api).forEach(streamed::add))
                .isInstanceOf(QueryException.class);
        assertThat(streamed).hasSize(4);
    }

    @Test
    void branchesDoNotWaitForEachOther() {
        server.on("GET /1", request -> {
                    TestServer.await(
                            "the later branch has gone deeper",
                            () -> server.lines().contains("GET /deep"));
                    return Reply.json("[{'n':1}]");
                })
                .get("/2", "[{'href':'/deep'}]")
                .get("/deep", "{'n':2}");
        assertThat(Query.of("[].parts[].n").run(api).as(Integer.class)).containsExactly(1, 2, 1);
    }

    @Test
    void aWriteMakesTheRunForgetWhatItRead() {
        server.get("/", "{'links':{'count':'/count'}}")
                .on("POST /add", Reply.json("{'links':{'count':'/count'}}"))
                .on(
                        "GET /count",
                        Reply.json("{'n':1,'_actions':{'add':{'href':'/add','method':'POST'}}}"),
                        Reply.json("{'n':2}"));
        assertThat(Query.of("count.@add.count.n").run(api).as(Integer.class)).containsExactly(2);
    }

    @Test
    void aLimitReadsNoPageAhead() {
        assertThat(Query.of("[]").limit(501).run(api, endless()).nodes()).hasSize(501);
        assertThat(server.lines()).hasSize(2);
    }

    @Test
    void aStreamReadsOnlyALittleAhead() {
        Node first = endless();
        try (Stream<Node> results = Query.of("[]").stream(api, first)) {
            assertThat(results.limit(5000)
                            .mapToInt(node -> node.json().intValue())
                            .max())
                    .hasValue(9);
        }
        assertThat(server.lines().size()).isLessThan(25);
    }

    @Test
    void endlessPagesEndAtTheLimit() {
        Node first = endless();
        try (Hypertrail limited =
                Hypertrail.builder(server.url()).maxPages(3).strict().build()) {
            assertThatThrownBy(() -> Query.of("[]").run(limited, first))
                    .hasMessageContainingAll("3 pages", "--max-pages");
            assertThat(Query.of("[]").lenient().run(limited, first).nodes()).hasSize(1500);
        }
    }

    @Test
    void aLongChainNeedsNoDeepStack() {
        ObjectNode top = JsonNodeFactory.instance.objectNode();
        ObjectNode inner = top;
        for (int i = 0; i < 20_000; i++) {
            inner = inner.put("n", i).putObject("a");
        }
        assertThat(Query.of("a*.n?").run(api, top).nodes()).hasSize(20_000);
        assertThat(Query.of("a.".repeat(4000) + "n").run(api, top).as(Integer.class))
                .containsExactly(4000);
    }

    @Test
    void aFieldThatStepsThroughPagesDoesNotShortenTheListOfAnother() {
        server.get("/", "{'items':[1],'next':'/?page=2'}").get("/?page=2", "{'items':[2]}");

        assertThat(Query.of("{byHand: next*.items[], all: items[]}").run(api).json())
                .hasToString(json("[{'byHand':[1,2],'all':[1,2]}]"));
    }

    @Test
    void noPositionIsCountedPastAMemberThatCouldNotBeJudged() {
        String member = "{'owner':{'href':'/owners/%d'},'_actions':{'drop':{'href':'/drop/%1$d','method':'POST'}}}";
        server.get("/", "[" + member.formatted(1) + "," + member.formatted(2) + "]")
                .on("GET /owners/1", Reply.status(500))
                .get("/owners/2", "{'name':'x'}");

        assertThat(Query.of("[owner.name='x'][0].@drop").run(api).isComplete()).isFalse();
        assertThat(server.lines()).noneMatch(line -> line.startsWith("POST"));
    }

    @Test
    void aSignInPageIsNotTakenForAMembersWebPage() {
        server.get("/", "[{'id':1,'active':true},{'id':2,'url':'/users/2'}]")
                .on("GET /users/2", Reply.redirect(302, "/login"))
                .on("GET /login", Reply.of("text/html", "<p>"));

        assertThat(Query.of("[active=true].id").run(api).isComplete()).isFalse();
    }
}
