package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.internal.text.Percent;
import hypertrail.paging.internal.signs.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The number in a list's addresses that counts its pages, such as {@code page}, {@code offset} or a segment of the
 * path.
 *
 * @param next the address of the next page
 * @param start where the number's digits begin in that address
 * @param step by how much the number changes from one page to the next
 * @param pagesToLast how many pages follow the next one, by the link to the last, or -1
 */
record Counter(String next, int start, int end, long step, long pagesToLast) {
    private static final Pattern DIGITS = Pattern.compile("(?<![0-9%])(?<!%[0-9A-Fa-f])[0-9]{1,15}(?![0-9])");
    private static final Pattern PARAMETER = Pattern.compile("[?&]([^&=]+)=([0-9]{1,15})(?=&|$)");

    /** A number and its place in an address. */
    private record Found(long value, int start, int end) {}

    /** Null if the addresses do not show how they count. */
    static @Nullable Counter of(Page page, Url next, @Nullable Url last) {
        Map<String, Found> ahead = numbers(next);
        Map<String, Found> here = numbers(page.address());
        Map<String, Found> atEnd = numbers(last);
        Map<String, String> parameters = Parameters.of(next);
        String pageName = Parameters.numbered(parameters, Role.PAGE);
        String offsetName = Parameters.numbered(parameters, Role.OFFSET);
        String name = Stream.of(onlyDifference(ahead, here), onlyDifference(ahead, atEnd), offsetName, pageName)
                .filter(ahead::containsKey)
                .findFirst()
                .orElse(null);
        if (name == null) {
            return null;
        }
        Found number = requireNonNull(ahead.get(name));
        Found before = here.get(name);
        // The first page often has no number in its address. The parameter's name must then tell how it counts.
        long stepByName = name.equals(offsetName) ? page.size() : name.equals(pageName) ? 1 : 0;
        long step = before != null ? number.value - before.value : stepByName;
        if (step == 0 || differElsewhere(next, before != null ? page.address() : last, name)) {
            return null;
        }
        Found end = atEnd.get(name);
        // An offset may jump less far to the last page, which the next links do not follow.
        long pagesToLast = end == null ? -1 : Math.max(0, (end.value - number.value) / step);
        return new Counter(next.withoutFragment().toString(), number.start, number.end, step, pagesToLast);
    }

    /** Whether another parameter than the counter changes from page to page, as a signature or a cursor does. */
    private static boolean differElsewhere(Url one, @Nullable Url other, String counter) {
        Map<String, String> others = Parameters.of(other);
        return Parameters.of(one).entrySet().stream()
                .anyMatch(pair -> !pair.getKey().equals(counter)
                        && !pair.getValue().equals(others.getOrDefault(pair.getKey(), pair.getValue())));
    }

    /** The numbers of an address: those in its query by their names, and those in its path by their order. */
    private static Map<String, Found> numbers(@Nullable Url url) {
        Map<String, Found> numbers = new HashMap<>();
        if (url == null) {
            return numbers;
        }
        String text = url.withoutFragment().toString();
        int query = url.origin().length() + url.path().length();
        for (Matcher digits = DIGITS.matcher(text).region(url.origin().length(), query); digits.find(); ) {
            numbers.put("/" + numbers.size(), new Found(Long.parseLong(digits.group()), digits.start(), digits.end()));
        }
        for (Matcher pair = PARAMETER.matcher(text).region(query, text.length()); pair.find(); ) {
            numbers.putIfAbsent(
                    Percent.decode(pair.group(1)),
                    new Found(Long.parseLong(pair.group(2)), pair.start(2), pair.end(2)));
        }
        return numbers;
    }

    private static @Nullable String onlyDifference(Map<String, Found> one, Map<String, Found> other) {
        List<String> differing = new ArrayList<>();
        one.forEach((name, number) -> {
            Found same = other.get(name);
            if (same != null && same.value != number.value) {
                differing.add(name);
            }
        });
        return differing.size() == 1 ? differing.get(0) : null;
    }

    /**
     * The address this many pages after the next one, or null if its number would be negative. Leading zeros are kept.
     */
    @Nullable
    Url after(long pages) {
        long value = Long.parseLong(next, start, end, 10) + pages * step;
        String digits = Long.toString(value);
        int zeros = next.charAt(start) == '0' ? Math.max(0, end - start - digits.length()) : 0;
        return value < 0
                ? null
                : Url.parse(next.substring(0, start) + "0".repeat(zeros) + digits + next.substring(end));
    }
}
