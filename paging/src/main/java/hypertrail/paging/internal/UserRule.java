package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.Map;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.StringNode;

/** Applies the user's {@code link:}, {@code token:}, {@code offset:} or {@code page:} to a page. */
final class UserRule {
    private UserRule() {}

    /** The next address by the rule, or null where the rule says that the list ends. */
    static @Nullable Guess after(Page page, PagingChoice choice) {
        Url address = page.node.url();
        long asked = Parameters.number(Parameters.of(address), choice.parameter());
        JsonNode value = choice.place().isEmpty() ? MissingNode.getInstance() : valueAt(page, choice.place());
        boolean set = !value.isMissingNode()
                && !value.isNull()
                && !value.equals(BooleanNode.FALSE)
                && !Json.text(value).isBlank();
        Url next = switch (choice.kind()) {
            case LINK -> set ? link(page, value) : null;
            case TOKEN ->
                set && page.size() > 0 ? Parameters.with(address, Map.of(choice.parameter(), Json.text(value))) : null;
            case OFFSET ->
                page.size() == 0
                        ? null
                        : Parameters.with(address, Map.of(choice.parameter(), Math.max(asked, 0) + page.size()));
            case PAGE ->
                page.size() == 0
                        ? null
                        : Parameters.with(address, Map.of(choice.parameter(), (asked < 0 ? 1 : asked) + 1));
            default -> null;
        };
        return next == null
                ? null
                : new Guess(next, choice.toString(), "--paging " + Messages.shorten(choice.toString(), 160));
    }

    /** A place that is absent ends a list, so one that is only misspelt must not pass for that. */
    static void refuseTypo(Page page, PagingChoice choice) {
        String place = choice.place();
        int dot = place.lastIndexOf('.');
        if (place.isEmpty() || !valueAt(page, place).isMissingNode()) {
            return;
        }
        JsonNode parent = dot < 0 ? page.node.document().json() : valueAt(page, place.substring(0, dot));
        String near = Messages.nearest(place.substring(dot + 1), parent.propertyNames())
                .orElse(null);
        if (near != null && !parent.path(near).isArray()) {
            throw new HypertrailException(
                    "it has no '" + Messages.shorten(place, 80) + "', which --paging names. Did you mean '"
                            + Messages.shorten(place.substring(0, dot + 1) + near, 80) + "'?");
        }
    }

    private static @Nullable Url link(Page page, JsonNode value) {
        Sign sign = new Sign(Role.NEXT, "", "url", value, true);
        Link link = value.isString() ? Link.of("next", value.stringValue()) : sign.link("next");
        if (link == null && sign.isSet()) {
            throw new HypertrailException(
                    "the place that --paging names holds " + Json.kind(value) + ", and no address");
        }
        return link == null ? null : link.withBase(page.node.url()).url();
    }

    /** A place starts at the document, or else at the object that holds the list. */
    private static JsonNode valueAt(Page page, String place) {
        if (place.startsWith("header:")) {
            return page.node
                    .headers()
                    .first(place.substring("header:".length()))
                    .<JsonNode>map(StringNode::valueOf)
                    .orElse(MissingNode.getInstance());
        }
        JsonNode value = valueAt(page.node.document().json(), place);
        return value.isMissingNode() ? valueAt(page.node.json(), place) : value;
    }

    private static JsonNode valueAt(JsonNode start, String place) {
        JsonNode value = start;
        for (Matcher part = PagingChoice.PLACE_PART.matcher(place); part.find(); ) {
            if (part.group(3) == null) {
                value = value.path(part.group(1) != null ? part.group(1) : part.group(2));
            } else {
                int position = Integer.parseInt(part.group(3));
                value = value.path(position < 0 ? value.size() + position : position);
            }
        }
        return value;
    }
}
