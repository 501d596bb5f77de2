package hypertrail.query.internal.syntax;

import hypertrail.internal.text.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a shape such as <code>{no, owner.name, due: invoices[].due}</code>. */
final class ShapeParser {
    private ShapeParser() {}

    static Step.Shape parse(Scanner in, int depth) {
        int opening = in.position();
        in.take("{");
        Map<String, Step.Field> fields = new LinkedHashMap<>();
        do {
            in.skipSpace();
            int here = in.position();
            if (in.atEnd()) {
                break;
            }
            if (in.peek() == '}' || in.peek() == ',') {
                throw in.error("Expected a field, such as name or key: path");
            }
            String given = key(in);
            List<Step> steps = PathParser.steps(in, depth);
            String key = given != null ? given : names(steps);
            if (given == null && key.isEmpty()) {
                throw in.errorAt(here, "This field has no name. Write a key before it, as in key: path");
            }
            if (fields.put(key, new Step.Field(key, steps)) != null) {
                throw in.errorAt(
                        here,
                        "The key '" + Messages.shorten(key, 80)
                                + "' occurs twice. Give this field another, as in key: path");
            }
            in.skipSpace();
        } while (in.take(","));
        if (!in.take("}")) {
            throw in.atEnd()
                    ? in.errorAt(opening, "This shape is never closed with }")
                    : in.error("Expected a comma or } after the field");
        }
        return new Step.Shape(List.copyOf(fields.values()), false, null, false);
    }

    /**
     * Takes a key with its colon, if one stands here. A bare key ends at its first colon, though a name may hold one.
     */
    private static @Nullable String key(Scanner in) {
        int here = in.position();
        boolean quoted = in.atQuote();
        String key = quoted ? in.quoted() : in.word().split(":", 2)[0];
        if (!quoted) {
            in.moveTo(here + key.length());
        }
        in.skipSpace();
        if ((quoted || !key.isEmpty()) && in.take(":")) {
            return key;
        }
        in.moveTo(here);
        return null;
    }

    private static String names(List<Step> steps) {
        return steps.stream()
                .flatMap(step -> Stream.ofNullable(step.special() == Step.Move.OUT ? "^" : step.name()))
                .collect(Collectors.joining("."));
    }
}
