package hypertrail.query;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.SyntaxException;
import hypertrail.fixtures.Reply;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest extends OnBank {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            accounts[].{no, owner.name}                    | {'no':'A','owner.name':'Ida'}, {'no':'B','owner.name':'Bo'}
            accounts[].{due: bills[].due}                  | {'due':[0,70]}, {'due':[]}
            accounts[0].{bills[].{id}, 'a b':no, c:no}     | {'bills':[{'id':1},{'id':2}],'a b':'A','c':'A'}
            accounts[0].{owner.{age}, last: bills[-1].id}  | {'owner':{'age':41},'last':2}
            accounts[1].{vat?, cars[]?, boss.{name}}       | {'vat':null,'cars':null,'boss':null}
            accounts[0].bills[1].{^.no, bank: ^.^.title}   | {'^.no':'A','bank':'Bank'}
            accounts[1].owner.{no: ^.no, far: ^.^.^.title} | {'no':'B','far':'Bank'}
            accounts[0].{bills[due>0].{id, of: ^.no}}      | {'bills':[{'id':2,'of':'A'}]}
            accounts[0].tags[].{tag: ., no: ^.no}          | {'tag':'x','no':'A'}, {'tag':'y','no':'A'}
            {title, all: accounts[].bills[].id}            | {'title':'Bank','all':[1,2]}
            accounts[owner.age<30].no                      | 'B'
            accounts[bills[].due>50].no                    | 'A'
            accounts[tags[]!='x'].no                       | 'A'
            accounts[boss?.name=null].no                   | 'A', 'B'
            accounts[].bills[^.no='A'][1:].id              | 2
            accounts[0].tags[.='y']                        | 'y'
            accounts[code=7].no                            | 'A'
            accounts[code!=7.0].no                         | 'B'
            accounts[code>8].no                            | 'B'
            accounts[code>$eight].no                       | 'B'
            accounts[vat='19'].no                          | 'A'
            accounts[vat>19].no                            | ``
            accounts[$one].no                              | 'B'
            accounts[$one:$eight].no                       | 'B'
            """)
    void aPathGivesItsResultsAndAsksForEachAddressOnce(String path, String results) {
        Query query = Query.of(path).param("one", 1).param("eight", "8").strict();
        assertThat(query.run(api).json()).hasToString("[" + json(results) + "]");
        assertThat(server.lines()).doesNotHaveDuplicates();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.{}          | 3 | Expected a field
            a.{b,}        | 5 | Expected a field
            a.{b          | 2 | never closed
            a.{b c}       | 5 | Expected a comma
            a.{b, b}      | 6 | occurs twice
            a.{b}.c       | 6 | last step
            a[]{b}        | 3 | Expected a dot
            a.{[]}        | 3 | has no name
            a.{b: c.@pay} | 8 | would write
            a[b.@pay=1]   | 4 | would write
            a[b.{c}=1]    | 4 | cannot end in a shape
            a[b*='x']     | 3 | Expected one of
            """)
    void aMalformedShapeIsRefusedAtItsPosition(String path, int position, String says) {
        assertThatThrownBy(() -> Query.of(path))
                .hasMessageContaining(says)
                .isInstanceOfSatisfying(
                        SyntaxException.class, e -> assertThat(e.position()).isEqualTo(position));
    }

    @Test
    void nestingHasALimit() {
        assertThat(Query.of("{a:".repeat(32) + "title" + "}".repeat(32))
                        .run(api)
                        .json()
                        .toString())
                .contains("Bank");
        assertThatThrownBy(() -> Query.of("{a:".repeat(33) + "b" + "}".repeat(33)))
                .hasMessageContaining("nest 32 deep");
        assertThatThrownBy(() -> Query.of("a[".repeat(50_000))).hasMessageContaining("nest 32 deep");
    }

    @Test
    void aPositionThatIsNoNumberSendsNothing() {
        assertThatThrownBy(() -> Query.of("accounts[$i]").param("i", "1.5").run(api))
                .isInstanceOf(SyntaxException.class)
                .hasMessageContaining("whole number");
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void aListWithAFailureInItIsNullAndNotItsFirstPart() {
        server.on("GET /a2", Reply.status(500));
        QueryResult result = Query.of("accounts[].{no, ids: bills[].id}").run(api);
        assertThat(result.json()).hasToString(json("[{'no':'A','ids':null}, {'no':'B','ids':[]}]"));
        assertThat(result.isComplete()).isFalse();
    }

    @Test
    void aFieldThatSomeLackIsAWarningAndOneThatAllLackAFailure() {
        assertThat(Query.of("accounts[].{vat}").run(api).isComplete()).isTrue();
        assertThat(warnings).singleElement().asString().contains("'vat'");
        assertThat(Query.of("accounts[].{tgas}").run(api).isComplete()).isFalse();
        assertThat(Query.of("accounts[].{tgas}").limit(1).run(api).isComplete()).isFalse();
    }

    @Test
    void aMemberWhoseKeyCannotBeReadPassesNoFilter() {
        server.on("GET /p/1", Reply.status(500));
        QueryResult result = Query.of("accounts[owner.age!=41].no").run(api);
        assertThat(result.as(String.class)).containsExactly("B");
        assertThat(result.isComplete()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "accounts[cdoe=7]",
                "accounts[no='A'][cdoe=7]",
                "accounts[owner.nmae='Bo']",
                "accounts[vta=19]",
                "accounts[bills[deu>0].id=2]"
            })
    void aMisspeltKeyWarnsAndFailsAStrictQuery(String path) {
        assertThat(Query.of(path).run(api).isComplete()).isTrue();
        assertThat(warnings).singleElement().asString().contains("Did you mean");
        assertThatThrownBy(() -> Query.of(path).strict().run(api)).isInstanceOf(QueryException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"accounts[tags!='x']", "accounts[tags.size=1]", "accounts[bills.due=70]"})
    void aKeyThatForgetsTheBracketsOfAListFailsAStrictQuery(String path) {
        assertThatThrownBy(() -> Query.of(path).strict().run(api))
                .isInstanceOf(QueryException.class)
                .hasMessageMatching("(?s).*is a list.*(not tags contains 'x'|tags\\[].size|bills\\[].due).*");
    }

    @Test
    void aMisspeltKeyStopsAStrictQueryBeforeItWrites() {
        server.get("/", "[{'kept':true,'_links':{'drop':{'href':'/1','method':'DELETE'}}}]");
        assertThatThrownBy(() -> Query.of("[kpet!=true].@drop").strict().run(api))
                .hasMessageContaining("Did you mean 'kept'");
        assertThat(server.lines()).containsExactly("GET /");
    }

    @Test
    void aProjectedNameThatNoResultHasIsWarnedOf() {
        Query.of("accounts[]").only("vat", "cdoe").run(api);
        assertThat(warnings).singleElement().asString().contains("'cdoe'", "Did you mean 'code'");
    }

    @Test
    void rowsCanBeIsolatedProjectedAndQueriedAgain() {
        assertThat(Query.of("accounts[].bills[].{id}").isolated().run(api).json())
                .hasToString(json("[[{'id':1},{'id':2}], []]"));
        assertThat(Query.of("accounts[0].{no, vat}").only("no").run(api).json()).hasToString(json("[{'no':'A'}]"));
        QueryResult rows = Query.of("accounts[0].{owner: owner.age}").run(api);
        assertThat(Query.of("{owner, ids: bills[].id}").run(api, rows).json())
                .hasToString(json("[{'owner':41,'ids':[1,2]}]"));
    }

    @Test
    void underARepeatedStepTheEnclosingMemberIsTheParent() {
        server.get("/", "{'n':1,'kids':[{'n':2,'kids':[{'n':3}]},{'n':4}]}");
        assertThat(Query.of("kids[]*.^.n").run(api).as(Integer.class)).containsExactly(1, 1, 2, 1);
    }

    @Test
    void aLimitFetchesTheFieldsOfItsRowsAloneAndTogether() {
        CountDownLatch both = new CountDownLatch(2);
        server.get("/", "[{'a':'/x/1','b':'/x/2'},{'a':'/x/3','b':'/x/4'}]").otherwise(request -> {
            both.countDown();
            try {
                return both.await(10, TimeUnit.SECONDS) ? Reply.json("{'n':1}") : Reply.status(500);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        assertThat(Query.of("[].{a.n, b.n}").limit(1).strict().run(api).nodes()).hasSize(1);
        assertThat(server.lines()).containsExactlyInAnyOrder("GET /", "GET /x/1", "GET /x/2");
    }
}
