package hypertrail.internal.text;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The pieces that error messages are made of. Text from an API or a user goes through here before it is shown. */
public final class Messages {
    private static final int LINE_WIDTH = 120;
    private static final int MOST_NAMES = 30;

    private static final Map<Integer, String> REASONS = Map.ofEntries(
            Map.entry(202, "Accepted"),
            Map.entry(304, "Not Modified"),
            Map.entry(400, "Bad Request"),
            Map.entry(401, "Unauthorized"),
            Map.entry(403, "Forbidden"),
            Map.entry(404, "Not Found"),
            Map.entry(405, "Method Not Allowed"),
            Map.entry(406, "Not Acceptable"),
            Map.entry(407, "Proxy Authentication Required"),
            Map.entry(409, "Conflict"),
            Map.entry(410, "Gone"),
            Map.entry(412, "Precondition Failed"),
            Map.entry(415, "Unsupported Media Type"),
            Map.entry(421, "Misdirected Request"),
            Map.entry(422, "Unprocessable Content"),
            Map.entry(429, "Too Many Requests"),
            Map.entry(500, "Internal Server Error"),
            Map.entry(502, "Bad Gateway"),
            Map.entry(503, "Service Unavailable"),
            Map.entry(504, "Gateway Timeout"));

    /** White space other than a single blank. */
    private static final Pattern SPACES = Pattern.compile("\\s{2,}|[\\s&&[^ ]]");

    private Messages() {}

    /** Two indented lines: the text, cut to a window around the span if it is long, and carets under the span. */
    public static String caret(String text, int from, int to) {
        int start = Math.max(0, Math.min(from, text.length()));
        int left = text.length() <= LINE_WIDTH ? 0 : Math.max(0, start - LINE_WIDTH / 2);
        int right = Math.min(text.length(), left + LINE_WIDTH);
        String before = (left > 0 ? "..." : "") + flat(text.substring(left, start));
        String marked = flat(text.substring(start, Math.max(start, Math.min(to, right))));
        return "  " + before + flat(text.substring(start, right)) + (right < text.length() ? "..." : "") + "\n  "
                + " ".repeat(columns(before)) + "^".repeat(Math.max(1, columns(marked)));
    }

    private static String flat(String text) {
        return printable(text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' '));
    }

    /** The width of printable text on a terminal. */
    public static int columns(String text) {
        return text.codePoints().map(Messages::columns).sum();
    }

    private static int columns(int c) {
        if (Character.getType(c) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
        return wide ? 2 : 1;
    }

    /** Spells out the characters that could steer a terminal or forge a line. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isUnsafe(c)) {
                out.append(c == '\n' ? "\\n" : String.format("\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }

    /** Control characters, line separators and the marks that reorder text. */
    static boolean isUnsafe(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** One printable line of at most about this many characters. */
    public static String shorten(String text, int most) {
        boolean cut = text.length() > most;
        int end = !cut ? text.length() : Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most;
        return printable(SPACES.matcher(text.substring(0, end).strip()).replaceAll(" ")) + (cut ? "..." : "");
    }

    /** The names in order and joined by commas, or the first of very many. */
    public static String list(Collection<String> names) {
        String shown = names.stream()
                .sorted()
                .limit(MOST_NAMES)
                .map(name -> shorten(name, 80))
                .collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? shown + " and " + (names.size() - MOST_NAMES) + " more" : shown;
    }

    /** A number with its noun, such as "1 page" or "1,200 pages". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    public static String duration(Duration duration) {
        long millis = duration.toMillis();
        return millis >= 1000 && millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
    }

    /** A status with its reason phrase, where it has a well-known one. */
    public static String status(int status) {
        return REASONS.containsKey(status) ? status + " " + REASONS.get(status) : String.valueOf(status);
    }

    /** A phrase that follows the name of a document. */
    public static String tooLarge(int limit) {
        String amount = limit % (1 << 20) == 0 ? (limit >> 20) + " MiB" : count(limit, "byte");
        return "is larger than " + amount + ". " + raise("--max-document-size", "maxDocumentSize");
    }

    /** How to change a limit, from the command line and from Java. */
    public static String raise(String option, String builderMethod) {
        return "Raise the limit with " + option + ", or " + builderMethod + "() on the builder.";
    }

    /** What a foreign exception says, in words that need no class name where it has any. */
    public static String reason(Throwable error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (error instanceof NotDirectoryException || error instanceof FileAlreadyExistsException) {
            return "a file is in the way at " + printable(String.valueOf(error.getMessage()));
        }
        String message = error.getMessage();
        return message == null || message.isBlank() ? error.getClass().getSimpleName() : shorten(message, 300);
    }

    /** A name as a path has it: in quotes, unless it can stand bare. */
    public static String inPath(String name, String quote) {
        return name.matches("[\\p{L}\\p{M}\\p{Nd}_:-]+")
                ? name
                : quote + name.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote;
    }

    /** The candidate that the name is most likely a slip for, if any is close. */
    public static Optional<String> nearest(String name, Collection<String> candidates) {
        String wanted = name.toLowerCase(Locale.ROOT);
        int best = Math.min(3, Math.max(1, wanted.length() / 3)) + 1;
        String nearest = null;
        for (String candidate : candidates) {
            String offered = candidate.toLowerCase(Locale.ROOT);
            int distance = best;
            if (offered.endsWith(":" + wanted) || offered.endsWith("/" + wanted)) {
                distance = 0;
            } else if (Math.abs(offered.length() - wanted.length()) < best && offered.length() <= 200) {
                distance = distance(wanted, offered);
            }
            if (distance < best && distance < wanted.length()) {
                best = distance;
                nearest = candidate;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Edits that turn one text into the other, where swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int least = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                least = Math.min(least, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                boolean swapped =
                        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
                edits[i][j] = swapped ? Math.min(least, edits[i - 2][j - 2] + 1) : least;
            }
        }
        return edits[a.length()][b.length()];
    }

    /** An option with its value, as a shell takes it. */
    public static String option(String name, String value) {
        String shown = printable(value);
        return name + " " + (shown.matches("[\\w:=.@-]+") ? shown : "'" + shown.replace("'", "'\\''") + "'");
    }
}
