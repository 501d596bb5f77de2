package hypertrail.description.internal;

import hypertrail.spi.Describer.Answer;
import hypertrail.spi.Describer.Notes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One or several descriptions, ready to be applied. */
public final class Api {
    final Routes routes;

    /** The links that belong to no path. */
    final Map<String, LinkRule> links;

    /** The links of the key {@code /}, whatever base stands before it. */
    final Map<String, LinkRule> rootLinks;

    private final List<Route> all;

    Api(List<Route> routes, Map<String, LinkRule> links, Map<String, LinkRule> rootLinks) {
        this.all = routes;
        this.routes = Routes.of(routes);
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
}
