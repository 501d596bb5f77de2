package hypertrail.query.internal.evaluation;

import hypertrail.Link;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Comparison;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** Decides the filters of one step for a member, from what is in hand when that is enough. */
final class Filters {
    enum Verdict {
        YES,
        NO,
        /** Only the member's own document, or the path of a key, can tell. */
        UNKNOWN
    }

    private final Evaluator evaluator;
    private final Step step;
    private final List<Step.Filter> filters;

    /** The filters whose key is more than a name. */
    private final List<Step.Filter> paths;

    Filters(Evaluator evaluator, Step step, List<Step.Filter> filters) {
        this.evaluator = evaluator;
        this.step = step;
        this.filters = filters;
        this.paths = filters.isEmpty()
                ? filters
                : filters.stream().filter(filter -> filter.attribute() == null).toList();
    }

    /** Whether the filters ask for this very link, by what the link says of itself. */
    boolean select(Resource reference) {
        return !filters.isEmpty()
                && filters.stream()
                        .allMatch(
                                filter -> filter.comparison() == Comparison.EQUAL && ofLink(reference, filter) != null)
                && test(reference) == Verdict.YES;
    }

    Verdict test(Resource member) {
        Verdict verdict = testAttributes(member, null);
        return verdict == Verdict.YES && !paths.isEmpty() ? Verdict.UNKNOWN : verdict;
    }

    /** Tests the keys that are plain names. With the member's own document in hand, the verdict is never unknown. */
    Verdict testAttributes(Resource member, @Nullable Resource whole) {
        Verdict verdict = Verdict.YES;
        for (Step.Filter filter : filters) {
            String key = filter.attribute();
            if (key == null) {
                continue;
            }
            JsonNode value = ofLink(member, filter);
            value = value != null ? value : attribute(member, key);
            value = value != null || whole == null ? value : attribute(whole, key);
            if (value == null
                    && whole == null
                    && (member.reference() != null || Completion.elsewhere(member) != null)) {
                verdict = Verdict.UNKNOWN;
            } else if (!attributeHolds(filter, key, value, member, whole != null ? whole : member)) {
                return Verdict.NO;
            }
        }
        return verdict;
    }

    /** Follows the keys that are paths, one after another, and gives the member if it passes them all. */
    void testPaths(Branch branch, Resource member, Consumer<Optional<Resource>> continuation) {
        testPath(branch, member, 0, continuation);
    }

    private void testPath(Branch branch, Resource member, int index, Consumer<Optional<Resource>> continuation) {
        if (index == paths.size()) {
            continuation.accept(Optional.of(member));
            return;
        }
        QueryRun run = evaluator.run;
        Step.Filter filter = paths.get(index);
        QueryPlan key = run.plan.part(filter.key(), member, branch.enclosing, QueryPlan.Use.FINAL);
        branch.await(() -> key.collect(run.loader, run.names.unknown), outcome -> {
            if (pathHolds(branch, filter, outcome)) {
                testPath(branch, member, index + 1, continuation);
            } else if (isPositional() && outcome.problems().stream().anyMatch(Problem::isFailure)) {
                // This member may have passed, so the position of every later one is unknown, and the list ends here.
                run.deadEnd(branch);
            } else {
                continuation.accept(Optional.empty());
            }
        });
    }

    private boolean isPositional() {
        return step.positions().findAny().isPresent();
    }

    /** Whether any result passes. A path to one value that is absent counts as null, unless a request for it failed. */
    private boolean pathHolds(Branch branch, Step.Filter filter, Outcome outcome) {
        QueryRun run = evaluator.run;
        for (StepProblem problem : outcome.problems()) {
            if (problem.kind() == Problem.Kind.MISSING) {
                keyAbsent(filter, () -> problem.as(Problem.Kind.NOTICE));
            } else {
                run.report(branch, problem);
            }
        }
        if (outcome.results().isEmpty()) {
            return filter.key().stream().noneMatch(Step::fansOut)
                    && outcome.problems().stream().noneMatch(Problem::isFailure)
                    && holds(filter, NullNode.getInstance());
        }
        run.names.unknown.found(UnknownNames.of(filter));
        return outcome.results().stream().anyMatch(result -> holds(filter, result.json()));
    }

