package hypertrail.internal.model;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that lead from a document to an object in it, with no list on the way. */
record NamePath(@Nullable NamePath outer, String name) {
    static final NamePath TOP = new NamePath(null, "");

    List<String> names() {
        ArrayDeque<String> names = new ArrayDeque<>();
        for (NamePath step = this; step.outer != null; step = step.outer) {
            names.push(step.name);
        }
        return List.copyOf(names);
    }
}
