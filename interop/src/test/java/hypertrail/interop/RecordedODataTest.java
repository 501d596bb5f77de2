package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.cli.ShellExamples;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import hypertrail.walker.Walker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Runs on answers that were recorded from SAP CAP 9.9.3, through a proxy. The service has three entity sets with a number,
 * a text and a composite key, invented values, and pages of two.
 */
class RecordedODataTest {
    @AutoClose
    final TestServer server = new TestServer();

    final String root = server.url() + "/odata/v4/fleet/";

    @BeforeEach
    void replay() throws IOException {
        try (InputStream recording = getClass().getResourceAsStream("/odata-fleet.json")) {
            for (JsonNode exchange : JsonMapper.shared().readTree(recording)) {
                int status = exchange.path("status").intValue();
                Reply reply = status == 204
                        ? Reply.status(status)
                        : Reply.of(
                                        exchange.path("type").stringValue(),
                                        exchange.path("body").stringValue())
                                .withStatus(status);
                server.on(
                        exchange.path("request").stringValue(),
                        request ->
                                request.body().equals(exchange.path("sent").stringValue()) ? reply : Reply.status(400));
            }
        }
    }

    @Test
    void queriesCrossEveryKindOfKey() {
        try (Hypertrail api = Hypertrail.create(root)) {
            assertThat(Query.of("Ports[town=\"St John's\"].ships[].name")
                            .into(String.class)
                            .list(api))
                    .containsExactly("Skua");
            assertThat(Query.of("Voyages[].ship.name").into(String.class).list(api))
                    .containsExactly("Tern", "Tern", "Skua");
            assertThat(Query.of("Ships[home=null].name").into(String.class).list(api))
                    .containsExactly("Auk");
        }
    }

    @Test
    void aWalkWritesToListedEntities() {
        try (Hypertrail api = Hypertrail.create(root)) {
            Walker.on(api)
                    .step("PATCH root.Ports[town=\"St John's\"] with {\"town\": \"Harbour\"} emits 200")
                    .step("DELETE root.Voyages[cargo=\"cod\"] emits 204")
                    .invoke();
        }
        assertThat(server.lines()).endsWith("DELETE /odata/v4/fleet/Voyages(ship_ID=1,day=2031-04-01)");
    }

    @TestFactory
    List<DynamicTest> recipes(@TempDir Path folder) throws IOException {
        return ShellExamples.recipes("https://fleet.example/odata/", root, folder);
    }
}
