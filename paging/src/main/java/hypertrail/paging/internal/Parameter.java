package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.paging.internal.signs.Sign;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a strategy sets: a parameter of the query, or with {@code body:} a member of the JSON body of a POST. */
record Parameter(String name) {
    static final String IN_BODY = "body:";

    boolean isInBody() {
        return name.startsWith(IN_BODY);
    }

    /** Why the page's request cannot be sent again with this parameter, as a phrase that follows "it", or null. */
    @Nullable
    String whyUnusable(Page page) {
        if (isInBody()) {
            return page.sentBody() == null ? "is not the answer to a POST with a JSON object" : null;
        }
        if (page.canBeAskedAgain()) {
            return null;
        }
        return page.sentBody() == null
                ? "has no address at which it could be asked for again"
                : "is the answer to a POST. For a member of its body, write " + IN_BODY + name;
    }

    /** The number that the page was asked for with, or else the given one. */
    long number(Page page, long otherwise) {
        long asked;
        if (isInBody()) {
            JsonNode value = requireNonNull(page.sentBody());
            for (String member : members(value)) {
                value = value.path(member);
            }
            asked = Sign.numberOf(value);
        } else {
            asked = Parameters.number(Parameters.of(page.address()), name);
        }
        return asked < 0 ? otherwise : asked;
    }

    Advance.Target set(Page page, JsonNode value, boolean alone) {
        if (!isInBody()) {
            Url address = requireNonNull(page.address());
            Url base = alone ? Url.parse(address.origin() + address.path()) : address;
            return new Advance.Target(Parameters.with(base, Map.of(name, Json.text(value))), null);
        }
        ObjectNode body = alone ? Json.object() : requireNonNull(page.sentBody());
        List<String> members = members(body);
        ObjectNode holder = body;
        for (String member : members.subList(0, members.size() - 1)) {
            holder = holder.path(member) instanceof ObjectNode inner ? inner : holder.putObject(member);
        }
        holder.set(members.get(members.size() - 1), value);
        return new Advance.Target(page.node.url(), body);
    }

    /** Dots lead into the body, unless it has a member of the whole name. */
    private List<String> members(JsonNode body) {
        String path = name.substring(IN_BODY.length());
        return body.has(path) ? List.of(path) : List.of(path.split("\\.", -1));
    }
}
