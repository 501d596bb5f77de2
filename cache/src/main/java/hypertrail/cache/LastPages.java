package hypertrail.cache;

import hypertrail.Headers;
import hypertrail.Url;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/**
 * Tells when a 304 cannot vouch for the end of a list. An ETag covers the body alone, so a full last page keeps its
 * ETag when pages are added behind it, and only a header would have said so.
 */
final class LastPages {
    private static final Pattern NEXT = Pattern.compile("(?i)rel\\s*=\\s*(\"[^\"]*)?\\bnext\\b");
    private static final Pattern OTHER_PAGE =
            Pattern.compile("(?i)rel\\s*=\\s*(\"[^\"]*)?\\b(prev|previous|first|last)\\b");
    private static final Pattern PAGE_SIZE =
            Pattern.compile("(?i)(?:per.?page|limit|size|top|count|max.?results)(?:]|%5D)?=([0-9]{1,9})(?:&|$)");
    private static final Pattern PAGING_HEADER =
            Pattern.compile("(?i).*(total|page|paging|pagination|cursor|count|content-range).*");

    private LastPages() {}

    /** Whether the stored answer may be a full last page, and the 304 does not give its links anew. */
    static boolean mayHaveGrown(Url url, StoredAnswer stored, Headers notModified) {
        String links = String.join(",", stored.headers().all("Link"));
        String renewed = String.join(",", notModified.all("Link"));
        if (NEXT.matcher(renewed).find() || OTHER_PAGE.matcher(renewed).find()) {
            return false;
        }
        if (NEXT.matcher(links).find()) {
            // Links of other rels would replace the stored one.
            return !renewed.isEmpty();
        }
        Matcher asked = PAGE_SIZE.matcher(url.query().orElse(""));
        int limit = asked.find() ? Integer.parseInt(asked.group(1)) : -1;
        boolean paged = OTHER_PAGE.matcher(links).find() || hasPagingHeader(stored.headers());
        try (JsonParser json = JsonMapper.shared().createParser(body(stored))) {
            boolean isArray = json.nextToken() == JsonToken.START_ARRAY;
            int members = isArray ? length(json) : paged || limit >= 0 ? longestList(json, 0) : 0;
            // A server's own page size, which may also cap the one that was asked for, is a round number.
            return members > 0 && (members % 5 == 0 || (limit >= 0 ? members >= limit : paged));
        } catch (IOException | JacksonException unreadable) {
            return paged || limit >= 0;
        }
    }

    private static boolean hasPagingHeader(Headers headers) {
        List<String> names = new ArrayList<>();
        headers.forEach((name, value) -> names.add(name));
        return names.stream().anyMatch(PAGING_HEADER.asMatchPredicate());
    }

    private static InputStream body(StoredAnswer stored) throws IOException {
        InputStream bytes = new ByteArrayInputStream(stored.body());
        return stored.headers().first("Content-Encoding").orElse("").contains("gzip")
                ? new GZIPInputStream(bytes)
                : bytes;
    }

    /** Of the arrays in the object that the parser has opened, and in the envelopes inside it. */
    private static int longestList(JsonParser json, int depth) {
        int longest = 0;
        while (json.nextName() != null) {
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_ARRAY) {
                longest = Math.max(longest, length(json));
            } else if (value == JsonToken.START_OBJECT && depth < 3) {
                longest = Math.max(longest, longestList(json, depth + 1));
            } else {
                json.skipChildren();
            }
        }
        return longest;
    }

    private static int length(JsonParser json) {
        int length = 0;
        for (; json.nextToken() != JsonToken.END_ARRAY; json.skipChildren()) {
            length++;
        }
        return length;
    }
}
