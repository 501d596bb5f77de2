package hypertrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs the commands that the manual shows after {@code $}, and compares their standard output with the lines below
 * them.
 */
public final class ShellExamples {
    private static final Pattern EXAMPLE =
            Pattern.compile("(?m)^\\$ (?:\\./)?hypertrail (.*)\\n((?:(?!\\$ |```).*\\n)*)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Set<String> FILE_OPTIONS =
            Set.of("--cache", "--out", "--map", "--state", "--errors", "--html", "--junit");

    private ShellExamples() {}

    /**
     * A test for each command of a page whose address starts as shown. It goes to the actual address instead, and keeps
     * its files in the folder.
     */
    public static List<DynamicTest> of(Path page, String shown, String actual, Path folder) throws IOException {
        return EXAMPLE.matcher(Files.readString(page))
                .results()
                .filter(example -> example.group(1).contains(shown))
                .map(example -> DynamicTest.dynamicTest(
                        page.getFileName() + ": " + example.group(1),
                        () -> run(
                                words(example.group(1).replace(shown, actual), folder),
                                example.group(2).replace(shown, actual))))
                .toList();
    }

    /** The recipes for one API, of which there must be some. */
    public static List<DynamicTest> recipes(String shown, String actual, Path folder) throws IOException {
        List<DynamicTest> tests = of(Path.of("../docs/recipes.md"), shown, actual, folder);
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static List<String> words(String line, Path folder) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(line); word.find(); ) {
            String text = word.group(1) != null ? word.group(1) : word.group(2);
            boolean isFile = !words.isEmpty() && FILE_OPTIONS.contains(words.get(words.size() - 1));
            words.add(isFile ? folder.resolve(text).toString() : text.startsWith("examples") ? "../" + text : text);
        }
        return words;
    }

    private static void run(List<String> line, String expected) throws IOException {
        int pipe = line.indexOf("|");
        List<String> words = pipe < 0 ? line : line.subList(0, pipe);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(new Console(InputStream.nullInputStream(), out, err), words.toArray(String[]::new));

        assertThat(code).as(err.toString(UTF_8)).isZero();
        byte[] output = pipe < 0 ? out.toByteArray() : filtered(out.toByteArray(), line.subList(pipe + 1, line.size()));
        assertThat(steady(new String(output, UTF_8))).isEqualTo(steady(expected));
    }

    /** Passes a short output through another program. The example is skipped where that is not installed. */
    private static byte[] filtered(byte[] input, List<String> command) throws IOException {
        Process filter;
        try {
            filter = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException notInstalled) {
            return Assumptions.abort(command.get(0) + " is not installed");
        }
        try (OutputStream in = filter.getOutputStream()) {
            in.write(input);
        }
        return filter.getInputStream().readAllBytes();
    }

    /** The text without its ports, times and the test's way to the examples, which differ from run to run. */
    private static String steady(String output) {
        return output.replaceAll("127\\.0\\.0\\.1:[0-9]+", "HOST")
                .replaceAll("[0-9.,]+ m?s\\b", "TIME")
                .replace("../examples", "examples")
                .replace("\r\n", "\n");
    }
}
