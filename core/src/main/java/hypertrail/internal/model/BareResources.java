package hypertrail.internal.model;

import hypertrail.Node;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Recognises an object that has nothing but a list, controls and paging fields, which {@link Node#members()} needs to
 * know. Where a list goes on is for the module {@code paging} to say.
 */
public final class BareResources {
    private static final Set<String> FIELDS = Set.of(
            "meta",
            "metadata",
            "limit",
            "offset",
            "skip",
            "next",
            "prev",
            "previous",
            "hasmore",
            "hasnext",
            "hasprev",
            "hasprevious",
            "paging",
            "pagination",
            "nextlink",
            "nexturl",
            "prevurl",
            "previousurl",
            "nexttoken",
            "nextpagetoken",
            "nextpageurl",
            "prevpageurl",
            "numberofelements",
            "numbermatched",
            "numberreturned",
            "hydra:totalitems",
            "incompleteresults");
    /** These are as likely to be data, so they count only beside a list or another paging field. */
    private static final Set<String> COMPANIONS = Set.of(
            "size", "number", "first", "last", "start", "from", "to", "sort", "empty", "links", "url", "object", "kind",
            "self", "class");

    private BareResources() {}

    static boolean isPagingField(String name) {
        String plain = plain(name);
        return name.startsWith("_")
                || name.contains("@")
                || FIELDS.contains(plain)
                || plain.startsWith("page")
                || plain.endsWith("page")
                || plain.endsWith("pages")
                || plain.startsWith("total")
                || plain.equals("count")
                || name.endsWith("Count")
                || name.endsWith("_count")
                || plain.endsWith("cursor");
    }

    /** A name such as {@code landing_pages} only looks like that of a paging field. */
    private static boolean isListOfThings(String name, JsonNode value) {
        return value.path(0).isObject()
                && !name.startsWith("_")
                && !name.contains("@")
                && !FIELDS.contains(plain(name));
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }

    public static boolean hasPagingField(Resource resource) {
        return resource.attributes().propertyNames().stream().anyMatch(BareResources::isPagingField);
    }

    /** Whether an object has nothing but controls, paging fields and the list of this name. */
    public static boolean isBare(Resource resource, @Nullable String list) {
        if (!resource.json().isObject()) {
            return false;
        }
        boolean page = list != null || hasPagingField(resource);
        for (Map.Entry<String, JsonNode> attribute : resource.attributes().properties()) {
            String name = attribute.getKey();
            boolean link = name.equals("href")
                    || (attribute.getValue().isObject() && !resource.links(name).isEmpty());
            boolean paging = isPagingField(name) && !isListOfThings(name, attribute.getValue());
            if (!name.equals(list) && !link && !paging && !(page && COMPANIONS.contains(plain(name)))) {
                return false;
            }
        }
        return true;
    }
}
