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
    final Map<String, LinkTemplate> links;

    /** The links of the key {@code /}, whatever base stands before it. */
    final Map<String, LinkTemplate> rootLinks;

    private final List<Route> all;

    Api(List<Route> routes, Map<String, LinkTemplate> links, Map<String, LinkTemplate> rootLinks) {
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

    private static Map<String, LinkTemplate> both(Map<String, LinkTemplate> earlier, Map<String, LinkTemplate> later) {
        Map<String, LinkTemplate> links = new LinkedHashMap<>(earlier);
        links.putAll(later);
        return links;
    }

    public Notes notesOn(Answer answer) {
        return new DocumentNotes(this, answer);
    }
}
