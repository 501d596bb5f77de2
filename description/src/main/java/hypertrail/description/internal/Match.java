package hypertrail.description.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The routes that describe one address, earliest first. They differ at most in the names of their variables.
 *
 * @param values what stands in the address for each variable
 */
record Match(List<Route> routes, List<String> values) {
    static final Match NONE = new Match(List.of(), List.of());

    /** The latest route that says something about a key. */
    @Nullable
    Route saying(Function<Route, @Nullable Object> key) {
        for (int i = routes.size() - 1; i >= 0; i--) {
            if (key.apply(routes.get(i)) != null) {
                return routes.get(i);
            }
        }
        return null;
    }

    @Nullable
    String text(Function<Route, @Nullable String> key) {
        Route route = saying(key::apply);
        return route == null ? null : key.apply(route);
    }

    /** The values by the names that one of the routes gives them. */
    Map<String, String> variables(Route route) {
        Map<String, String> variables = new HashMap<>(4);
        for (int i = 0; i < values.size(); i++) {
            variables.put(route.pattern().variables().get(i), values.get(i));
        }
        return variables;
    }
}
