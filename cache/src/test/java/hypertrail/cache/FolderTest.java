package hypertrail.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.fixtures.Reply;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderTest extends OnServer {
    @Test
    void offlineEveryStoredAnswerIsGivenAndNothingIsSent() {
        server.on("GET /old", Reply.redirect(302, "/"))
                .on("GET /", counted("Cache-Control: no-cache, must-revalidate"), Reply.status(503));
        serve("/secret", "Cache-Control: no-store");
        Hypertrail api = client(inFolder());
        read(api, "/old");
        read(api, "/secret");
        assertThatThrownBy(api::root).hasMessageContaining("503");
        assertThatThrownBy(() -> api.fetch("/gone")).hasMessageContaining("404");
        int sent = server.received().size();
        Hypertrail offline = client(HttpCache.offline(folder));

        assertThat(read(offline, "/old")).isEqualTo(1);
        assertThatThrownBy(() -> offline.fetch("/gone"))
                .hasMessageContaining("404")
                .hasMessageContaining("from the cache");
        assertThatThrownBy(() -> offline.fetch("/secret"))
                .hasMessageContaining("/secret was not sent: the client is offline");
        assertThatThrownBy(() -> offline.send("DELETE", Link.of("self", server.url()), null))
                .hasMessageContaining("offline");
        assertThatThrownBy(() -> offline.request("/").get()).hasMessageContaining("offline");
        assertThat(server.received()).hasSize(sent);
    }

    @Test
    void offlineAFolderThatHoldsNoCacheIsNamedAndNotMade() {
        Path absent = folder.resolve("typo");

        assertThatThrownBy(client(HttpCache.offline(absent))::root).hasMessageContaining("offline");
        assertThat(warnings).containsExactly("There is no cache in " + absent + ".");
        assertThat(absent).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theFolderIsPrivateAndHoldsNoCredential() throws IOException {
        Files.setPosixFilePermissions(
                Files.createDirectory(folder.resolve("hypertrail-cache-1")),
                PosixFilePermissions.fromString("rwxrwxrwx"));
        serve("/?api_key=hidden-1", "Set-Cookie: s=hidden-2");
        try (Hypertrail api = Hypertrail.builder(server.url() + "/?api_key=hidden-1")
                .cache(inFolder())
                .bearerToken("hidden-3")
                .header("X-Own", "hidden-4")
                .build()) {
            api.root();
        }

        assertThat(files())
                .singleElement()
                .satisfies(file -> assertThat(file + Files.readString(file, StandardCharsets.ISO_8859_1))
                        .doesNotContain("hidden"));
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.skip(1).toList()) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                        .endsWith("------");
            }
        }
    }

    @Test
    void anEntryThatIsCutOrChangedAnywhereIsAMiss() throws IOException {
        serve("/", "Cache-Control: max-age=600");
        read(client(inFolder()), "/");
        Path file = files().get(0);
        byte[] whole = Files.readAllBytes(file);
        Hypertrail offline = client(HttpCache.offline(folder));

        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= 1;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertThatThrownBy(offline::root).hasMessageContaining("has no answer");
            }
        }
        assertThat(List.of(read(client(inFolder()), "/"), read(offline, "/"))).containsExactly(2, 2);
    }

    @Test
    void aFullFolderDropsItsOldestAnswersAndSaysSo() throws IOException {
        server.otherwise(request -> counted(""));
        Hypertrail api = client(HttpCache.inFolder(folder, 20 * 4096));
        for (int i = 1; i <= 60; i++) {
            read(api, "/" + i);
        }
        Hypertrail offline = client(HttpCache.offline(folder));

        assertThat(files()).hasSizeBetween(17, 20);
        assertThat(read(offline, "/60")).isEqualTo(60);
        assertThatThrownBy(() -> read(offline, "/1")).hasMessageContaining("offline");
        assertThat(warnings).singleElement().asString().contains("is full", "--cache-size");
    }

    @Test
    void aFolderThatCannotBeWrittenCostsOnlyAWarning() throws IOException {
        serve("/", "Cache-Control: max-age=600");
        Hypertrail api = client(inFolder());
        Files.delete(folder.resolve("hypertrail-cache-1"));
        Files.createFile(folder.resolve("hypertrail-cache-1"));

        assertThat(List.of(read(api, "/"), read(api, "/"))).containsExactly(1, 2);
        assertThat(warnings).singleElement().asString().contains("cannot be written");
        assertThatThrownBy(this::inFolder).hasMessageContaining("it is a file");
    }

    /** The folders were written for GET http://bank.example/a, and must keep opening. */
    @ParameterizedTest
    @ValueSource(strings = {"format-1", "format-2"})
    void aFolderOfEachFormatStillOpens(String format) throws IOException {
        Path stored = Path.of("src/test/resources", format);
        try (Stream<Path> all = Files.walk(stored)) {
            for (Path path : all.skip(1).toList()) {
                Files.copy(path, folder.resolve(stored.relativize(path)));
            }
        }
        try (Hypertrail api = Hypertrail.builder("http://bank.example/a")
                .bearerToken("token")
                .cache(HttpCache.offline(folder))
                .build()) {
            assertThat(api.root().json().toString()).isEqualTo("{\"name\":\"Zoë\"}");
            assertThat(api.root().headers().first("ETag")).contains("\"1\"");
        }
    }
}
