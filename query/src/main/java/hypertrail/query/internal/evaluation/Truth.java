package hypertrail.query.internal.evaluation;

import java.util.function.Function;

/** The three values of a test, which combine as in SQL. */
enum Truth {
    TRUE,
    FALSE,
    UNKNOWN;

    static Truth of(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    /** Whether any item passes. It is false only if each is known to fail. */
    static <T> Truth any(Iterable<T> items, Function<T, Truth> test) {
        Truth all = FALSE;
        for (T item : items) {
            Truth one = test.apply(item);
            if (one == TRUE) {
                return TRUE;
            }
            all = one == UNKNOWN ? UNKNOWN : all;
        }
        return all;
    }
}
