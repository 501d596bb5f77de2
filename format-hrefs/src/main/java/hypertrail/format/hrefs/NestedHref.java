package hypertrail.format.hrefs;

import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.Source;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An object with {@code href}, at any depth. */
final class NestedHref extends SelfAddressed {
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");
    /** {@code name} is left out: beside an href it is nearly always the resource's own. */
    private static final Set<String> LINK_FIELDS =
            Set.of("href", "rel", "title", "templated", "hreflang", "profile", "deprecation");

    @Override
    public void extract(Source source, Findings findings) {
        readAddresses(source, findings);
    }

    @Override
    @Nullable
    Link address(String rel, JsonNode object, Source source) {
        JsonNode href = object.path("href");
        if (!href.isString()) {
            return null;
        }
        Link.Builder link = Link.builder(rel, href.stringValue());
        if (isOnlyLink(object)) {
            return link.describedBy(object).build();
        }
        return link.method(hasMethod(object) ? object.path("method").stringValue() : null)
                .build();
    }

    /** A payment's {@code "method": "card"} or a user's {@code "type": "admin"} is data. */
    @Override
    boolean isOnlyLink(JsonNode object) {
        for (String member : object.propertyNames()) {
            boolean describesLink = LINK_FIELDS.contains(member)
                    || (member.equals("method") && hasMethod(object))
                    || (member.equals("type")
                            && object.path("type").stringValue("").contains("/"));
            if (!describesLink) {
                return false;
            }
        }
        return true;
    }

    static boolean hasMethod(JsonNode object) {
        return METHODS.contains(object.path("method").stringValue("").toUpperCase(Locale.ROOT));
    }
}
