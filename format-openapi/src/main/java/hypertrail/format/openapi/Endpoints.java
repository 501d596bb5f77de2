package hypertrail.format.openapi;

import hypertrail.description.internal.DescriptionReader;
import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The paths of an OpenAPI document, and how they lie within each other. */
final class Endpoints {
    /** The path of the first server. Its host is never used. */
    final String base;

    /** The paths that a description cannot hold, or that another server answers. */
    final List<String> leftOut = new ArrayList<>();

    private final Map<String, Endpoint> byShape = new LinkedHashMap<>();

    Endpoints(JsonNode document, References references) {
        this.base = document.has("basePath") ? pathOf(document.path("basePath").stringValue("")) : serverPath(document);
        for (Map.Entry<String, JsonNode> field : document.path("paths").properties()) {
            String path = field.getKey();
            JsonNode item = path.startsWith("/") ? references.resolve(field.getValue()) : MissingNode.getInstance();
            if (Endpoint.METHODS.stream().noneMatch(item::has)) {
                continue;
            }
            boolean isElsewhere = Stream.of(item, item.path("get"))
                    .anyMatch(holder -> !holder.path("servers").isEmpty()
                            && !serverPath(holder).equals(base));
            if (isElsewhere || !DescriptionReader.isPath(path)) {
                leftOut.add(path);
            } else {
                Endpoint endpoint = new Endpoint(path, item, references);
                byShape.merge(endpoint.shape, endpoint, (first, later) -> first.isReadable() ? first : later);
            }
        }
    }

    private static String serverPath(JsonNode holder) {
        JsonNode server = holder.path("servers").path(0);
        return pathOf(Endpoint.VARIABLE
                .matcher(server.path("url").stringValue(""))
                .replaceAll(variable -> Matcher.quoteReplacement(server.path("variables")
                        .path(variable.group(1))
                        .path("default")
                        .asString(""))));
    }

    private static String pathOf(String url) {
        String path = url.strip().replaceFirst("^([\\w+.-]*:)?//[^/]*", "").replaceFirst("(?s)[?#].*", "");
        return Stream.of(path.split("/", -1))
                .filter(segment -> !segment.matches("\\.{0,2}"))
                .map(segment -> "/" + Percent.encodeIllegal(segment))
                .collect(Collectors.joining());
    }

    Collection<Endpoint> all() {
        return byShape.values();
    }

    /** The path of a single member below a list, if that can be read. */
    @Nullable
    Endpoint itemBelow(Endpoint list) {
        Endpoint item = byShape.get(
                list.shape.endsWith(".json") ? list.shape.replaceFirst("\\.json$", "/{}.json") : list.shape + "/{}");
        return item != null && item.mayBeJson ? item : null;
    }

    /** Whether a list has a path for a single member, also one that cannot be read. */
    boolean hasPathBelow(Endpoint list) {
        return byShape.containsKey(list.shape + "/{}");
    }

    /** The nearest path above this one that can be read, or null if only the root lies above. */
    @Nullable
    Endpoint parent(Endpoint endpoint) {
        for (int end = endpoint.shape.lastIndexOf('/'); end > 0; end = endpoint.shape.lastIndexOf('/', end - 1)) {
            String above = endpoint.shape.substring(0, end);
            Endpoint parent = byShape.getOrDefault(above, byShape.get(above + ".json"));
            if (parent != null && parent.mayBeJson) {
                return parent;
            }
        }
        return null;
    }
}
