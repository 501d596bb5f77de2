package hypertrail.format.jsonapi;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads a relationship from the document when all of it is there, and else as its link. */
final class Relationships {
    private static final List<String> TOTALS =
            List.of("total", "count", "total_count", "totalCount", "total-count", "record_count");

    private Relationships() {}

    /** The resources of a document that are more than an identifier, by type and id. */
    private record Index(Map<List<JsonNode>, JsonNode> resources) {
        static Index of(JsonNode document) {
            Map<List<JsonNode>, JsonNode> resources = new HashMap<>();
            JsonNode data = document.path("data");
            for (JsonNode primary : data.isArray() ? data : List.of(data)) {
                if (primary.has("attributes") || primary.has("relationships") || primary.has("links")) {
                    resources.putIfAbsent(key(primary), primary);
                }
            }
            document.path("included").forEach(included -> resources.putIfAbsent(key(included), included));
            return new Index(resources);
        }

        static List<JsonNode> key(JsonNode resource) {
            return List.of(
                    resource.path("type"),
                    resource.path("id"),
                    resource.has("id") ? resource.path("id") : resource.path("lid"));
        }
    }

    /** Primary data, with the resource from {@code included} in place of each identifier that has one. */
    static JsonNode resolved(JsonNode data, Source source) {
        JsonNode first = data.isArray() ? data.path(0) : data;
        if (!first.isObject()
                || first.has("attributes")
                || first.has("relationships")
                || !source.document().has("included")) {
            return data;
        }
        Map<List<JsonNode>, JsonNode> resources = source.perDocument(Index.class, Index::of).resources;
        UnaryOperator<JsonNode> whole = identifier -> resources.getOrDefault(Index.key(identifier), identifier);
        return data.isArray()
                ? JsonNodeFactory.instance
                        .arrayNode()
                        .addAll(data.valueStream().map(whole).toList())
                : whole.apply(data);
    }

    static void read(String name, JsonNode relationship, Source source, Findings findings) {
        JsonNode data = relationship.path("data");
        JsonNode links = relationship.path("links");
        if (data.isNull()) {
            findings.attribute(name, data);
            return;
        }
        Link related = link(name, links.path("related"));
        // Apple's APIs write the next address beside the data.
        Link next = link("next", links.has("next") ? links.path("next") : relationship.path("next"));
        boolean partial = statesMore(relationship.path("meta"), data) || hasSeveralPages(links);
        boolean onlySelfGivesAll = related == null && (!data.isContainer() || (partial && next == null));
        Link target = onlySelfGivesAll ? link(name, links.path("self")) : related;
        if (target != null) {
            findings.link(target);
        }
        if (!data.isContainer()) {
            return;
        }
        Index index = source.perDocument(Index.class, Index::of);
        ArrayNode resources = JsonNodeFactory.instance.arrayNode();
        boolean whole = next == null && !partial;
        for (JsonNode identifier : data.isArray() ? data : List.of(data)) {
            JsonNode resource = index.resources.get(Index.key(identifier));
            whole &= resource != null;
            resources.add(resource != null ? resource : identifier);
        }
        if (whole || target == null) {
            findings.embedded(name, data.isArray() ? resources : resources.get(0));
            if (next != null) {
                findings.nextPage(name, next);
            }
        }
    }

    /** Whether a total in the relationship's meta, or in an object inside it, is above the members that it lists. */
    private static boolean statesMore(JsonNode meta, JsonNode data) {
        return data.isArray()
                && meta.isContainer()
                && TOTALS.stream()
                        .flatMap(name -> meta.findValues(name).stream())
                        .anyMatch(total -> total.isIntegralNumber() && total.asDouble(0) > data.size());
    }

    private static boolean hasSeveralPages(JsonNode links) {
        return links.hasNonNull("first")
                && links.hasNonNull("last")
                && !links.get("first").equals(links.get("last"));
    }

    /** A link is text, an object with an href, or null. */
    static @Nullable Link link(String rel, JsonNode json) {
        JsonNode href = json.isObject() ? json.path("href") : json;
        return href.isString()
                ? Link.builder(rel, href.stringValue()).describedBy(json).build()
                : null;
    }
}
