package hypertrail.format.hrefs;

import hypertrail.SyntaxException;
import hypertrail.Url;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import tools.jackson.databind.JsonNode;

/**
 * What each object of a document inherits from the contexts around it. It holds only those that differ from the top.
 */
abstract class Contexts<T> {
    private final T top;
    private final IdentityHashMap<JsonNode, T> nested = new IdentityHashMap<>();

    /**
     * The function gives an object's context from the one around it, and returns that one if the object changes
     * nothing.
     */
    Contexts(JsonNode document, T outermost, BiFunction<T, JsonNode, T> refine) {
        record Open<T>(JsonNode json, T context) {}
        top = refine.apply(outermost, document);
        ArrayDeque<Open<T>> open = new ArrayDeque<>(List.of(new Open<>(document, top)));
        while (!open.isEmpty()) {
            Open<T> outer = open.pop();
            for (JsonNode inner : outer.json) {
                if (inner.isContainer()) {
                    T context = refine.apply(outer.context, inner);
                    open.push(new Open<>(inner, context));
                    if (context != top) {
                        nested.put(inner, context);
                    }
                }
            }
        }
    }

    final T of(JsonNode object) {
        return nested.getOrDefault(object, top);
    }

    /** The reference as an absolute URL. One that is malformed stays, and fails when it is followed. */
    static String resolve(Url base, String reference) {
        try {
            return base.resolve(reference).toString();
        } catch (SyntaxException malformed) {
            return reference;
        }
    }
}
