package hypertrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Decoding;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads the values that options take. */
final class Arguments {
    private static final Pattern AMOUNT = Pattern.compile("([0-9]{1,12}(?:\\.[0-9]+)?) ?([a-z]*)");
    private static final Map<String, Long> MILLISECONDS =
            Map.of("", 1000L, "ms", 1L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L);
    private static final Map<String, Long> BYTES = Map.of(
            "", 1L, "k", 1L << 10, "kb", 1L << 10, "kib", 1L << 10, "m", 1L << 20, "mb", 1L << 20, "mib", 1L << 20, "g",
            1L << 30, "gb", 1L << 30, "gib", 1L << 30);

    private Arguments() {}

    /** Under a locale that is not UTF-8, the JVM replaces what it cannot decode. Linux still has the bytes. */
    static String[] recover(String[] args) {
        if (Arrays.stream(args).noneMatch(arg -> arg.indexOf('\uFFFD') >= 0)) {
            return args;
        }
        try {
            byte[] bytes = Files.readAllBytes(Path.of("/proc/self/cmdline"));
            String[] all = new String(bytes, UTF_8).split("\0", -1);
            if (Decoding.isUtf8(bytes) && all.length > args.length + 1) {
                return Arrays.copyOfRange(all, all.length - 1 - args.length, all.length - 1);
            }
        } catch (IOException notLinux) {
            // Without /proc the bytes are lost, so the error below follows.
        }
        throw new UsageException(
                "An argument is not valid in the encoding of this locale. Write it in UTF-8, under a locale such as C.UTF-8.");
    }

    /** A number with ms, s, m or h. A bare number is seconds. */
    static Duration duration(String option, String text) {
        return Duration.ofMillis(amount(text, MILLISECONDS, option + " takes a time such as 300ms, 10s or 2m"));
    }

    static long size(String option, String text) {
        return amount(text, BYTES, option + " takes a size such as 500KiB or 64MiB");
    }

    private static long amount(String text, Map<String, Long> units, String expected) {
        Matcher amount = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
        Long unit = amount.matches() ? units.get(amount.group(2)) : null;
        if (unit == null) {
            throw new UsageException(expected + ", not '" + Messages.shorten(text, 40) + "'");
        }
        return (long) (Double.parseDouble(amount.group(1)) * unit);
    }

    /** Splits at the first separator. The message never shows the text, which may be a credential. */
    static Map.Entry<String, String> pair(String text, char separator, String expected) {
        int at = text.indexOf(separator);
        if (at < 1) {
            throw new UsageException(expected);
        }
        return Map.entry(text.substring(0, at), text.substring(at + 1));
    }

    static JsonNode json(String subject, String text) {
        try {
            return Json.parse(text);
        } catch (HypertrailException e) {
            throw new UsageException(subject + " " + e.getMessage()
                    + "\nText needs double quotes inside the shell's, as in '\"text\"' or '{\"name\":\"text\"}'.");
        }
    }

    static Path file(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new UsageException("'" + Messages.printable(name)
                    + "' cannot be a file name here. If it is not ASCII, use a locale such as C.UTF-8.");
        }
    }
}
