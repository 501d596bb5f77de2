package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.http.Body;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.JsonNodeFactory;

/** Each wrong use of the client is refused with a message that says what is wrong, and sends nothing. */
class RefusalsTest extends OnServer {
    private static Arguments refusal(String says, Consumer<Hypertrail> use) {
        return Arguments.of(says, use);
    }

    private static Arguments onBuilder(String says, Consumer<HypertrailBuilder> use) {
        return refusal(says, api -> use.accept(JdkTransport.builder("http://127.0.0.1:1")));
    }

    static Stream<Arguments> wrongUses() {
        Link root = Link.of("self", "/");
        return Stream.of(
                onBuilder("rate must be above 0", builder -> builder.rate(Double.NaN)),
                onBuilder("connect timeout must be from 1 ms", builder -> builder.connectTimeout(Duration.ZERO)),
                onBuilder("redirects must be from 0", builder -> builder.maxRedirects(-1)),
                onBuilder("nesting depth must be from 1", builder -> builder.maxNesting(0)),
                onBuilder("path length must be from 1", builder -> builder.maxPathLength(0)),
                onBuilder("http://host:port", builder -> builder.proxy("socks://proxy.example")),
                onBuilder("starts with http://", builder -> builder.allowOrigin("ftp://files.example")),
                onBuilder("is not a header name", builder -> builder.header("a b", "c")),
                onBuilder("longer than the fixed limit", builder -> builder.header("a", "c".repeat(70_000))),
                onBuilder(
                        "There is no format 'xml'",
                        builder -> builder.formats("xml").build()),
                refusal(
                        "has no root",
                        api -> Hypertrail.builder()
                                .transport(new JdkTransport())
                                .build()
                                .root()),
                refusal("a value after each header name", api -> Headers.of("a")),
                refusal("longer than 255 characters", api -> Url.parse("http://" + "a".repeat(256))),
                refusal("deadline must be from 1 ms", api -> api.withDeadline(Duration.ZERO)),
                refusal("is not an HTTP method", api -> api.send("GET /", root, null)),
                refusal("GET request has no body", api -> api.send("GET", root, "text")),
                refusal("as a Body, a Path or text", api -> api.send("PUT", root, new java.io.File("a"))),
                refusal(
                        "JSON has no number",
                        api -> api.send("PUT", root, JsonNodeFactory.instance.numberNode(Double.NaN))),
                refusal("Cannot read absent", api -> api.send("PUT", root, Path.of("absent"))),
                refusal("HEAD request has no body", api -> api.request("/").send("HEAD", Body.of("a"))),
                refusal(
                        "idle timeout must be above zero",
                        api -> api.request("/").idleTimeout(Duration.ZERO)),
                refusal("The value there is a number", api -> api.follow(api.node(7), "a")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("wrongUses")
    void aWrongUseIsRefused(String says, Consumer<Hypertrail> use) {
        try (Hypertrail api = builder().build()) {
            assertThatThrownBy(() -> use.accept(api))
                    .isInstanceOfAny(IllegalArgumentException.class, HypertrailException.class)
                    .hasMessageContaining(says);
        }
        assertThat(server.received()).isEmpty();
    }
}
