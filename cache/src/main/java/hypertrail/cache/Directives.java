package hypertrail.cache;

import hypertrail.Headers;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code Cache-Control} of a request or a response (RFC 9111, section 5.2). */
final class Directives {
    private static final Directives NONE = new Directives(Map.of());
    private static final Pattern DIRECTIVE =
            Pattern.compile("([^\\s,;=\"]+)\\s*(?:=\\s*(?:\"([^\"]*)\"|([^\\s,;]*)))?");
    private static final long MOST_SECONDS = 1L << 31;

    private final Map<String, String> values;

    private Directives(Map<String, String> values) {
        this.values = values;
    }

    /** Of a directive that is given twice, the first counts. {@code Pragma} counts only where there is no other. */
    static Directives of(Headers headers) {
        List<String> lines = headers.all("Cache-Control");
        lines = lines.isEmpty() ? headers.all("Pragma") : lines;
        if (lines.isEmpty()) {
            return NONE;
        }
        Map<String, String> values = new HashMap<>();
        for (String line : lines) {
            for (Matcher found = DIRECTIVE.matcher(line); found.find(); ) {
                String value = found.group(2) != null ? found.group(2) : found.group(3);
                values.putIfAbsent(found.group(1).toLowerCase(Locale.ROOT), value == null ? "" : value);
            }
        }
        return new Directives(values);
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** A directive's seconds in milliseconds. It is 0 if they are absent or malformed. */
    long millis(String name) {
        return secondsInMillis(values.getOrDefault(name, ""));
    }

    static long secondsInMillis(String text) {
        long seconds = 0;
        for (int i = 0; i < text.length(); i++) {
            char digit = text.charAt(i);
            if (digit < '0' || digit > '9') {
                return 0;
            }
            seconds = Math.min(seconds * 10 + (digit - '0'), MOST_SECONDS);
        }
        return seconds * 1000;
    }
}
