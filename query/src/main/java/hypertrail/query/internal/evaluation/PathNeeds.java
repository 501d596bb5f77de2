package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out what steps will read, from the steps alone. */
final class PathNeeds {
    /** Where a path stands, and where {@code ^} leads from there. */
    private record At(
            Needs value, boolean isMember, @Nullable At enclosing) {}

    private final List<Step> path;
    private final Inputs inputs;

    /** For each index: from a member, from another value, and from the list of that step. */
    private final @Nullable Needs[] known;

    PathNeeds(List<Step> path, Inputs inputs) {
        this.path = path;
        this.inputs = inputs;
        this.known = new Needs[3 * (path.size() + 1)];
    }

    /** @param isMember whether the steps start at a member of a list, which {@code ^} can return to */
    Needs from(int index, boolean isMember) {
        int slot = 3 * index + (isMember ? 0 : 1);
        Needs needs = known[slot];
        return needs != null ? needs : keep(slot, path.subList(index, path.size()), isMember);
    }

    /** What the brackets of a step, and the steps after it, read from what its name has led to. */
    Needs ofList(int index) {
        Needs needs = known[3 * index + 2];
        if (needs != null) {
            return needs;
        }
        List<Step> steps = new ArrayList<>(path.subList(index, path.size()));
        Step brackets = steps.get(0).selector() == null ? steps.get(0).withBrackets() : steps.get(0);
        steps.set(0, brackets.bracketsOnly());
        return keep(3 * index + 2, steps, brackets.name() == null);
    }

    private Needs keep(int slot, List<Step> steps, boolean isMember) {
        Needs start = new Needs();
        read(new At(start, isMember, null), steps, true);
        known[slot] = start;
        return start;
    }

    /** Whether a resource that came in a list has all that is read, as far as the resource itself holds that. */
    static boolean areMet(Needs needs, Resource member) {
        return member.json().isObject() && needs.members() == null && hasNames(needs, member);
    }

    private static boolean hasNames(Needs needs, Resource node) {
        for (Map.Entry<String, Needs> name : needs.names().entrySet()) {
            Needs inner = name.getValue();
            Lookup found = Lookup.of(
                    node,
                    name.getKey(),
                    inner.members() != null || !inner.names().isEmpty());
            if (found == null || !found.values().stream().allMatch(value -> holds(inner, value, found.list()))) {
                return false;
            }
        }
        return true;
    }

    /** A list often has a key where the resource itself has an object, or a count where that has a list. */
    private static boolean holds(Needs needs, Resource value, boolean isMember) {
        Needs members = needs.members();
        if (Completion.of(value) != null) {
            return true;
        }
        if (members != null && !isMember) {
            return value.json().isArray() && value.elements().stream().allMatch(each -> holds(members, each, false));
        }
        Needs own = members != null ? members : needs;
        return own.names().isEmpty() || hasNames(own, value);
    }

    private void read(At start, List<Step> steps, boolean endsWhole) {
        At at = start;
        for (Step step : steps) {
            if (step.special() instanceof Step.Shape shape) {
                readShape(at, shape);
                return;
            }
            if (step.special() == Step.Move.OUT) {
                at = at.enclosing != null ? at.enclosing : new At(new Needs(), true, null);
            } else if (step.special() != Step.Move.STAY) {
                at = take(at, step);
            }
        }
        if (endsWhole) {
            at.value.addWhole();
        }
    }

    private void readShape(At at, Step.Shape shape) {
        if (shape.keepsAll()) {
            at.value.addWhole();
        }
        if (shape.subtypeKey() != null) {
            at.value.addName(shape.subtypeKey()).addWhole();
        }
        shape.fields().forEach(field -> read(at, field.steps(), true));
    }

    private At take(At at, Step step) {
        At enclosing = at.isMember ? at : at.enclosing;
        Needs value = step.name() == null ? at.value : at.value.addName(step.name());
        if (step.repeated()) {
            // The rest is read from the start too, and from whatever the rounds reach.
            at.value.addWhole();
            value.addWhole();
            return at;
        }
        if (!step.arguments().isEmpty()) {
            value.addWhole();
        }
        if (step.selector() == null) {
            return new At(value, false, enclosing);
        }
        long count = step.filters().isEmpty() ? new Positions(step.selector(), inputs).stillNeeded() : Long.MAX_VALUE;
        At member = new At(value.addMembers(count), true, enclosing);
        // A literal is a plain value, which compares alike with any form of a resource.
        step.tests()
                .forEach(test -> read(
                        member, test.key(), test.operands().stream().anyMatch(operand -> operand.literal() == null)));
        return member;
    }
}
