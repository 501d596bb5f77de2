package hypertrail.query;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import hypertrail.Hypertrail;
import hypertrail.SyntaxException;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathTest {
    @AutoClose
    final TestServer server = new TestServer()
            .get("/", """
                    {'name':'bank','zero':0,'none':null,'a.b':{'c':[{'k':'v','n':1},{'k':'w','n':2}]},'tree':{'n':1,'kids':[{'n':2,'kids':[{'n':3}]},{'n':4}]},
                     '_links':{'accounts':{'href':'/accounts{?size}'},'find':{'href':'/accounts/{no}'},'empty':{'href':'/empty'},'two':{'href':'/two'},
                       'loop':{'href':'/loop'},'drop':{'href':'/drop','method':'DELETE'},'shop':[{'href':'/s1','name':'one'},{'href':'/s2','name':'two'}]},
                     '_embedded':{'owner':{'name':'Ida','_links':{'self':{'href':'/ida'}}}},'_actions':{'open':{'href':'/open','method':'POST'}}}""")
            .get("/ida", "{'name':'Ida','age':31}")
            .on(
                    "GET /accounts",
                    Reply.hal(
                                    "{'_embedded':{'list':[{'no':'A','due':0},{'no':'B','due':7}]},'_links':{'next':{'href':'?p=2'}}}")
                            .after(30))
            .get("/accounts?p=2", "{'page':2,'_links':{'next':{'href':'?p=3'}}}")
            .get("/accounts?p=3", "{'_embedded':{'list':[{'no':'C','due':9}]}}")
            .get("/accounts?size=1&x=a%2Fb", "[{'no':'X'}]")
            .get("/accounts/A", "{'no':'A'}")
            .get("/empty", "{'page':{'totalElements':0}}")
            .get("/two", "{'_embedded':{'cats':[],'dogs':[]}}")
            .get("/loop", "{'items':[1],'_links':{'next':{'href':'/loop'}}}")
            .on("GET /s1", Reply.json("{'n':1}").after(30))
            .get("/s2", "{'n':2}")
            .on("POST /open", Reply.status(201).header("Location", "/accounts/A"));

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).warnings(warnings::add).build();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            zero                          | 0             | 1
            none                          | null          | 1
            ` ‘a.b’ . c[ k = “w” ] . n `  | 2             | 1
            owner.name                    | 'Ida'         | 1
            owner.age                     | 31            | 2
            _links.find.href              | '/accounts/{no}' | 1
            accounts[].no                 | 'A', 'B', 'C' | 4
            accounts[1].no                | 'B'           | 2
            accounts[-1].no               | 'C'           | 4
            accounts[1:3].no              | 'B', 'C'      | 4
            accounts[due>0][0].no         | 'B'           | 2
            accounts${size=1&x=a%2Fb}[].no | 'X'          | 2
            find${no=A}.no                | 'A'           | 2
            shop.n                        | 1, 2          | 3
            shop[name='two'].n            | 2             | 2
            empty[].no                    | ``            | 2
            nothing?.no                   | ``            | 1
            tree.kids*.n                  | 1, 2, 3, 4    | 1
            loop[]                        | 1             | 2
            @open.no                      | 'A'           | 3
            """)
    void givesItsResultsInOrderWithTheFewestRequests(String path, String results, int requests) {
        QueryResult result = Query.of(path).run(api);
        assertThat(result.json()).hasToString("[" + json(results) + "]");
        assertThat(result.isComplete()).isTrue();
        assertThat(server.lines()).hasSize(requests);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            acounts[]     | Did you mean 'accounts'?
            drop          | Submit it as @drop
            open          | Submit it as @open
            find          | needs a value for 'no'
            find${no=Z}   | /accounts/Z answered 404
            two[]         | embeds several lists: cats, dogs
            accounts[9]   | The list has 3 members
            @accounts     | Follow it without the @
            zero${a=1}    | is no link, so it takes no arguments
            """)
    void aStepThatFailsSaysWhyAndWritesNothing(String path, String says) {
        QueryResult result = Query.of(path).run(api);
        assertThat(result.isComplete()).isFalse();
        assertThat(result.problems().get(0).message()).contains(says, "\n  " + path + "\n  ^");
        assertThat(warnings).hasSize(1);
        assertThatThrownBy(() -> Query.of(path).strict().run(api))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining(says);
        assertThat(server.lines()).allMatch(line -> line.startsWith("GET"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a..b | 2",
                "a[ | 2",
                "a[k=v] | 4",
                "a.'b | 2",
                "a${x=1 | 1",
                "a] | 1",
                "@a* | 2",
                "`` | 0",
                "a[k=$p] | 4"
            })
    void aWrongPathHasItsPositionAndSendsNothing(String path, int position) {
        assertThat(catchThrowableOfType(
                                SyntaxException.class, () -> Query.of(path).run(api))
                        .position())
                .isEqualTo(position);
        assertThat(server.lines()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
 a b                | Expected a dot or the end
 a{b}               | a dot before the shape
 a[]{b}             | a dot before the shape
 []${x=1}           | this step names none
 a[1                | Expected ]
 a[$]               | name of a parameter
 a[k=$]             | name of a parameter
 a[99999999999999999999] | too large
 a[k~1]             | Expected one of
 a${=1}             | Expected an argument
 """)
    void aMalformedPathSaysWhatWasExpected(String path, String says) {
        assertThatThrownBy(() -> Query.of(path))
                .isInstanceOf(SyntaxException.class)
                .hasMessageContaining(says);
    }

    @Test
    void aPathBeyondTheClientsLimitIsRefused() {
        assertThatThrownBy(() -> Query.of("a.".repeat(6000) + "a").run(api)).hasMessageContaining("--max-path-length");
    }

    @Test
    void aParameterCanBeAListAMapOrAPartOfAValue() {
        server.otherwise(request -> Reply.json("'" + request.target() + "'"));
        Query query = Query.of("empty${a=$list&b=$map&c=$list[-1]}")
                .param("list", List.of("x y", "z"))
                .param("map", Map.of("k", "&"));

        assertThat(query.run(api).as(String.class)).containsExactly("/empty?a=x%20y&a=z&b%5Bk%5D=%26&c=z");
    }

    @Test
    void aParameterThatIsTextCanStandForABoolean() {
        Object flags = List.of(Map.of("on", true, "n", 1), Map.of("on", false, "n", 2));

        assertThat(Query.of("[on=$on].n").param("on", "false").run(api, flags).as(Integer.class))
                .containsExactly(2);
    }

    @Test
    void onlyFetchesTheRestOfAResourceThatLacksAProperty() {
        assertThat(Query.of("owner").only("name", "age").run(api).json())
                .hasToString(json("[{'name':'Ida','age':31}]"));
    }

    @Test
    void aSecretInThePathIsMaskedInItsMessage() {
        assertThat(Query.of("find${no=Z&token=hidden}")
                        .run(api)
                        .problems()
                        .get(0)
                        .message())
                .contains("token=******")
                .doesNotContain("hidden");
    }
}
