package hypertrail;

import static java.util.Objects.requireNonNull;

import hypertrail.internal.text.HttpDates;
import hypertrail.internal.text.Secrets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** HTTP header lines, in order. Names compare without regard to case. Immutable. */
public final class Headers {
    private static final Headers EMPTY = new Headers(new String[0]);

    private final String[] lines;

    private Headers(String[] lines) {
        this.lines = lines;
    }

    /** Headers from alternating names and values. */
    public static Headers of(String... namesAndValues) {
        if (namesAndValues.length % 2 != 0) {
            throw new IllegalArgumentException("Give a value after each header name");
        }
        String[] lines = new String[namesAndValues.length];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = requireNonNull(namesAndValues[i], "A header name or value is null");
        }
        return lines.length == 0 ? EMPTY : new Headers(lines);
    }

    /** The value of the first line with this name. */
    public Optional<String> first(String name) {
        for (int i = 0; i < lines.length; i += 2) {
            if (lines[i].equalsIgnoreCase(name)) {
                return Optional.of(lines[i + 1]);
            }
        }
        return Optional.empty();
    }

    /** The values of all lines with this name. */
    public List<String> all(String name) {
        List<String> values = null;
        for (int i = 0; i < lines.length; i += 2) {
            if (lines[i].equalsIgnoreCase(name)) {
                values = values == null ? new ArrayList<>(2) : values;
                values.add(lines[i + 1]);
            }
        }
        return values == null ? List.of() : Collections.unmodifiableList(values);
    }

    /** The first line with this name as a date, in any of HTTP's three forms. Empty if it is absent or no date. */
    public Optional<Instant> date(String name) {
        return first(name).flatMap(HttpDates::parse);
    }

    /** Gives the name and value of each line to the action. */
    public void forEach(BiConsumer<String, String> action) {
        for (int i = 0; i < lines.length; i += 2) {
            action.accept(lines[i], lines[i + 1]);
        }
    }

    /** A copy with one more line. */
    public Headers plus(String name, String value) {
        String[] more = Arrays.copyOf(lines, lines.length + 2);
        more[lines.length] = requireNonNull(name);
        more[lines.length + 1] = requireNonNull(value);
        return new Headers(more);
    }

    /** A copy in which this is the only line of its name. */
    public Headers with(String name, String value) {
        return without(name).plus(name, value);
    }

    /** A copy with all the given lines, which replace those of the same names. */
    public Headers with(Headers others) {
        if (lines.length == 0 || others.lines.length == 0) {
            return lines.length == 0 ? others : this;
        }
        Headers kept = this;
        for (int i = 0; i < others.lines.length; i += 2) {
            kept = kept.without(others.lines[i]);
        }
        String[] all = Arrays.copyOf(kept.lines, kept.lines.length + others.lines.length);
        System.arraycopy(others.lines, 0, all, kept.lines.length, others.lines.length);
        return new Headers(all);
    }

    /** A copy with no line of this name. */
    public Headers without(String name) {
        if (first(name).isEmpty()) {
            return this;
        }
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < lines.length; i += 2) {
            if (!lines[i].equalsIgnoreCase(name)) {
                kept.add(lines[i]);
                kept.add(lines[i + 1]);
            }
        }
        return new Headers(kept.toArray(new String[0]));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Headers headers && Arrays.equals(lines, headers.lines);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(lines);
    }

    /** One line for each header, with credentials and cookies masked. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n");
        forEach((name, value) -> text.add(name + ": " + (Secrets.isSensitive(name) ? Secrets.MASK : value)));
        return text.toString();
    }
}
