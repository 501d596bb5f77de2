package hypertrail.description.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.spi.Describer;
import hypertrail.spi.Describer.Answer;
import hypertrail.spi.Describer.Notes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One or several descriptions, ready to be applied. */
public final class Api {
    final Routes routes;

    /** The links that belong to no path. */
    final Map<String, LinkRule> links;

    /** The links of the key {@code /}, whatever base stands before it. */
    final Map<String, LinkRule> rootLinks;

    private final List<Route> all;

    /** The items of the lists that have a batch. */
    private final Routes batchedItems;

    Api(List<Route> routes, Map<String, LinkRule> links, Map<String, LinkRule> rootLinks) {
        this.all = routes;
        this.routes = Routes.of(routes);
        this.batchedItems = Routes.of(routes.stream()
                .flatMap(route -> Stream.ofNullable(route.batch()))
                .map(BatchRule::atItem)
                .toList());
        this.links = links;
        this.rootLinks = rootLinks;
    }

    /** This with a later one, which wins where both say something. */
    public Api and(Api later) {
        return new Api(
                Stream.concat(all.stream(), later.all.stream()).toList(),
                both(links, later.links),
                both(rootLinks, later.rootLinks));
    }

    private static Map<String, LinkRule> both(Map<String, LinkRule> earlier, Map<String, LinkRule> later) {
        Map<String, LinkRule> links = new LinkedHashMap<>(earlier);
        links.putAll(later);
        return links;
    }

    public Notes notesOn(Answer answer) {
        return new DocumentNotes(this, answer);
    }

    public Map<String, String> pageSize(Url list) {
        Route route = routes.match(list.path()).saying(Route::pageSize);
        return route == null ? Map.of() : requireNonNull(route.pageSize());
    }

    /** A path such as /customers/me is no item of /customers/{id} if it is described by itself. */
    public Optional<Describer.Batch> batchOf(Url item) {
        Match match = item.query().isPresent() ? Match.NONE : batchedItems.match(item.path());
        Route route = match.saying(Route::batch);
        Match own = route == null ? Match.NONE : routes.match(item.path());
        return route == null
                        || (!own.routes().isEmpty()
                                && own.values().size() < match.values().size())
                ? Optional.empty()
                : Optional.of(requireNonNull(route.batch()).of(item, match.values()));
    }
}
