package hypertrail.paging.internal.signs;

import hypertrail.Link;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A field or header that says something about a list's paging.
 *
 * @param place where it stands, as {@code --paging} would name it
 * @param key its own name, without the objects around it
 * @param sure whether it is about paging even on a resource with an identity of its own
 */
public record Sign(Role role, String place, String key, JsonNode value, boolean sure) {
    private static final List<String> ADDRESS_MEMBERS = List.of("href", "url", "uri", "link", "@id", "id", "path");

    /** A whole number that is not negative, also if it is written as text or wrapped in an object; else -1. */
    public static long numberOf(JsonNode value) {
        JsonNode number = value.isObject() ? value.path("value") : value;
        if (number.isString()) {
            return number.stringValue().matches("[0-9]{1,15}") ? Long.parseLong(number.stringValue()) : -1;
        }
        return number.isIntegralNumber() && number.canConvertToLong() ? Math.max(-1, number.longValue()) : -1;
    }

    static boolean isFlag(JsonNode value) {
        return value.isBoolean()
                || value.stringValue("").equalsIgnoreCase("true")
                || value.stringValue("").equalsIgnoreCase("false");
    }

    public Name name() {
        return Name.of(key);
    }

    public long number() {
        return numberOf(value);
    }

    /** Whether the server stopped counting at this total. */
    public boolean isLowerBound() {
        return value.path("relation").stringValue("").equals("gte");
    }

    public boolean isTrue() {
        return !value.isContainer() && (Json.text(value).equalsIgnoreCase("true") || number() == 1);
    }

    /** Whether there is a value. APIs write "none" as null, as empty text, as false, and as the number 0 or -1. */
    public boolean isSet() {
        return value.isObject() ? value.valueStream().anyMatch(Sign::isSet) && !isEmptyLink() : isSet(value);
    }

    private boolean isEmptyLink() {
        return Stream.of("href", "url").anyMatch(member -> value.has(member) && !isSet(value.get(member)));
    }

    private static boolean isSet(JsonNode value) {
        return value.isContainer()
                ? !value.isEmpty()
                : !Set.of("", "null", "false", "0", "-1")
                        .contains(Json.text(value).strip());
    }

    /** The address that the value is or holds, or null. */
    public @Nullable Link link(String rel) {
        String href = address(name(), value);
        for (int i = 0; href == null && value.isObject() && i < ADDRESS_MEMBERS.size(); i++) {
            href = address(Name.of(ADDRESS_MEMBERS.get(i)), value.path(ADDRESS_MEMBERS.get(i)));
        }
        return href == null
                ? null
                : Link.builder(rel, href)
                        .method(Json.string(value, "method"))
                        .implied(true)
                        .build();
    }

    /** A token in Base64 may hold slashes, so a relative address needs a query, or a name that says what it is. */
    private static @Nullable String address(Name name, JsonNode value) {
        String text = value.stringValue("").strip();
        boolean absolute =
                text.regionMatches(true, 0, "http://", 0, 7) || text.regionMatches(true, 0, "https://", 0, 8);
        boolean hasRelativePrefix = text.startsWith("/") || text.startsWith("./") || text.startsWith("../");
        boolean looksLikePath = text.indexOf(' ') < 0
                && (text.contains("?") || text.endsWith(".json") || (name.saysAddress() && text.contains("/")));
        return absolute || ((hasRelativePrefix || looksLikePath) && !name.saysToken()) ? text : null;
    }

    /**
     * The sign as evidence in a message. A token is not shown, since it can be long and can open the list to anybody.
     */
    public String describe() {
        String shown = place.contains("'") ? Messages.shorten(place, 80) : "'" + Messages.shorten(place, 80) + "'";
        return role == Role.NEXT || role == Role.CURSOR
                ? shown + " is set"
                : shown + " is " + (number() >= 0 ? String.valueOf(number()) : Messages.shorten(Json.text(value), 40));
    }
}
