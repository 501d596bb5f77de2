package hypertrail;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the resource at an address must be, for a link that was built from a member's key. If the key is wrong, the
 * address is another resource's, and its answer is refused.
 *
 * @param href the member's own address
 * @param identifiers the member's identifying attributes as text, by their names. Dots in a name lead inside
 * @param unverified whether that address must be fetched and compared before the link is used for anything else
 */
public record Identity(String href, Map<String, String> identifiers, boolean unverified) {
    /** Copies the identifiers. */
    public Identity {
        identifiers = Collections.unmodifiableMap(new LinkedHashMap<>(identifiers));
    }
}
