package hypertrail.query.internal.evaluation;

import hypertrail.query.internal.syntax.Condition;
import hypertrail.query.internal.syntax.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the names that nothing had, since those are likely to be misspelt. A run shares it with its parts. */
final class UnknownNames {
    /** For each name, the notice to give, or null once something had it. */
    private final Map<Object, @Nullable StepProblem> notices = new HashMap<>(0);

    /** A step is known by its place in the text, which its copies share. */
    static Object of(Step step) {
        return step.start();
    }

    static Object of(Condition.Test test) {
        return -1 - test.keyStart();
    }

    synchronized void found(Object name) {
        notices.put(name, null);
    }

    /** Something lacked the name. Of its notices, one that suggests a fix is kept. */
    synchronized void missed(Object name, Supplier<StepProblem> notice) {
        if (notices.containsKey(name)) {
            suspect(name, notice);
        } else {
            notices.put(name, notice.get());
        }
    }

    /** Something lacked a name that may well be absent. That counts only if it had a name near it. */
    synchronized void suspect(Object name, Supplier<StepProblem> notice) {
        StepProblem kept = notices.get(name);
        boolean neverSeen = !notices.containsKey(name);
        if (neverSeen || (kept != null && !kept.suggestsFix())) {
            StepProblem later = notice.get();
            if (later.suggestsFix()) {
                notices.put(name, later);
            }
        }
    }

    synchronized boolean isEmpty() {
        return notices.isEmpty();
    }

    /** The notices for those that nothing had so far, in the order given. */
    synchronized List<StepProblem> among(Stream<?> names) {
        return names.flatMap(name -> Stream.ofNullable(notices.get(name))).toList();
    }
}
