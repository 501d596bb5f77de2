package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.SyntaxException;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.UrlText;
import hypertrail.query.internal.syntax.Condition;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The values of a path's parameters, by their text after the dollar sign, and the values that its actions submit. */
public record Inputs(
        Map<String, JsonNode> parameters, @Nullable JsonNode actionValues) {

    /**
     * Finds the value of each parameter in a path. One such as {@code $user.id} leads into the value of {@code user}.
     *
     * @throws SyntaxException at the first that has none, or that is not the position or list that it stands for
     */
    public static Map<String, JsonNode> lookUp(
            ParsedPath path, Map<String, ?> given, Function<@Nullable Object, JsonNode> toJson) {
        Map<String, JsonNode> values = new HashMap<>();
        for (Step.Operand operand : path.parameters()) {
            String reference = requireNonNull(operand.parameter());
            JsonNode value = given.containsKey(reference)
                    ? toJson.apply(given.get(reference))
                    : inside(reference, given, toJson);
            if (value.isMissingNode()) {
                throw new SyntaxException(
                        "The parameter $" + Messages.shorten(reference, 80)
                                + " has no value. Give it one with --param, or param() on the query.",
                        path.text(),
                        operand.position());
            }
            values.put(reference, value);
        }
        for (Step.Operand position : path.tree().flatMap(Step::positions).toList()) {
            try {
                new Inputs(values, null).position(position);
            } catch (HypertrailException e) {
                throw new SyntaxException(String.valueOf(e.getMessage()), path.text(), position.position());
            }
        }
        path.tree()
                .flatMap(Step::tests)
                .filter(test -> test.operator() == Condition.Operator.IN_PARAMETER)
                .map(test -> test.operands().get(0))
                .forEach(list -> requireList(path, list, requireNonNull(values.get(list.parameter()))));
        return values;
    }

    private static void requireList(ParsedPath path, Step.Operand operand, JsonNode value) {
        if (listOf(value) == null) {
            String name = Messages.shorten(requireNonNull(operand.parameter()), 80);
            throw new SyntaxException(
                    "The parameter $" + name
                            + " stands after 'in', so it must be a list. On a command line, write it as JSON: --param '"
                            + name + "=[\"a\",\"b\"]'",
                    path.text(),
                    operand.position());
        }
    }

    /** The list that a value is, or that it spells as JSON, since a command line has only text. Else null. */
    static @Nullable JsonNode listOf(JsonNode value) {
        try {
            JsonNode list = value.isString() ? Json.parse(value.stringValue()) : value;
            return list.isArray() ? list : null;
        } catch (HypertrailException noJson) {
            return null;
        }
    }

    private static JsonNode inside(
            String reference, Map<String, ?> given, Function<@Nullable Object, JsonNode> toJson) {
        JsonNode value = null;
        for (Step step : ParsedPath.parse(reference).steps()) {
            String name = step.name();
            if (value == null) {
                value = given.containsKey(name) ? toJson.apply(given.get(name)) : MissingNode.getInstance();
            } else if (name != null) {
                value = value.path(name);
            }
            if (step.selector() != null) {
                long from = new Positions(step.selector(), new Inputs(Map.of(), null)).from;
                value = value.path((int)
                        Math.max(-1, Math.min(from < 0 ? value.size() + from : from, Integer.MAX_VALUE)));
            }
        }
        return requireNonNull(value);
    }

    JsonNode value(Step.Operand operand) {
        return requireNonNull(operand.parameter() == null ? operand.literal() : parameters.get(operand.parameter()));
    }

    /** A position. A parameter from a command line gives it as text. */
    long position(Step.Operand operand) {
        JsonNode value = value(operand);
        if (operand.parameter() == null) {
            return value.longValue();
        }
        if (!Json.text(value).matches("-?[0-9]{1,18}")) {
            throw new HypertrailException("The parameter $" + Messages.shorten(operand.parameter(), 80)
                    + " stands for a position, so it must be a whole number.");
        }
        return Long.parseLong(Json.text(value));
    }

    /** A step's arguments as values for a link. A name that is given twice is a list. */
    public Map<String, Object> arguments(Step step) {
        if (step.arguments().isEmpty()) {
            return Map.of();
        }
        Map<String, List<Object>> lists = new LinkedHashMap<>();
        for (Step.Argument argument : step.arguments()) {
            JsonNode json = value(argument.value());
            Object value =
                    argument.value().parameter() == null ? new UrlText(json.stringValue(), true) : UrlText.data(json);
            if (value != null) {
                lists.computeIfAbsent(argument.name(), name -> new ArrayList<>())
                        .addAll(value instanceof List<?> items ? items : List.of(value));
            }
        }
        Map<String, Object> arguments = new LinkedHashMap<>();
        lists.forEach((name, values) -> arguments.put(name, values.size() == 1 ? values.get(0) : values));
        return arguments;
    }
}
