package hypertrail.query.internal.syntax;

import hypertrail.HypertrailException;
import hypertrail.SyntaxException;
import hypertrail.internal.text.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A position in text, with the words, quotes and spaces that paths and scripts share. */
public final class Scanner {
    private static final String SINGLE_QUOTES = "'\u2018\u2019\u201A";
    private static final String DOUBLE_QUOTES = "\"\u201C\u201D\u201E";

    private final String text;
    private int at;

    public Scanner(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }

    public int position() {
        return at;
    }

    public void moveTo(int position) {
        at = position;
    }

    public boolean atEnd() {
        return at >= text.length();
    }

    /** The next character, or 0 at the end. */
    public char peek() {
        return atEnd() ? 0 : text.charAt(at);
    }

    public boolean take(String expected) {
        boolean there = text.startsWith(expected, at);
        at += there ? expected.length() : 0;
        return there;
    }

    /** Also skips the no-break and zero-width spaces that come with text pasted from a document. */
    public void skipSpace() {
        while (!atEnd() && isSpace(peek())) {
            at++;
        }
    }

    public static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    /** A bare name, which is empty when none stands here. */
    public String word() {
        int start = at;
        while (!atEnd() && isNameCharacter(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
        return text.substring(start, at);
    }

    /** Takes this word, in any case, if it is the next one. */
    boolean takeKeyword(String keyword) {
        int start = at;
        skipSpace();
        boolean there = word().equalsIgnoreCase(keyword);
        at = there ? at : start;
        return there;
    }

    private static boolean isNameCharacter(int c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || c == '_'
                || c == '-'
                || c == ':'
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    public boolean atQuote() {
        return SINGLE_QUOTES.indexOf(peek()) >= 0 || DOUBLE_QUOTES.indexOf(peek()) >= 0;
    }

    /** The characters that end a text which opens with this quote. A straight quote is ended only by its like. */
    public static String closers(char opener) {
        return opener < 128
                ? String.valueOf(opener)
                : SINGLE_QUOTES.indexOf(opener) >= 0 ? SINGLE_QUOTES : DOUBLE_QUOTES;
    }

    /** Quoted text, in which a backslash protects a quote or a backslash. */
    public String quoted() {
        int start = at;
        String closers = closers(text.charAt(at++));
        StringBuilder value = new StringBuilder();
        while (!atEnd() && closers.indexOf(peek()) < 0) {
            boolean escape =
                    peek() == '\\' && at + 1 < text.length() && (closers + "\\").indexOf(text.charAt(at + 1)) >= 0;
            at += escape ? 1 : 0;
            value.append(text.charAt(at++));
        }
        if (atEnd()) {
            throw errorAt(start, "This quote is never closed");
        }
        at++;
        return value.toString();
    }

    /** A bare or quoted name. */
    public String name(String expected) {
        if (atQuote()) {
            return quoted();
        }
        String word = word();
        if (word.isEmpty()) {
            throw error("Expected " + expected);
        }
        return word;
    }

    /** Text up to the first of these characters, or to the end. */
    public String until(String ends) {
        int start = at;
        while (!atEnd() && ends.indexOf(peek()) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    /** A JSON number, or null when none stands here. */
    public @Nullable JsonNode number() {
        int start = at;
        while (!atEnd() && "0123456789+-.eE".indexOf(peek()) >= 0) {
            at++;
        }
        try {
            return Json.parse(text.substring(start, at));
        } catch (HypertrailException noNumber) {
            at = start;
            return null;
        }
    }

    /** The JSON number that is all of the text, or null. */
    public static @Nullable JsonNode numberOf(String text) {
        if (text.isEmpty() || "-0123456789".indexOf(text.charAt(0)) < 0) {
            return null;
        }
        Scanner scanner = new Scanner(text);
        JsonNode number = scanner.number();
        return scanner.atEnd() ? number : null;
    }

    /** A comparison operator, or null when none stands here. One equals sign is as good as two. */
    public @Nullable Comparison comparison() {
        for (Comparison comparison : Comparison.values()) {
            if (take(comparison.symbol())) {
                return comparison;
            }
        }
        return take("=") ? Comparison.EQUAL : null;
    }

    public SyntaxException error(String reason) {
        return errorAt(at, reason);
    }

    public SyntaxException errorAt(int position, String reason) {
        return new SyntaxException(reason + " (column " + (position + 1) + ")", text, position);
    }
}
