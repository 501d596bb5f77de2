package hypertrail.query.internal.evaluation;

import hypertrail.internal.text.Json;
import hypertrail.query.internal.syntax.Comparison;
import hypertrail.query.internal.syntax.Condition;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One test of a filter with its parameters filled in. It judges a JSON value, and reads nothing else. */
final class ValueTest {
    /** RFC 3339, and the forms of it that leave out the seconds or the colon of the offset. */
    private static final Pattern DATE_TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[Tt ](\\d\\d:\\d\\d)(?::((?:[0-5]\\d|60)(?:\\.\\d{1,30})?))?([Zz]|[+-]\\d\\d(?::?\\d\\d)?)");

    /**
     * A value to compare with, and what it spells.
     *
     * @param list the list that it is, or that a parameter's text spells
     * @param untyped whether it is a parameter's text. A command line has only text, so that may stand for a number
     */
    private record Operand(
            JsonNode json,
            @Nullable BigDecimal number,
            @Nullable BigDecimal instant,
            @Nullable JsonNode list,
            boolean untyped) {}

    final Condition.Test syntax;
    private final List<Operand> operands = new ArrayList<>();

    ValueTest(Condition.Test syntax, Inputs inputs) {
        this.syntax = syntax;
        for (Step.Operand written : syntax.operands()) {
            JsonNode given = inputs.value(written);
            JsonNode list = syntax.operator() == Condition.Operator.IN_PARAMETER ? Inputs.listOf(given) : null;
            for (JsonNode value : list != null ? list : List.of(given)) {
                boolean untyped = written.parameter() != null && value.isString();
                JsonNode spelled =
                        untyped && value.stringValue().stripLeading().startsWith("[") ? Inputs.listOf(value) : null;
                operands.add(
                        new Operand(value, number(value), instant(value), value.isArray() ? value : spelled, untyped));
            }
        }
    }

    boolean hasOperand(Predicate<JsonNode> test) {
        return operands.stream().anyMatch(operand -> test.test(operand.json));
    }

    boolean comparesWithList() {
        return operands.stream().anyMatch(operand -> operand.list != null);
    }

    Truth on(JsonNode value) {
        return switch (syntax.operator()) {
            case COMPARE -> compare(value, syntax.comparison(), operands.get(0));
            case IN_VALUES, IN_PARAMETER -> Truth.any(operands, operand -> compare(value, Comparison.EQUAL, operand));
            case CONTAINS -> contains(value, operands.get(0));
        };
    }

    private static Truth contains(JsonNode value, Operand operand) {
        if (value.isArray()) {
            return Truth.any(value, element -> compare(element, Comparison.EQUAL, operand));
        }
        if (value.isString() && (operand.json.isString() || operand.json.isNumber())) {
            return Truth.of(value.stringValue().contains(Json.text(operand.json)));
        }
        return value.isNull() ? Truth.FALSE : Truth.UNKNOWN;
    }

    private static Truth compare(JsonNode value, Comparison comparison, Operand operand) {
        JsonNode other = operand.list == null || operand.json.equals(value) ? operand.json : operand.list;
        if (value.isNull() || other.isNull()) {
            // Null equals itself alone, and is neither less nor greater than anything.
            return Truth.of(comparison.holds(value, other));
        }
        if (value.isContainer() || other.isContainer()) {
            boolean alike = value.getNodeType() == other.getNodeType() && !comparison.orders();
            return alike ? Truth.of(comparison.holds(value, other)) : Truth.UNKNOWN;
        }
        boolean numeric = value.isNumber() || other.isNumber() || (operand.untyped && comparison.orders());
        BigDecimal number = numeric && operand.number != null ? number(value) : null;
        if (number != null) {
            return Truth.of(comparison.holds(number.compareTo(operand.number)));
        }
        BigDecimal instant = operand.instant != null ? instant(value) : null;
        if (instant != null) {
            return Truth.of(comparison.holds(instant.compareTo(operand.instant)));
        }
        if (comparison.orders() && !areOrderedAsText(value, operand)) {
            return Truth.UNKNOWN;
        }
        // What is left compares as it is spelled, so that 'true' equals true.
        return Truth.of(comparison.holds(Json.text(value).compareTo(Json.text(other))));
    }

    /** A number or a time can be ordered against text such as 2024-01-02, but not against a word. */
    private static boolean areOrderedAsText(JsonNode value, Operand operand) {
        if (!value.isString() || !operand.json.isString()) {
            return false;
        }
        boolean needsDigits = operand.instant != null || (operand.untyped && operand.number != null);
        return !needsDigits
                || (!value.stringValue().isEmpty()
                        && Character.isDigit(value.stringValue().charAt(0)));
    }

    private static @Nullable BigDecimal number(JsonNode value) {
        JsonNode number = value.isString() ? Scanner.numberOf(value.stringValue()) : value;
        return number != null && number.isNumber() ? number.decimalValue() : null;
    }

    /** The seconds since 1970, if the value is a date and time with an offset. */
    private static @Nullable BigDecimal instant(JsonNode value) {
        Matcher parts = DATE_TIME.matcher(value.isString() ? value.stringValue() : "");
        if (!parts.matches()) {
            return null;
        }
        try {
            long minute = LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))
                    .toEpochSecond(ZoneOffset.of(parts.group(4).toUpperCase(Locale.ROOT)));
            return BigDecimal.valueOf(minute).add(new BigDecimal(Objects.requireNonNullElse(parts.group(3), "0")));
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }
}
