package hypertrail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.fixtures.Reply;
import hypertrail.http.Body;
import hypertrail.http.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BodiesTest extends OnServer {
    private static final String LARGE = "{'a':'" + "x".repeat(2 << 20) + "'}";

    static Stream<Arguments> unreadable() {
        return Stream.of(
                Arguments.of("--max-document-size", Reply.json("[" + "1,".repeat(600) + "1]")),
                Arguments.of(
                        "--max-document-size",
                        Reply.json("[" + "1,".repeat(600) + "1]").gzip()),
                Arguments.of("only gzip and deflate", Reply.json("{}").header("Content-Encoding", "br")),
                Arguments.of(
                        "more than 4 codings", Reply.json("{}").header("Content-Encoding", "gzip,gzip,gzip,gzip,gzip")),
                Arguments.of("cannot be decompressed", Reply.json("{}").header("Content-Encoding", "gzip")),
                Arguments.of("application/octet-stream, not JSON", Reply.of("application/octet-stream", "MZ")),
                Arguments.of(
                        "500 Internal Server Error: Down for now",
                        Reply.of("text/html", "<style>p{}</style><p>Down for now</p>")
                                .withStatus(500)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unreadable")
    void anAnswerThatCannotBeReadSaysWhy(String says, Reply reply) {
        server.on("GET /", reply);
        try (Hypertrail api = builder().maxDocumentSize(1000).build()) {
            assertThatThrownBy(api::root).hasMessageContaining(says);
        }
    }

    @Test
    void aLargePackedDocumentIsReadWhole() {
        server.on("GET /", Reply.json(LARGE).gzip());
        try (Hypertrail api = builder().build()) {
            assertThat(api.root().json().path("a").stringValue()).hasSize(2 << 20);
        }
    }

    @Test
    void bytesAndFilesAreSentAsTheyAre(@TempDir Path folder) throws IOException {
        server.on("PUT /", request -> Reply.json("'" + request.header("Content-Type") + " " + request.body() + "'"));
        try (Hypertrail api = builder().build()) {
            for (Object body : List.of("abc".getBytes(UTF_8), Files.writeString(folder.resolve("a"), "abc"))) {
                assertThat(api.sendAsync("PUT", link("/"), body).join().json().stringValue())
                        .isEqualTo("application/octet-stream abc");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2,longer than the 2 bytes", "4,ended after 3 of its 4 bytes"})
    void aStreamOfAnotherLengthThanDeclaredFails(int length, String says) {
        Body body = Body.of(new ByteArrayInputStream(new byte[3]), length);

        assertThatThrownBy(() -> body.pipeTo(OutputStream.nullOutputStream())).hasMessageContaining(says);
    }

    @Test
    void aStreamIsReadOnlyOnce() throws IOException {
        Body body = Body.of(new ByteArrayInputStream(new byte[3]), 3);

        assertThat(body.pipeTo(OutputStream.nullOutputStream())).isEqualTo(3);
        assertThatThrownBy(() -> body.pipeTo(OutputStream.nullOutputStream()))
                .hasMessageContaining("already been read");
    }

    @Test
    void anUploadIsSentWholeUnderAnIdleTimeout() {
        server.on("PUT /", request -> Reply.status(request.body().length() == 100_000 ? 204 : 400));
        try (Hypertrail api = builder().build();
                Response response = api.request("/")
                        .idleTimeout(Duration.ofSeconds(20))
                        .put(Body.of(new ByteArrayInputStream(new byte[100_000]), 100_000))) {
            assertThat(response.status()).isEqualTo(204);
        }
    }

    @Test
    void aStreamThatCannotFollowARedirectFailsItsWrite() {
        server.on("PUT /", Reply.redirect(307, "/elsewhere"));
        try (Hypertrail api = builder().build()) {
            assertThatThrownBy(() -> api.send("PUT", link("/"), new ByteArrayInputStream(new byte[3])))
                    .hasMessageContainingAll("307", "cannot be sent again");
        }
    }
}
