package hypertrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    @AutoClose
    final TestServer server = new TestServer();

    @TempDir
    Path folder;

    private CommandResult run(String command, String... more) {
        return CommandResult.of(Stream.concat(
                        Stream.of(command, server.url() + "/"),
                        Stream.concat(
                                Stream.of(more),
                                Stream.of("--cache", folder.resolve("c").toString())))
                .toArray(String[]::new));
    }

    @Test
    void anApiIsCrawledOnceAndThenQueriedWithNoNetwork() throws IOException {
        server.on(
                        "GET /",
                        Reply.hal("{'_links':{'rows':{'href':'/rows'},'manual':{'href':'/m.pdf'}}}")
                                .header("Set-Cookie", "balancer=1"))
                .get("/rows", "{'page':1,'total_pages':2,'items':[{'id':1}]}")
                .get("/rows?page=2", "{'page':2,'total_pages':2,'items':[{'id':2}]}")
                .on("GET /m.pdf", Reply.of("application/pdf", "%PDF"));
        CommandResult online = run("crawl");
        server.close();

        assertThat(run("query", "rows[].id", "--offline")).isEqualTo(new CommandResult(0, "1\n2\n", ""));
        assertThat(run("crawl", "--offline").out().lines())
                .hasSize(4)
                .containsExactlyInAnyOrderElementsOf(online.out().lines().toList());
    }

    @Test
    void aWalkNeverReadsFromTheCacheAndItsWritesInvalidateIt() throws IOException {
        server.on(
                        "GET /",
                        Reply.json("{'n':1}").header("Cache-Control", "max-age=600"),
                        Reply.json("{'n':2}"),
                        Reply.json("{'n':3}"))
                .on("DELETE /", Reply.status(204));
        String script = Files.writeString(folder.resolve("a.walk"), "expect root.n == 2\nDELETE root")
                .toString();
        run("query", "n");

        assertThat(run("walk", script).code()).isZero();
        assertThat(run("query", "n").out()).isEqualTo("3\n");
        assertThat(run("walk", script, "--offline"))
                .matches(refused -> refused.code() == 2 && refused.err().contains("--offline"));
    }

    @Test
    void explainShowsHitsValidationsAndPredictions() {
        String page = "{'items':[%d],'_links':{'last':{'href':'/?page=4'}%s}}";
        server.on(
                        "GET /",
                        Reply.hal(page.formatted(1, ",'next':{'href':'/?page=2'}"))
                                .header("Cache-Control", "max-age=600"))
                .on(
                        "GET /?page=2",
                        Reply.hal(page.formatted(2, ",'next':{'href':'/?page=4'}"))
                                .header("ETag", "\"a\"")
                                .after(200),
                        Reply.status(304).after(200))
                .on("GET /?page=4", Reply.hal(page.formatted(4, "")));
        run("query", "[]");
        CommandResult again = run("query", "[]", "--parallel-pages", "--explain");

        assertThat(again.out()).isEqualTo("1\n2\n4\n");
        assertThat(again.err())
                .containsPattern("/  200  from the cache")
                .containsPattern("page=2  304 .*the cache's copy is current")
                .containsPattern("page=3 .*predicted, dropped")
                .contains("1 cache hit, 1 validated; 2 pages predicted, 1 dropped");
    }

    @Test
    void offlineNeedsAFolder() {
        assertThat(CommandResult.of("query", server.url(), "n", "--offline"))
                .matches(refused -> refused.code() == 2 && refused.err().contains("--cache DIR"));
    }
}
