package hypertrail.cli;

import static hypertrail.fixtures.Quotes.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    private static CommandResult query(String document, String path, String format) {
        return CommandResult.withInput(json(document).getBytes(UTF_8), "query", "-", path, "--format", format);
    }

    private static CommandResult onTerminal(String document, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                new Console(new ByteArrayInputStream(json(document).getBytes(UTF_8)), out, err, true, true), args);
        return new CommandResult(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    @Test
    void csvQuotesItsCellsAndKeepsTextFromRunning() {
        CommandResult run = query(
                "[{'=a':'x,\\'y\\n','b':-1.50},{'=a':'-1+1','b':'-12.50'},{'=a':'-01','b':[1,2]},{'=a':'\\tz','b':null}]",
                "[]",
                "csv");
        assertThat(run.out()).isEqualTo("'=a,b\r\n\"x,\"\"y\n\",-1.50\r\n'-1+1,-12.50\r\n'-01,\"[1,2]\"\r\n'\tz,\r\n");
    }

    @Test
    void csvHasTheShapesHeaderWithNoResultAndARowForANull() {
        assertThat(query("[]", "[].{a, b.c}", "csv").out()).isEqualTo("a,b.c\r\n");
        assertThat(query("[1,null]", "[]", "csv").out()).isEqualTo("value\r\n1\r\n\"\"\r\n");
    }

    @Test
    void aColumnThatTheCsvHeaderLacksIsAFailure() {
        CommandResult run = query("[{'a':1},{'a':2,'b':3}]", "[]", "csv");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out()).isEqualTo("a\r\n1\r\n2\r\n");
        assertThat(run.err()).contains("the first lacks: b");
    }

    @Test
    void jsonIsOneArrayAndAFailureIsNoEmptyOne() {
        assertThat(query("[1,'a']", "[]", "json").out()).isEqualTo("[\n  1,\n  \"a\"\n]\n");
        assertThat(query("[]", "[]", "json").out()).isEqualTo("[]\n");
        assertThat(query("{}", "a", "json").out()).isEmpty();
    }

    @Test
    void rawIsTheTextItselfInAPipe() {
        assertThat(query("['a\\u001b',{'b':1}]", "[]", "raw").out()).isEqualTo("a\u001b\n{\"b\":1}\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsonl", "json", "raw", "csv", "table"})
    void noFormatSteersATerminal(String format) {
        assertThat(onTerminal("['\\u001b[2J\\u009b\\u202e']", "query", "-", "[]", "--format", format)
                        .out())
                .containsIgnoringCase("\\u001b[2J\\u009b\\u202e");
    }

    @Test
    void anUnknownFormatIsWrongUsage() {
        assertThat(query("[]", "[]", "xml").code()).isEqualTo(2);
    }

    @Test
    void aSlowQueryShowsProgressOnATerminalAndClearsIt() throws IOException {
        try (TestServer server = new TestServer()
                .get("/", "[{'n':1},'/slow']")
                .on("GET /slow", Reply.json("{'n':2}").after(2500))) {
            CommandResult run = onTerminal("", "query", server.url(), "[].n");
            assertThat(run.out()).isEqualTo("1\n2\n");
            assertThat(run.err())
                    .containsPattern("1 request \\(.* a second\\), 1 result")
                    .endsWith("\r\u001b[K");
        }
    }
}
