package hypertrail.format.openapi;

import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** One path of an OpenAPI document, and what a GET of it takes and answers. */
final class Endpoint {
    static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

    private static final Pattern LINK_HEADER = Pattern.compile("(?i)\\blink\\W{1,3}header");

    /** In the order in which one is taken for a path that cannot be read. */
    static final List<String> METHODS = List.of("get", "post", "put", "patch", "delete");

    final String path;
    final JsonNode item;

    /** The path with nothing between its braces and no closing slash, by which paths are compared. */
    final String shape;

    final List<String> variables;
    final Map<String, Schema> inPath = new HashMap<>();
    final Map<String, Schema> inQuery = new LinkedHashMap<>();
    final List<String> requiredInQuery = new ArrayList<>(0);

    /** The parameters of the query whose description speaks of the Link header. */
    final List<String> fromLinkHeader = new ArrayList<>(0);

    /** The response to a GET that succeeds, and its body. */
    final JsonNode response;

    final Schema body;

    /** Whether the body is declared as JSON, or not declared at all. */
    final boolean mayBeJson;

    /** Whether the body has a format whose lists and resources need no description. */
    final boolean hasFormat;

    Endpoint(String path, JsonNode item, References references) {
        this.path = path;
        this.item = item;
        this.shape = VARIABLE.matcher(path).replaceAll("{}").replaceFirst("/$", "");
        this.variables = VARIABLE.matcher(path)
                .results()
                .map(variable -> variable.group(1))
                .toList();
        JsonNode get = item.path("get");
        Stream.of(item, get)
                .flatMap(holder -> holder.path("parameters").valueStream())
                .forEach(parameter -> add(references.resolve(parameter), references));

        JsonNode responses = get.path("responses");
        this.response = references.resolve(Stream.of("200", "206", "2XX", "default")
                .filter(responses::has)
                .map(responses::get)
                .findFirst()
                .orElse(MissingNode.getInstance()));
        JsonNode content = response.path("content");
        String type = content.propertyNames().stream()
                .filter(each -> each.contains("json") || each.equals("*/*"))
                .min(Comparator.comparing(each -> !each.startsWith("application/json")))
                .orElse("");
        this.body = new Schema(
                type.isEmpty() ? response.path("schema") : content.path(type).path("schema"), references);
        this.mayBeJson = isReadable()
                && (!type.isEmpty() || (content.isEmpty() && (responses.has("200") || !responses.has("204"))));
        this.hasFormat = type.contains("vnd.api") || body.properties().containsKey("_embedded");
    }

    private void add(JsonNode parameter, References references) {
        String name = parameter.path("name").stringValue("");
        Schema schema = new Schema(parameter.has("schema") ? parameter.get("schema") : parameter, references);
        String in = parameter.path("in").stringValue("");
        if (in.equals("path")) {
            inPath.put(name, schema);
        } else if (in.equals("query") && schema.is("object")) {
            boolean isDeep = parameter.path("style").stringValue("").equals("deepObject");
            schema.properties()
                    .forEach((inner, value) -> inQuery.put(isDeep ? name + "[" + inner + "]" : inner, value));
        } else if (in.equals("query")) {
            inQuery.put(name, schema);
            if (LINK_HEADER
                    .matcher(parameter.path("description").stringValue(""))
                    .find()) {
                fromLinkHeader.add(name);
            }
            if (parameter.path("required").booleanValue(false)
                    && schema.get("default").isMissingNode()) {
                requiredInQuery.add(name);
            }
        }
    }

    boolean isReadable() {
        return item.has("get");
    }

    /** What stands before this path in a link: nothing, or the method that writes to it. */
    String method() {
        return isReadable()
                ? ""
                : METHODS.stream().filter(item::has).findFirst().orElseThrow().toUpperCase(Locale.ROOT) + " ";
    }

    /** The last segment that has no variable, without a file's ending. It is empty if there is none. */
    String noun() {
        String literals = shape.replaceAll("/[^/]*\\{}[^/]*", "");
        return Percent.decode(literals.substring(literals.lastIndexOf('/') + 1)).replaceFirst("\\.json$", "");
    }

    boolean endsInVariable() {
        return shape.matches("(?s).*/\\{}(\\.\\w+)?");
    }

    /** The path with other names for its first variables. */
    String with(List<String> names) {
        Iterator<String> each = names.iterator();
        return VARIABLE.matcher(path)
                .replaceAll(own -> Matcher.quoteReplacement(each.hasNext() ? "{" + each.next() + "}" : own.group()));
    }
}
