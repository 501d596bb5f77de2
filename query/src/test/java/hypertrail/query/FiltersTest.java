package hypertrail.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.SyntaxException;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
    @AutoClose
    final TestServer server = new TestServer()
            .get("/", """
                    {'rows':[
                      {'id':1,'s':'a','n':1,'on':true,'tags':['x'],'name':'kiln door','at':'2024-01-01T23:30:00-05:00','in':1,'not':{'or':1},
                       'state':{'code':1,'name':'open'},'customer':7,'ownerId':1,'stub':{'type':'people','id':'9'},'_embedded':{'boss':{'name':'Ida'}},
                       '_links':{'remove':{'href':'/1','method':'DELETE'},'seller':{'href':'/ida'},'lost':{'href':'/gone'}}},
                      {'id':2,'s':'b','n':7,'on':false,'tags':[],'name':'loom','at':'2024-01-02T03:00:00.000+02:00','in':2,'not':{'or':2},
                       'state':'open','customer':{'city':'Oslo'},'ownerId':2,'_links':{'remove':{'href':'/2','method':'DELETE'},'s':{'href':'/gone'}}},
                      {'id':3,'s':'c','n':null,'on':'true','tags':null,'name':'old kiln','at':null,'in':3,'contains':'x','customer':null,'ownerId':3,
                       '_links':{'remove':{'href':'/3','method':'DELETE'}}}],
                     '_links':{'item':[{'href':'/ida','title':'First'},{'href':'/gone','title':'Second'}],'books':[{'href':'/books','title':'All'}]}}""")
            .get("/ida", "{'id':9,'name':'Ida'}")
            .get("/books", "{'items':[{'id':5,'title':'Dune'}],'total':1}")
            .otherwise(request -> Reply.status(request.method().equals("GET") ? 404 : 204));

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).warnings(warnings::add).build();

    private QueryResult run(String path) {
        return Query.of(path)
                .param("list", List.of("a", "c"))
                .param("text", "[1, 3]")
                .param("five", "5")
                .param("time", Instant.parse("2024-01-02T01:00:00Z"))
                .run(api);
    }

    private List<String> writes() {
        return server.lines().stream().filter(line -> !line.startsWith("GET")).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rows[n>0 and n<5]                     | 1       | 1
            rows[s='a' or s='b' and n=1]          | 1       | 1
            rows[(s='a' or s='b') AND n=7]        | 2       | 1
            rows[not s='a' and not(s='b')]        | 3       | 1
            rows[not not s='a']                   | 1       | 1
            rows[not n>5]                         | 1, 3    | 1
            rows[s in ('a', 'c')]                 | 1, 3    | 1
            rows[n not in (1, null)]              | 2       | 1
            rows[s in $list]                      | 1, 3    | 1
            rows[id in $text]                     | 1, 3    | 1
            rows[tags contains 'x']               | 1       | 1
            rows[name contains 'kiln']            | 1, 3    | 1
            rows[name not contains 'kiln']        | 2       | 1
            rows[tags[. in ('x', 'y')]='x']       | 1       | 1
            rows[tags[not .='y']='x']             | 1       | 1
            rows[in=2]                            | 2       | 1
            rows[in in (2)]                       | 2       | 1
            rows[not in=2]                        | 1, 3    | 1
            rows[not=null]                        | 3       | 1
            rows[not . or=2]                      | 2       | 1
            rows[not not.or=2]                    | 1, 3    | 1
            rows[contains contains 'x']           | 3       | 1
            rows[not contains='x']                | 1, 2    | 1
            rows[on='true']                       | 1, 3    | 1
            rows[on!=true]                        | 2       | 1
            rows[at>'2024-01-02T02:00:00Z']       | 1       | 1
            rows[at=$time]                        | 2       | 1
            rows[at>='2024-01-02']                | 2       | 1
            rows[boss=null]                       | 2, 3    | 1
            rows[seller!=null]                    | 1       | 2
            rows[remove!=null]                    | 1, 2, 3 | 1
            rows[id=1 or state='open']            | 1, 2    | 1
            rows[customer.city='Oslo' and id>1]   | 2       | 1
            rows[seller.name='Ida' or id=1]       | 1       | 1
            rows[lost.name='Ida' or seller.id=9]  | 1       | 3
            rows[id=3 and boss!=null]             | ``      | 1
            item[title='First']                   | 9       | 2
            books[title='Dune']                   | 5       | 2
            """)
    void aFilterPicksItsMembersWithTheFewestRequests(String path, String ids, int requests) {
        assertThat(run(path + ".id").json()).hasToString("[" + ids + "]");
        assertThat(warnings).isEmpty();
        assertThat(server.lines()).hasSize(requests);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            state!='locked'             | 2, 3 | 'state' is an object      | [state.name!='locked']
            not state='locked'          | 2, 3 | 'state' is an object      | [state.name='locked']
            boss!='Ida'                 | 2, 3 | 'boss' is an object       | [boss.name!='Ida']
            seller='Ida'                | ``   | 'seller' is an object     | [seller.name='Ida']
            tags!='x'                   | 3    | 'tags' is a list          | [not tags contains 'x']
            customer.city!='Oslo'       | 3    | 'customer' is a number    | [customer=7]
            customer?.city?!='Oslo'     | 3    | 'customer' is a number    | [customer=7]
            s>5                         | ``   | 's' is text               | [s!='a' and s>5]
            s>$five                     | ``   | 's' is text               | [s!='a' and s>$five]
            name<$time                  | ``   | 'name' is text            | and name<$time]
            id!=$text                   | ``   | is compared with a list   | [not id in $text]
            owner=null                  | ``   | only the id 'ownerId'     | [ownerId=7]
            owner.name!='Ida'           | ``   | only the id 'ownerId'     | [ownerId=7]
            stub.name!='Ida'            | 2, 3 | only identifies           | [stub.id=
            s!=$list                    | ``   | is compared with a list   | [not s in $list]
            n contains 1                | ``   | 'n' is a number           | [n=1]
            lost=null                   | 2, 3 | answered 404              | /gone
            """)
    void aMemberThatCannotBeTestedIsLeftOutAndNoneIsWrittenTo(String filter, String ids, String kind, String better) {
        QueryResult result = run("rows[" + filter + "].id");
        assertThat(result.json()).hasToString("[" + ids + "]");
        assertThat(result.isComplete()).isFalse();
        assertThat(result.problems().get(0).message()).contains(kind, better);
        assertThat(run("rows[" + filter + "].@remove").problems().get(0).message())
                .contains(kind, "Nothing was written");
        assertThat(writes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0]", "[-1]", "[1:]"})
    void noPositionIsCountedPastAMemberThatCannotBeTested(String position) {
        QueryResult result = run("rows[state='open']" + position);
        assertThat(result.nodes()).isEmpty();
        assertThat(result.problems()).singleElement().matches(Problem::isFailure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "locked!=true",
                "id=1 or locked!=true",
                "bos=null",
                "boss.age!=1",
                "tags[.!='y'][0]=null and locked!=1"
            })
    void aKeyThatNoMemberHasBlocksTheWrite(String filter) {
        assertThat(run("rows[" + filter + "].@remove").isComplete()).isFalse();
        assertThat(warnings).singleElement().asString().contains("Nothing was written");
        assertThat(writes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[locked?!=true][0]", "[deleted=null][0]", "[contains!='x'][0]"})
    void aKeyThatMayBeAbsentOrThatALaterMemberHasDoesNot(String brackets) {
        assertThat(run("rows" + brackets + ".@remove").problems()).isEmpty();
        assertThat(writes()).containsExactly("DELETE /1");
    }

    @Test
    void aWriteWaitsForAnotherListThatHasTheKey() {
        server.get("/", "[{'_links':{'rows':{'href':'/a'}}},{'_links':{'rows':{'href':'/b'}}}]")
                .get("/a", "[{'_links':{'remove':{'href':'/1','method':'DELETE'}}}]")
                .on("GET /b", Reply.json("[{'locked':true}]").after(100));
        assertThat(run("[].rows[locked!=true].@remove").problems()).isEmpty();
        assertThat(writes()).containsExactly("DELETE /1");
    }

    @Test
    void aRepeatedStepWritesToNothingIfItsFilterCannotTell() {
        String remove = "'_links':{'remove':{'href':'/1','method':'DELETE'}}";
        server.get("/", "{" + remove + ",'kids':[{'s':'a'," + remove + "},{'s':{}}]}");
        assertThat(run("kids[s='a']*.@remove").isComplete()).isFalse();
        assertThat(run("kids[t!='a']*.@remove").isComplete()).isFalse();
        assertThat(writes()).isEmpty();
    }

    @Test
    void doubtStaysWithAResultThatStartsAnotherQuery() {
        QueryResult same = Query.of(".").run(api, run("rows[locked!=true]"));
        assertThatThrownBy(() -> Query.of("@remove").run(api, same))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("'locked'");
        Query.of("@remove").run(api, run("rows[id=2]"));
        assertThat(writes()).containsExactly("DELETE /2");
    }

    @Test
    void aKeyIsTestedOnAllPagesOfItsList() {
        server.get("/", "[{'id':1,'tags':['a'],'tags@odata.nextLink':'/more','_links':{'parts':{'href':'/parts'}}}]")
                .get("/more", "{'value':['b']}")
                .on("GET /parts", Reply.json("['c']").header("Link", "</rest>; rel=next"))
                .get("/rest", "['d']");
        assertThat(run("[tags contains 'b' and parts contains 'd'].id").json()).hasToString("[1]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a[k=1 && b=2]   | after 'and' or 'or'
            a[(k=1]         | Expected )
            a[k=1 and]      | a filter such as
            a[k in 1]       | in parentheses
            a[k in (1 2)]   | a comma or )
            a[k in ()]      | Expected 'text'
            a[k not =1]     | Expected one of
            a[k in $word]   | must be a list
            """)
    void aMalformedFilterSaysWhatWasExpectedAndSendsNothing(String path, String says) {
        assertThatThrownBy(() -> Query.of(path).param("word", "a,b").run(api))
                .isInstanceOf(SyntaxException.class)
                .hasMessageContaining(says);
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void parenthesesAndNegationsNestOnlySoDeep() {
        assertThatThrownBy(() -> Query.of("a[" + "not (".repeat(100_000))).hasMessageContaining("32 deep");
    }

    @Test
    void aLinksTitleDoesNotHideThatOfItsTarget() {
        server.get("/", "{'_links':{'item':[{'href':'/a','title':'Book 1'},{'href':'/b','title':'Book 2'}]}}")
                .get("/a", "{'id':1,'title':'Dune'}")
                .get("/b", "{'id':2}");
        assertThat(run("item[title!='Dune'].id").json()).hasToString("[2]");
        assertThat(run("item[title contains 'Book'].id").json()).hasToString("[2]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            labels!='keep'             | [not labels[].name='keep']
            labels contains 'keep'     | [labels[].name='keep']
            labels not in ('keep')     | [not labels[].name in ('keep')]
            page not contains 'keep'   | [not page[]='keep']
            """)
    void theSuggestedTestMeansTheSameForAList(String filter, String better) {
        server.get("/", "[{'labels':[{'name':'keep'}],'page':{'items':['a'],'next':'/2'}}]");
        assertThat(run("[" + filter + "]").problems().get(0).message()).contains(better);
    }

    @Test
    void aMisspeltKeyIsNoticedAlsoWhenTheReaderStopsEarly() {
        Query query = Query.of("rows[nmae!='loom'].id");
        assertThat(query.limit(1).run(api).problems())
                .singleElement()
                .asString()
                .contains("Did you mean 'name'");
        assertThatThrownBy(() -> query.into(Integer.class).stream(api).findFirst())
                .hasMessageContaining("Did you mean 'name'");
    }

    @Test
    void whereOnlySomeLinksHaveNamesTheTargetsComeFirst() {
        server.get("/", "{'_links':{'people':[{'href':'/ida','name':'first'},{'href':'/bo'}]}}")
                .get("/bo", "{'id':8,'name':'Bo'}");
        assertThat(run("people[name!='Ida'].id").json()).hasToString("[8]");
        assertThat(run("people[name='first'].id").json()).hasToString("[9]");
    }
}
