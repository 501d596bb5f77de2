package hypertrail.crawler.internal.scope;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Contents;
import hypertrail.internal.model.Described;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Place;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.Bookmark;
import hypertrail.paging.internal.Pager;
import hypertrail.paging.internal.Paging;
import hypertrail.spi.Session;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the links of a resource that its crawl takes, and counts those that it passes over for their rel. */
public final class Links {
    private static final int MOST_WARNINGS = 20;
    private static final int MOST_RELS_COUNTED = 100;

    /**
     * A link that is taken.
     *
     * @param holder the address of the resource itself, or of one that is embedded in it
     * @param target the normal form
     * @param written the address to ask for
     * @param source null if no query should be made of the link
     * @param bookmark present if the link is to the next page of a list inside the resource
     */
    public record Found(
            Url holder,
            String rel,
            Url target,
            Url written,
            @Nullable Source source,
            @Nullable Bookmark bookmark) {}

    /** The object that holds a link, and what the link is to it. */
    public record Source(Place place, Resource node, Link link, Kind kind) {}

    public enum Kind {
        OWN_ADDRESS,
        NEXT_PAGE,
        OTHER
    }

    public final Omissions omissions;

    private final Session session;
    private final CrawlScope scope;
    private final Paging paging;
    private final Floods floods;
    private final @Nullable Function<Node, ? extends Collection<String>> extractor;
    private final Map<String, Long> skipped = new TreeMap<>();

    /** The first rels that were judged, since the same few come again and again. */
    private final Map<String, Boolean> skippedByRel = new HashMap<>();

    private int malformed;

    public Links(Session session, CrawlScope scope, @Nullable Function<Node, ? extends Collection<String>> extractor) {
        this.session = session;
        this.scope = scope;
        this.paging = new Paging(session.settings());
        this.floods = new Floods(session);
        this.omissions = new Omissions(session, scope);
        this.extractor = extractor;
    }

    /** How many links of each rel were passed over that the patterns would have taken. */
    public Map<String, Long> skipped() {
        return skipped;
    }

    public void countSkipped(String rel) {
        skipped.merge(skipped.size() < MOST_RELS_COUNTED || skipped.containsKey(rel) ? rel : "others", 1L, Long::sum);
    }

    /** The link to the document's next page is left out, since its pager decides about that. */
    public List<Found> of(Resource document, Url address, @Nullable Pager pager) {
        Search search = new Search(document, address, pager);
        if (extractor == null) {
            Contents.forEach(document, search::visit);
        } else {
            extractor
                    .apply(document)
                    .forEach(
                            href -> search.take(Link.of("link", href).withBase(document.url()), "link", address, null));
        }
        return search.found;
    }

    private boolean skips(String rel) {
        Boolean known = skippedByRel.get(rel);
        boolean skips = known != null ? known : scope.skips(rel);
        if (known == null && skippedByRel.size() < MOST_RELS_COUNTED) {
            skippedByRel.put(rel, skips);
        }
        return skips;
    }

    private static boolean isSame(Link link, @Nullable Link other) {
        return other != null && link.href().equals(other.href());
    }

    /** The search for links in one document. */
    private final class Search {
        final List<Found> found = new ArrayList<>();

        private final Resource document;
        private final Url address;
        private final @Nullable Pager pager;
        private final @Nullable Link nextPage;
        private final StatedRels stated;
        private final Set<Url> counted = new HashSet<>(0);

        Search(Resource document, Url address, @Nullable Pager pager) {
            this.document = document;
            this.address = address;
            this.pager = pager;
            this.nextPage = pager == null ? null : pager.offeredLink();
            this.stated = new StatedRels(document, scope);
        }

        void visit(Place place, Resource node) {
            Link self = Completion.of(node);
            Url own = self == null
                    ? null
                    : take(
                            self,
                            place.name().isEmpty() ? "item" : place.name(),
                            address,
                            new Source(place, node, self, Kind.OWN_ADDRESS));
            Url holder = own != null ? own : address;
            Paging.InnerLists inner = self == null || own != null ? paging.innerLists(node) : Paging.InnerLists.NONE;
            if (inner.leavesPages() && own == null && !isCrawledList(node)) {
                omissions.innerList(place.name(), document);
            }
            List<Link> pages = inner.links();
            for (Link link : pages) {
                if (!isSame(link, nextPage)) {
                    take(link, "next", holder, new Source(place, node, link, Kind.NEXT_PAGE), inner.bookmarkOf(link));
                }
            }
            for (Link link : node.links()) {
                boolean isOwn = link.rel().equals("self") && isSame(link, self);
                if (!isOwn && !pages.contains(link) && !isSame(link, nextPage)) {
                    take(link, link.rel(), holder, new Source(place, node, link, Kind.OTHER));
                }
            }
        }

        /** Whether the node is the page that the crawl reads on from, or an envelope around it. */
        private boolean isCrawledList(Resource node) {
            return pager != null && pager.encloses(node);
        }

        @Nullable
        Url take(Link link, String name, Url holder, @Nullable Source source) {
            return take(link, name, holder, source, null);
        }

        private @Nullable Url take(
                Link link, String name, Url holder, @Nullable Source source, @Nullable Bookmark bookmark) {
            Url written = address(link, name, document);
            if (written == null) {
                return null;
            }
            Url target = written.normalize();
            // A next page needs no pattern. At an origin that is not allowed it must fail, and not vanish.
            boolean page = source != null && source.kind == Kind.NEXT_PAGE;
            if (page ? scope.excludes(target) : !scope.takes(target)) {
                return null;
            }
            String rel = stated.relOf(name, link);
            if (skips(rel)) {
                if (counted.add(target)) {
                    countSkipped(rel);
                }
                return null;
            }
            if (!page) {
                floods.note(target);
            }
            Addresses.warnIfDeprecated(session, link, document.url());
            found.add(new Found(holder, name, target, written, stated.coversSkipped(name) ? null : source, bookmark));
            return target;
        }
    }

    /** Null if no GET can be made of the link. */
    private @Nullable Url address(Link link, String rel, Resource document) {
        if (!link.isReadable()
                || Described.isSuggestion(link)
                || link.template()
                        .filter(template -> !template.requiredVariables().isEmpty())
                        .isPresent()) {
            return null;
        }
        try {
            return scope.toRequest(link.url());
        } catch (HypertrailException e) {
            if (malformed++ < MOST_WARNINGS) {
                session.warn("The link '" + Messages.shorten(rel, 80) + "' at " + NodeMessages.address(document)
                        + (link.isDescribed() ? " is unusable" : " is malformed") + ", and was passed over: "
                        + e.getMessage());
            }
            return null;
        }
    }
}
