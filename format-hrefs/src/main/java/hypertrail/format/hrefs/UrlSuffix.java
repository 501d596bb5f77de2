package hypertrail.format.hrefs;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.Source;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** GitHub's convention: {@code repos_url} is the link {@code repos}, and {@code url} beside it the document's own. */
final class UrlSuffix implements LinkExtractor {
    private static final String SUFFIX = "_url";

    @Override
    public void extract(Source source, Findings findings) {
        boolean any = false;
        for (Map.Entry<String, JsonNode> member : source.json().properties()) {
            String name = member.getKey();
            String href = name.endsWith(SUFFIX) && !name.equals(SUFFIX) ? AddressText.evident(member.getValue()) : null;
            if (href != null) {
                any = true;
                String rel = name.substring(0, name.length() - SUFFIX.length());
                if (!findings.hasLink(rel)) {
                    findings.link(Link.builder(rel, href).implied(true).build());
                }
            }
        }
        if (any && source.isDocument() && !findings.hasLink("self")) {
            String own = source.json().path("url").stringValue("");
            if (own.startsWith(source.url().origin() + "/")) {
                findings.link(Link.builder("self", own).implied(true).build());
            }
        }
    }
}
