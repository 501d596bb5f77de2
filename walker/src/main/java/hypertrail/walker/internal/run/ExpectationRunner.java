package hypertrail.walker.internal.run;

import static java.util.Objects.requireNonNull;

import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.query.internal.evaluation.Lookup;
import hypertrail.query.internal.evaluation.Pages;
import hypertrail.query.internal.evaluation.QueryPlan;
import hypertrail.query.internal.evaluation.StepProblem;
import hypertrail.query.internal.syntax.Comparison;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import hypertrail.walker.internal.run.Subjects.Found;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Statement;
import hypertrail.walker.internal.script.Subject;
import hypertrail.walker.internal.script.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Checks one expectation. It reads, and never writes. */
final class ExpectationRunner {

    private final LineState lineState;
    private final Statement.Expect expect;
    private final Line line;
    private final Subject subject;
    private final Subjects subjects;
    private final boolean sensitive;

    ExpectationRunner(LineState lineState, Statement.Expect expect) {
        this.lineState = lineState;
        this.expect = expect;
        this.line = expect.line();
        this.subject = asksWhetherDefined(expect)
                ? expect.subject()
                : expect.subject().resolved(name -> lineState.value(name) != null);
        this.subjects = new Subjects(lineState, line);
        this.sensitive = subject.part() == Subject.Part.VALUE
                ? LineState.isSensitive(requireNonNull(subject.path()))
                : Secrets.isSensitive(subject.header());
    }

    /** Whether the line is {@code expect name is absent}, which a name with no value passes. */
    static boolean asksWhetherDefined(Statement.Expect expect) {
        ParsedPath path = expect.subject().path();
        return expect.test() == Statement.Test.ABSENT
                && expect.subject().part() == Subject.Part.VALUE
                && path != null
                && path.steps().size() == 1
                && path.last().selector() == null;
    }

    boolean isAboutStatus() {
        return subject.part() == Subject.Part.STATUS;
    }

    void check() {
        JsonNode operand =
                expect.test() == Statement.Test.LIKE ? NullNode.getInstance() : lineState.values.json(expect.operand());
        List<Found> found = subject.part() == Subject.Part.VALUE ? values(requireNonNull(subject.path())) : parts();
        if (expect.test() == Statement.Test.COUNT) {
            count(found, operand);
        } else if (expect.test() == Statement.Test.ABSENT) {
            if (!found.isEmpty()) {
                throw mismatch("nothing", shown(found.get(0)), found, 0);
            }
        } else if (found.isEmpty()) {
            throw failure(wanted(operand), "nothing");
        } else {
            for (int i = 0; i < found.size(); i++) {
                check(found, i, operand);
            }
        }
    }

    private void check(List<Found> found, int index, JsonNode operand) {
        Found one = found.get(index);
        if (expect.test() == Statement.Test.LIKE) {
            Resource node = subject.part() == Subject.Part.VALUE ? one.source() : lineState.walk.node(one.value());
            LikePattern.Difference difference =
                    new LikePattern(lineState).between(node, expect.operand(), "", sensitive);
            if (difference != null && !expect.negated()) {
                throw mismatch(
                        difference.wanted() + (difference.place().isEmpty() ? "" : " at " + difference.place()),
                        difference.found(),
                        found,
                        index);
            }
            if (difference != null || !expect.negated()) {
                return;
            }
        } else if (expect.test() == Statement.Test.PRESENT || passes(one, operand)) {
            return;
        }
        throw mismatch(wanted(operand), shown(one), found, index);
    }

    /** A test that cannot be applied to a value fails, with {@code not} as well as without. */
    private boolean passes(Found found, JsonNode operand) {
        JsonNode value = found.value();
        if (expect.test() == Statement.Test.COMPARE) {
            JsonNode left = subject.part() == Subject.Part.HEADER && operand.isNumber()
                    ? Objects.requireNonNullElse(Scanner.numberOf(value.stringValue()), value)
                    : value;
            boolean comparable = expect.comparison() == Comparison.EQUAL
                    || expect.comparison() == Comparison.NOT_EQUAL
                    || Comparison.LESS.holds(left, operand)
                    || Comparison.AT_LEAST.holds(left, operand);
            boolean numeric = subject.part() == Subject.Part.STATUS || subject.part() == Subject.Part.TIME;
            return comparable
                    && (!numeric || operand.isNumber())
                    && expect.comparison().holds(left, operand) != expect.negated();
        }
        List<JsonNode> candidates =
                subject.header().equalsIgnoreCase("Set-Cookie") ? lines(found.source()) : List.of(value);
        if (expect.test() == Statement.Test.MATCHES) {
            return !value.isContainer()
                    && !value.isNull()
                    && candidates.stream().anyMatch(text -> matches(Json.text(text), Json.text(operand)))
                            != expect.negated();
        }
        boolean canContain = value.isArray()
                || (value.isObject() && operand.isObject())
                || ((value.isObject() || value.isString()) && operand.isString());
        return canContain
                && candidates.stream().anyMatch(each -> contains(found.source(), each, operand)) != expect.negated();
    }

