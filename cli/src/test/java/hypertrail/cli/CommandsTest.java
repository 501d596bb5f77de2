package hypertrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void aQueryPrintsOneValueALineAndCanExplainItself() {
        CommandResult run = CommandResult.of("query", "demo:", "accounts[].invoices[].invoiceId", "--explain");
        assertThat(run.out()).isEqualTo("1005\n1006\n1008\n1009\n");
        assertThat(run.err()).contains("\n  GET /accounts  200", "7 requests");
        assertThat(run.code()).isZero();
    }

    @Test
    void aSavedDocumentIsAStartInAnyUsualEncoding() throws IOException {
        assertThat(CommandResult.withInput(
                                "{\"a\":[\"Zo\u00eb\"]}".getBytes(StandardCharsets.UTF_16), "query", "-", "a[]")
                        .out())
                .isEqualTo("\"Zo\u00eb\"\n");
    }

    @Test
    void whatWasFoundIsPrintedBeforeAFailure() {
        CommandResult run = CommandResult.of(
                "query", "demo:", "accounts[].invoices[due>0].@pay.due", "--action-params", "{\"amount\":50}");
        assertThat(run.out()).isEqualTo("20\n40\n");
        assertThat(run.err()).contains("answered 422");
        assertThat(run.code()).isEqualTo(1);
    }

    @Test
    void linksAndExplainShowHowAListIsPaged() {
        assertThat(CommandResult.of("links", "demo:", "users").out())
                .contains("more on the next page, by the link 'next'");
        assertThat(CommandResult.of("query", "demo:", "users[].name", "--explain")
                        .err())
                .contains(
                        "(next page by the link 'next', 'users' ends: 'page.totalElements' is 4, and that is reached)");
        assertThat(CommandResult.of("query", "demo:", "users[].name", "--paging", "none")
                        .out()
                        .lines())
                .hasSize(2);
        assertThat(CommandResult.of("query", "demo:", "users[]", "--paging", "tokn")
                        .code())
                .isEqualTo(2);
    }

    @Test
    void linksShowsEachActionsFields() {
        assertThat(CommandResult.of("links", "demo:").out()).contains("accounts", "@login", "password, required");
    }

    @Test
    void theExampleScriptsPassAndWriteBothReports() {
        CommandResult run = CommandResult.of(
                "walk",
                "demo:",
                "../examples",
                "--set",
                "password=\"open-sesame\"",
                "--junit",
                folder + "/a/r.xml",
                "--html",
                folder + "/r.html");
        assertThat(run.out())
                .contains("0 failed, 0 skipped", "Unused: account,")
                .doesNotContain("open-sesame");
        assertThat(run.code()).isZero();
        assertThat(folder.resolve("a/r.xml")).content().contains("failures=\"0\"");
        assertThat(folder.resolve("r.html")).content().contains("Walks passed");
    }

    @Test
    void theScriptInTheManualPassesAndVerboseShowsItsRequestsMasked() throws IOException {
        String manual = Files.readString(Path.of("../docs/walker.md"));
        int start = manual.indexOf("root.login with");
        Path script =
                Files.writeString(folder.resolve("a.walk"), manual.substring(start, manual.indexOf("```", start)));
        CommandResult run = CommandResult.of(
                "walk", "demo:", script.toString(), "--set", "env={\"PASSWORD\":\"open-sesame\"}", "--verbose");
        assertThat(run.code()).isZero();
        assertThat(run.err())
                .contains("curl --globoff -X 'PATCH'", "> If-Match: \"0\"", "< 204")
                .doesNotContain("open-sesame");
    }

    @Test
    void aFailedScriptStopsNoOtherAndAReportReplacesNoScript() throws IOException {
        CommandResult run = CommandResult.of("walk", "demo:", "../examples/session.walk", "../examples/invoices.walk");
        assertThat(run.err()).contains("session.walk:2: There is no value 'password'", "--set password=JSON");
        assertThat(run.out()).contains("9 passed, 1 failed, 8 skipped");
        assertThat(run.code()).isEqualTo(1);

        Path script = Files.writeString(folder.resolve("mine.walk"), "root");
        assertThat(CommandResult.of("walk", "demo:", "--junit", script.toString(), "../examples")
                        .code())
                .isEqualTo(2);
        assertThat(script).hasContent("root");
    }

    @Test
    void aCrawlPrintsLinesASummaryAndAMap() {
        assertThat(CommandResult.of("crawl", "demo:", "--map", folder + "/map.html")
                        .code())
                .isZero();
        CommandResult run = CommandResult.of(
                "crawl", "demo:/users/ida", "/users/ida/following", "/users/*", "--map", folder + "/map.html");
        assertThat(run.out()
                        .lines()
                        .map(line -> JsonMapper.shared()
                                .readTree(line)
                                .propertyNames()
                                .toString()))
                .hasSize(4)
                .containsOnly("[url, status, depth, from, body]");
        assertThat(run.err()).startsWith("4 resources, 0 broken links");
        assertThat(folder.resolve("map.html")).content().contains("/users/{id}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query demo: a[                            | column 3
            query demo: a --timeout soon              | --timeout takes a time
            query demo: a --transport curl            | Present: jdk, okhttp, vertx
            query missing.json a                      | no such file
            walk demo: missing.walk                   | no such file
            walk demo: ../examples --set a=text       | is not valid JSON
            crawl demo: --regex (                     | Unclosed group
            crawl demo: --max-depth -1                | 0 or more
            crawl demo: --map pom.xml                 | is no report
            crawl demo: --out pom.xml                 | exists already
            crawl demo: --listen 127.0.0.1:5701       | needs both
            crawl demo: --listen here --cluster there | takes HOST:PORT
            qurey                                     | query
            """)
    void wrongUsageExitsWith2AndSaysWhy(String command, String says) {
        CommandResult run = CommandResult.of(command.split(" "));
        assertThat(run.err()).contains(says).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
        assertThat(run.code()).isEqualTo(2);
    }

    @Test
    void aClosedPipeEndsAQueryOrCrawlQuietly() {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        for (String command : List.of("query demo: users[]", "crawl demo:")) {
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            assertThat(Main.run(new Console(InputStream.nullInputStream(), closed, err), command.split(" ")))
                    .isZero();
            assertThat(err.toString(UTF_8)).isEmpty();
        }
    }

    @Test
    void completionKnowsEveryCommandsOptions() {
        assertThat(CommandResult.of("completion").out())
                .contains("--isolated", "--junit", "--max-depth", "complete -F");
    }
}
