package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Takes a repeated step early from the resources that a {@link Repetition} will come to. It only saves time, and
 * decides no order. Expansions complete on any thread, so all its state is under its lock.
 */
final class ExpansionsAhead {
    private static final int CANDIDATES_FOR_EACH = 16;

    private final int most;
    private final Function<Resource, CompletableFuture<Outcome>> step;
    private final Map<Object, CompletableFuture<Outcome>> ahead = new HashMap<>();
    private final Set<Object> begun = new HashSet<>();

    /** The resources that were found and not yet expanded, in the order of their turns. */
    private final ArrayDeque<Resource> candidates = new ArrayDeque<>();

    private boolean filling;

    ExpansionsAhead(int most, Function<Resource, CompletableFuture<Outcome>> step) {
        this.most = most;
        this.step = step;
    }

    /** The expansion of the node whose turn it is. */
    synchronized CompletableFuture<Outcome> take(Resource node) {
        Object identity = Repetition.identity(node);
        CompletableFuture<Outcome> early = ahead.remove(identity);
        begun.add(identity);
        CompletableFuture<Outcome> expansion = early != null ? early : begin(node);
        fill();
        return expansion;
    }

    private CompletableFuture<Outcome> begin(Resource node) {
        CompletableFuture<Outcome> outcome = step.apply(node);
        if (most > 0) {
            outcome.thenAccept(this::found);
        }
        return outcome;
    }

    private synchronized void found(Outcome outcome) {
        List<Resource> children = Repetition.children(outcome);
        if (children.size() == 1 && ahead.isEmpty()) {
            // In a chain each request needs the answer before it, so nothing can be fetched early.
            return;
        }
        for (int i = Math.min(children.size(), CANDIDATES_FOR_EACH * most) - 1; i >= 0; i--) {
            candidates.push(children.get(i));
        }
        while (candidates.size() > CANDIDATES_FOR_EACH * most) {
            candidates.removeLast();
        }
        fill();
    }

    /**
     * An expansion that needs no request completes at once and calls this again. The flag keeps that from recursing.
     */
    private synchronized void fill() {
        if (filling) {
            return;
        }
        filling = true;
        try {
            while (ahead.size() < most && !candidates.isEmpty()) {
                Resource candidate = candidates.pop();
                Object identity = Repetition.identity(candidate);
                if (begun.add(identity)) {
                    ahead.put(identity, begin(candidate));
                }
            }
        } finally {
            filling = false;
        }
    }
}
