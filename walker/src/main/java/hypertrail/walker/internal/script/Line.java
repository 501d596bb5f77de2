package hypertrail.walker.internal.script;

import hypertrail.SyntaxException;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.query.internal.syntax.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a script. A line given in Java has no file, and is numbered by its place in the walk.
 *
 * @param script the name of the script that is run
 * @param file the name of the file that holds the line, which is another one if it was included
 */
public record Line(String script, String file, int number, String text) {
    private static final String QUOTES = "\"'\u201C\u201D\u2018\u2019";
    private static final Pattern ASSIGNMENT = Pattern.compile(
            "(?<![\\w-])([\\w-]++)[" + QUOTES + "]?+\\s*+(?:[=!]?=|:|contains\\b|matches\\b)\\s*+",
            Pattern.CASE_INSENSITIVE);

    public String place() {
        return file.isEmpty() ? "Step " + number : Messages.printable(file) + ":" + number;
    }

    /** The text with asterisks over each literal that stands under a sensitive name. Positions stay the same. */
    public String masked() {
        if (text.indexOf('=') < 0 && text.indexOf(':') < 0 && text.indexOf('"') < 0 && text.indexOf('\'') < 0) {
            return text;
        }
        StringBuilder masked = new StringBuilder(text);
        Matcher assignment = ASSIGNMENT.matcher(text);
        int from = 0;
        while (from < text.length() && assignment.find(from)) {
            from = Secrets.isSensitive(assignment.group(1)) ? mask(masked, assignment.end()) : assignment.end();
        }
        return masked.toString();
    }

    /** Returns where the value ends. References such as {@code ${user.token}} say nothing secret, and stay. */
    private int mask(StringBuilder masked, int start) {
        if (start == text.length() || "$[{".indexOf(text.charAt(start)) >= 0 || text.startsWith("null", start)) {
            return start;
        }
        boolean quoted = QUOTES.indexOf(text.charAt(start)) >= 0;
        String ends = quoted ? Scanner.closers(text.charAt(start)) : "&,}]";
        boolean reference = false;
        int at = quoted ? start + 1 : start;
        at += text.startsWith("Bearer ", at) ? "Bearer ".length() : 0;
        for (boolean escaped = false; at < text.length() && (escaped || ends.indexOf(text.charAt(at)) < 0); at++) {
            reference |= !escaped && text.startsWith("${", at);
            masked.setCharAt(at, reference ? text.charAt(at) : '*');
            reference &= text.charAt(at) != '}';
            escaped = !escaped && text.charAt(at) == '\\';
        }
        return at;
    }

    /** The same error, with this line's place and without its secrets. */
    public SyntaxException locate(SyntaxException error) {
        return new SyntaxException((file.isEmpty() ? "" : place() + ": ") + error.reason(), masked(), error.position());
    }
}