    private List<JsonNode> lines(Resource node) {
        return node.headers().all(subject.header()).stream()
                .<JsonNode>map(StringNode::valueOf)
                .toList();
    }

    private List<Found> parts() {
        List<Found> found = new ArrayList<>();
        for (Found one : subjects.read(subject)) {
            if (subject.part() == Subject.Part.HEADER && expect.test() == Statement.Test.COUNT) {
                lines(one.source()).forEach(value -> found.add(new Found(value, one.source())));
            } else if (!one.value().isMissingNode()) {
                found.add(one);
            } else if (expect.test() != Statement.Test.ABSENT) {
                throw subjects.explainHeaders(failure("the header " + subject.header(), "none"), one.source());
            }
        }
        return found;
    }

    private List<Found> values(ParsedPath given) {
        boolean absent = expect.test() == Statement.Test.ABSENT;
        ParsedPath path =
                absent ? given.with(given.steps().stream().map(Step::asOptional).toList()) : given;
        Step last = path.last();
        if (asksWhetherDefined(expect)
                && lineState.value(requireNonNull(last.name())) == null
                && !"root".equals(last.name())) {
            return List.of();
        }
        boolean endsInName =
                path.steps().size() > 1 && last.special() == null && last.selector() == null && !last.repeated();
        if (endsInName && (absent || expect.test() == Statement.Test.PRESENT)) {
            return offered(path, last);
        }
        List<Resource> nodes = expect.test() == Statement.Test.COUNT
                ? counted(path)
                : lineState.evaluate(line, path, QueryPlan.Use.FINAL);
        boolean seeksAbsence = expect.test() == Statement.Test.CONTAINS && expect.negated();
        if (seeksAbsence
                && nodes.stream().anyMatch(node -> node.json().isArray() && Pages.goesOn(lineState.loader, node))) {
            lineState.warn(Failure.at(line, last, "This list goes on, and only this page of it is looked at")
                    .detail("To test all its members, put [] after this step and use != or a filter."));
        } else if (expect.test() == Statement.Test.LIKE && !(expect.operand() instanceof Value.AnyOf)) {
            lineState.warnIfOnePage(line, path, nodes);
        }
        return nodes.stream().map(node -> new Found(node.json(), node)).toList();
    }

    /** What {@code count} counts: the results, or the elements of a lone array. */
    private List<Resource> counted(ParsedPath path) {
        List<Resource> nodes = lineState.evaluate(line, path, QueryPlan.Use.BOUND);
        if (path.fansOut() || nodes.size() != 1) {
            return nodes;
        }
        Resource only = nodes.get(0);
        if (only.json().isNull()) {
            throw failure("something to count", "null").shownBy(only, lineState);
        }
        if (only.json().isArray()) {
            return lineState.values.elements(line, path, only);
        }
        if (Pages.isPage(only)) {
            lineState.warn(
                    Failure.at(line, path.last(), "This is a page of a collection, and counts as 1 whatever it holds")
                            .detail("To count its members, put [] after this step."));
        }
        return nodes;
    }

