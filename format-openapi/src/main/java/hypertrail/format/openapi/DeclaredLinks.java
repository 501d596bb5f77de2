package hypertrail.format.openapi;

import hypertrail.internal.text.Json;
import hypertrail.internal.text.Percent;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns the {@code links} of an OpenAPI response into templates. */
final class DeclaredLinks {
    private static final Pattern IN_BODY = Pattern.compile("\\$response\\.body#((/[A-Za-z_][\\w-]*)+)");
    private static final String IN_PATH = "$request.path.";

    private record Target(Endpoint endpoint, String method) {}

    private final References references;

    /** By their operation's id, and by the reference to it. */
    private final Map<String, Target> targets = new HashMap<>();

    DeclaredLinks(Collection<Endpoint> endpoints, References references) {
        this.references = references;
        for (Endpoint endpoint : endpoints) {
            for (String method : Endpoint.METHODS) {
                if (endpoint.item.has(method)) {
                    Target target = new Target(endpoint, method);
                    targets.put(
                            "#/paths/" + endpoint.path.replace("~", "~0").replace("/", "~1") + "/" + method, target);
                    endpoint.item
                            .path(method)
                            .path("operationId")
                            .stringValueOpt()
                            .ifPresent(id -> targets.put(id, target));
                }
            }
        }
    }

    /**
     * The template for one link of an endpoint's answer, or null if it needs more than the answer and its path.
     *
     * @param variables the names that the description gives to the variables of the endpoint's path
     * @param wrapper the place of the resource in the body
     */
    @Nullable
    String template(JsonNode written, Endpoint from, List<String> variables, String wrapper) {
        JsonNode link = references.resolve(written);
        Target target = targets.get(link.path("operationId")
                .stringValue(Percent.decode(link.path("operationRef").stringValue(""))));
        if (target == null || link.has("server")) {
            return null;
        }
        String path = target.endpoint.path;
        Map<String, String> inPath = new HashMap<>();
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (Map.Entry<String, JsonNode> parameter : link.path("parameters").properties()) {
            String name = parameter.getKey().replaceFirst("^(path|query)\\.", "");
            String value = value(Json.text(parameter.getValue()), from, variables, wrapper);
            if (value == null) {
                return null;
            }
            if (target.endpoint.variables.contains(name) && !parameter.getKey().startsWith("query.")) {
                inPath.put(name, value);
            } else if (target.endpoint.inQuery.containsKey(name)) {
                query.add(Percent.encodeData(name) + "=" + value);
            } else {
                return null;
            }
        }
        if (inPath.size() < target.endpoint.variables.size()) {
            return null;
        }
        String method = target.method.equals("get") ? "" : target.method.toUpperCase(Locale.ROOT) + " ";
        return method
                + Endpoint.VARIABLE
                        .matcher(path)
                        .replaceAll(variable -> Matcher.quoteReplacement(inPath.get(variable.group(1))))
                + query;
    }

    private static @Nullable String value(String expression, Endpoint from, List<String> variables, String wrapper) {
        Matcher inBody = IN_BODY.matcher(expression);
        if (inBody.matches()) {
            String name = inBody.group(1).substring(1).replace('/', '.');
            String prefix = wrapper.isEmpty() ? "" : wrapper + ".";
            return name.startsWith(prefix) && !variables.contains(name.substring(prefix.length()))
                    ? "{" + name.substring(prefix.length()) + "}"
                    : null;
        }
        int index =
                expression.startsWith(IN_PATH) ? from.variables.indexOf(expression.substring(IN_PATH.length())) : -1;
        if (index >= 0) {
            return "{" + variables.get(index) + "}";
        }
        return expression.isEmpty() || expression.startsWith("$") || expression.contains("{")
                ? null
                : Percent.encodeData(expression);
    }
}
