package hypertrail.crawler;

import hypertrail.Url;
import hypertrail.crawler.internal.scope.CrawlScope;
import hypertrail.crawler.spi.Entry;
import hypertrail.paging.internal.Bookmark;
import org.jspecify.annotations.Nullable;

/**
 * How an entry was found, as its {@link Entry#from()} holds it: the address that linked to it, then notes that each
 * start with {@code #}. So every frontier keeps them with no change.
 *
 * @param from empty for a start point
 * @param bookmark present if the entry is the next page of a list
 * @param spelling the address as it was written, if that is not its normal form
 */
record Lead(
        String from, @Nullable Bookmark bookmark, @Nullable String spelling) {
    private static final String SPELLING = "as=";

    static Lead of(Entry entry) {
        String[] parts = entry.from().split("#", -1);
        Bookmark bookmark = null;
        String spelling = null;
        for (int i = 1; i < parts.length; i++) {
            if (parts[i].startsWith(SPELLING)) {
                spelling = parts[i].substring(SPELLING.length());
            } else {
                bookmark = Bookmark.parse(parts[i]);
            }
        }
        return new Lead(parts[0], bookmark, spelling);
    }

    /** The entry for an address as it is to be asked for. */
    static Entry entry(CrawlScope scope, Url written, int depth, String from, @Nullable Bookmark bookmark) {
        Url normal = written.normalize();
        String notes = (bookmark == null ? "" : "#" + bookmark)
                + (written.equals(normal) ? "" : "#" + SPELLING + scope.address(written));
        return Entry.of(scope.address(normal), depth, notes.isEmpty() ? from : from + notes);
    }

    @Nullable
    Url referrer(CrawlScope scope) {
        return from.isEmpty() ? null : scope.url(from);
    }
}
