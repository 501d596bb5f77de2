package hypertrail.description.internal;

import hypertrail.Identity;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Findings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/** Fills templates from one value, and reports the links. */
final class ValueLinks {
    private final Node value;
    private final Findings findings;

    ValueLinks(Node value, Findings findings) {
        this.value = value;
        this.findings = findings;
    }

    /** Whether the value's attributes fill any variable of a template, and all that it needs. */
    boolean fills(LinkTemplate template) {
        List<String> needed = template.required();
        return needed.isEmpty()
                ? template.variables().stream().anyMatch(this::has)
                : needed.stream().allMatch(this::has);
    }

    private boolean has(String name) {
        return !Attributes.of(value, name).isMissingNode();
    }

    /**
     * Reports the link, a link for each element of an array, or null in its place.
     *
     * @param inPath the variables of the value's own address, which count where it has no attribute
     * @param unverified the member that must be fetched and compared before the link is used
     */
    void report(String name, LinkTemplate template, Map<String, String> inPath, @Nullable Identity unverified) {
        Map<String, String> values = new HashMap<>(inPath);
        Map<String, JsonNode> arrays = new LinkedHashMap<>(0);
        for (String variable : template.variables()) {
            JsonNode attribute = Attributes.of(value, variable);
            if (attribute.isNull()) {
                reportNull(name);
                return;
            }
            if (attribute.isArray()) {
                arrays.put(variable, attribute);
            } else if (!attribute.isMissingNode()) {
                values.put(variable, Json.text(attribute));
            }
        }
        if (arrays.isEmpty()) {
            findings.link(link(name, template, values).identity(unverified).build());
        } else if (arrays.size() > 1) {
            String reason = "cannot be filled from several arrays: " + Messages.list(arrays.keySet());
            findings.link(Link.builder(name, template.toString())
                    .templated(false)
                    .described(true)
                    .refused(reason)
                    .build());
        } else {
            arrays.forEach((variable, elements) -> elements.valueStream()
                    .filter(each -> !each.isNull())
                    .forEach(each -> {
                        values.put(variable, Json.text(each));
                        findings.link(link(name, template, values)
                                .identity(unverified)
                                .build());
                    }));
            findings.linkArray(name);
        }
    }

    private void reportNull(String name) {
        if (value.attribute(name).isEmpty()) {
            findings.attribute(name, NullNode.getInstance());
        }
    }

    private static Link.Builder link(String name, LinkTemplate template, Map<String, String> values) {
        return Link.builder(name, template.fill(values))
                .templated(!values.keySet().containsAll(template.variables()))
                .described(true)
                .refused(template.whyRefused(values));
    }
}
