package hypertrail.format.hrefs;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.Source;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** {@code "links": {"rel": {"href": …, "method": …}}}, or with text in place of the object. */
final class LinkMap implements LinkExtractor {
    private static final Set<String> ALWAYS_ADDRESSES = Set.of("self", "related");

    @Override
    public void extract(Source source, Findings findings) {
        JsonNode links = source.json().path("links");
        if (!links.isObject()
                || findings.isControl("links")
                || links.path("href").isString()) {
            return;
        }
        boolean any = false;
        boolean data = false;
        for (Map.Entry<String, JsonNode> rel : links.properties()) {
            boolean found = false;
            for (JsonNode link : rel.getValue().isArray() ? rel.getValue() : List.of(rel.getValue())) {
                String href = href(rel.getKey(), link);
                if (href != null) {
                    findings.link(Link.builder(rel.getKey(), href)
                            .describedBy(link)
                            .implied(link.isString() && source.json().has(rel.getKey()))
                            .build());
                    found = true;
                }
                data |= href == null && !link.isNull();
            }
            if (found && rel.getValue().isArray()) {
                findings.linkArray(rel.getKey());
            }
            any |= found;
        }
        if (any || !data) {
            findings.control("links");
        }
    }

    private static @Nullable String href(String rel, JsonNode link) {
        JsonNode href = link.isObject() ? link.path("href") : link;
        return href.isString() && (link.isObject() || ALWAYS_ADDRESSES.contains(rel))
                ? href.stringValue()
                : AddressText.plausible(href);
    }
}
