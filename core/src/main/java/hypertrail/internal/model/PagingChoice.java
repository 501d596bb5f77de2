package hypertrail.internal.model;

import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Messages;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The user's {@code --paging}, taken apart. The parameter and the place are empty where the kind has none.
 * For {@code page} and {@code offset}, the place is the first number, and for {@code cap} the size, if the user gave it.
 */
public record PagingChoice(Kind kind, String parameter, String place) {
    public static final PagingChoice AUTO = new PagingChoice(Kind.AUTO, "", "");

    /** One part of a place: a name, a name in quotes, or a position. */
    private static final Pattern PLACE_PART =
            Pattern.compile("\\G(?:(?:^|(?<!^)\\.)(?:'([^']++)'|([^.\\[\\]']++))|\\[(-?[0-9]{1,9})])");

    /** One part of a place. It is a position if it has no name. */
    public record Part(@Nullable String name, int position) {
        public int indexIn(int size) {
            return position < 0 ? size + position : position;
        }
    }

    public enum Kind {
        AUTO,
        LINKS,
        NONE,
        POST,
        LINK,
        TOKEN,
        TOKEN_ONLY,
        OFFSET,
        PAGE,
        CAP;

        private String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static PagingChoice parse(String text) {
        String[] parts = text.strip().split(":", 2);
        String rest = parts.length == 2 ? parts[1].strip() : "";
        String[] pair = rest.split("=", 2);
        for (Kind kind : Kind.values()) {
            boolean wellFormed = switch (kind) {
                case AUTO, LINKS, NONE, POST -> parts.length == 1;
                case LINK -> isPlace(rest);
                case TOKEN, TOKEN_ONLY -> pair.length == 2 && !pair[0].isBlank() && isPlace(pair[1].strip());
                case CAP -> parts.length == 1 || rest.matches("[0-9]{1,9}");
                case OFFSET, PAGE ->
                    !pair[0].isBlank() && (pair.length == 1 || pair[1].strip().matches("[0-9]{1,9}"));
            };
            if (wellFormed && !pair[0].strip().equals("body:") && kind.word().equalsIgnoreCase(parts[0].strip())) {
                return kind == Kind.LINK || kind == Kind.CAP
                        ? new PagingChoice(kind, "", rest)
                        : new PagingChoice(kind, pair[0].strip(), pair.length == 2 ? pair[1].strip() : "");
            }
        }
        throw new IllegalArgumentException("'" + Messages.shorten(text, 80) + "' is no paging rule."
                + " Give auto, links, none, post, link:PLACE, token:PARAM=PLACE, token-only:PARAM=PLACE, offset:PARAM[=FIRST], page:PARAM[=FIRST] or cap[:SIZE]."
                + " A PARAM in the body of a POST is written as body:NAME."
                + " A PLACE is written as meta.mark, data[-1].id or header:Name.");
    }

    public static List<Part> partsOf(String place) {
        return PLACE_PART
                .matcher(place)
                .results()
                .map(part -> part.group(3) != null
                        ? new Part(null, Integer.parseInt(part.group(3)))
                        : new Part(part.group(part.group(1) != null ? 1 : 2), 0))
                .toList();
    }

    public static boolean isPlace(String text) {
        if (text.startsWith("header:")) {
            return HeaderSyntax.isToken(text.substring("header:".length()));
        }
        return PLACE_PART.matcher(text).results().anyMatch(part -> part.end() == text.length());
    }

    /** As the user would write it. */
    @Override
    public String toString() {
        String rest = parameter.isEmpty() || place.isEmpty() ? parameter + place : parameter + "=" + place;
        return kind.word() + (rest.isEmpty() ? "" : ":" + rest);
    }
}
