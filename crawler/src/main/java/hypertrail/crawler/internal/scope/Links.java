package hypertrail.crawler.internal.scope;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.Node;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Contents;
import hypertrail.internal.model.Offer;
import hypertrail.internal.model.Place;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.Paging;
import hypertrail.spi.Session;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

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
     * @param source null if no format found the link
     */
    public record Found(
            Url holder,
            String rel,
            Url target,
            Url written,
            @Nullable Source source) {}

    /** The object that holds a link, and what the link is to it. */
    public record Source(Place place, Resource node, Link link, Kind kind) {}

    public enum Kind {
        OWN_ADDRESS,
        NEXT_PAGE,
        OTHER
    }

    private final Session session;
    private final Scope scope;
    private final Paging paging;
    private final Floods floods;
    private final @Nullable Function<Node, ? extends Collection<String>> extractor;
    private final Map<String, Long> skipped = new TreeMap<>();
    private int malformed;

    public Links(Session session, Scope scope, @Nullable Function<Node, ? extends Collection<String>> extractor) {
        this.session = session;
        this.scope = scope;
        this.paging = new Paging(session.settings());
        this.floods = new Floods(session);
        this.extractor = extractor;
    }

    /** How many links of each rel were passed over that the patterns would have taken. */
    public Map<String, Long> skipped() {
        return skipped;
    }

    /** Whether links of this rel are passed over, in which case one is counted. */
    public boolean skip(String rel) {
        boolean skip = scope.skips(rel);
        if (skip) {
            skipped.merge(
                    skipped.size() < MOST_RELS_COUNTED || skipped.containsKey(rel) ? rel : "others", 1L, Long::sum);
        }
        return skip;
    }

    /** The link to the document's next page is left out, since its pager decides about that. */
    public List<Found> of(Resource document, Url address, @Nullable Link nextPage) {
        List<Found> found = new ArrayList<>();
        if (extractor != null) {
            for (String href : extractor.apply(document)) {
                take(Link.of("link", href).withBase(document.url()), "link", address, document, null, found);
            }
            return found;
        }
        Contents.forEach(document, (place, node) -> {
            Url own = takeOwnAddress(place, node, address, found);
            Url holder = own != null ? own : address;
            Link self = node.completion();
            List<Link> pages = self == null || own != null ? paging.nextLinks(node) : List.of();
            for (Link link : pages) {
                if (!isSame(link, nextPage)) {
                    take(link, "next", holder, document, new Source(place, node, link, Kind.NEXT_PAGE), found);
                }
            }
            Set<String> inside = linksThatAreObjects(node);
            for (Link link : node.links()) {
                boolean isOwn = link.rel().equals("self") && isSame(link, self);
                if (!isOwn
                        && !pages.contains(link)
                        && !isSame(link, nextPage)
                        && (inside.isEmpty() || !inside.contains(link.rel() + " " + link.href()))) {
                    take(link, link.rel(), holder, document, new Source(place, node, link, Kind.OTHER), found);
                }
            }
        });
        return found;
    }

    private static boolean isSame(Link link, @Nullable Link other) {
        return other != null && link.href().equals(other.href());
    }

    /**
     * The rel and href of each attribute that is an object and only a link. The holder has it as a link too, but it is taken when
     * the object is visited, since that may state a rel of its own.
     */
    private static Set<String> linksThatAreObjects(Resource node) {
        Set<String> links = new HashSet<>(0);
        for (Map.Entry<String, JsonNode> member : node.json().properties()) {
            JsonNode value = member.getValue();
            if (value.isContainer()
                    && node.hasAttribute(member.getKey())
                    && node.link(member.getKey()).isPresent()) {
                Resource attribute = requireNonNull(node.property(member.getKey()));
                for (Resource object : value.isArray() ? attribute.elements() : List.of(attribute)) {
                    Link reference = object.reference();
                    if (reference != null) {
                        links.add(member.getKey() + " " + reference.href());
                    }
                }
            }
        }
        return links;
    }

    private @Nullable Url takeOwnAddress(Place place, Resource node, Url address, List<Found> found) {
        Link self = node.completion();
        if (self == null) {
            return null;
        }
        String stated = node.reference() == null ? null : Json.string(node.json(), "rel");
        String rel =
                stated != null && scope.skips(stated) ? stated : place.name().isEmpty() ? "item" : place.name();
        return take(self, rel, address, node, new Source(place, node, self, Kind.OWN_ADDRESS), found);
    }

    private @Nullable Url take(
            Link link, String rel, Url holder, Resource document, @Nullable Source source, List<Found> found) {
        Url written = address(link, rel, document);
        if (written == null) {
            return null;
        }
        Url target = written.normalize();
        // A next page needs no pattern. At an origin that is not allowed it must fail, and not vanish.
        boolean page = source != null && source.kind == Kind.NEXT_PAGE;
        if ((page ? scope.excludes(target) : !scope.takes(target)) || skip(rel)) {
            return null;
        }
        if (!page) {
            floods.note(target);
        }
        Addresses.warnIfDeprecated(session, link, document.url());
        found.add(new Found(holder, rel, target, written, source));
        return target;
    }

    /** Null if no GET can be made of the link. */
    private @Nullable Url address(Link link, String rel, Resource document) {
        if (!link.isReadable()
                || link.template()
                        .filter(template -> !template.requiredVariables().isEmpty())
                        .isPresent()) {
            return null;
        }
        try {
            return scope.toRequest(link.url());
        } catch (SyntaxException e) {
            if (malformed++ < MOST_WARNINGS) {
                session.warn("The link '" + Messages.shorten(rel, 80) + "' at " + Offer.place(document)
                        + " is malformed, and was passed over: " + e.getMessage());
            }
            return null;
        }
    }
}
