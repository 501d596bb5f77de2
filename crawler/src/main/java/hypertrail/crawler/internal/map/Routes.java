package hypertrail.crawler.internal.map;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.crawler.internal.scope.Links;
import hypertrail.internal.model.Place;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.ListAt;
import hypertrail.paging.internal.Lists;
import hypertrail.paging.internal.PageKinds;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Extends the route to a document by the steps that lead to each of its links. */
final class Routes {
    private final Route toDocument;
    private final @Nullable String ownList;

    Routes(Route toDocument, Resource document) {
        this.toDocument = toDocument;
        this.ownList = ownList(document);
    }

    /** The name of the list that bare brackets mean, which is empty for an array; or null. */
    private static @Nullable String ownList(Resource document) {
        try {
            ListAt list = Lists.of(document, null);
            if (list == null || list.holder() != document || !PageKinds.isEvident(document, null)) {
                return null;
            }
            return document.json().isArray() ? "" : list.name();
        } catch (HypertrailException severalLists) {
            return null;
        }
    }

    /** Null if no path is known to lead there. */
    @Nullable
    Route along(Links.Source source) {
        Resource node = source.node();
        Link link = source.link();
        Place target = source.place();
        boolean oneLink = node.reference() != null;
        if (source.kind() != Links.Kind.OWN_ADDRESS) {
            // A path takes an embedded resource before a link of its name, and data before a link that is only implied.
            boolean hidden = node.embeddedResources(link.rel()) != null
                    || (link.isImplied() && node.json().path(link.rel()).isObject());
            if (hidden || source.kind() == Links.Kind.NEXT_PAGE) {
                return null;
            }
            target = new Place(
                    target,
                    link.rel(),
                    node.links(link.rel()).size() > 1 || link.rel().equals("item") ? 1 : 0);
            oneLink = !node.isLinkArray(link.rel());
        }
        ArrayDeque<String> steps = new ArrayDeque<>();
        boolean startsAtOwnList = false;
        for (Place place = target; place != null; place = place.outer()) {
            if (place.lists() > 1) {
                return null;
            }
            if (place.outer() != null || place.lists() == 1) {
                steps.push((place.outer() == null ? "" : Route.step(place.name())) + "[]".repeat(place.lists()));
                startsAtOwnList = place.lists() == 1 && place.name().equals(ownList);
            }
        }
        // Brackets after "item" or "child" mean those links themselves.
        Route route = toDocument.then(
                List.copyOf(steps),
                startsAtOwnList,
                oneLink && target.lists() == 0 && !target.name().matches("item|child"));
        boolean needsBrackets = source.kind() == Links.Kind.OTHER
                && link.isImplied()
                && target.lists() == 0
                && node.hasAttribute(link.rel());
        return route != null && needsBrackets ? route.needingBrackets() : route;
    }
}
