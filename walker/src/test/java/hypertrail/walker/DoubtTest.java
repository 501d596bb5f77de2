package hypertrail.walker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubtTest {
    @AutoClose
    final TestServer server = new TestServer()
            .get(
                    "/",
                    "[{'id':1,'customer':7,'state':'open','_links':{'self':{'href':'/1'},'pay':{'href':'/pay','method':'POST'}}},"
                            + "{'id':2,'customer':8,'state':'kept','_links':{'self':{'href':'/2'}}}]")
            .get("/1", "{'id':1,'_links':{'self':{'href':'/1'}}}")
            .get("/2", "{'id':2,'_links':{'self':{'href':'/2'}}}")
            .on("POST /pay", Reply.status(504))
            .otherwise(request -> Reply.status(204));

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).warnings(warning -> {}).build();

    private void walk(String lines) {
        Walker.on(api)
                .script(Script.parse("t.walk", lines.replace(" ; ", "\n")))
                .invoke();
    }

    private List<String> writes() {
        return server.lines().stream().filter(line -> !line.startsWith("GET")).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DELETE root[locked!=true].self",
                "root[locked!=true] as some ; DELETE some[].self",
                "root[locked!=true] as some ; some[0] as first ; let again = $first ; DELETE again.self",
                "let some = $root[locked!=true] ; DELETE some[]",
                "each one in $root[locked!=true] { ; DELETE one.self ; }",
                "root[locked!=true] as some ; each one in $some { ; DELETE one.self ; }",
                "root[locked!=true] as some ; finally DELETE some[].self ; let some = 1",
                "root[locked!=true] as some ; parallel { ; DELETE some[0].self ; }",
                "root[locked!=true] as some until some[0].id == 1 ; DELETE some[].self",
                "let ids = $root[locked!=true].id ; DELETE root[id in $ids].self",
                "let ids = $root[locked!=true].id ; POST root with {\"remove\": $ids}"
            })
    void aKeyThatNoMemberHasBlocksEveryLaterWrite(String script) {
        assertThatThrownBy(() -> walk(script))
                .hasMessageContainingAll("'locked'", "Nothing was written", "put ? after it");
        assertThat(writes()).isEmpty();
    }

    @Test
    void aFilterThatCannotTellFailsItsOwnLine() {
        assertThatThrownBy(() -> walk("root[customer.city!='Oslo'] as far ; DELETE far[].self"))
                .hasMessageContainingAll("t.walk:1", "'customer' is a number");
        assertThat(writes()).isEmpty();
    }

    @Test
    void doubtStaysWithItsValueAlone() {
        walk("root[locked!=true] as some ; expect some[].id count 2 ; root[state='open'] as some ; DELETE some.self"
                + " ; let ids = [2] ; DELETE root[locked?!=true and id in $ids].self");
        assertThat(writes()).containsExactly("DELETE /1", "DELETE /2");
    }

    @Test
    void aWriteThatAGatewayGaveUpOnMayHaveBeenMade() {
        assertThatThrownBy(() -> walk("root[0].pay emits 200")).hasMessageContaining("may have been made");
    }
}
