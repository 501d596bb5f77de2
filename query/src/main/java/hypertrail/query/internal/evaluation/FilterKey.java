package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.PageKinds;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Condition;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.ClientSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** Finds what the key of one test stands for on a member, as a step would, and notes whether any member has it. */
final class FilterKey {
    /** A key that is compared with null is often absent from all members, so only the first are searched for a near name. */
    private static final int SEARCHED_FOR_NEAR_NAME = 100;

    private final QueryRun run;
    private final Condition.Test syntax;
    private final ValueTest test;

    /** Null if the key is more than a name. */
    private final @Nullable String name;

    private boolean seen;
    private boolean firstNameSeen;

    /**
     * Whether a link's own name or title comes before its target's. It does if the test asks for one that a link of the
     * list has, or if all the links have names.
     */
    private boolean picksLinksByLabel;

    private int absences;

    FilterKey(QueryRun run, Condition.Test syntax) {
        this.run = run;
        this.syntax = syntax;
        this.test = new ValueTest(syntax, run.plan.inputs());
        this.name = syntax.name();
    }

    void lookOver(List<Resource> members) {
        if ("title".equals(name) || "name".equals(name)) {
            picksLinksByLabel = picksLinksByLabel
                    || members.stream().anyMatch(this::hasAskedLabel)
                    || ("name".equals(name) && members.stream().allMatch(member -> labelOf(member) != null));
        }
        String first = syntax.key().get(0).name();
        if (first != null && !firstNameSeen && members.stream().anyMatch(member -> holds(member, first))) {
            firstNameSeen = true;
            if (name != null) {
                found();
            }
        }
    }

    /**
     * The verdict with no request.
     *
     * @param whole the member's own document, if that has been fetched
     */
    Verdict test(Resource member, @Nullable Resource whole) {
        if (name == null) {
            return Verdict.needs(Verdict.State.NEEDS_KEY, syntax);
        }
        JsonNode own = ofLink(member);
        if (own != null) {
            found();
            return judge(member, own);
        }
        Verdict verdict = testName(member, name);
        verdict = verdict != null || whole == null ? verdict : testName(whole, name);
        if (verdict != null) {
            found();
            return verdict;
        }
        if (Metadata.of(whole != null ? whole : member) != null) {
            return Verdict.needs(Verdict.State.NEEDS_KEY, syntax);
        }
        if (whole == null && (member.reference() != null || Completion.elsewhere(member) != null)) {
            return Verdict.needs(Verdict.State.NEEDS_MEMBER, syntax);
        }
        Resource node = whole != null ? whole : member;
        JsonNode label = labelOf(member);
        if (label != null) {
            found();
            return judge(member, label);
        }
        StepProblem unknown = whyNotNull(path(), syntax.key(), 0, node);
        if (unknown != null) {
            return Verdict.unknown(() -> List.of(unknown));
        }
        absent(() -> noMemberHas(name, Lookup.nearer(member, node, name)));
        return judge(member, NullNode.getInstance());
    }

    /** Why a name that a node lacks does not count as null, or null if it does. The name is that of a step of a key. */
    static @Nullable StepProblem whyNotNull(String path, List<Step> key, int index, Resource node) {
        Step step = key.get(index);
        String name = requireNonNull(step.name());
        String id = step.optional() ? null : Identifiers.beside(node, name);
        if (id != null) {
            return FilterMessages.onlyId(path, step, node, id);
        }
        boolean hasNoNames = !node.json().isObject() && !node.json().isNull();
        boolean standsForOthers = index > 0
                && (Identifiers.isAlone(node)
                        || PageKinds.members(node).stream().anyMatch(member -> member.hasAttribute(name)));
        return hasNoNames || standsForOthers
                ? FilterMessages.nothingInside(path, key.get(0).start(), step, node)
                : null;
    }

    /** Null if the node has nothing of this name. */
    private @Nullable Verdict testName(Resource node, String key) {
        if (!LinkNodes.hasOwnJson(node)) {
            return null;
        }
        // A link or resource could not be compared with a single value, so a plain attribute of its name comes first.
        Resource attribute = node.property(key);
        if (attribute != null
                && !attribute.json().isContainer()
                && !attribute.json().isNull()) {
            return judge(node, attribute.json());
        }
        Lookup found = Lookup.of(node, key, false);
        if (found == null) {
            return node.action(key).isPresent() ? judge(node, Json.object()) : null;
        }
        Resource value = found.list()
                ? GroupNodes.of(node, found.values())
                : found.values().get(0);
        Verdict verdict = judge(node, value.json());
        boolean restMayContain =
                syntax.operator() == Condition.Operator.CONTAINS && verdict.isFalse() && run.paging.goesOn(node, key);
        // Only its target shows whether a link leads to anything: some servers also link what is null.
        return restMayContain || canBeFollowed(value.reference())
                ? Verdict.needs(Verdict.State.NEEDS_KEY, syntax)
                : verdict;
    }

