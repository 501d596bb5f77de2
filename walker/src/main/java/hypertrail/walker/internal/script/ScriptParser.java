package hypertrail.walker.internal.script;

import hypertrail.SyntaxException;
import hypertrail.internal.text.Messages;
import hypertrail.query.internal.syntax.Scanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the text of a script, with the files that it includes, into statements. */
public final class ScriptParser {
    private static final Set<String> VERBS = Set.of("get", "head", "post", "put", "patch", "delete", "options");

    /** Like the verbs, these are names when nothing follows them. */
    private static final Set<String> PREFIXES = Set.of("finally", "include", "each");

    private static final Set<String> NO_REQUESTS = Set.of("let", "header", "parallel", "finally", "include", "each");
    private static final Set<String> COMMANDS = Set.of("with", "as", "emits");
    private static final int DEEPEST = 32;
    private static final int MOST_INCLUDES = 10_000;

    /** The lines that are being read. After a mistake it stays at the file that has it. */
    private ScriptText source;

    /** The real paths of the files that are being read, outermost first. */
    private final List<Path> open = new ArrayList<>();

    private int depth;
    private int includes;

    private ScriptParser(ScriptText source) {
        this.source = source;
    }

    /**
     * Parses all of it.
     *
     * @param location null for text that came from no file
     * @throws SyntaxException at the first mistake
     */
    public static List<Statement> parse(String name, @Nullable Path location, int firstNumber, String text) {
        ScriptParser parser = new ScriptParser(new ScriptText(name, name, location, firstNumber, text));
        if (location != null) {
            parser.open.add(real(location));
        }
        try {
            return parser.rest();
        } catch (SyntaxException e) {
            throw parser.source.line.locate(e);
        }
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException pipe) {
            return file.toAbsolutePath();
        }
    }

    private List<Statement> rest() {
        List<Statement> statements = new ArrayList<>();
        while (source.nextLine()) {
            statements.addAll(statements());
        }
        return statements;
    }

    /** What one line stands for, with the block that it opens. */
    private List<Statement> statements() {
        int start = source.in.position();
        if (++depth > DEEPEST) {
            throw source.in.error("Blocks and included files can nest " + DEEPEST + " deep");
        }
        Line line = source.line;
        String keyword = keyword();
        List<Statement> statements = switch (keyword) {
            case "let" -> List.of(new Statement.Let(line, source.name("let"), assigned()));
            case "header" -> List.of(new Statement.Header(line, ExpectParser.headerName(source), assigned()));
            case "parallel" -> List.of(parallel(start));
            case "each" -> List.of(each(start));
            case "finally" ->
                List.of(new Statement.Finally(line, request("'finally' takes a request or an expectation")));
            case "include" -> included();
            default -> List.of(requestAfter(keyword));
        };
        requireLineEnd();
        depth--;
        return statements;
    }

    private void requireLineEnd() {
        if (!source.atLineEnd()) {
            throw source.in.error("Expected the end of the line");
        }
    }

    /** A request or an expectation, where nothing else may stand. */
    private Statement request(String otherwise) {
        source.in.skipSpace();
        int start = source.in.position();
        String keyword = keyword();
        if (NO_REQUESTS.contains(keyword)) {
            throw source.in.errorAt(start, otherwise);
        }
        Statement statement = requestAfter(keyword);
        requireLineEnd();
        return statement;
    }

    private Statement requestAfter(String keyword) {
        return keyword.equals("expect")
                ? new ExpectParser(source).expectation()
                : new SendParser(source).send(keyword.isEmpty() ? null : keyword.toUpperCase(Locale.ROOT));
    }

    /** Takes the keyword or verb that opens the line. The same word before a dot or a command is a name. */
    private String keyword() {
        Scanner in = source.in;
        int start = in.position();
        String word = in.word().toLowerCase(Locale.ROOT);
        boolean opens;
        if (word.equals("parallel")) {
            opens = source.atLineEnd() || in.peek() == '{';
        } else {
            boolean ended = source.atLineEnd();
            int second = in.position();
            boolean command = COMMANDS.contains(in.word().toLowerCase(Locale.ROOT))
                    && !source.atLineEnd()
                    && ".[=".indexOf(in.peek()) < 0;
            in.moveTo(second);
            boolean known = Set.of("let", "header", "expect").contains(word)
                    || (!ended && (VERBS.contains(word) || PREFIXES.contains(word)));
            opens = known && !command && ".[?*$".indexOf(in.peek()) < 0;
        }
        if (!opens) {
            in.moveTo(start);
        }
        return opens ? word : "";
    }

    /** What follows an equals sign: a value, or a part of a response such as {@code order header ETag}. */
    private Value assigned() {
        Scanner in = source.in;
        in.skipSpace();
        if (!in.take("=")) {
            throw in.error("Expected = and a value");
        }
        String word = source.peekWord();
        int here = in.position();
        boolean bare = !word.isEmpty() && !word.matches("true|false|null|[-0-9].*") && !source.atFile();
        if (bare || in.take("$")) {
            Subject subject = ExpectParser.subject(source, source.path(false));
            if (subject.part() != Subject.Part.VALUE) {
                return new Value.OfResponse(source.line, subject);
            }
            in.moveTo(here);
        }
        return new ValueParser(source, ValueParser.Extra.FILES).value();
    }

    private Statement parallel(int start) {
        Line line = source.line;
        Set<String> kept = new HashSet<>();
        return new Statement.Parallel(line, block(start, () -> {
            Statement step = request("A parallel block holds only requests and expectations");
            requireOwnName(step, kept);
            return List.of(step);
        }));
    }

    private Statement each(int start) {
        Line line = source.line;
        String name = source.name("each");
        if (!source.takeWord("in")) {
            throw source.in.error("Expected 'in' and a list");
        }
        Value rows = source.valueOrPath();
        List<Statement> body = block(line == source.line ? start : 0, this::statements);
        if (body.isEmpty()) {
            throw source.in.errorAt(0, "This block is empty, so it would test nothing");
        }
        return new Statement.Each(line, name, rows, body);
    }

    private List<Statement> block(int start, Supplier<List<Statement>> oneLine) {
        Line opened = source.line;
        Scanner opener = source.in;
        opener.skipSpace();
        if (!opener.take("{") || !source.atLineEnd()) {
            throw opener.error("Expected { and the end of the line. Each step of a block has a line of its own");
        }
        List<Statement> steps = new ArrayList<>();
        while (source.nextLine()) {
            if (source.in.take("}")) {
                return steps;
            }
            steps.addAll(oneLine.get());
        }
        source.line = opened;
        throw opener.errorAt(start, "This block is never closed with }");
    }

    private List<Statement> included() {
        ScriptText outer = source;
        int here = outer.in.position();
        Path file = outer.fileName();
        if (!Files.isRegularFile(file)) {
            throw outer.in.errorAt(here, "There is no file " + Messages.printable(file.toString()));
        }
        if (open.contains(real(file))) {
            throw outer.in.errorAt(here, "This file is being included already, so the includes form a cycle");
        }
        if (++includes > MOST_INCLUDES) {
            throw outer.in.errorAt(here, "A script can include " + Messages.count(MOST_INCLUDES, "file") + " in all");
        }
        open.add(real(file));
        source = new ScriptText(outer.script, file.toString(), file, 1, ScriptFiles.read(file));
        List<Statement> statements = rest();
        source = outer;
        open.remove(open.size() - 1);
        return statements;
    }

    /** Refuses a parallel step that keeps its result under the name that another does. */
    public static void requireOwnName(Statement step, Set<String> kept) {
        if (step instanceof Statement.Send send && send.as() != null && !kept.add(send.as())) {
            throw new SyntaxException(
                    "Two parallel steps keep their result as '" + Messages.printable(send.as()) + "'",
                    step.line().masked(),
                    Math.max(0, step.line().text().lastIndexOf(send.as())));
        }
    }
}
