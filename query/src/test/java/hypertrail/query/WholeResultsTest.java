package hypertrail.query;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A result is whole and right, or the run says that it is not. */
class WholeResultsTest {
    record Named(String name) {}

    record Pair(String name, Named other) {}

    record Rest(String name, @JsonAnySetter Map<String, Object> rest) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    sealed interface Payment {}

    @JsonTypeName("bank")
    record Bank(String iban) implements Payment {}

    @JsonTypeName("cash")
    record Cash() implements Payment {}

    static class Generated {
        private final List<Named> kids = new ArrayList<>();

        public List<Named> getKids() {
            return List.copyOf(kids);
        }

        public List<String> getTags() {
            return List.of();
        }
    }

    static class Hidden {
        @Override
        public String toString() {
            return "nothing to fill";
        }
    }

    @AutoClose
    final TestServer server = new TestServer()
            .get(
                    "/",
                    "{'tags':['x'],'_links':{'array':{'href':'/array'},'kids':{'href':'/hal'},'page':{'href':'/page'},'pay':{'href':'/pay','method':'POST'}}}")
            .on("GET /array", Reply.json("[{'name':'1'}]").header("Link", "</array2>; rel=next"))
            .get("/array2", "[{'name':'2'}]")
            .get("/hal", "{'_embedded':{'kids':[{'name':'1'}]},'_links':{'next':{'href':'/hal2'}}}")
            .get("/hal2", "{'_embedded':{'kids':[{'name':'2'}]}}")
            .get("/page", "{'results':[{'name':'1'}],'next':'/page2'}")
            .get("/page2", "{'results':[{'name':'2'}],'next':null}")
            .on("POST /pay", Reply.json("{'name':{}}"));

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).warnings(warnings::add).build();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            array                 | array[]
            page                  | page[]
            page.results          | page.results[]
            kids.kids.name        | kids.kids[].name
            {tags, all: array?}   | {tags, all: array?[]}
            """)
    void onePageOfALongerListIsWarnedOfWithThePathThatReadsAll(String path, String whole) {
        assertThat(Query.of(path).run(api).isComplete()).isTrue();
        assertThat(warnings).singleElement().asString().endsWith("write: " + whole);
        assertThat(Query.of(whole).run(api).problems()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"tags", "array.next", "kids.next*", "kids.next*.kids.name", "page.next*.results", "array[0]"})
    void aLastPageOrOneThatThePathStepsThroughIsNot(String path) {
        assertThat(Query.of(path).run(api).problems()).isEmpty();
    }

    @Test
    void intoReadsAllPagesOrThrows() {
        List<Named> both = List.of(new Named("1"), new Named("2"));
        assertThat(Query.of("kids.kids").into(Named.class).list(api)).isEqualTo(both);
        assertThat(Query.of("array").into(JsonNode.class).one(api)).hasSize(2);
        assertThat(Query.of("page.results").into(JsonNode.class).one(api)).hasSize(2);
        assertThatThrownBy(() -> Query.of("page").into(JsonNode.class).list(api))
                .hasMessageContaining("page[]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'meta':{'version':2},'links':{'accounts':'/a'}} | orders[]       | false
            {'landing_pages':[{'id':1}]}                     | landingPages[] | false
            {'total':0,'order':[]}                           | orders[]       | false
            {'notices':[{'id':1}]}                           | []             | false
            {'page':{'totalElements':0}}                     | orders[]       | true
            {'count':0,'next':null}                          | orders[]       | true
            """)
    void anAbsentListIsEmptyOnlyOnAnEmptyPage(String document, String path, boolean empty) {
        server.get("/", document);
        QueryResult result = Query.of(path).run(api);
        assertThat(result.nodes()).isEmpty();
        assertThat(result.isComplete()).isEqualTo(empty);
    }

    @Test
    void aFieldWhoseMembersAllLackItsNameIsNullAndNotEmpty() {
        server.get("/", "{'items':[1,2],'none':[]}");
        assertThat(Query.of("{a: items[].sku, b: items[].sku?, c: none[].sku}")
                        .run(api)
                        .json())
                .hasToString(json("[{'a':null,'b':[],'c':[]}]"));
    }

    @Test
    void objectsThatShareAUrlAndDifferAreEachRepeatedFrom() {
        server.get(
                "/",
                "{'n':0,'kids':[{'n':1,'url':'/a','kids':[{'n':2,'url':'/a','kids':[{'n':3}]},{'n':1,'url':'/a'}]}]}");
        assertThat(Query.of("kids*.n").run(api).json()).hasToString("[0, 1, 2, 3]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {title: name, other}      | no field for the property 'name'
            {name, other: other.{id}} | no field for the property 'name'
            {name, other}             | No link, action or attribute 'name'
            """)
    void aPropertyThatAShapeDoesNotFillIsAnError(String path, String says) {
        server.get("/", "{'name':'a','other':{'id':1}}");
        assertThatThrownBy(() -> Query.of(path).into(Pair.class).list(api)).hasMessageContaining(says);
    }

    @Test
    void aPropertyOfASubtypeIsRequiredOfThatSubtypeAlone() {
        server.get("/", "[{'type':'cash'},{'type':'bank','account':'X'}]");
        assertThat(Query.of("[0]").into(Payment.class).list(api)).containsExactly(new Cash());
        assertThatThrownBy(() -> Query.of("[]").into(Payment.class).list(api)).hasMessageContaining("'iban'");
    }

    @Test
    void aStreamGivesNoResultBeforeEachPropertyHasBeenSeen() {
        server.get("/", "[{'id':1},{'id':2}]");
        assertThatThrownBy(() -> Query.of("[]").into(Named.class).stream(api).findFirst())
                .hasMessageContaining("'name'");
        server.get("/", "[{'id':1},{'name':'b'}]");
        assertThat(Query.of("[]").into(Named.class).stream(api)).containsExactly(new Named(null), new Named("b"));
    }

    @Test
    void aGetterOnlyListAndAnAnySetterAreFilled() {
        assertThat(Query.of(".").into(Generated.class).one(api).getKids()).hasSize(2);
        server.get("/", "{'name':'a','x':1}");
        assertThat(Query.of(".").into(Rest.class).one(api)).isEqualTo(new Rest("a", Map.of("x", 1)));
    }

    @Test
    void aTypeWithNothingToFillIsRefused() {
        assertThatThrownBy(() -> Query.of(".").into(Hidden.class).one(api))
                .hasMessageContaining("Hidden has no property");
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void aFailureAfterAWriteSaysThatTheWriteWasMade() {
        assertThat(Query.of("@pay.due").run(api).problems().get(0).message()).contains("The write was made");
        assertThatThrownBy(() -> Query.of("@pay").into(Named.class).one(api))
                .hasMessageContaining("The write was made");
        assertThatThrownBy(() -> Query.of("@pay").into(Bank.class).one(api)).hasMessageContaining("The write was made");
    }

    @Test
    void aPageWithDataOfItsOwnOrInAnEnvelopeIsAPageToo() {
        for (String page : List.of(
                "{'name':'shop','items':[{'id':1}],'total':2,'next':'/page2'}",
                "{'data':{'items':[{'id':1}],'next':'/page2'}}")) {
            server.get("/page", page);
            assertThat(Query.of("page").run(api).problems())
                    .singleElement()
                    .asString()
                    .endsWith("page[]");
        }
    }

    @Test
    void aShapesListWithoutBracketsIsFilledFromAllPages() {
        record Page(List<Named> results) {}
        assertThat(Query.of("page.{results}").into(Page.class).one(api).results())
                .hasSize(2);
    }

    @Test
    void aStrictStreamGivesNoRowThatItFailedIn() {
        assertThatThrownBy(() -> Query.of("array[].{name: nope}").into(Named.class).stream(api)
                        .findFirst())
                .hasMessageContaining("'nope'");
    }

    @Test
    void bracketsOnAKeptArrayReadTheRestOfItsList() {
        assertThat(Query.of("[-1].name")
                        .run(api, Query.of("page.results").run(api))
                        .as(String.class))
                .containsExactly("2");
    }
}
