package hypertrail.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.cli.ShellExamples;
import hypertrail.cli.demo.DemoServer;
import hypertrail.fixtures.Ports;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each Java example in the manual, against the demo API. An example is a list of statements, which
 * has {@code api}, {@code url} and {@code folder}; or a type, which later examples of its page can use; or a whole
 * program. What follows {@code // prints} must be in its output.
 */
class DocsTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```java\\n(.*?)^```");
    private static final String DEMO_URL = "http://127.0.0.1:8080/";
    private static final String IMPORTS = Stream.of(
                    "hypertrail",
                    "hypertrail.http",
                    "hypertrail.spi",
                    "hypertrail.query",
                    "hypertrail.walker",
                    "hypertrail.crawler",
                    "hypertrail.crawler.hazelcast",
                    "hypertrail.feign",
                    "hypertrail.oauth2",
                    "hypertrail.description",
                    "hypertrail.cache",
                    "hypertrail.spring",
                    "org.springframework.test.web.servlet.setup",
                    "org.springframework.web.bind.annotation",
                    "hypertrail.testkit",
                    "hypertrail.format.hal",
                    "hypertrail.transport.okhttp",
                    "hypertrail.transport.vertx",
                    "java.io",
                    "java.nio.file",
                    "java.time",
                    "java.util",
                    "java.util.concurrent",
                    "java.util.stream",
                    "org.junit.jupiter.api",
                    "tools.jackson.databind",
                    "tools.jackson.databind.json",
                    "tools.jackson.databind.node")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining(
                    "",
                    "import feign.Param; import feign.RequestLine; import org.springframework.test.web.servlet.MockMvc;"
                            + " import org.springframework.test.web.client.MockMvcClientHttpRequestFactory;",
                    "import static org.junit.jupiter.api.Assertions.*;\n"));

    @TempDir
    Path scratch;

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("../README.md"), Path.of("../CONTRIBUTING.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @TestFactory
    List<DynamicTest> examples() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages()) {
            StringBuilder types = new StringBuilder();
            for (Matcher example = EXAMPLE.matcher(Files.readString(page)); example.find(); ) {
                String code = example.group(1);
                boolean program = code.contains("static void main");
                boolean type = !program
                        && Pattern.compile("\\A(public |final )*(class|interface) ")
                                .matcher(code)
                                .find();
                types.append(type ? code.replaceAll("(?m)^public ", "") : "");
                String source = program
                        ? code
                        : IMPORTS + types
                                + "public class Example { public static void run(Hypertrail api, String url, Path folder) throws Exception {\n"
                                + (type ? "" : code) + "}}";
                tests.add(DynamicTest.dynamicTest(
                        page.getFileName() + ": " + code.lines().findFirst().orElseThrow(), () -> run(source, code)));
            }
        }
        assertThat(tests).hasSizeGreaterThan(10);
        return tests;
    }

    @TestFactory
    List<DynamicTest> commandsOnTheDemo() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages()) {
            tests.addAll(ShellExamples.of(page, "demo:", "demo:", scratch));
        }
        assertThat(tests).hasSizeGreaterThan(5);
        return tests;
    }

    private void run(String source, String code) throws Exception {
        Path folder = Files.createTempDirectory(scratch, "example");
        PrintStream console = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (DemoServer demo = DemoServer.start(0);
                Hypertrail api = Hypertrail.create(demo.url());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Path file = Files.writeString(
                    folder.resolve("Example.java"),
                    source.replace("5701", String.valueOf(Ports.free(1).get(0).getPort()))
                            .replace(DEMO_URL, demo.url())
                            .replace("Path.of(\"examples", "Path.of(\"../examples"));
            int status = ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            output,
                            output,
                            "-proc:none",
                            "-encoding",
                            "UTF-8",
                            "-cp",
                            System.getProperty("java.class.path"),
                            file.toString());
            assertThat(status).as(output.toString(UTF_8)).isZero();
            System.setOut(new PrintStream(output, true, UTF_8));
            for (Method method : loader.loadClass("Example").getDeclaredMethods()) {
                if (method.getName().equals("main")) {
                    method.invoke(null, (Object) new String[0]);
                } else if (method.getName().equals("run")) {
                    method.invoke(null, api, demo.url(), folder);
                }
            }
        } finally {
            System.setOut(console);
        }
        Pattern.compile("// prints (.*)")
                .matcher(code)
                .results()
                .forEach(printed -> assertThat(output.toString(UTF_8)).contains(printed.group(1)));
    }

    @Test
    void everyLinkBetweenPagesLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            Pattern.compile("]\\((?!http|#)([^)#]+)")
                    .matcher(Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", ""))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }
}
