package hypertrail.query.internal.evaluation;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.Paging;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A repeated step from one node. The order is strictly depth first, since it decides where a resource that can be
 * reached twice appears. To wait less, the resources ahead are expanded before their turn.
 */
final class Repetition {
    /** Origins are cut at this depth, or a long chain would keep every document on it alive. */
    private static final int TRAIL = 32;

    /** The least weight of a document, which keeps a stream from reading more than some dozens of small ones ahead. */
    private static final int LEAST_WEIGHT = 32;

    private record Pending(
            Resource node, int depth, @Nullable Enclosing enclosing, boolean isMember) {}

    /** An object inside a document, by the address that it seems to have and by its plain values. */
    private record Claim(String address, Url document, Map<String, JsonNode> values) {
        /** Whether the two stand in one document and disagree, so that their address is not their own. */
        boolean contradicts(Claim other) {
            return document.equals(other.document)
                    && values.entrySet().stream()
                            .anyMatch(value -> !other.values
                                    .getOrDefault(value.getKey(), value.getValue())
                                    .equals(value.getValue()));
        }
    }

    private final Evaluator evaluator;
    private final QueryRun run;
    private final int index;
    private final Resource start;

    /** How far out the path can go with {@code ^}. */
    private final long reach;

    private final ArrayDeque<Pending> stack = new ArrayDeque<>();
    private final Set<Object> seen = new HashSet<>();

    private final ExpansionsAhead expansions;

    /** For each inferred address, the first object that had it. */
    private final Map<String, Claim> claims = new HashMap<>(0);

    /** Null unless the step has a filter and the path goes on to write. */
    private final @Nullable HeldWrites heldWrites;

    Repetition(Evaluator evaluator, int index, Resource start) {
        this.evaluator = evaluator;
        this.run = evaluator.run;
        this.index = index;
        this.start = start;
        this.reach = run.plan
                .path()
                .tree()
                .filter(step -> step.special() == Step.Move.OUT)
                .count();
        this.expansions = new ExpansionsAhead(run.plan.options().isLimited() ? 0 : run.slots, this::expand);
        Step step = evaluator.step(index);
        this.heldWrites = evaluator.writesAfter(index) && !step.filters().isEmpty() ? new HeldWrites(run, step) : null;
    }

    void start(Branch branch) {
        run.open(branch);
        stack.push(new Pending(start, 0, branch.enclosing, branch.atMember));
        advance(branch);
    }

    private void advance(Branch branch) {
        Pending next = stack.poll();
        while (next != null && !isNew(next.node)) {
            next = stack.poll();
        }
        if (next == null) {
            if (heldWrites != null) {
                heldWrites.release(branch);
            }
            return;
        }
        Resource node = next.node;
        int depth = next.depth + 1;
        if (node.isDocument()) {
            node.link("self").flatMap(Repetition::address).ifPresent(seen::add);
        }
        if (Paging.saysNext(Objects.requireNonNullElse(evaluator.step(index).name(), ""))) {
            branch.steppedPage = new SteppedPage(node.document(), next.depth);
        }
        if (node.isDocument()) {
            branch.chargeMemory(node, LEAST_WEIGHT);
        }
        branch.at = node;
        branch.enclosing = next.enclosing;
        branch.atMember = next.isMember;
        continueFrom(branch, next);
        branch.noteEnclosing(node);
        Enclosing enclosing = branch.enclosing == null ? null : branch.enclosing.nearest(reach);
        branch.await(() -> expansions.take(node), outcome -> {
            if (heldWrites != null && outcome.problems().stream().anyMatch(Problem::isFailure)) {
                outcome.problems().forEach(problem -> run.report(branch, HeldWrites.refusal(problem)));
                return;
            }
            outcome.problems().forEach(problem -> run.report(branch, problem));
            Resource origin = depth % TRAIL == 0 ? node.withOrigin(start) : node;
            List<Resource> children = children(outcome);
            if (node == start) {
                run.names.repeated(evaluator.step(index), start, !children.isEmpty());
            }
            for (int i = children.size() - 1; i >= 0; i--) {
                stack.push(new Pending(children.get(i).withOrigin(origin), depth, enclosing, areMembers(node)));
            }
            branch.then(this::advance);
        });
    }

    private void continueFrom(Branch branch, Pending pending) {
        Branch.Task rest = child -> {
            child.enclosing = pending.enclosing;
            child.atMember = pending.isMember;
            evaluator.visit(child, pending.node, index + 1);
        };
        if (heldWrites != null) {
            heldWrites.add(rest);
        } else {
            branch.fork(rest);
        }
    }

    private boolean isNew(Resource node) {
        Object identity = identity(node);
        if (!(identity instanceof Claim claim)) {
            return seen.add(identity);
        }
        Claim first = claims.putIfAbsent(claim.address, claim);
        return seen.add(first != null && first.contradicts(claim) ? claim : claim.address);
    }

    /** Whether the step leads from this node to the members of a list, and not to one resource such as a next page. */
    private boolean areMembers(Resource node) {
        Lookup found = reach == 0 || evaluator.step(index).name() == null ? null : evaluator.find(node, index);
        return evaluator.step(index).selector() != null
                || (found != null
                        && (found.list() || found.values().get(0).json().isArray()));
    }

    static List<Resource> children(Outcome outcome) {
        return outcome.results().stream()
                .flatMap(result -> result.json().isArray() && !result.isDocument()
                        ? result.elements().stream()
                        : Stream.of(result))
                .filter(result -> result.json().isContainer())
                .toList();
    }

    /** The key by which cycles are found: the resource's address, its claim to one, or else the identity of its JSON. */
    static Object identity(Resource node) {
        if (node.isDocument() && node.status() != 0) {
            return node.url().normalize().toString();
        }
        Link self = node.link("self").orElse(null);
        String address = self == null ? null : address(self).orElse(null);
        if (self == null || address == null) {
            return new Same(node.json());
        }
        if (!self.isImplied()) {
            return address;
        }
        Map<String, JsonNode> values = new HashMap<>();
        node.json().properties().stream()
                .filter(attribute -> !attribute.getValue().isContainer())
                .forEach(attribute -> values.put(attribute.getKey(), attribute.getValue()));
        return new Claim(address, node.url(), values);
    }

    private static Optional<String> address(Link self) {
        try {
            Url url = self.url();
            return Optional.of(url.normalize()
                    + url.fragment().map(fragment -> "#" + fragment).orElse(""));
        } catch (HypertrailException unusable) {
            return Optional.empty();
        }
    }

    private record Same(JsonNode json) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Same same && same.json == json;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(json);
        }
    }

    /** Takes the step once from a node, as a run of its own. */
    private CompletableFuture<Outcome> expand(Resource node) {
        return run.plan
                .part(List.of(evaluator.step(index).once()), node.withOrigin(null), null, QueryPlan.Use.REPEATED)
                .collect(run.loader, run.names.unknown);
    }
}
