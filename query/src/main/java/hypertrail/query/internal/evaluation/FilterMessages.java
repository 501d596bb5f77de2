package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.query.internal.syntax.Comparison;
import hypertrail.query.internal.syntax.Condition;
import hypertrail.query.internal.syntax.Step;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Says why a filter cannot tell whether a member passes, and gives a test that could. */
final class FilterMessages {
    private FilterMessages() {}

    /** The key's value is of a kind that the test cannot judge. */
    static StepProblem wrongKind(String path, ValueTest test, Resource member, JsonNode value) {
        Condition.Test syntax = test.syntax;
        String key = path.substring(syntax.keyStart(), syntax.keyEnd());
        String rest = path.substring(syntax.keyEnd(), syntax.end()).stripTrailing();
        String operand = path.substring(syntax.operands().get(0).position(), syntax.end());
        String negation = syntax.comparison() == Comparison.NOT_EQUAL ? "not " : "";
        boolean equality = syntax.operator() == Condition.Operator.COMPARE
                && !syntax.comparison().orders();
        String why;
        String better;
        boolean contains = syntax.operator() == Condition.Operator.CONTAINS;
        // A path passes if any of its results does, so "none of them" needs a "not" before it.
        String overMembers = syntax.operator() == Condition.Operator.COMPARE
                        && syntax.comparison().orders()
                ? rest
                : contains || equality ? "=" + operand : " in " + (operand.endsWith(")") ? "(" : "") + operand;
        String none = !negation.isEmpty()
                        || rest.stripLeading().toLowerCase(Locale.ROOT).startsWith("not ")
                ? "not "
                : "";
        if (value.isObject() && contains && value.valueStream().anyMatch(JsonNode::isArray)) {
            why = ", and no list";
            better = none + key + "[]" + overMembers;
        } else if (value.isObject()) {
            why = ", which cannot be compared with a single value";
            better = key + "." + attributeToTest(test, value) + rest;
        } else if (value.isArray() && value.path(0).isObject()) {
            why = " of objects, which cannot be compared with a single value";
            better = none + key + "[]." + attributeToTest(test, value.path(0)) + overMembers;
        } else if (test.comparesWithList()) {
            why = ", and is compared with a list";
            better = negation + key + (value.isArray() ? "[]" : "") + " in " + operand.replace(")", "");
        } else if (test.hasOperand(JsonNode::isObject)) {
            why = ", and is compared with an object";
            better = key + "=" + operand.replace(")", "") + ".id";
        } else if (value.isArray()) {
            why = ", which cannot be compared with a single value";
            better = equality ? negation + key + " contains " + operand : key + "[]" + rest;
        } else if (syntax.operator() == Condition.Operator.CONTAINS) {
            why = ", and 'contains' looks for text in text, or for a member of a list";
            better = key + "=" + operand;
        } else {
            why = ", which has no order with the value that it is compared with";
            better = value.isString() && !Secrets.isSensitive(key)
                    ? key + "!='" + value.stringValue().replaceAll("['\\\\]", "\\\\$0") + "' and " + key + rest
                    : key + (value.isBoolean() ? "=" : syntax.comparison().symbol()) + example(value);
        }
        return unknown(path, syntax.key().get(0), member, "'" + key + "' is " + kind(value) + why, better);
    }

    /** A step of the key asks for a name on a value that has no names, such as a bare id. */
    static StepProblem nothingInside(String path, int keyStart, Step step, Resource node) {
        String holder = path.substring(keyStart, step.start()).replaceFirst("[?\\s]*+\\.\\s*+$", "");
        String name = path.substring(step.start(), step.end());
        String subject = holder.isEmpty() ? "the member" : "'" + holder + "'";
        if (Identifiers.isAlone(node)) {
            return unknown(
                            path,
                            step,
                            node,
                            subject + " only identifies a resource, and has no '" + name + "'",
                            holder + "." + Identifiers.keyOf(node) + "=...")
                    .noting(Identifiers.linkToAdd(node, name));
        }
        boolean list = node.json().isContainer();
        String better =
                list ? holder + "[]." + name + "=..." : (holder.isEmpty() ? "." : holder) + "=" + example(node.json());
        String kind = list ? "a list" : kind(node.json());
        return unknown(path, step, node, subject + " is " + kind + ", which has no '" + name + "'", better)
                .noting(Identifiers.linkToAdd(node, name));
    }

    /** The member lacks a name, and has the id of what the name would stand for. */
    static StepProblem onlyId(String path, Step step, Resource member, String id) {
        return unknown(
                        path,
                        step,
                        member,
                        "it has no '" + step.name() + "', only the id '" + id + "'",
                        id + "=" + example(requireNonNull(member.property(id)).json()))
                .noting(Identifiers.linkToAdd(member, requireNonNull(step.name())));
    }

    private static StepProblem unknown(String path, Step step, Resource at, String reason, String better) {
        return StepProblem.failed(
                path,
                step,
                at.url(),
                new HypertrailException("The filter cannot tell whether a member at " + NodeMessages.address(at)
                        + " passes: " + Messages.shorten(reason, 400) + "\nA test such as ["
                        + Messages.shorten(better, 200) + "] would work."));
    }

    /** The attribute of an object that the test was most likely meant for. */
    private static String attributeToTest(ValueTest test, JsonNode object) {
        return object.properties().stream()
                .filter(attribute -> !attribute.getValue().isContainer())
                .max(Comparator.comparing((Map.Entry<String, JsonNode> attribute) ->
                                test.hasOperand(attribute.getValue()::equals))
                        .thenComparing(attribute -> test.hasOperand(operand ->
                                operand.getNodeType() == attribute.getValue().getNodeType())))
                .map(attribute -> Messages.inPath(attribute.getKey(), "'"))
                .orElse("id");
    }

    private static String kind(JsonNode value) {
        return value.isArray() ? "a list" : value.isString() ? "text" : Json.kind(value);
    }

    /** A literal of the value's kind. The value itself may be a secret. */
    private static String example(JsonNode value) {
        return value.isString() ? "'text'" : value.isNumber() ? "7" : "true";
    }
}
