package hypertrail.format.hrefs;

import hypertrail.Action;
import hypertrail.Link;
import hypertrail.spi.Findings;
import hypertrail.spi.Source;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The actions that an OData entity advertises, and those of Redfish. Each takes a JSON object, even an empty one. */
final class ODataActions {
    private static final int DEEPEST_VENDOR = 3;

    private ODataActions() {}

    /**
     * A member {@code #Model.Name}. With no target it lies under the entity, and with a list of parameters it is a
     * function.
     */
    static void advertised(String member, JsonNode value, @Nullable Link self, Source source, Findings findings) {
        String name = member.replaceFirst("^#", "").replaceFirst("\\(.*", "");
        String target = value.path("target").isString()
                ? ODataContexts.resolve(value.path("target").stringValue(), source.json(), source)
                : self == null ? null : self.href() + "/" + name.replace('#', '/');
        findings.control(member);
        if (value.isObject() && target != null) {
            boolean function = member.contains("(") || target.contains(name + "(");
            report(name, target, function ? "GET" : "POST", value, findings);
        }
    }

    /** Vendors nest their own under {@code Actions.Oem} or {@code Oem.Vendor.Actions}, and some add a level. */
    static void redfish(JsonNode resource, Findings findings) {
        redfish(resource.path("Actions"), 0, findings);
        resource.path("Oem").forEach(vendor -> redfish(vendor.path("Actions"), 0, findings));
    }

    private static void redfish(JsonNode actions, int depth, Findings findings) {
        for (Map.Entry<String, JsonNode> member : actions.properties()) {
            int hash = member.getKey().indexOf('#');
            JsonNode target = member.getValue().path("target");
            if (hash >= 0 && target.isString()) {
                report(member.getKey().substring(hash + 1), target.stringValue(), "POST", member.getValue(), findings);
            } else if (depth < DEEPEST_VENDOR) {
                redfish(member.getValue(), depth + 1, findings);
            }
        }
    }

    private static void report(String name, String target, String method, JsonNode json, Findings findings) {
        String title = json.path("title").stringValue("");
        findings.action(Action.of(Link.builder(name, target)
                        .method(method)
                        .templated(false)
                        .title(title.isEmpty() ? null : title)
                        .build())
                .withBodyRequired(true));
    }
}
