package hypertrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.fixtures.TestServer;
import hypertrail.fixtures.Tree;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

class CacheProcessIT {
    private static final int SIZE = 1500;

    @AutoClose
    final TestServer server = new TestServer()
            .otherwise(request -> Tree.answer(request, SIZE)
                    .header("Cache-Control", "max-age=600")
                    .after(10));

    @TempDir
    Path folder;

    @Test
    void aFolderThatTwoProcessesShareIsWholeAfterOneIsKilled() throws Exception {
        String url = server.url() + "/tree/0";
        try (Jar jar = new Jar(folder)) {
            Process killed = jar.start("crawl", url, "--cache", "c");
            Process other = jar.start("crawl", url, "--cache", "c");
            TestServer.await("both are under way", () -> server.received().size() > SIZE / 2);
            killed.destroyForcibly().waitFor();
            assertThat(jar.finish(other).code()).isZero();
            server.close();

            CommandResult offline = jar.run("crawl", url, "--cache", "c", "--offline");
            assertThat(offline.code()).isZero();
            assertThat(offline.out()
                            .lines()
                            .map(line -> JsonMapper.shared()
                                    .readTree(line)
                                    .at("/body/id")
                                    .intValue())
                            .sorted())
                    .isEqualTo(IntStream.range(0, SIZE).boxed().toList());
        }
    }
}
