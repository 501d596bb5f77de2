package hypertrail.format.hrefs;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Tells text that is an address from text that is data. */
final class AddressText {
    private AddressText() {}

    /** The text, if it can hardly be anything but an address. */
    static @Nullable String evident(JsonNode value) {
        if (!value.isString()) {
            return null;
        }
        String text = value.stringValue();
        boolean address = text.regionMatches(true, 0, "http://", 0, 7)
                || text.regionMatches(true, 0, "https://", 0, 8)
                || text.startsWith("/")
                || text.startsWith("./")
                || text.startsWith("../")
                || text.startsWith("?");
        return address ? text : null;
    }

    /** The text, if it looks like an address in a place where one is expected. */
    static @Nullable String plausible(JsonNode value) {
        String text = value.stringValue("");
        boolean relative =
                text.indexOf(' ') < 0 && (text.indexOf('/') > 0 || text.indexOf('?') > 0 || text.endsWith(".json"));
        return relative ? text : evident(value);
    }
}
