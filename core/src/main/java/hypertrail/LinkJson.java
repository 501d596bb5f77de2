package hypertrail;

import hypertrail.internal.text.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A link as any Jackson mapper writes and reads it, in classes that both Jackson 2 and 3 know. */
final class LinkJson {
    private LinkJson() {}

    static Map<String, Object> write(Link link, @Nullable Url base) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("rel", link.rel());
        json.put("href", absolute(link, base));
        if (link.href().contains("{")) {
            json.put("templated", link.template().isPresent());
        }
        link.method().ifPresent(value -> json.put("method", value));
        link.name().ifPresent(value -> json.put("name", value));
        link.title().ifPresent(value -> json.put("title", value));
        link.type().ifPresent(value -> json.put("type", value));
        link.profile().ifPresent(value -> json.put("profile", value));
        link.hreflang().ifPresent(value -> json.put("hreflang", value));
        link.deprecation().ifPresent(value -> json.put("deprecation", value));
        link.pointer().ifPresent(value -> json.put("pointer", value));
        link.identity()
                .ifPresent(identity -> json.put(
                        "identity",
                        Map.of(
                                "href", absolute(Link.of("self", identity.href()), base),
                                "identifiers", identity.identifiers(),
                                "unverified", identity.unverified())));
        return json;
    }

    /**
     * The reader will not know the base. Of a template, the part before the first variable is resolved, if there is
     * one.
     */
    private static String absolute(Link link, @Nullable Url base) {
        String href = link.href();
        int fixed = link.template().isPresent() ? href.indexOf('{') : href.length();
        String start = href.substring(0, fixed);
        if (base == null || (start.isEmpty() && !href.isEmpty()) || start.matches("[a-zA-Z][a-zA-Z0-9+.-]*:.*")) {
            return href;
        }
        try {
            return base.resolve(start) + href.substring(fixed);
        } catch (SyntaxException malformed) {
            return href;
        }
    }

    static Link read(Object json) {
        if (json instanceof String href) {
            return Link.of("related", href);
        }
        if (!(json instanceof Map<?, ?> members) || !(members.get("href") instanceof String href)) {
            throw new IllegalArgumentException("A link is an address, or an object with href");
        }
        ObjectNode object = Json.object();
        members.forEach((name, value) -> {
            if (value instanceof String text) {
                object.put(name.toString(), text);
            } else if (value instanceof Boolean flag) {
                object.put(name.toString(), flag);
            }
        });
        return Link.builder(object.path("rel").stringValue("related"), href)
                .describedBy(object)
                .pointer(Json.string(object, "pointer"))
                .identity(members.get("identity") instanceof Map<?, ?> identity ? identity(identity) : null)
                .build();
    }

    private static @Nullable Identity identity(Map<?, ?> json) {
        if (!(json.get("href") instanceof String href) || !(json.get("identifiers") instanceof Map<?, ?> given)) {
            return null;
        }
        Map<String, String> identifiers = new LinkedHashMap<>();
        given.forEach((name, value) -> identifiers.put(String.valueOf(name), String.valueOf(value)));
        return new Identity(href, identifiers, Boolean.TRUE.equals(json.get("unverified")));
    }
}
