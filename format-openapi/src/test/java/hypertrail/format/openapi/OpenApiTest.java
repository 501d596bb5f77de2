package hypertrail.format.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.description.Description;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiTest {
    @AutoClose
    final TestServer server = new TestServer();

    final List<String> warnings = new CopyOnWriteArrayList<>();

    private static Description read(String text) {
        return Description.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "o.json");
    }

    /** A Swagger document with a list at /things. Its parameters are NAME or NAME=DEFAULT. */
    private static Description list(String parameters, String schema, String variable) {
        String declared = Stream.of(parameters.split(" ", -1))
                .filter(parameter -> !parameter.isEmpty())
                .map(parameter ->
                        "{'in':'query','type':'integer','name':'" + parameter.replaceFirst("=", "','default':'") + "'}")
                .collect(Collectors.joining(","));
        return read("""
                {'paths':{'/things':{'get':{'parameters':[%s],'responses':{'200':{'schema':%s}}}},
                '/things/{%s}':{'get':{'responses':{'200':{}}}}},'swagger':'2.0'}""".formatted(declared, schema, variable).replace('\'', '"'));
    }

    private QueryResult query(Description description, String root, String path) {
        try (Hypertrail api = Hypertrail.builder(server.url() + root)
                .describer(description)
                .retries(0)
                .warnings(warnings::add)
                .build()) {
            return Query.of(path).run(api);
        }
    }

    @ParameterizedTest
    @CsvSource({"Take it from the `link` header, false", "Where to go on, true"})
    void aCursorThatIsSaidToComeInTheLinkHeaderNeedsNoRule(String prose, boolean isCapped) {
        Description description = read("""
                {'swagger':'2.0','paths':{'/things':{'get':{'responses':{'200':{'schema':{'type':'array'}}},
                'parameters':[{'description':'%s','in':'query','type':'string','name':'cursor'}]}}}}""".formatted(prose).replace('\'', '"'));
        assertThat(description.toYaml().contains("paging: cap")).isEqualTo(isCapped);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            skip limit       | paging: offset:skip
            first max        | paging: offset:first
            page=0 size      | paging: page:page=0
            page=1 per_page  | paging: page:page=1
            pageNumber       | paging: page:pageNumber
            startIndex=1 count | paging: offset:startIndex=1
            limit=10         | paging: cap:10
            limit after_id   | paging: cap
            from             | item:
            """)
    void pagingIsInferredFromParameters(String parameters, String line) {
        assertThat(list(parameters, "{'type':'array'}", "id").toYaml().replaceAll(" *#.*\n", ""))
                .contains("  /things:\n    " + line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            thing_number | id number      | item: /things/{number}
            thingId      | id             | item: /things/{id}
            thing_id     | id thingId     | item: /things/{thingId}
            id           | thing_id       | item: /things/{thing_id}
            thing        | id slug        | item: /things/{slug}
            index        | id number      | item: /things/{number}
            serial_code  | id description | # item: cannot tell
            description  | id description | item: /things/{description}
            """)
    void theKeyIsMatchedByTheParametersName(String variable, String attributes, String line) {
        String properties = Stream.of(attributes.split(" ", -1))
                .map(name -> "'" + name + "':{'type':'string'}")
                .collect(Collectors.joining(","));
        assertThat(list("", "{'items':{'properties':{" + properties + "}}}", variable)
                        .toYaml())
                .contains(line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1, 2 | 3 | ``        | [{'id':1}]                      | 200 | [{'id':2}]
            1    | 2 | ``        | [{'id':1}]                      | 404 | {}
            1    | 2 | may go on | [{'id':1}]                      | 200 | [{'id':1}]
            1    | 1 | ``        | {'rows':[{'id':1}],'total_count':1} | 500 | {}
            1, 3 | 2 | ``        | {'rows':[{'id':1}],'next':'/linked'} | 500 | {}
            """)
    void inferredPagingEndsWithAReasonAndGivesWayToTheServer(
            String ids, int requests, String warning, String first, int status, String second) {
        server.get("/things", first)
                .on("GET /things?skip=1", Reply.json(second).withStatus(status))
                .get("/things?skip=2", "[]")
                .get("/linked", "{'rows':[{'id':3}]}");
        QueryResult result = query(list("skip", "{}", "id"), "/", "things[].id");
        assertThat(result.isComplete()).isTrue();
        assertThat(result.json()).hasToString("[" + ids + "]");
        assertThat(server.lines()).hasSize(requests);
        assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(given -> given.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            skip             | [{'id':1},{'id':2}] | skip=2       | [{'id':2},{'id':3}]
            startIndex count | [{'v':1},{'v':2}]   | startIndex=2 | [{'v':2},{'v':3}]
            """)
    void aPageWithOldAndNewMembersCutsTheList(String parameters, String first, String asked, String second) {
        server.get("/things", first).get("/things?" + asked, second);
        assertThat(query(list(parameters, "{}", "id"), "/", "things[]").isComplete())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"offset=1, offset=2", "offset, page=2"})
    void anOffsetMayCountFromOneOrBeIgnored(String parameters, String second) {
        server.otherwise(request -> Reply.json("{'rows':[{'id':1}],'total_count':2}"))
                .get("/things?" + second, "{'rows':[{'id':2}],'total_count':2}");
        assertThat(query(list(parameters, "{}", "id"), "/", "things[].id").json())
                .hasToString("[1, 2]");
    }

    @ParameterizedTest
    @CsvSource({"limit=2, things, 1", "limit=3, things, 0", "limit, things, 1", "limit=2, things${limit=9}, 0"})
    void aListThatCannotBePagedIsWarnedOfIfItMayBeFull(String parameters, String link, int count) {
        server.otherwise(request -> Reply.json("[{'id':1},{'id':2}]"));
        assertThat(query(list(parameters, "{}", "id"), "/", link + "[].id").json())
                .hasToString("[1, 2]");
        assertThat(warnings).hasSize(count).allMatch(given -> given.contains("may go on"));
    }

    @Test
    void anAttributeDoesNotFillAVariableOfThePath() {
        server.get("/folders/2", "{'id':2,'folderId':1}").get("/folders/2/files", "[7]");
        Description description = read("""
                {"swagger":"2.0","paths":{"/folders/{folderId}":{"get":{}},"/folders/{folderId}/files":{"get":{}}}}""");
        assertThat(query(description, "/folders/2", "files[]").json()).hasToString("[7]");
    }

    @ParameterizedTest
    @CsvSource({"/new/posts, /x, true", "/drafts, /x, false", "/new/posts, /new/posts/{id}, false"})
    void aSharedSchemaGivesAnItemOnlyToAListOfThatNameWithNoPathBelow(String list, String deletable, boolean isItem) {
        Description description = read("""
                {'swagger':'2.0','definitions':{'Post':{'properties':{'id':{'type':'integer'}}}},'paths':{
                '%s':{'get':{'responses':{'200':{'schema':{'items':{'$ref':'#/definitions/Post'}}}}}},
                '%s':{'delete':{}},
                '/posts/{id}':{'get':{'responses':{'200':{'schema':{'$ref':'#/definitions/Post'}}}}}}}""".formatted(list, deletable).replace('\'', '"'));
        assertThat(description.toYaml().contains("  item: /posts/{id}")).isEqualTo(isItem);
    }

    @Test
    void aLaterPageThatIsRefusedCutsTheList() {
        server.get("/things", "[{'id':1}]").on("GET /things?skip=1", Reply.status(400));
        assertThat(query(list("skip", "{}", "id"), "/", "things[].id").isComplete())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            projects${id=5}.bugs[].notes[]    | [1, 2]
            projects${id=5}.leader.n          | [3]
            projects${id=5}.lead.login        | ["x"]
            projects${id=5}.bugs[0].@close.n  | [4]
            projects${id=5}.bugs[0].user?.n   | --link 'user=/v2/users/{user_id}'
            tags[]                            | ambiguous: /v2/a/tags, /v2/b/tags
            """)
    void theDocumentAndWhatIsPrintedOfItGiveTheSameAnswers(String path, String answer) {
        server.get("/v2/projects/5", "{'data':{'id':5,'lead':{'login':'x'}}}")
                .get("/v2/users/x", "{'n':3}")
                .get(
                        "/v2/projects/5/bugs",
                        "{'bugs':[{'id':70,'number':1,'user_id':'x'}],'labels':[{'id':1}],'meta':{'next_cursor':'k'}}")
                .get(
                        "/v2/projects/5/bugs?cursor=k",
                        "{'bugs':[{'id':71,'number':2,'notes':[2]}],'meta':{'next_cursor':null}}")
                .get("/v2/projects/5/bugs/1", "{'id':70,'number':1,'user_id':'x'}")
                .get("/v2/projects/5/bugs/1/notes", "[1]")
                .on("POST /v2/projects/5/bugs/1/close", Reply.json("{'n':4}"));
        Description inferred = Description.resource("tracker.yaml");
        assertThat(inferred.toYaml()).contains("# The link odd needs more");
        for (Description description : List.of(inferred, read(inferred.toYaml()))) {
            QueryResult result = query(description, "/v2/", path);
            assertThat(
                            result.isComplete()
                                    ? result.json().toString()
                                    : result.problems().get(0).message())
                    .contains(answer);
        }
    }

    @Test
    void anInferredKeyIsVerified() {
        server.get("/things", "[{'id':1,'slug':'a'}]").get("/things/1", "{'id':1,'slug':'b','n':2}");
        assertThat(query(list("", "{}", "id"), "/", "things[].n")
                        .problems()
                        .get(0)
                        .message())
                .contains("another resource");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parts/a.yaml#/Page  | ''
            parts/a.yaml#/Loop  | leads in a circle
            '#/none'            | leads to nothing
            none.yaml           | no such file
            ../outside.yaml     | no file in the description's folder
            SERVER/s.json       | is not followed
            """)
    void aReferenceReachesOnlyFilesBesideTheDocument(String reference, String warning, @TempDir Path top)
            throws IOException {
        Path parts = Files.createDirectories(top.resolve("api/parts"));
        Files.writeString(top.resolve("outside.yaml"), "properties: {rows: {type: array}}");
        Files.writeString(parts.resolve("a.yaml"), "Page: {$ref: b.json}\nLoop: {$ref: '#/Loop'}");
        Files.writeString(parts.resolve("b.json"), "{\"properties\": {\"rows\": {\"type\": \"array\"}}}");
        Description description = Description.read(Files.writeString(
                top.resolve("api/o.yaml"),
                "swagger: 2.0\npaths: {/l: {get: {responses: {200: {schema: {$ref: '"
                        + reference.replace("SERVER", server.url()) + "'}}}}}}"));
        server.get("/l", "{'rows':[{'id':1}]}");
        assertThat(query(description, "/", "l[].id").json()).hasToString("[1]");
        assertThat(description.toYaml().contains("members: rows")).isEqualTo(warning.isEmpty());
        assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(given -> given.contains(warning));
        assertThat(server.lines()).containsExactly("GET /l");
    }
}
