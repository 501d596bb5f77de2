package hypertrail.walker.internal.script;

import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.query.internal.syntax.Comparison;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Scanner;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.LongNode;
import tools.jackson.databind.node.NullNode;

/** Reads what follows {@code expect} or {@code until}. */
final class ExpectParser {
    /** After {@code header}, these words are tests on a value of that name, and any other is the name of a header. */
    private static final Set<String> TESTS = Set.of("contains", "matches", "count", "is", "like");

    private final ScriptText source;

    ExpectParser(ScriptText source) {
        this.source = source;
    }

    Statement.Expect expectation() {
        Line line = source.line;
        Scanner in = source.in;
        ParsedPath path = source.path(false);
        Subject subject = subject(source, path);
        in.skipSpace();
        int from = in.position();
        boolean negated = source.takeWord("not");
        Comparison comparison = in.comparison();
        boolean is = comparison == null && source.takeWord("is");
        negated ^= is && source.takeWord("not");
        Kind kind = is ? Kind.named(source.peekWord()) : null;
        Statement.Test test =
                comparison != null ? Statement.Test.COMPARE : kind != null ? Statement.Test.LIKE : test(is, from);
        if (test == Statement.Test.COUNT) {
            comparison = in.comparison();
        }
        boolean presence = test == Statement.Test.PRESENT || test == Statement.Test.ABSENT;
        if (path.last().action()
                && (!presence || path.last().selector() != null || subject.part() != Subject.Part.VALUE)) {
            throw in.errorAt(
                    path.last().start(),
                    "An expectation never submits an action. It can only ask whether one is present");
        }
        if (presence) {
            Statement.Test plain =
                    (test == Statement.Test.PRESENT) != negated ? Statement.Test.PRESENT : Statement.Test.ABSENT;
            return new Statement.Expect(
                    line,
                    subject,
                    false,
                    plain,
                    Comparison.EQUAL,
                    new Value.Literal(NullNode.getInstance()),
                    from,
                    in.position());
        }
        Value operand = kind != null ? kind(kind) : operand(subject, test);
        return new Statement.Expect(
                line,
                subject,
                negated,
                test,
                comparison == null ? Comparison.EQUAL : comparison,
                operand,
                from,
                in.position());
    }

    /** Takes the {@code header NAME}, {@code status} or {@code time} that may follow a path. */
    static Subject subject(ScriptText source, ParsedPath path) {
        boolean lastResponse = path.text()
                        .substring(path.steps().get(0).start(), path.last().end())
                        .equalsIgnoreCase("header")
                && !source.peekWord().isEmpty()
                && !TESTS.contains(source.peekWord());
        if (lastResponse || source.takeWord("header")) {
            return new Subject(lastResponse ? null : path, Subject.Part.HEADER, headerName(source));
        }
        return new Subject(
                path,
                source.takeWord("status")
                        ? Subject.Part.STATUS
                        : source.takeWord("time") ? Subject.Part.TIME : Subject.Part.VALUE,
                "");
    }

    private Statement.Test test(boolean afterIs, int from) {
        List<Statement.Test> tests = afterIs
                ? List.of(Statement.Test.PRESENT, Statement.Test.ABSENT)
                : List.of(Statement.Test.CONTAINS, Statement.Test.MATCHES, Statement.Test.COUNT, Statement.Test.LIKE);
        for (Statement.Test test : tests) {
            if (source.takeWord(test.name().toLowerCase(Locale.ROOT))) {
                return test;
            }
        }
        throw source.in.errorAt(
                from,
                "Expected one of == != < <= > >= contains matches count like, or 'is' with present, absent or a kind such as string");
    }

    private Value kind(Kind kind) {
        source.in.word();
        return new Value.AnyOf(kind);
    }

    private Value operand(Subject subject, Statement.Test test) {
        Scanner in = source.in;
        in.skipSpace();
        int at = in.position();
        boolean mayBeTime = test == Statement.Test.COMPARE
                && subject.resolved(name -> false).part() == Subject.Part.TIME;
        if (mayBeTime && in.peek() != '$' && (subject.part() == Subject.Part.TIME || source.atDuration())) {
            return new Value.Literal(LongNode.valueOf(source.duration().toMillis()));
        }
        Value operand = new ValueParser(
                        source, test == Statement.Test.LIKE ? ValueParser.Extra.KINDS : ValueParser.Extra.NOTHING)
                .value();
        if (operand instanceof Value.Literal literal) {
            check(test, literal.json(), in, at);
        }
        return operand;
    }

    private static void check(Statement.Test test, JsonNode operand, Scanner in, int at) {
        if (test == Statement.Test.COUNT
                && !(operand.isIntegralNumber() && operand.decimalValue().signum() >= 0)) {
            throw in.errorAt(at, "Expected a whole number after 'count'");
        }
        if (test == Statement.Test.MATCHES) {
            try {
                Pattern.compile(Json.text(operand));
            } catch (PatternSyntaxException e) {
                throw in.errorAt(at, "This is no regular expression: " + Messages.shorten(e.getDescription(), 80));
            }
        }
    }

    static String headerName(ScriptText source) {
        Scanner in = source.in;
        in.skipSpace();
        int here = in.position();
        String name = in.atQuote() ? in.quoted() : in.until(" \t\u00A0=!<>:");
        if (!HeaderSyntax.isToken(name)) {
            throw in.errorAt(here, "Expected the name of a header");
        }
        return name;
    }
}
