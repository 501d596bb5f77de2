package hypertrail.walker.internal.script;

import hypertrail.internal.text.Json;
import hypertrail.internal.text.Percent;
import hypertrail.query.internal.syntax.Scanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Reads JSON in which {@code $name.path} is a value and {@code ${name.path}} is text. Brackets may span lines. */
final class ValueParser {
    private static final int DEEPEST = 200;

    /** What may stand in a value besides JSON and references. */
    enum Extra {
        NOTHING,
        FILES,
        KINDS
    }

    private final ScriptText source;
    private final Extra extra;

    ValueParser(ScriptText source, Extra extra) {
        this.source = source;
        this.extra = extra;
    }

    Value value() {
        return value(0);
    }

    private Value value(int depth) {
        Scanner in = source.in;
        in.skipSpace();
        int here = in.position();
        if (depth > DEEPEST) {
            throw in.error("A value in a script can nest " + DEEPEST + " deep. Give a deeper one with --set");
        }
        if (in.take("$")) {
            return new Value.Reference(source.line, source.path(false));
        }
        if (in.atQuote()) {
            return text();
        }
        if (in.take("[")) {
            return new Value.Items(list("]", here, () -> value(depth + 1)));
        }
        if (in.take("{")) {
            return new Value.Members(list("}", here, () -> member(depth + 1)));
        }
        JsonNode number = in.number();
        if (number != null) {
            return new Value.Literal(number);
        }
        String word = in.word();
        Kind kind = extra == Extra.KINDS ? Kind.named(word) : null;
        if (kind != null) {
            return new Value.AnyOf(kind);
        }
        if (extra == Extra.FILES && word.equalsIgnoreCase("file")) {
            return new Value.File(source.line, source.fileName());
        }
        if (!List.of("true", "false", "null").contains(word)) {
            throw in.errorAt(here, "Expected a JSON value, such as \"text\" in quotes, or a $name");
        }
        return new Value.Literal(Json.parse(word));
    }

    private <T> List<T> list(String closer, int opening, Supplier<T> element) {
        Line opened = source.line;
        Scanner opener = source.in;
        Runnable skipBlank = () -> {
            if (source.atLineEnd() && !source.nextLine()) {
                source.line = opened;
                throw opener.errorAt(opening, "This bracket is never closed");
            }
        };
        List<T> elements = new ArrayList<>();
        for (skipBlank.run(); !source.in.take(closer); skipBlank.run()) {
            elements.add(element.get());
            skipBlank.run();
            if (!source.in.take(",") && source.in.peek() != closer.charAt(0)) {
                throw source.in.error("Expected a comma or " + closer);
            }
        }
        return elements;
    }

    private Map.Entry<Value, Value> member(int depth) {
        if (!source.in.atQuote()) {
            throw source.in.error("Expected a name in quotes, or }");
        }
        Value name = text();
        source.in.skipSpace();
        if (!source.in.take(":")) {
            throw source.in.error("Expected a colon");
        }
        if (source.atLineEnd()) {
            source.nextLine();
        }
        return Map.entry(name, value(depth));
    }

    private Value text() {
        Scanner in = source.in;
        int opening = in.position();
        String closers = Scanner.closers(next(in));
        List<Value> parts = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        while (closers.indexOf(in.peek()) < 0) {
            if (in.atEnd()) {
                throw in.errorAt(opening, "This quote is never closed");
            } else if (in.take("${")) {
                parts.add(flush(literal));
                parts.add(new Value.Reference(source.line, source.path(false)));
                in.skipSpace();
                if (!in.take("}")) {
                    throw in.error("Expected } to end the reference. For the characters themselves, write \\${");
                }
            } else if (in.take("\\")) {
                escape(in, closers, literal);
            } else {
                literal.append(next(in));
            }
        }
        next(in);
        parts.add(flush(literal));
        return parts.size() == 1 ? parts.get(0) : new Value.Text(parts);
    }

    private static Value flush(StringBuilder literal) {
        Value value = new Value.Literal(StringNode.valueOf(literal.toString()));
        literal.setLength(0);
        return value;
    }

    /** An escape that JSON does not have keeps its backslash, so that {@code "\d+"} is the expression it looks like. */
    private static void escape(Scanner in, String closers, StringBuilder literal) {
        int known = "bfnrt".indexOf(in.peek());
        int digits = in.position() + 1;
        if (known >= 0) {
            next(in);
            literal.append("\b\f\n\r\t".charAt(known));
        } else if (in.peek() == 'u') {
            if (digits + 4 > in.text().length()
                    || !in.text().substring(digits, digits + 4).chars().allMatch(Percent::isHex)) {
                throw in.error("Expected four hexadecimal digits after the u");
            }
            literal.append((char) Integer.parseInt(in.text(), digits, digits + 4, 16));
            in.moveTo(digits + 4);
        } else if ((closers + "\"\\/").indexOf(in.peek()) >= 0 || in.text().startsWith("${", in.position())) {
            literal.append(next(in));
        } else {
            literal.append('\\');
        }
    }

    private static char next(Scanner in) {
        char c = in.peek();
        in.moveTo(in.position() + 1);
        return c;
    }
}
