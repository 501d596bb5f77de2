package hypertrail.walker.internal.script;

import hypertrail.internal.text.Messages;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a request line: a path and its commands. */
final class SendParser {
    private static final List<String> COMMANDS = List.of("with", "as", "emits", "until", "every", "within");
    private static final Duration USUAL_PATIENCE = Duration.ofSeconds(30);

    private final ScriptText source;
    private final Line line;
    private final Scanner in;

    /** Where each command of the line starts. */
    private final Map<String, Integer> given = new HashMap<>();

    private @Nullable Value with;
    private @Nullable String as;
    private int emits;
    private Statement.@Nullable Expect test;
    private @Nullable Duration every;
    private Duration within = USUAL_PATIENCE;

    SendParser(ScriptText source) {
        this.source = source;
        this.line = source.line;
        this.in = source.in;
    }

    Statement send(@Nullable String verb) {
        ParsedPath path = source.path(true);
        while (!source.atLineEnd()) {
            command();
        }
        boolean writes = verb == null
                ? with != null || path.last().action()
                : !Set.of("GET", "HEAD", "OPTIONS").contains(verb);
        if (path.last().special() instanceof Step.Shape && (with != null || writes)) {
            throw in.errorAt(
                    path.last().start(),
                    "A shape only reads, so nothing can be sent to it. Keep the answer with 'as', and shape that");
        }
        if (test != null && writes) {
            throw in.errorAt(
                    at("until"),
                    "'until' repeats its request, and a write is never repeated. Keep the answer with 'as', and wait on a line that reads");
        }
        if (test == null && (given.containsKey("every") || given.containsKey("within"))) {
            throw in.errorAt(
                    Math.max(at("every"), at("within")),
                    "'every' and 'within' belong to 'until', which this line lacks");
        }
        return new Statement.Send(
                line,
                verb,
                path,
                with,
                as,
                emits,
                at("emits"),
                test == null ? null : new Statement.Until(test, every, within));
    }

    private int at(String command) {
        return given.getOrDefault(command, 0);
    }

    private void command() {
        int here = in.position();
        String command = in.word().toLowerCase(Locale.ROOT);
        if (!COMMANDS.contains(command)) {
            throw in.errorAt(
                    here,
                    "Expected with, as, emits, until or the end of the line"
                            + Messages.nearest(command, COMMANDS)
                                    .map(near -> ". Did you mean '" + near + "'?")
                                    .orElse(""));
        }
        if (given.put(command, here) != null) {
            throw in.errorAt(here, "This line has '" + command + "' already");
        }
        switch (command) {
            case "with" -> with = payload();
            case "as" -> as = source.name("as");
            case "emits" -> emits = status();
            case "until" -> test = new ExpectParser(source).expectation();
            case "every" -> every = source.duration();
            default -> within = source.duration();
        }
        if (source.line != line) {
            source.line = line;
            throw in.errorAt(here, "A value that spans lines needs a let");
        }
    }

    private Value payload() {
        if (source.atLineEnd()) {
            throw in.error("Expected the name of a value after 'with'");
        }
        return source.valueOrPath();
    }

    private int status() {
        in.skipSpace();
        int here = in.position();
        String word = in.word();
        if (!word.matches("[1-5][0-9][0-9]")) {
            throw in.errorAt(here, "Expected a status from 100 to 599 after 'emits'");
        }
        return Integer.parseInt(word);
    }
}