    /** Whether a link or action is present shows without following it. */
    private List<Found> offered(ParsedPath path, Step last) {
        String name = requireNonNull(last.name());
        List<Found> found = new ArrayList<>();
        List<Resource> holders = lineState.evaluate(line, path, QueryPlan.Use.HOLDERS);
        List<Step> written = requireNonNull(subject.path()).steps();
        if (holders.isEmpty()
                && last.optional()
                && written.stream().noneMatch(step -> step.fansOut() || step.optional())) {
            lineState.warn(
                    Failure.at(line, last, "An earlier step is absent already, so this name was never looked for")
                            .detail("If that may happen, put ? after that step."));
        }
        for (Resource node : holders) {
            if (Lookup.offers(node, last)) {
                Lookup value = last.action() ? null : Lookup.of(node, name, false);
                found.add(new Found(
                        value == null
                                ? StringNode.valueOf(
                                        node.action(name).orElseThrow().toString())
                                : value.list()
                                        ? GroupNodes.of(node, value.values()).json()
                                        : value.values().get(0).json(),
                        node));
            } else if (!last.optional() || !couldHave(node, name)) {
                throw Failure.of(line, StepProblem.missing(line.text(), last, node))
                        .shownBy(node, lineState)
                        .comparing("a value", "nothing");
            }
        }
        for (Resource node : found.isEmpty() ? holders : List.<Resource>of()) {
            StepProblem missing = StepProblem.missing(line.text(), last, node);
            if (missing.suggestsFix()) {
                throw Failure.of(line, missing).detail("If the name is right as it is, put it in quotes.");
            }
        }
        return found;
    }

    /**
     * A list or a text has no names but the paging links in its headers. For any other, "is absent" would test nothing.
     */
    private static boolean couldHave(Resource node, String name) {
        return node.json().isObject() || node.json().isNull() || (node.isDocument() && Pages.isPagingRel(name));
    }

    private void count(List<Found> found, JsonNode operand) {
        if (!operand.isNumber()
                || expect.comparison().holds(IntNode.valueOf(found.size()), operand) == expect.negated()) {
            String relation = expect.comparison() == Comparison.EQUAL
                    ? "of"
                    : expect.comparison().symbol();
            throw failure(
                            (expect.negated() ? "anything but " : "") + "a count " + relation + " "
                                    + lineState.show(operand, false, 40),
                            String.valueOf(found.size()))
                    .detail(
                            found.isEmpty()
                                    ? ""
                                    : lineState.evidence(found.get(0).source()));
        }
    }

    /** Text holds text, a list holds an element, and an object holds a name or all the members of another. */
    private boolean contains(Resource source, JsonNode value, JsonNode operand) {
        if (value.isArray()) {
            return value.valueStream().anyMatch(item -> Json.same(item, operand));
        }
        if (value.isString()) {
            return value.stringValue().contains(operand.stringValue());
        }
        // Some formats keep attributes below the top of the object, where "not contains" must see them too.
        ObjectNode members = source.attributes().setAll((ObjectNode) value);
        return operand.isString()
                ? members.has(operand.stringValue())
                : operand.properties().stream()
                        .allMatch(member -> Json.same(members.path(member.getKey()), member.getValue()));
    }

    private boolean matches(String text, String expression) {
        try {
            return Pattern.compile(expression).matcher(text).find();
        } catch (PatternSyntaxException e) {
            throw new Failure(
                    line,
                    expect.from(),
                    expect.to(),
                    "This is no regular expression: " + Messages.shorten(e.getDescription(), 80),
                    null);
        } catch (StackOverflowError e) {
            throw new Failure(
                    line,
                    expect.from(),
                    expect.to(),
                    "The text is too long for this expression. Repeat a character class, not a group",
                    null);
        }
    }

    /** The secrets of the response are learned first, so that the value is masked wherever it repeats one. */
    private String shown(Found found) {
        lineState.secrets.addJson(found.source().document().json(), false);
        return lineState.show(found.value(), sensitive, 200) + unit();
    }

    private String unit() {
        return subject.part() == Subject.Part.TIME ? " ms" : "";
    }

    private String wanted(JsonNode operand) {
        String shown = lineState.show(operand, sensitive, 200) + unit();
        String wanted = switch (expect.test()) {
            case COMPARE ->
                expect.comparison() == Comparison.EQUAL
                        ? shown
                        : "a value " + expect.comparison().symbol() + " " + shown;
            case CONTAINS -> "a value that contains " + shown;
            case MATCHES -> "text that matches " + shown;
            case LIKE ->
                expect.operand() instanceof Value.AnyOf any ? any.kind().phrase() : "a value like the pattern";
            default -> "a value";
        };
        return expect.negated() ? "anything but " + wanted : wanted;
    }

    private Failure mismatch(String wanted, String actual, List<Found> found, int index) {
        return failure(wanted, actual)
                .detail(found.size() > 1 ? "That is result " + (index + 1) + " of " + found.size() + "." : "")
                .shownBy(found.get(index).source(), lineState);
    }

    private Failure failure(String wanted, String actual) {
        return new Failure(line, expect.from(), expect.to(), "Expected " + wanted + ", but found " + actual, null)
                .comparing(wanted, actual);
    }
}
