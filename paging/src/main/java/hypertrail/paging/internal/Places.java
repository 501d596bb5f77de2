package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.StringNode;

/** Reads a PLACE of {@code --paging}, such as {@code meta.mark}, {@code data[-1].id} or {@code header:Name}. */
final class Places {
    private static final String HEADER = "header:";

    private Places() {}

    /** A place starts at the document, at the object that holds the list, or at the list itself. */
    static JsonNode valueAt(Page page, String place) {
        JsonNode value = place.startsWith(HEADER)
                ? page.node
                        .headers()
                        .first(place.substring(HEADER.length()))
                        .<JsonNode>map(StringNode::valueOf)
                        .orElse(MissingNode.getInstance())
                : valueAt(page.node.document().json(), place);
        value = value.isMissingNode() ? valueAt(page.node.json(), place) : value;
        value = value.isMissingNode() ? page.signs.valueAt(place) : value;
        String last = Objects.requireNonNullElse(page.counted.name(), "") + "[-1].";
        return value.isMissingNode() && place.startsWith(last) && page.size() > 0
                ? valueAt(page.counted.members().get(page.size() - 1).json(), place.substring(last.length()))
                : value;
    }

    private static JsonNode valueAt(JsonNode start, String place) {
        JsonNode value = start;
        for (PagingChoice.Part part : PagingChoice.partsOf(place)) {
            value = part.name() != null ? value.path(part.name()) : value.path(part.indexIn(value.size()));
        }
        return value;
    }

    static boolean isEmpty(JsonNode value) {
        return value.isMissingNode()
                || value.isNull()
                || value.equals(BooleanNode.FALSE)
                || Json.text(value).isBlank();
    }

    /** A place that is absent ends a list, so one that is only misspelt must not pass for that. */
    static void refuseTypo(Page page, String place) {
        if (!valueAt(page, place).isMissingNode()) {
            return;
        }
        int dot = place.lastIndexOf('.');
        JsonNode parent = dot < 0 ? page.node.document().json() : valueAt(page, place.substring(0, dot));
        String near = Messages.nearest(place.substring(dot + 1), parent.propertyNames())
                .orElse(null);
        if (near != null && !parent.path(near).isArray()) {
            throw new HypertrailException(
                    "it has no '" + Messages.shorten(place, 80) + "', which --paging names. Did you mean '"
                            + Messages.shorten(place.substring(0, dot + 1) + near, 80) + "'?");
        }
    }
}
