package hypertrail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.HypertrailException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text, by what marks them and never by replacing what does not fit. */
public final class Decoding {
    private Decoding() {}

    /** A file as people save it: UTF-8, UTF-16 or UTF-32, and Windows-1252 when it is none of them. */
    public static String text(byte[] bytes) {
        return decode(bytes, wide(bytes) != null || isUtf8(bytes) || hasUtf8Mark(bytes) ? null : "windows-1252");
    }

    /** JSON in UTF-8 with no byte-order mark. The bytes themselves are returned when they already are. */
    public static byte[] utf8(byte[] bytes, @Nullable String declared) {
        if (wide(bytes) == null && !hasUtf8Mark(bytes) && trustsUtf8(declared) && isUtf8(bytes)) {
            return bytes;
        }
        return decode(bytes, declared).getBytes(UTF_8);
    }

    /**
     * Decodes by the byte-order mark or the pattern of zeros, else by the declared charset, else as UTF-8.
     *
     * @throws HypertrailException with a phrase that follows a subject: "is not valid UTF-8…"
     */
    public static String decode(byte[] bytes, @Nullable String declared) {
        Charset charset = wide(bytes);
        if (charset == null) {
            boolean utf8 = hasUtf8Mark(bytes) || (trustsUtf8(declared) && isUtf8(bytes));
            charset = utf8 || declared == null ? UTF_8 : named(declared);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(in).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            int line = 1;
            for (int i = 0; i < in.position(); i++) {
                line += bytes[i] == '\n' ? 1 : 0;
            }
            throw new HypertrailException(
                    "is not valid " + charset.name() + " in line " + line
                            + ". It must be UTF-8, start with a byte-order mark, or name its charset in Content-Type.",
                    e);
        }
    }

    /**
     * Servers label UTF-8 with a Western default all the time, while such text is almost never valid UTF-8 by chance.
     */
    private static boolean trustsUtf8(@Nullable String declared) {
        if (declared == null) {
            return true;
        }
        String name = declared.toLowerCase(Locale.ROOT);
        return name.startsWith("utf") || name.isEmpty() || isWestern(name);
    }

    private static boolean isWestern(String name) {
        return Set.of("iso-8859-1", "iso8859-1", "latin1", "latin-1", "us-ascii", "ascii", "windows-1252")
                .contains(name);
    }

    private static Charset named(String declared) {
        try {
            return Charset.forName(isWestern(declared.toLowerCase(Locale.ROOT)) ? "windows-1252" : declared);
        } catch (IllegalArgumentException e) {
            return UTF_8;
        }
    }

    private static boolean hasUtf8Mark(byte[] b) {
        return b.length >= 3 && b[0] == (byte) 0xEF && b[1] == (byte) 0xBB && b[2] == (byte) 0xBF;
    }

    private static @Nullable Charset wide(byte[] b) {
        if (b.length < 2 || (b[0] > 0 && b[1] != 0)) {
            return null;
        }
        if (b.length >= 4 && b[0] == 0 && b[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (b[0] == 0 || (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF)) {
            return UTF_16BE;
        }
        if (b[1] == 0 || (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE)) {
            return b.length >= 4 && b[2] == 0 && b[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        return null;
    }

    public static boolean isUtf8(byte[] bytes) {
        int i = 0;
        while (i < bytes.length && bytes[i] >= 0) {
            i++;
        }
        if (i == bytes.length) {
            return true;
        }
        java.nio.charset.CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, i, bytes.length - i);
        CharBuffer out = CharBuffer.allocate(Math.min(in.remaining() + 1, 4096));
        while (in.hasRemaining()) {
            if (decoder.decode(in, out.clear(), true).isError()) {
                return false;
            }
        }
        return true;
    }
}
