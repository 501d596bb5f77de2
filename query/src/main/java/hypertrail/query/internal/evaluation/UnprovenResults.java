package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Holds results back while a property of their Java type is absent from all, or the key of a strict filter seems
 * misspelt. A reader who stops early would else take wrong results, and never see the failure that the run ends with.
 */
final class UnprovenResults {
    /** Beyond this weight the results go out, so that a stream's memory stays bounded. */
    private static final int MOST_HELD = 2048;

    private record Held(Resource result, int weight) {}

    private final PathNames names;
    private final QueryRun.Sink sink;
    private final Set<Step> absent = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private final List<Held> held = new ArrayList<>(0);
    private long weight;

    UnprovenResults(PathNames names, QueryRun.Sink sink) {
        this.names = names;
        this.sink = sink;
    }

    /** A node lacked the step's name. */
    void missed(Step step) {
        if (step.special() instanceof Step.Property) {
            absent.add(step);
        }
    }

    void add(Resource result, int resultWeight) {
        if (isProven() || weight > MOST_HELD) {
            release();
            sink.accept(result, resultWeight);
        } else {
            held.add(new Held(result, resultWeight));
            weight += resultWeight;
        }
    }

    /** At the end of the run, results that still lack a property are dropped, since the run fails. */
    void end() {
        if (isProven()) {
            release();
        }
    }

    private boolean isProven() {
        if (!absent.isEmpty()) {
            absent.removeIf(names::hasMatched);
        }
        return absent.isEmpty() && !names.awaitsFilterKey();
    }

    private void release() {
        if (!held.isEmpty()) {
            held.forEach(one -> sink.accept(one.result, one.weight));
            held.clear();
        }
    }
}
