package hypertrail.internal.text;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads dates by the algorithm of RFC 6265, section 5.1.1, which also takes the three forms of RFC 9110. */
public final class HttpDates {
    private static final Pattern DELIMITERS = Pattern.compile("[\\t -/;-@\\[-`{-~]+");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

    /** Time, day, month and year. Each token fills the first of them that it fits and that is still open. */
    private static final List<Pattern> PARTS = Stream.of(
                    "(\\d{1,2}):(\\d{1,2}):(\\d{1,2})(\\D.*)?",
                    "(\\d{1,2})(\\D.*)?",
                    "(?i)(" + String.join("|", MONTHS) + ").*",
                    "(\\d{2,4})(\\D.*)?")
            .map(Pattern::compile)
            .toList();

    private HttpDates() {}

    public static Optional<Instant> parse(String text) {
        Map<Integer, Matcher> found = new HashMap<>();
        for (String token : DELIMITERS.split(text, -1)) {
            for (int part = 0; part < PARTS.size(); part++) {
                Matcher fit = PARTS.get(part).matcher(token);
                if (fit.matches() && found.putIfAbsent(part, fit) == null) {
                    break;
                }
            }
        }
        if (found.size() < PARTS.size()) {
            return Optional.empty();
        }
        int year = number(found, 3, 1);
        year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
        int month = MONTHS.indexOf(requireNonNull(found.get(2)).group(1).toLowerCase(Locale.ROOT)) + 1;
        try {
            LocalDateTime date = LocalDateTime.of(
                    year, month, number(found, 1, 1), number(found, 0, 1), number(found, 0, 2), number(found, 0, 3));
            return year < 1601 ? Optional.empty() : Optional.of(date.toInstant(ZoneOffset.UTC));
        } catch (DateTimeException noSuchDate) {
            return Optional.empty();
        }
    }

    private static int number(Map<Integer, Matcher> found, int part, int group) {
        return Integer.parseInt(requireNonNull(found.get(part)).group(group));
    }

    /** How long a Retry-After header asks to wait. A date counts from the server's own clock when it gives one. */
    public static Optional<Duration> retryAfter(Headers headers) {
        String value = headers.first("Retry-After").orElse("").strip();
        if (value.matches("[0-9]+(\\.[0-9]+)?")) {
            return Optional.of(Duration.ofMillis((long) Math.min(Double.parseDouble(value) * 1000, 1e15)));
        }
        return parse(value).map(date -> {
            Instant now = headers.date("Date").orElseGet(Instant::now);
            return date.isAfter(now) ? Duration.between(now, date) : Duration.ZERO;
        });
    }
}
