package hypertrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input past each limit, in a process with a heap of 128 MB. */
class LimitsIT {
    private static Reply endless(String start, String piece, int pauseMillis) {
        return Reply.stream("application/json", out -> {
            out.write(start.getBytes(UTF_8));
            for (byte[] bytes = piece.getBytes(UTF_8); ; Thread.sleep(pauseMillis)) {
                out.write(bytes);
                out.flush();
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "vertx"})
    void eachIsRefusedWithTheWayToRaiseIt(String transport, @TempDir Path folder) throws Exception {
        try (Jar jar = new Jar(folder);
                TestServer server = new TestServer()
                        .get(
                                "/",
                                "{'links':{'endless':'/endless','packed':'/packed','deep':'/deep','pages':'/p/0','slow':'/slow','header':'/header','dense':'/dense'}}")
                        .on("GET /endless", endless("[", "1,".repeat(32_768), 0))
                        .on(
                                "GET /packed",
                                Reply.json("[" + " ".repeat(40 << 20) + "]").gzip())
                        .on("GET /deep", Reply.json("[".repeat(1_000_000)))
                        .on("GET /slow", endless("[", " ", 20))
                        .on("GET /header", Reply.json("{}").header("X-Huge", "x".repeat(1 << 20)))
                        .on("GET /dense", Reply.json("[" + "{},".repeat(9 << 20) + "{}]"))
                        .otherwise(request -> Reply.json("{'items':[],'next':'" + request.target() + "0'}"))) {
            assertThat(jar.run("query", "demo:", "accounts[].invoices[].invoiceId", "--transport", transport))
                    .isEqualTo(new CommandResult(0, "1005\n1006\n1008\n1009\n", ""));
            for (List<String> each : List.of(
                    List.of("endless", "larger than 32 MiB. Raise the limit with --max-document-size"),
                    List.of("packed", "larger than 32 MiB. Raise the limit with --max-document-size"),
                    List.of("deep", "500 deep. Raise the limit with --max-nesting"),
                    List.of("pages[]", "--max-pages"),
                    List.of("slow", "timed out after 3 s. Raise the limit with --timeout"),
                    List.of("header", "headers are larger than the fixed limit of 256 KiB"),
                    List.of("dense", "its body does not fit in the heap. Raise -Xmx"),
                    List.of("a.".repeat(6000) + "a", "10,000 characters. Raise the limit with --max-path-length"))) {
                CommandResult run = jar.run(
                        "query",
                        server.url(),
                        each.get(0),
                        "--transport",
                        transport,
                        "--max-pages",
                        "50",
                        "--timeout",
                        each.get(0).equals("slow") ? "3s" : "60s");
                assertThat(run.err()).contains(each.get(1)).doesNotContain("Exception", "\tat ");
                assertThat(run.code()).isEqualTo(each.get(0).length() > 10_000 ? 2 : 1);
            }
        }
    }
}
