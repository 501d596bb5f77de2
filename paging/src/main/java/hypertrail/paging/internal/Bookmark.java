package hypertrail.paging.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How far a list has been read, for a crawl, whose next page may be fetched by another run or machine. An unknown
 * number is -1.
 *
 * @param leastRead the members so far, which {@link ListPosition} knows only within bounds
 * @param linked whether a link led to the next page
 * @param lastPosition the page number or offset in the link to the last page
 */
public record Bookmark(long leastRead, long mostRead, long total, boolean linked, long lastPosition) {
    private static final Pattern TEXT =
            Pattern.compile("read=(-?[0-9]{1,18}),(-?[0-9]{1,18}),(-?[0-9]{1,18}),(true|false)(?:,([0-9]{1,18}))?");

    /** Null if the text is no bookmark. */
    public static @Nullable Bookmark parse(String text) {
        Matcher parts = TEXT.matcher(text);
        return parts.matches()
                ? new Bookmark(
                        Long.parseLong(parts.group(1)),
                        Long.parseLong(parts.group(2)),
                        Long.parseLong(parts.group(3)),
                        Boolean.parseBoolean(parts.group(4)),
                        parts.group(5) == null ? -1 : Long.parseLong(parts.group(5)))
                : null;
    }

    /** Text that can be the fragment of an address. */
    @Override
    public String toString() {
        return "read=" + leastRead + "," + mostRead + "," + total + "," + linked
                + (lastPosition < 0 ? "" : "," + lastPosition);
    }
}
