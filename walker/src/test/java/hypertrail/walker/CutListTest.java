package hypertrail.walker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CutListTest {
    @AutoClose
    final TestServer server = new TestServer()
            .get("/", "{'_links':{'notes':{'href':'/n'},'job':{'href':'/j'}}}")
            .get("/n", "{'data':[{'href':'/n/1','ok':true}],'has_more':true}")
            .on("GET /j", Reply.json("{}").withStatus(202));

    @AutoClose
    final Hypertrail api = Hypertrail.builder(server.url()).retries(1).build();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "expect root.notes[ok=false] count 0",
                "DELETE root.notes[]",
                "DELETE root.notes[].self",
                "root.notes[] as all"
            })
    void aLineOverACutListFailsAndWritesNothing(String line) {
        assertThatThrownBy(() -> Walker.on(api).step(line).invoke())
                .hasMessageContainingAll("'has_more' is true", "--paging");
        assertThat(server.lines()).allMatch(sent -> sent.startsWith("GET"));
    }

    @Test
    void lookingForAnAbsenceOnOnePageOfSeveralIsWarnedOf() {
        server.on("GET /j", Reply.json("['a']").header("Link", "</j2>; rel=next"))
                .get(
                        "/",
                        "{'id':1,'tags':['a'],'_links':{'notes':{'href':'/n'},'job':{'href':'/j'},'next':{'href':'/2'}}}");
        assertThat(warningsOf("expect root.job not contains 1", "expect root.notes.data not contains 1"))
                .hasSize(2)
                .allMatch(warning -> warning.contains("only this page"));
        assertThat(warningsOf("expect root.job contains \"a\"", "expect root.tags not contains 1"))
                .isEmpty();
    }

    @Test
    void namingOnePageOfAListThatGoesOnIsWarnedOf() {
        server.get("/j", "{'_embedded':{'rows':[{'id':1},{'id':2}]},'_links':{'next':{'href':'/j2'}}}")
                .get("/j2", "{'_embedded':{'rows':[{'id':3}]}}");
        assertThat(warningsOf("root.notes.data as some", "root.job as page", "page.rows as others"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("holds only this page"),
                        second -> assertThat(second).contains("only one page", "page.rows[] as others"));
        assertThat(warningsOf("root.job as page", "page.rows[] as all", "page.next.rows as rest", "page.rows[0]"))
                .isEmpty();
    }

    @Test
    void theStatusOfAnAddressThatWasNotFollowedIsWarnedOf() {
        server.get("/n", "{'results':[{'id':1}],'next':'" + server.url() + "gone'}");
        assertThat(warningsOf(
                        "root.notes as page",
                        "page.next as more",
                        "expect more status == 200",
                        "expect page status == 200"))
                .singleElement()
                .asString()
                .contains("expect more status", "was not requested");
    }

    @Test
    void theLastPageOfAnArrayHasNoNextLink() {
        server.on("GET /j", Reply.json("[{'id':1}]").header("Link", "</j0>; rel=prev"));
        Walker.on(api).step("expect root.job.next is absent").invoke();
        assertThatThrownBy(() ->
                        Walker.on(api).step("expect root.job.prev is absent").invoke())
                .hasMessageContaining("nothing");
        assertThatThrownBy(() ->
                        Walker.on(api).step("expect root.job.id is absent").invoke())
                .hasMessageContaining("put []");
    }

    private List<String> warningsOf(String... lines) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (Hypertrail warned =
                Hypertrail.builder(server.url()).warnings(warnings::add).build()) {
            Walker.on(warned)
                    .script(Script.parse("t.walk", String.join("\n", lines)))
                    .invoke();
        }
        return warnings;
    }

    @Test
    void countingAPageInPlaceOfItsMembersIsWarnedOf() {
        server.get("/n", "{'data':[],'has_more':false}").get("/j", "{'id':1,'steps':[{'n':1}]}");
        assertThat(warningsOf("expect root.notes count >= 1", "expect root.job count 1"))
                .singleElement()
                .asString()
                .contains("root.notes", "counts as 1", "put []");
    }

    @Test
    void a202IsAnAnswerOnlyForALineThatAsksAboutTheStatus() {
        Walker.on(api)
                .step("root.job emits 202")
                .step("expect root.job status == 202")
                .invoke();
        assertThat(server.lines()).filteredOn("GET /j"::equals).hasSize(2);
        assertThatThrownBy(() ->
                        Walker.on(api).step("expect root.job.error is absent").invoke())
                .hasMessageContaining("not ready");
        assertThatThrownBy(() -> Walker.on(api).step("root.job[] as none").invoke())
                .hasMessageContaining("not ready");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "let some = $root.notes.data",
                "let page = $root.notes",
                "expect root.notes.data count 1",
                "expect root.notes.data like [{\"ok\": true}]",
                "expect root.notes like {\"data\": [{\"ok\": true}]}",
                "each note in $root.notes.data {\nexpect note.ok == true\n}"
            })
    void aLineThatSeesOnePageOfAListThatGoesOnIsWarnedOf(String line) {
        assertThat(warningsOf("root", line)).singleElement().asString().contains("only this page", "put []");
    }

    @Test
    void theMembersOfOnePageAreNotDeletedAsIfTheyWereAll() {
        server.get("/", "{'_embedded':{'rows':[{'_links':{'self':{'href':'/1'}}}]},'_links':{'next':{'href':'/2'}}}");
        assertThatThrownBy(() -> Walker.on(api).step("DELETE root.rows").invoke())
                .hasMessageContainingAll("DELETE root.rows[]", "Nothing was written");
        assertThat(server.lines()).containsExactly("GET /");
    }
}
