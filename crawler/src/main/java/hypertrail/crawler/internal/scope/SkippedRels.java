package hypertrail.crawler.internal.scope;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The rels whose links a crawl passes over: the user's, and those whose GET may end a session or destroy something. */
public record SkippedRels(Set<String> skipped, Set<String> followed) {
    public static final SkippedRels USUAL = new SkippedRels(Set.of(), Set.of());

    private static final Set<String> HARMFUL = Set.of(
            "logout",
            "logoff",
            "signout",
            "signoff",
            "delete",
            "remove",
            "destroy",
            "erase",
            "purge",
            "unsubscribe",
            "optout");

    public SkippedRels skipping(String... rels) {
        return new SkippedRels(plus(skipped, rels), followed);
    }

    public SkippedRels following(String... rels) {
        return new SkippedRels(skipped, plus(followed, rels));
    }

    private static Set<String> plus(Set<String> known, String[] rels) {
        Set<String> all = new HashSet<>(known);
        for (String rel : rels) {
            if (rel.isBlank()) {
                throw new IllegalArgumentException("A rel must not be empty");
            }
            all.add(plain(rel));
        }
        return all;
    }

    /** A rel that is a CURIE or a URI is also known by its last part. */
    public boolean contains(String rel) {
        String whole = plain(rel);
        String last = lastPart(whole);
        return skipped.contains(whole)
                || skipped.contains(last)
                || (HARMFUL.contains(last) && !followed.contains(whole) && !followed.contains(last));
    }

    private static String lastPart(String rel) {
        int end = rel.indexOf('?') < 0 ? rel.length() : rel.indexOf('?');
        end -= rel.startsWith("/", end - 1) ? 1 : 0;
        int start = end;
        while (start > 0 && "/:#".indexOf(rel.charAt(start - 1)) < 0) {
            start--;
        }
        return rel.substring(start, end);
    }

    /** The one spelling of logOut, log-out and log_out. */
    private static String plain(String rel) {
        return rel.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
    }

    /** What the user has changed, by which one crawl is told from another. */
    Stream<String> changes() {
        return Stream.concat(
                skipped.stream().map(rel -> "skip rel " + rel),
                followed.stream().map(rel -> "follow rel " + rel));
    }
}
