package hypertrail.query.internal.syntax;

import static java.util.Objects.requireNonNull;

import hypertrail.internal.text.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.LongNode;
import tools.jackson.databind.node.StringNode;

/** Reads the values that stand inside brackets: literals, positions and parameters. */
final class OperandParser {
    static final List<String> CONSTANTS = List.of("true", "false", "null");

    private OperandParser() {}

    /** What a filter compares with. */
    static Step.Operand value(Scanner in) {
        in.skipSpace();
        int here = in.position();
        if (in.peek() == '$') {
            return parameter(in);
        }
        JsonNode value = in.atQuote() ? StringNode.valueOf(in.quoted()) : in.number();
        if (value == null) {
            String word = in.word();
            if (!CONSTANTS.contains(word)) {
                throw in.errorAt(here, "Expected 'text' in quotes, a number, true, false, null or a $parameter");
            }
            value = Json.parse(word);
        }
        return new Step.Operand(value, null, here);
    }

    /** A dollar sign, a name, and any further names and positions that lead into its value. */
    static Step.Operand parameter(Scanner in) {
        int here = in.position();
        in.take("$");
        if (in.word().isEmpty()) {
            throw in.error("Expected the name of a parameter");
        }
        while (true) {
            if (in.take(".")) {
                in.name("a name");
            } else if (in.take("[")) {
                if (integer(in) == null || !in.take("]")) {
                    throw in.error("Expected a position such as [0]");
                }
            } else {
                return new Step.Operand(null, in.text().substring(here + 1, in.position()), here);
            }
        }
    }

    /** A position, or null when none stands here. */
    static Step.@Nullable Operand position(Scanner in) {
        in.skipSpace();
        int here = in.position();
        if (in.peek() != '$') {
            Long number = integer(in);
            return number == null ? null : new Step.Operand(LongNode.valueOf(number), null, here);
        }
        // A name may hold a colon, but here that is the colon of a slice.
        String reference = requireNonNull(parameter(in).parameter()).split(":", 2)[0];
        in.moveTo(here + 1 + reference.length());
        if (reference.isEmpty() || reference.endsWith(".")) {
            throw in.error("Expected the name of a parameter");
        }
        in.skipSpace();
        return new Step.Operand(null, reference, here);
    }

    private static @Nullable Long integer(Scanner in) {
        in.skipSpace();
        int first = in.position();
        in.take("-");
        int digits = in.position();
        while (in.peek() >= '0' && in.peek() <= '9') {
            in.moveTo(in.position() + 1);
        }
        if (in.position() == digits) {
            in.moveTo(first);
            return null;
        }
        if (in.position() - digits > 18) {
            throw in.errorAt(first, "This position is too large");
        }
        long value = Long.parseLong(in.text(), first, in.position(), 10);
        in.skipSpace();
        return value;
    }
}
