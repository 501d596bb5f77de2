package hypertrail.paging.internal;

import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.text.Percent;
import hypertrail.paging.internal.signs.ParameterNames;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.StringNode;

/** The query of an address, decoded. */
final class Parameters {
    private Parameters() {}

    /** The first value of each parameter. */
    static Map<String, String> of(@Nullable Url url) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String pair : url == null ? new String[0] : url.query().orElse("").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                parameters.putIfAbsent(Percent.decode(parts[0]), parts.length == 2 ? Percent.decode(parts[1]) : "");
            }
        }
        return parameters;
    }

    /** All values of one parameter. */
    static List<String> all(@Nullable Url url, String name) {
        return Stream.of((url == null ? "" : url.query().orElse("")).split("&", -1))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> Percent.decode(pair[0]).equals(name))
                .map(pair -> pair.length == 2 ? Percent.decode(pair[1]) : "")
                .toList();
    }

    /** The name of the first parameter that has this role and a number, or null. */
    static @Nullable String numbered(Map<String, String> parameters, Role role) {
        return parameters.keySet().stream()
                .filter(name -> ParameterNames.has(name, role) && number(parameters, name) >= 0)
                .findFirst()
                .orElse(null);
    }

    /** A parameter's number, or -1. */
    static long number(Map<String, String> parameters, @Nullable String name) {
        String value = name == null ? null : parameters.get(name);
        return value == null ? -1 : Sign.numberOf(StringNode.valueOf(value));
    }

    /** The address with these values, which are data, in place of those it has. */
    static Url with(Url url, Map<String, ?> values) {
        return Link.builder("next", url.withoutFragment().toString())
                .templated(false)
                .build()
                .url(values);
    }
}
