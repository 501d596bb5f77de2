package hypertrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrawlSummaryTest {
    @AutoClose
    final TestServer server = new TestServer()
            .get(
                    "/",
                    "{'_links':{'a':{'href':'/a?sid=1'},'delete':{'href':'/d'},'history':{'href':'/h'},'logout':{'href':'/'}}}");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"404,false", "500,true"})
    void itCountsWhatWasPassedOverAndAdvisesAnotherRunOnlyIfThatMayHelp(int status, boolean advised) {
        server.on("GET /a", Reply.status(status));
        CommandResult run = CommandResult.of(
                "crawl",
                server.url(),
                "--state",
                folder + "/s",
                "--errors",
                folder + "/e",
                "--skip-rel",
                "history",
                "--follow-rel",
                "logout",
                "--drop-param",
                "sid");

        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("1 broken link", "Passed over 2 links by rel: delete, history.");
        assertThat(run.err().contains("Run the same command")).isEqualTo(advised);
        assertThat(folder.resolve("e")).content().hasLineCount(1).contains("/a\",\"status\":" + status);
    }
}
