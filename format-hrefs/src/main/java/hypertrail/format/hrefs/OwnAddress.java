package hypertrail.format.hrefs;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.Source;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An object that has its own address under {@code self}, {@code url} or {@code uri}, or under {@code id} in JSON-LD.
 */
final class OwnAddress implements LinkExtractor {
    /** The address of a file is what the object describes, and not where the object is. */
    private static final Pattern FILE = Pattern.compile(
            "(?i)[^?#]*\\.(html?|png|jpe?g|gif|svg|webp|ico|pdf|zip|gz|mp[34]|css|js|txt|csv|xml|git)([?#].*)?");

    @Override
    public void extract(Source source, Findings findings) {
        if (findings.hasLink("self")) {
            return;
        }
        // A document needs no completing, and its "url" may be a callback that no write should go to.
        String own = source.isDocument() ? null : first(source, "self", "url", "uri");
        if (own == null && !source.isDocument() && source.document().has("@context")) {
            own = first(source, "id");
        }
        if (own != null && !FILE.matcher(own).matches() && !isForWrites(source.json())) {
            findings.link(Link.builder("self", own).implied(true).build());
        }
    }

    /** An object with an id is a resource whose method is data, as a webhook's is. */
    private static boolean isForWrites(JsonNode object) {
        return !object.has("id")
                && NestedHref.hasMethod(object)
                && !object.path("method").stringValue().equalsIgnoreCase("GET");
    }

    private static @Nullable String first(Source source, String... members) {
        for (String member : members) {
            String address = AddressText.evident(source.json().path(member));
            if (address != null) {
                return address;
            }
        }
        return null;
    }
}