    private static @Nullable JsonNode attribute(Resource member, String key) {
        Resource attribute = LinkNodes.hasOwnJson(member) ? member.property(key) : null;
        return attribute == null ? null : attribute.json();
    }

    /** A link's type is a media type, so a filter such as type='savings' cannot be about it. */
    private @Nullable JsonNode ofLink(Resource member, Step.Filter filter) {
        Link link = member.reference();
        if (link == null) {
            return null;
        }
        Optional<String> own = switch (Objects.requireNonNullElse(filter.attribute(), "")) {
            case "name" -> link.name();
            case "profile" -> link.profile();
            case "hreflang" -> link.hreflang();
            case "type" ->
                link.type().filter(type -> operand(filter).stringValue("").contains("/"));
            default -> Optional.empty();
        };
        return own.map(StringNode::valueOf).orElse(null);
    }

    private JsonNode operand(Step.Filter filter) {
        return evaluator.run.plan.inputs().value(filter.value());
    }

    /** An absent attribute counts as null. */
    private boolean attributeHolds(
            Step.Filter filter, String key, @Nullable JsonNode value, Resource member, Resource whole) {
        UnknownNames names = evaluator.run.names.unknown;
        if (value == null) {
            keyAbsent(
                    filter,
                    () -> evaluator.problem(
                            Problem.Kind.NOTICE,
                            filter.key().get(0),
                            member,
                            "No member has the attribute '" + Messages.printable(key) + "' that the filter asks about",
                            NodeMessages.alternatives(Lookup.nearer(member, whole, key), key)));
        } else if (value.isArray()
                && !operand(filter).isArray()
                && !operand(filter).isNull()) {
            names.missed(
                    UnknownNames.of(filter),
                    () -> evaluator.problem(
                            Problem.Kind.NOTICE,
                            step,
                            member,
                            "The filter compares the list '" + Messages.printable(key)
                                    + "' with a single value, which it never equals",
                            NodeMessages.SUGGESTION + Messages.printable(key)
                                    + "[]'? That passes if any of its members does."));
        } else {
            names.found(UnknownNames.of(filter));
        }
        return holds(filter, value == null ? NullNode.getInstance() : value);
    }

    private void keyAbsent(Step.Filter filter, Supplier<StepProblem> notice) {
        if (filter.key().get(0).optional() || operand(filter).isNull()) {
            evaluator.run.names.expectedAbsence(UnknownNames.of(filter), notice);
        } else {
            evaluator.run.names.unknown.missed(UnknownNames.of(filter), notice);
        }
    }

    /**
     * Text that spells a number compares with a number as that number. A parameter from a command line is always text,
     * so it may also stand for a boolean, and for a number where it is ordered against text that spells one.
     */
    private boolean holds(Step.Filter filter, JsonNode value) {
        JsonNode operand = operand(filter);
        Comparison comparison = filter.comparison();
        boolean textParameter = filter.value().parameter() != null && operand.isString();
        boolean orders = comparison != Comparison.EQUAL && comparison != Comparison.NOT_EQUAL;
        if (value.isNumber() || operand.isNumber() || (textParameter && orders)) {
            JsonNode left = number(value);
            JsonNode right = number(operand);
            if (left != null && right != null) {
                return comparison.holds(left, right);
            }
        }
        JsonNode truth = textParameter && value.isBoolean() ? truth(operand.stringValue()) : null;
        return comparison.holds(value, truth != null ? truth : operand);
    }

    private static @Nullable JsonNode number(JsonNode value) {
        return value.isString() ? Scanner.numberOf(value.stringValue()) : value.isNumber() ? value : null;
    }

    private static @Nullable JsonNode truth(String text) {
        return text.equals("true") || text.equals("false") ? BooleanNode.valueOf(text.equals("true")) : null;
    }
}
