package hypertrail.format.hrefs;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.Source;
import tools.jackson.databind.JsonNode;

/**
 * OData 2: an entity's address is in {@code __metadata}, a link is {@code __deferred}, and an answer is wrapped in
 * {@code d}.
 */
final class ODataV2 implements LinkExtractor {
    @Override
    public void extract(Source source, Findings findings) {
        JsonNode entity = source.json();
        if (source.isDocument() && entity.size() == 1 && entity.path("d").has("__metadata")) {
            entity = entity.path("d");
            entity.properties().forEach(member -> findings.attribute(member.getKey(), member.getValue()));
        }
        JsonNode own = entity.path(entity.has("__deferred") ? "__deferred" : "__metadata")
                .path("uri");
        if (own.isString() && !findings.hasLink("self")) {
            findings.link(
                    Link.builder("self", own.stringValue()).templated(false).build());
        }
    }
}
