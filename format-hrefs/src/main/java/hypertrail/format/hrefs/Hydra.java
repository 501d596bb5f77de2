package hypertrail.format.hrefs;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.StringNode;

/** Compact JSON-LD with the Hydra vocabulary, whose terms may be bare, have the prefix, or be whole IRIs. */
final class Hydra extends SelfAddressed {
    private static final List<String> KEYWORDS = List.of("@id", "@type", "@context");
    private static final List<String> PAGES = List.of("first", "previous", "next", "last");
    private static final String NAMESPACE = "http://www.w3.org/ns/hydra/core#";

    @Override
    public void extract(Source source, Findings findings) {
        JsonNode json = source.json();
        if (OData.hasBareControls(source)) {
            return;
        }
        boolean linkedData = false;
        for (String keyword : KEYWORDS) {
            if (json.has(keyword)) {
                findings.control(keyword);
                linkedData = true;
            }
        }
        String prefix = prefix(source);
        if (prefix != null) {
            collection(prefix, source, findings);
        } else if (linkedData && isBareCollection(json)) {
            collection("", source, findings);
        }
        readAddresses(source, findings);
        if (linkedData) {
            coercedTerms(source, findings);
        }
    }

    /**
     * What stands before the terms of a collection: the usual prefix, the namespace, or the document's own prefix for
     * it.
     */
    private static @Nullable String prefix(Source source) {
        JsonNode json = source.json();
        if (json.has("hydra:member") || json.has("hydra:view")) {
            return "hydra:";
        }
        if (json.has(NAMESPACE + "member") || json.has(NAMESPACE + "view")) {
            return NAMESPACE;
        }
        for (JsonNode context : each(source.document().path("@context"))) {
            for (Map.Entry<String, JsonNode> term : context.properties()) {
                if (NAMESPACE.equals(term.getValue().stringValue(""))
                        && (json.has(term.getKey() + ":member") || json.has(term.getKey() + ":view"))) {
                    return term.getKey() + ":";
                }
            }
        }
        return null;
    }

    /** Other vocabularies have a "member" too, as an organisation of schema.org does. */
    private static boolean isBareCollection(JsonNode json) {
        boolean typed = each(json.path("@type")).stream()
                .anyMatch(type -> type.stringValue("").endsWith("Collection"));
        return json.has("member") && (typed || json.has("view") || json.has("totalItems"));
    }

    /** JSON-LD may write one value with or without an array around it, and an array inside a set or list object. */
    private static List<JsonNode> each(JsonNode value) {
        if (value.has("@set") || value.has("@list")) {
            return each(value.path(value.has("@set") ? "@set" : "@list"));
        }
        return value.isArray()
                ? value.valueStream().toList()
                : value.isMissingNode() || value.isNull() ? List.of() : List.of(value);
    }

    private static void collection(String prefix, Source source, Findings findings) {
        JsonNode json = source.json();
        LinkedDataContexts.Context context = LinkedDataContexts.of(json, source);
        JsonNode members = json.path(prefix + "member");
        findings.members(prefix + "member");
        if (!members.isMissingNode()
                && (!members.isArray() || members.valueStream().anyMatch(JsonNode::isString))) {
            ArrayNode resources = JsonNodeFactory.instance.arrayNode();
            each(members)
                    .forEach(member -> resources.add(
                            member.isString()
                                    ? JsonNodeFactory.instance
                                            .objectNode()
                                            .put(
                                                    "@id",
                                                    Contexts.resolve(
                                                            source.url(), context.resolve(member.stringValue())))
                                    : member));
            findings.embedded(prefix + "member", resources);
            findings.control(prefix + "member");
        }
        findings.control(prefix + "view");
        findings.control(prefix + "search");
        for (JsonNode view : json.has(prefix + "view") ? each(json.path(prefix + "view")) : List.of(json)) {
            for (String rel : PAGES) {
                for (JsonNode target : each(view.has(prefix + rel) ? view.path(prefix + rel) : view.path(rel))) {
                    JsonNode href = target.isObject() ? target.path("@id") : target;
                    if (href.isString() && !findings.hasLink(rel)) {
                        findings.link(Link.of(rel, context.resolve(href.stringValue())));
                    }
                }
            }
        }
        for (JsonNode search : each(json.path(prefix + "search"))) {
            if (search.path(prefix + "template").isString() && !findings.hasLink("search")) {
                findings.link(Link.of("search", search.path(prefix + "template").stringValue()));
            }
        }
    }

    /** Text is a link only where a context says so. */
    private static void coercedTerms(Source source, Findings findings) {
        LinkedDataContexts.Context context = LinkedDataContexts.of(source.json(), source);
        for (Map.Entry<String, JsonNode> member : source.json().properties()) {
            String term = member.getKey();
            List<JsonNode> values = context.addressTerms().contains(term) ? each(member.getValue()) : List.of();
            if (!values.isEmpty()
                    && values.stream().allMatch(JsonNode::isString)
                    && !findings.hasLink(term)
                    && !findings.isControl(term)) {
                values.forEach(value -> findings.link(Link.builder(term, context.resolve(value.stringValue()))
                        .implied(true)
                        .build()));
                if (member.getValue().isArray()) {
                    findings.linkArray(term);
                }
            }
        }
    }

    /**
     * Blank nodes, URNs and the plain ids of other libraries name things, and lead nowhere. Under a base, any id is
     * relative.
     */
    @Override
    @Nullable
    Link address(String rel, JsonNode object, Source source) {
        JsonNode given = object.path("@id");
        if (!given.isString() || given.stringValue().startsWith("_:")) {
            return null;
        }
        String id = AddressText.plausible(
                StringNode.valueOf(LinkedDataContexts.of(object, source).resolve(given.stringValue())));
        return id == null || id.contains("/.well-known/genid/") ? null : Link.of(rel, id);
    }

    @Override
    boolean isOnlyLink(JsonNode object) {
        return KEYWORDS.containsAll(object.propertyNames());
    }
}
