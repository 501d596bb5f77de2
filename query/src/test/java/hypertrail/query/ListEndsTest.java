package hypertrail.query;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.Url;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.http.Exchange;
import hypertrail.http.Listener;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every end of a list has a reason, and nothing beside the list can bring it forward. */
class ListEndsTest {
    @AutoClose
    final TestServer server = new TestServer();

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<String> ends = new CopyOnWriteArrayList<>();

    private QueryResult run(String target, String path, String paging) {
        Listener listener = new Listener() {
            @Override
            public void onExchange(Exchange exchange) {}

            @Override
            public void onListEnd(Url page, String reason) {
                ends.add(reason);
            }
        };
        try (Hypertrail api = Hypertrail.builder(server.url() + target)
                .paging(paging)
                .warnings(warnings::add)
                .listener(listener)
                .build()) {
            return Query.of(path).actionParams(Map.of("q", "x")).run(api);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'rows':[1]}                  | rows[]  | 'rows' ends: it shows no sign of paging
            {'rows':[1],'total':1}        | rows[]  | 'rows' ends: 'total' is 1, and that is reached
            {'rows':[1],'has_more':false} | rows[]  | 'rows' ends: 'has_more' is false
            {'rows':[1],'has_more':true}  | rows[0] | 'rows' ends: the path needs no more members
            """)
    void listenersHearWhyAListEnds(String document, String path, String reason) {
        server.get("/", document);
        run("/", path, "auto");
        assertThat(ends).containsExactly(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "/, 100, auto, true",
        "/?limit=7, 7, auto, true",
        "/?limit=8, 7, auto, false",
        "/, 100, none, false",
        "/?$top=50, 50, auto, false"
    })
    void aFullPageWithNoSignOfPagingIsWarnedOf(String target, int members, String paging, boolean warned) {
        server.get(target, Collections.nCopies(members, 1).toString());
        assertThat(run(target, "[]", paging).isComplete()).isTrue();
        assertThat(warnings).hasSize(warned ? 1 : 0).allMatch(warning -> warning.contains("--paging offset:offset"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'owners':[{'id':1,'amount':9}],'total':9}",
                "{'title':'Found','owners':[{'id':1}],'total':9}",
                "{'results':[{'id':7},{'id':8}],'owners':[{'id':1}],'total':2}"
            })
    void aTotalThatMayBeAboutSomethingElseIsNotSetAsideInSilence(String document) {
        server.get("/", document);
        assertThat(run("/", "owners[]", "auto").isComplete()).isTrue();
        assertThat(warnings).singleElement().asString().contains("may go on: 'total' is");
    }

    @Test
    void aMemberThatComesTwiceWithinTheTotalCutsTheList() {
        server.get("/", "{'rows':[{'id':1},{'id':2}],'total':4,'next':'/2'}")
                .get("/2", "{'rows':[{'id':3},{'id':1}],'total':4}");
        assertThat(run("/", "rows[]", "auto").problems())
                .singleElement()
                .asString()
                .contains("cut short", "1 member came twice");
    }

    @Test
    void theAdviceForAPostCanBePastedAndPagesItByItsBody() {
        server.get("/", "{'_actions':{'find':{'href':'/s','method':'POST'}}}")
                .on(
                        "POST /s",
                        request -> Reply.json(
                                request.body().equals(json("{'q':'x','cursor':'k'}"))
                                        ? "{'rows':[2]}"
                                        : "{'rows':[1],'next_cursor':'k'}"));
        assertThat(run("/", "@find[]", "auto").problems().get(0).message())
                .contains("--paging token:body:cursor=next_cursor");
        assertThat(run("/", "@find[]", "token:body:cursor=next_cursor").json()).hasToString("[1, 2]");
    }

    @Test
    void theAdviceNeverRepeatsTheOptionThatWasGiven() {
        server.get("/?n=1", "{'rows':[1],'next_key':'k'}").otherwise(request -> Reply.status(400));
        String advice = run("/?n=1", "rows[]", "token:key=next_key")
                .problems()
                .get(0)
                .message()
                .split("\\^\n", 2)[1];
        assertThat(advice).contains("--paging token").doesNotContain("token:key=");
    }

    @Test
    void aRuleThatNoListTakesIsWarnedOf() {
        server.get("/", "{'rows':[1]}");
        run("/", "rows[]", "offset:body:from");
        assertThat(warnings).singleElement().asString().contains("was not applied", "not the answer to a POST");
    }

    @Test
    void aNodesMembersAndNextPageAreThoseOfTheBrackets() {
        server.get("/", "{'ok':true,'result':{'cats':[{'id':1}],'next_cursor':'k'}}")
                .get("/more", "{'cats':[{'id':1}],'has_more':true}");
        try (Hypertrail api =
                Hypertrail.builder(server.url()).warnings(warnings::add).build()) {
            assertThat(api.root().members()).hasToString(json("[{'id':1}]"));
            assertThat(api.root().nextPage().orElseThrow().href()).endsWith("?cursor=k");
            assertThat(api.fetch("/more").nextPage()).isEmpty();
        }
        assertThat(warnings).singleElement().asString().contains("may go on");
    }

    @Test
    void theListThatAnExtractorNamesBeatsTheUsualName() {
        server.get("/", "{'orders':[1],'items':[900]}");
        try (Hypertrail api = Hypertrail.builder(server.url())
                .extractor((source, findings) -> findings.members("orders"))
                .build()) {
            assertThat(Query.of("[]").run(api).json()).hasToString("[1]");
        }
    }

    /** A list of six in pages of two. Its server takes parameters that no guess finds, and ignores all others. */
    @Test
    void nothingBesideAListMakesItPassForWholeOrOverrulesItsRule() {
        List<String> signs =
                List.of("'total':6", "'total_count':6", "'meta':{'total':6}", "'has_more':MORE", "'next_cursor':MARK");
        List<String> noise = List.of(
                "'done':true",
                "'last':true",
                "'facets':{'has_more':false}",
                "'job':{'more':false,'finished':true}",
                "'duration':12",
                "'took':3",
                "'status':'ok'",
                "'region':'north'",
                "'name':'report'",
                "'fieldValues':SIX",
                "'owners':SIX",
                "'warnings':SIX",
                "'tags':[1,2,3,4,5,6]",
                "'items':[]");
        List<String> parameters =
                List.of("from=1700000000", "after=2024-01-01", "start=2024-01-01", "sort=id", "limit=2", "page_type=a");
        String six = IntStream.range(0, 6)
                .mapToObj(id -> "{'id':" + (100 + id) + "}")
                .toList()
                .toString();
        Random random = new Random(28);
        for (int round = 0; round < 400; round++) {
            List<String> fields =
                    new ArrayList<>(List.of("'rows':ROWS", "'zz':MARK", signs.get(random.nextInt(signs.size()))));
            noise.stream().filter(field -> random.nextInt(5) == 0).forEach(fields::add);
            Collections.shuffle(fields, random);
            String target = "/l?"
                    + parameters.stream().filter(pair -> random.nextInt(5) == 0).collect(Collectors.joining("&"));
            server.otherwise(request -> {
                Matcher asked = Pattern.compile("zz=(\\d)").matcher(request.target());
                int at = asked.find() ? Integer.parseInt(asked.group(1)) : 0;
                return Reply.json(("{" + String.join(",", fields) + "}")
                        .replace(
                                "ROWS",
                                at >= 6 ? "[]" : "[{'id':" + at + ",'count':3},{'id':" + (at + 1) + ",'count':3}]")
                        .replace("MORE", String.valueOf(at < 4))
                        .replace("MARK", at < 4 ? "'" + (at + 2) + "'" : "null")
                        .replace("SIX", six));
            });
            String example = target + " " + fields;
            assertThat(run(target, "rows[].id", "auto").problems()).as(example).isNotEmpty();
            QueryResult declared = run(target, "rows[].id", random.nextBoolean() ? "token:zz=zz" : "offset:zz");
            assertThat(declared.json()).as(example).hasToString("[0, 1, 2, 3, 4, 5]");
            assertThat(declared.problems()).as(example).isEmpty();
        }
    }
}
