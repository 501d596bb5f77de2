package hypertrail.description;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.crawler.CrawlResult;
import hypertrail.crawler.Crawler;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import hypertrail.walker.Walker;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a description is the inside of {@code paths}, and answers are split by {@code >>}. */
class DescribedApiTest {
    private static final String ISSUES =
            "/l: {item: '/i/{id}', verify: true}, '/i/{id}': {links: {notes: '/i/{id}/notes'}}";

    @AutoClose
    final TestServer server = new TestServer();

    final List<String> warnings = new CopyOnWriteArrayList<>();

    private static Description paths(String paths) {
        return DescriptionFileTest.read("{hypertrail: 1, paths: {" + paths + "}}");
    }

    /** The first answer is the root's. An address with no body is not served. */
    private Hypertrail client(Description description, String answers) {
        for (String answer : answers.split(">>", -1)) {
            String[] parts = answer.strip().split(" ", 2);
            if (parts.length == 2) {
                server.get(parts[0], parts[1]);
            }
        }
        return Hypertrail.builder(server.url() + answers.split(" ", 2)[0])
                .describer(description)
                .warnings(warnings::add)
                .build();
    }

    private QueryResult query(Description description, String answers, String path) {
        try (Hypertrail api = client(description, answers)) {
            return Query.of(path).run(api);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c.n        | 1       | /o: {links: {c: '/c/{cId}'}}             | /o {'cId':7} >> /c/7 {'n':1}
            c.n        | 1       | /o: {links: {c: '/c/{cId}'}}             | /o/ {'cId':'a/b?'} >> /c/a%2Fb%3F {'n':1}
            c.n        | 1       | /o: {links: {c: '/c/{+p}'}}              | /o {'p':'a/b?'} >> /c/a/b%3F {'n':1}
            c.n        | 1       | /o: {links: {c: '{+p}/x'}}               | /o {'p':'/a%20b'} >> /a%20b/x {'n':1}
            c.n        | 1       | /o: {links: {c: '/c/{by.login}'}}        | /o {'by':{'login':'x'}} >> /c/x {'n':1}
            c.n        | 1       | /o: {links: {c: '/c{?a,b}'}}             | /o {'b':'&'} >> /c?b=%26 {'n':1}
            c${a-b=2}.n | 1      | /o: {links: {c: '/c/{id}/{a-b}'}}        | /o {'id':1} >> /c/1/2 {'n':1}
            c.n        | 1       | '/o/{by}': {links: {c: '/c/{by}'}}       | /o/x {'by':{'id':1}} >> /c/x {'n':1}
            c          | null    | /o: {links: {c: '/c/{cId}'}}             | /o {'cId':null}
            c          | 7       | /o: {links: {c: '/c/{c}'}}               | /o {'c':7}
            c[].n      | 1, 2    | /o: {links: {c: '/c/{c}'}}               | /o {'c':[4,null,5]} >> /c/4 {'n':1} >> /c/5 {'n':2}
            c[].n      | ``      | /o: {links: {c: '/c/{ids}'}}             | /o {'ids':[]}
            c.n        | 1       | /o: {links: {c: '/c/{c.id}'}}            | /o {'c':{'id':7,'n':1}}
            c.n        | 1       | /o: {links: {c: '/c/{c.id}'}}            | /o {'c':{'id':7}} >> /c/7 {'n':1}
            c.n        | 1       | /o: {links: {c: /right}}                 | /o {'_links':{'c':{'href':'/wrong'}}} >> /right {'n':1}
            c.n        | 1       | /o/me: {links: {c: /me}}, '/o/{id}': {links: {c: /no}} | /o/me {} >> /me {'n':1}
            c.n        | 1       | '/o/{id}.json': {links: {c: '/c/{id}'}}, '/o/{x}': {links: {c: /no}} | /o/4.json {} >> /c/4 {'n':1}
            a.c.n      | 1       | '/a/{id}': {links: {c: '/c/{id}'}}       | /o {'_embedded':{'a':{'_links':{'self':{'href':'/a/3'}}}}} >> /c/3 {'n':1}
            [].n       | 1       | /l: {item: '/i/{id}.json'}               | /l [3] >> /i/3.json {'id':3,'n':1}
            [].n       | 1       | '/u/{u}/l': {item: '/u/{u}/i/{id}'}      | /u/x/l [{'id':3}] >> /u/x/i/3 {'id':3,'n':1}
            [].n       | 1       | /l: {item: '/i/{id}'}, '/i/{id}': {unwrap: d.i} | /l [{'id':3}] >> /i/3 {'d':{'i':{'id':3,'n':1}}}
            [].c.n     | 1       | /l: {item: '/i/{id}'}, '/i/{id}': {links: {c: '/c/{c}'}} | /l [{'id':3,'c':4}] >> /c/4 {'n':1}
            [].c.n     | 1       | /l: {item: '/i/{id}'}, '/i/{id}': {links: {c: '/c/{c}'}} | /l [{'id':3}] >> /i/3 {'id':3,'c':4} >> /c/4 {'n':1}
            [].n       | 1, 2    | /l: {members: a.b, paging: 'token:k=k'}  | /l {'a':{'b':[{'n':1}]},'items':[{'n':0}],'k':'x'} >> /l?k=x {'a':{'b':[{'n':2}]},'items':[]}
            [].n       | 1       | /l: {unwrap: b}                          | /l {'b':[{'n':1}],'items':[{'n':0}]}
            c[].n      | 2, 1    | /o: {links: {c: '/c/{ids}'}}             | /o {'c':[{'id':1,'n':1},{'id':2,'n':2}],'ids':[2,1]} >> /c/1 {'n':1} >> /c/2 {'n':2}
            c[].n      | 1, 2    | /o: {links: {c: '/c/{c.id}'}}            | /o {'c':[{'id':1,'n':1},{'id':2}]} >> /c/2 {'n':2}
            c.n        | 1       | /o: {links: {c: '/c?o={id}{&from}'}}     | /o {'id':1,'from':null} >> /c?o=1 {'n':1}
            [].c.n     | 1       | /l: {item: '/i/{id}'}, '/i/{id}': {links: {c: '/c{?k}'}} | /l [{'id':3}] >> /i/3 {'k':4} >> /c?k=4 {'n':1}
            [].c${a=1}.n | 1     | /l: {item: '/i/{id}'}, '/i/{id}': {links: {c: '/c{?k,a}'}} | /l [{'id':3}] >> /i/3 {'k':4} >> /c?k=4&a=1 {'n':1}
            [].n       | 1, 2    | /l: {item: '/i/{id}'}                    | /l {'rows':[{'id':1,'n':1}],'next':'/l/2'} >> /l/2 {'rows':[{'id':2}]} >> /i/2 {'n':2}
            [].n       | 1       | '/u/{id}/l': {item: '/u/{id}/l/{slug}'}  | /u/5/l [{'id':1,'slug':'a'}] >> /u/5/l/a {'id':1,'n':1}
            """)
    void aPathFollowsWhatIsDescribed(String path, String results, String paths, String answers) {
        QueryResult result = query(paths(paths), answers, path);
        assertThat(result.problems()).isEmpty();
        assertThat(result.json()).hasToString("[" + results + "]");
        assertThat(server.lines()).hasSizeLessThanOrEqualTo(answers.split(">>", -1).length);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c.n   | another resource     | /o: {links: {c: '/c/{k}/x'}}   | /o {'k':'..'} >> /x {'n':1}
            c.n   | another resource     | /o: {links: {c: '/c/{+k}'}}    | /o {'k':'a/../../x'} >> /x {'n':1}
            c.n   | another resource     | /o: {links: {c: '/c/{k}'}}     | /o {'k':''} >> /c/ {'n':1}
            c.n   | 404                  | /o: {links: {c: '/c/{k}'}}     | /o {'k':8}
            c.n   | lacks a value there  | /o: {links: {c: '/c/{k}'}}     | /o {'key':8}
            c.n   | several arrays       | /o: {links: {c: '/c/{a}/{b}'}} | /o {'a':[1],'b':[2]}
            c.n   | --link 'c=/cs/{cId}' | /o: {}                         | /o {'cId':8}
            c.n   | --link 'c=/cs/{c}'   | /o: {}                         | /o {'c':8}
            c.n   | --allow-origin       | /o: {links: {c: 'http://127.0.0.1:9/c'}} | /o {}
            o.n   | as its 'unwrap'      | /: {links: {o: /o}}, /o: {unwrap: order} | / >> /o {'n':1}
            [].n  | has no list at       | /l: {members: rows}            | /l {'items':[{'n':1}]}
            [].n  | its 'number' is 2    | /l: {item: '/i/{id}'}          | /l [{'id':2,'number':1}] >> /i/2 {'number':2,'n':1}
            [].n? | no single value for 'id' | '/u/{id}/l': {item: '/i/{id}'} | /u/2/l [{'k':1}] >> /i/2 {'n':1}
            c.n   | its 'id' is 9        | /o: {links: {c: '/c/{cId}'}}   | /o {'c':{'id':2},'cId':2} >> /c/2 {'id':9,'n':1}
            o.n?  | as its 'unwrap'      | /: {links: {o: /o}}, /o: {unwrap: d} | / >> /o {'d':null,'error':'gone'}
            o.^.n? | no JSON document    | /: {links: {o: /o}}            | / >> /o {}
            [].c.n | another resource    | /l: {item: '/i/{id}', verify: true}, '/i/{id}': {links: {c: '/i/{id}/c'}} | /l [{'id':1,'c':{}}] >> /i/1 {'id':7} >> /i/1/c {'n':1}
            [].c.n | Give the variable   | /l: {item: '/i/{number}'}, '/i/{id}': {links: {c: '/i/{id}/c'}} | /l [{'id':2,'number':1}] >> /i/2/c {'n':1}
            """)
    void whatIsNotAsDescribedFails(String path, String says, String paths, String answers) {
        QueryResult result = query(paths(paths), answers, path);
        assertThat(result.json()).isEmpty();
        assertThat(result.isComplete()).isFalse();
        assertThat(result.problems().get(0).message()).contains(says);
    }

    record Issue(int id, Link self) {}

    record Customer(String city) {}

    record Order(int id, String state, Customer customer) {}

    @Test
    void aFileOfFormatOneIsReadWithEveryKey() {
        String answers = """
                /api/ >> /api/orders {'result':{'rows':[{'id':1,'customerId':7,'author':{'login':'x'}}]}}
                >> /api/orders?at=1 {'result':{'rows':[]}} >> /api/orders/1 {'order':{'id':1,'state':'open'}}
                >> /api/customers/7 {'city':'Ulm'} >> /api/users/x {'name':'Xi'}""";
        try (Hypertrail api = client(Description.resource("apis/format-1.yaml"), answers)) {
            assertThat(Query.of("orders[]").into(Order.class).list(api))
                    .containsExactly(new Order(1, "open", new Customer("Ulm")));
            assertThat(Query.of("orders[].author.name").into(String.class).list(api))
                    .containsExactly("Xi");
            assertThat(server.lines()).doesNotContain("GET /api/");
            assertThat(api.follow(api.root(), "orders").members()).hasSize(1);
        }
    }

    @Test
    void aLaterDescriptionAddsToAnEarlierAndWinsOverIt() {
        server.on("GET /later.yaml", Reply.json("{'hypertrail':1,'paths':{'/o/{key}':{'links':{'a':'/new/{key}'}}}}"));
        try (Hypertrail plain = Hypertrail.create(server.url())) {
            Description both =
                    paths("'/o/{id}': {links: {a: /old, b: '/b/{id}'}}").and(Description.fetch(plain, "/later.yaml"));
            assertThat(query(both, "/o/1 {} >> /new/1 {'n':1} >> /b/1 {'n':2}", "{a: a.n, b: b.n}")
                            .json())
                    .hasToString("[{\"a\":1,\"b\":2}]");
            assertThatThrownBy(() -> Description.fetch(plain, "/none.yaml")).hasMessageContaining("404");
        }
    }

    @Test
    void aLinkWithoutAPathGoesToObjectsThatFillItOrElseToTheRoot() {
        Description links =
                Description.builder().link("all", "/l").link("c", "/c/{cId}").build();
        try (Hypertrail api = client(links, "/ >> /l [{'cId':1},{'id':2}]")) {
            List<Node> members = api.follow(api.root(), "all").members();
            assertThat(members.get(0).links())
                    .extracting(Link::rel, Link::href, Link::isDescribed)
                    .containsExactly(tuple("c", "/c/1", true));
            assertThat(members.get(1).links()).isEmpty();
        }
    }

    @Test
    void aWrongKeyReachesNoSubCollectionAndNoWrite() {
        try (Hypertrail api = client(
                paths(ISSUES).and(Description.builder().link("c", "/c/{id}").build()),
                "/l [{'id':2,'number':1}] >> /i/2 {'id':9,'number':2} >> /i/2/notes [1]")) {
            Node member = api.root().members().get(0);
            assertThat(Query.of("[].notes[]").run(api).isComplete()).isFalse();
            assertThatThrownBy(() -> api.follow(member, "notes")).hasMessageContaining("another resource");
            assertThatThrownBy(() -> api.send("DELETE", member.link("self").orElseThrow(), null))
                    .hasMessageContaining("another resource");
            assertThatThrownBy(() -> api.follow(member, "c")).hasMessageContaining("another resource");
            assertThatThrownBy(
                            () -> Walker.on(api).step("root[0].notes with {}").invoke())
                    .hasMessageContaining("another resource");
            Issue bound = Query.of("[]").into(Issue.class).list(api).get(0);
            assertThatThrownBy(() -> Query.of("notes[]").strict().run(api, bound))
                    .hasMessageContaining("another resource");
            assertThat(server.lines()).containsOnly("GET /l", "GET /i/2");
        }
    }

    @Test
    void aWalkWritesToWhatItMade() {
        server.on(
                "POST /l",
                Reply.json("{'i':{'id':4}}").withStatus(201),
                Reply.json("{'i':{}}").withStatus(201).header("Location", "/i/5"));
        server.on("DELETE /i/4", Reply.json("{}")).on("DELETE /i/5", Reply.json("{}"));
        try (Hypertrail api =
                client(paths("/: {links: {l: /l}}, /l: {item: '/i/{id}'}, '/i/{id}': {unwrap: i}"), "/")) {
            Walker.on(api)
                    .step("root.l with {\"n\": 1} as a emits 201")
                    .step("root.l with {\"n\": 2} as b emits 201")
                    .step("DELETE a.self emits 200")
                    .step("DELETE b.self emits 200")
                    .invoke();
        }
        assertThat(server.lines()).endsWith("DELETE /i/4", "DELETE /i/5");
    }

    @Test
    void aCrawlFollowsBareIdsAndItsStateNoticesAnotherDescription(@TempDir Path state) {
        String answers = "/ >> /l [3] >> /i/3 {'id':3} >> /i/3/notes []";
        try (Hypertrail api = client(paths("/: {links: {l: /l}}, " + ISSUES), answers)) {
            assertThat(Crawler.on(api).state(state).run().resources())
                    .extracting(resource -> resource.url().path())
                    .containsExactlyInAnyOrder("/l", "/i/3", "/i/3/notes");
        }
        try (Hypertrail api = client(paths("/: {links: {l: /l}}"), answers)) {
            assertThatThrownBy(() -> Crawler.on(api).state(state).run()).hasMessageContaining("description");
        }
    }

    @Test
    void aRefusedValueReachesNoWrite() {
        try (Hypertrail api = client(paths("/o: {links: {c: '/c/{k}/notes'}}"), "/o {'k':'..'}")) {
            assertThatThrownBy(() -> Walker.on(api).step("root.c with {}").invoke())
                    .hasMessageContaining("another resource");
        }
        assertThat(server.lines()).containsOnly("GET /o");
    }

    @Test
    void aRootThatDoesNotExistHasOnlyItsLinks() {
        try (Hypertrail api = client(paths("/: {links: {l: /l}}"), "/")) {
            assertThatThrownBy(() -> Query.of("{a?, b?}").strict().run(api)).hasMessageContaining("no JSON document");
        }
    }

    @Test
    void pagingThatFitsNoListIsWarnedOf() {
        query(paths("/l: {paging: 'token:k=mark'}"), "/l {'rows':[{'n':1}],'z':'x'}", "[].n");
        assertThat(warnings.toString()).contains("described paging token:k=mark was not applied");
    }

    @Test
    void aCrawlReadsLaterPagesAsTheFirstAndFailsAListThatIsNotAsDescribed() {
        String answers =
                "/ >> /l {'rows':[1],'next':'/p/2'} >> /p/2 {'rows':[2]} >> /i/1 {} >> /i/2 {} >> /m {'data':[{'id':1}]}";
        try (Hypertrail api = client(
                paths("/: {links: {l: /l, m: /m}}, /l: {members: rows, item: '/i/{id}'}, /m: {members: rows}"),
                answers)) {
            CrawlResult crawl = Crawler.on(api).run();
            assertThat(crawl.resources())
                    .extracting(resource -> resource.url().path())
                    .contains("/i/1", "/i/2");
            assertThat(crawl.errors()).singleElement().asString().contains("has no list at 'rows'");
        }
    }
}
