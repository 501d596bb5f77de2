package hypertrail.walker.internal.script;

import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.PathParser;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a script, with a position in the current one. */
final class ScriptText {
    private static final Pattern DURATION = Pattern.compile("(?i)([0-9]{1,6}(?:\\.[0-9]{1,3})?) ?(ms|s|m|h)\\b");

    /** The name of the script that is run, and of the file that these lines are in. */
    final String script;

    final String file;

    /** Where that file is, or null for text that came from none. */
    final @Nullable Path location;

    private final Iterator<String> lines;
    private int number;
    Line line;
    Scanner in = new Scanner("");

    ScriptText(String script, String file, @Nullable Path location, int firstNumber, String text) {
        this.script = script;
        this.location = location;
        this.file = file;
        this.lines = text.lines().iterator();
        this.number = firstNumber - 1;
        this.line = new Line(script, file, firstNumber, "");
    }

    /** Moves to the start of the next line that is more than a comment. */
    boolean nextLine() {
        while (lines.hasNext()) {
            line = new Line(script, file, ++number, lines.next());
            in = new Scanner(line.text());
            if (!atLineEnd()) {
                return true;
            }
        }
        return false;
    }

    boolean atLineEnd() {
        in.skipSpace();
        return in.atEnd() || in.peek() == '#';
    }

    /** The next word in lower case, which is left where it is. */
    String peekWord() {
        in.skipSpace();
        int here = in.position();
        String word = in.word();
        in.moveTo(here);
        return word.toLowerCase(Locale.ROOT);
    }

    /** Takes the next word if it is this one, in any case. */
    boolean takeWord(String expected) {
        boolean there = peekWord().equals(expected);
        if (there) {
            in.word();
            in.skipSpace();
        }
        return there;
    }

    /** A name that a line gives a value to. */
    String name(String after) {
        in.skipSpace();
        int here = in.position();
        String name = in.name("a name after '" + after + "'");
        if (name.equals("root")) {
            throw in.errorAt(here, "The name root always means the service's root. Choose another");
        }
        return name;
    }

    /** A value, or a path without its dollar sign. */
    Value valueOrPath() {
        in.skipSpace();
        return "{[$".indexOf(in.peek()) >= 0 || in.atQuote() || atFile()
                ? new ValueParser(this, ValueParser.Extra.FILES).value()
                : new Value.Reference(line, path(false));
    }

    /** Whether {@code file "NAME"} stands here. With no quote after it, the word is a name. */
    boolean atFile() {
        int here = in.position();
        boolean file = takeWord("file") && in.atQuote();
        in.moveTo(here);
        return file;
    }

    /** A file's name in quotes. It is relative to this file, or with none to the working directory. */
    Path fileName() {
        in.skipSpace();
        int here = in.position();
        if (!in.atQuote()) {
            throw in.error("Expected the name of a file in quotes");
        }
        try {
            String name = in.quoted();
            return location == null ? Path.of(name) : location.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw in.errorAt(here, "This is no name of a file");
        }
    }

    boolean atDuration() {
        return DURATION.matcher(in.text())
                .region(in.position(), in.text().length())
                .lookingAt();
    }

    /** A time such as 500ms, 2s or 1m. */
    Duration duration() {
        in.skipSpace();
        Matcher time =
                DURATION.matcher(in.text()).region(in.position(), in.text().length());
        if (!time.lookingAt()) {
            throw in.error("Expected a time such as 500ms, 2s or 1m");
        }
        in.moveTo(time.end());
        long unit = switch (time.group(2).toLowerCase(Locale.ROOT)) {
            case "ms" -> 1;
            case "s" -> 1000;
            case "m" -> 60_000;
            default -> 3_600_000;
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(time.group(1)) * unit));
    }

    /** A path that starts at root or at a name in the context. */
    ParsedPath path(boolean mayWrite) {
        ParsedPath path = PathParser.parse(in);
        Step first = path.steps().get(0);
        if (first.name() == null || first.action() || first.repeated()) {
            throw in.errorAt(first.start(), "A path starts with root, or with a name from let, as or --set");
        }
        for (Step step : path.steps()) {
            if (step.action() && !mayWrite && step != path.last()) {
                throw in.errorAt(
                        step.start(), "Only a line of its own can submit an action. Keep its answer with 'as'");
            }
        }
        return path;
    }
}
