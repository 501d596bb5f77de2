package hypertrail.crawler.internal.scope;

import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Session;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of what a document seems to lead to, but a crawl does not follow. */
public final class Omissions {
    private static final int MOST_WARNINGS = 20;

    private final Session session;
    private final CrawlScope scope;
    private final Set<String> innerLists = new HashSet<>();

    Omissions(Session session, CrawlScope scope) {
        this.session = session;
        this.scope = scope;
    }

    /** For an unfinished list that is not the document's crawled one. Each name is warned of once. */
    void innerList(String name, Resource document) {
        if (innerLists.size() < MOST_WARNINGS && innerLists.add(name)) {
            session.warn(
                    "The list '" + Messages.shorten(name, 80) + "' inside " + NodeMessages.address(document)
                            + " says that more follows, and the rest of such lists is not crawled. Give its own address as a start point, or read it with a query.");
        }
    }

    /** For a start point in which no link was found. Its addresses may be text that only a path would follow. */
    public void addressesInText(Resource start) {
        List<String> names = start.json().properties().stream()
                .filter(member -> !member.getKey().startsWith("@")
                        && isTakenAddress(member.getValue().stringValue(""), start))
                .map(member -> "'" + Messages.shorten(member.getKey(), 80) + "'")
                .toList();
        if (!names.isEmpty()) {
            session.warn(
                    NodeMessages.address(start) + " has no link, but addresses as plain text: " + Messages.list(names)
                            + ". A crawl does not follow those. Give each as a start point, together with '/**'.");
        }
    }

    private boolean isTakenAddress(String text, Resource document) {
        try {
            Url url = text.startsWith("http") ? scope.normal(Url.parse(text)) : null;
            return url != null
                    && scope.takes(url)
                    && !scope.starts().contains(url)
                    && !url.equals(scope.normal(document.url()));
        } catch (SyntaxException noAddress) {
            return false;
        }
    }
}
