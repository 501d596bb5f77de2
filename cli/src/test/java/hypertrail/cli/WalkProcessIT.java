package hypertrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WalkProcessIT {
    @Test
    void aWalkThatIsToldToEndRunsItsFinallyLinesAndNothingElse(@TempDir Path folder) throws Exception {
        Files.writeString(
                folder.resolve("a.walk"), "finally DELETE root\nroot until status == 201 every 50ms\nPOST root");
        Files.writeString(folder.resolve("b.walk"), "PUT root");
        try (TestServer server = new TestServer().otherwise(request -> Reply.json("{}"));
                Jar jar = new Jar(folder)) {
            Process walk = jar.start("walk", server.url(), "a.walk", "b.walk", "--junit", "r.xml");
            TestServer.await("it polls", () -> server.lines().size() > 1);
            walk.destroy();
            CommandResult run = jar.finish(walk);
            assertThat(run.code()).isNotZero();
            assertThat(folder.resolve("r.xml")).content().contains("Interrupted", "PUT root");
            assertThat(run.out()).containsPattern("ok +1  finally DELETE root");
            assertThat(server.lines())
                    .filteredOn(line -> !line.startsWith("GET"))
                    .containsExactly("DELETE /");
        }
    }
}
