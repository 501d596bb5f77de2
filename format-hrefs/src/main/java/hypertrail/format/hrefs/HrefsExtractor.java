package hypertrail.format.hrefs;

import hypertrail.paging.PlainPages;
import hypertrail.spi.Findings;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.Source;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import tools.jackson.databind.JsonNode;

/**
 * The format {@code hrefs}: nested {@code href}, {@code links} maps and arrays, and the conventions of GitHub, Django
 * REST framework, OData, Redfish, Hydra, FHIR and ActivityStreams. It comes after every specific format.
 */
public final class HrefsExtractor implements LinkExtractor {
    private final List<LinkExtractor> conventions = List.of(
            new LinkMap(),
            new LinkArray(),
            new NestedHref(),
            new OData(),
            new Hydra(),
            new PlainPages(),
            new UrlSuffix(),
            new ODataV2(),
            new FhirReference(),
            new OwnAddress());

    /** Creates the extractor, as {@link ServiceLoader} does. */
    public HrefsExtractor() {}

    @Override
    public String name() {
        return "hrefs";
    }

    @Override
    public int priority() {
        return 0;
    }

    @Override
    public List<String> mediaTypes() {
        return List.of("application/ld+json;q=0.8");
    }

    @Override
    public void extract(Source source, Findings findings) {
        if (isPlainData(source.json())) {
            return;
        }
        for (LinkExtractor convention : conventions) {
            convention.extract(source, findings);
        }
    }

    /**
     * Every convention needs a nested value, an address as text, or a name that is known or marked. Most members of
     * long lists have none.
     */
    private static boolean isPlainData(JsonNode object) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            String name = member.getKey();
            boolean marked = name.equals("href") || name.equals("reference") || hasMark(name);
            if (marked || member.getValue().isContainer() || AddressText.evident(member.getValue()) != null) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasMark(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c == '@' || c == '.' || c == ':') {
                return true;
            }
        }
        return false;
    }
}