    private boolean canBeFollowed(@Nullable Link link) {
        ClientSettings settings = run.session.settings();
        try {
            return link != null && link.isReadable() && settings.allows(settings.rewrite(link.url()));
        } catch (HypertrailException lacksArguments) {
            return false;
        }
    }

    private static boolean holds(Resource node, String key) {
        return LinkNodes.hasOwnJson(node) && Lookup.of(node, key, false) != null;
    }

    /** What a link says of itself under this key. Its type is a media type, so type='savings' cannot be about that. */
    @Nullable
    JsonNode ofLink(Resource member) {
        Link link = member.reference();
        if (link == null || name == null) {
            return null;
        }
        Optional<String> own = switch (name) {
            case "name", "title" ->
                Optional.ofNullable(labelOf(member))
                        .filter(label -> picksLinksByLabel || hasAskedLabel(member))
                        .map(JsonNode::stringValue);
            case "profile" -> link.profile();
            case "hreflang" -> link.hreflang();
            case "type" ->
                link.type()
                        .filter(type -> test.hasOperand(
                                operand -> operand.stringValue("").contains("/")));
            default -> Optional.empty();
        };
        return own.map(StringNode::valueOf).orElse(null);
    }

    /** The name or title of a link, if the key is that. */
    private @Nullable JsonNode labelOf(Resource member) {
        Link link = member.reference();
        if (link == null || !("name".equals(name) || "title".equals(name))) {
            return null;
        }
        return ("name".equals(name) ? link.name() : link.title())
                .map(StringNode::valueOf)
                .orElse(null);
    }

    private boolean hasAskedLabel(Resource member) {
        JsonNode label = labelOf(member);
        return label != null && test.hasOperand(label::equals);
    }

    /** Runs the key as a path, and goes on with the verdict. */
    void follow(Branch branch, Resource member, @Nullable Resource whole, Consumer<Verdict> continuation) {
        String first = syntax.key().get(0).name();
        Resource from =
                whole == null || (first != null && holds(member, first) && !holds(whole, first)) ? member : whole;
        QueryPlan key = run.plan.part(syntax.key(), from, branch.enclosing, QueryPlan.Use.KEY);
        branch.await(
                () -> key.collect(run.loader, run.names.unknown),
                outcome -> continuation.accept(judgeAll(branch, from, outcome)));
    }

    /** Whether any result passes. A path to one value that is absent counts as null. */
    private Verdict judgeAll(Branch branch, Resource member, Outcome outcome) {
        List<StepProblem> failures = new ArrayList<>(0);
        for (StepProblem problem : outcome.problems()) {
            if (problem.isFailure()) {
                failures.add(problem);
            } else if (problem.kind() == Problem.Kind.MISSING) {
                if (!firstNameSeen
                        || problem.position() != syntax.keyStart()
                        || syntax.key().get(0).selector() != null) {
                    absent(() -> problem.as(Problem.Kind.NOTICE));
                }
            } else {
                run.report(branch, problem);
            }
        }
        Verdict verdict = failures.isEmpty() ? Verdict.FALSE : Verdict.unknown(() -> failures);
        if (outcome.results().isEmpty()) {
            boolean isOneValue = syntax.key().stream().noneMatch(Step::fansOut);
            return isOneValue && failures.isEmpty() ? judge(member, NullNode.getInstance()) : verdict;
        }
        found();
        for (Resource result : outcome.results()) {
            verdict = verdict.or(judge(member, result.json()));
        }
        return verdict;
    }

    private Verdict judge(Resource member, JsonNode value) {
        return switch (test.on(value)) {
            case TRUE -> Verdict.TRUE;
            case FALSE -> Verdict.FALSE;
            case UNKNOWN -> Verdict.unknown(() -> List.of(FilterMessages.wrongKind(path(), test, member, value)));
        };
    }

    private void found() {
        if (!seen) {
            seen = true;
            run.names.unknown.found(UnknownNames.of(syntax));
        }
    }

    private void absent(Supplier<StepProblem> notice) {
        Object key = UnknownNames.of(syntax);
        if (seen) {
            return;
        }
        if (syntax.key().get(0).optional()) {
            run.names.expectedAbsence(key, notice);
        } else if (!test.hasOperand(JsonNode::isNull)) {
            run.names.unknown.missed(key, notice);
        } else if (absences++ < SEARCHED_FOR_NEAR_NAME) {
            run.names.unknown.suspect(key, notice);
        }
    }

    private StepProblem noMemberHas(String key, Resource member) {

        return new StepProblem(
                Problem.Kind.NOTICE,
                path(),
                syntax.key().get(0),
                member.url(),
                "No member has the attribute '" + Messages.printable(key) + "' that the filter asks about",
                NodeMessages.alternatives(member, key),
                Optional.empty());
    }

    private String path() {
        return run.plan.path().text();
    }
}
