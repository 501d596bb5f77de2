package hypertrail.crawler;

import hypertrail.crawler.internal.map.Chart;
import hypertrail.crawler.internal.map.MapPage;
import hypertrail.crawler.internal.map.Survey;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A drawing of an API: addresses grouped into shapes such as {@code /users/{id}}, with the rels between them, counts,
 * latency, broken links, and a query path to each. Give it to {@link Crawler#map}. Its memory is bounded, and it is
 * thread-safe.
 */
public final class CrawlMap {
    private Survey survey = new Survey();
    private String crawl = "";
    private @Nullable CrawlResult result;

    /** Creates an empty map. */
    public CrawlMap() {}

    synchronized void begin(String description, @Nullable String saved) {
        survey = saved == null ? new Survey() : Survey.restore(Json.parse(saved));
        crawl = description;
        result = null;
    }

    synchronized void add(Visits.Visit visit) {
        Crawled resource = visit.resource();
        survey.resource(
                visit.linked(),
                resource.url(),
                Resource.of(resource.node()),
                resource.depth(),
                visit.latency(),
                visit.links(),
                visit.nextPage());
    }

    synchronized void add(BrokenLink error) {
        String what = error.status() >= 300
                ? Messages.status(error.status())
                : Messages.shorten(String.valueOf(error.cause().getMessage()), 200);
        survey.broken(error.url(), error.from().orElse(null), what);
    }

    synchronized String save() {
        return Json.write(survey.save());
    }

    synchronized void end(CrawlResult ended) {
        result = ended;
    }

    /** The number of resources of each shape, with the shapes in order. */
    public synchronized Map<String, Long> shapes() {
        Map<String, Long> counts = new TreeMap<>();
        survey.chart()
                .shapes()
                .forEach(shape -> counts.put(shape.name(), shape.stats().count()));
        return Collections.unmodifiableMap(counts);
    }

    /** The map as one page that needs no other file and no network. */
    public synchronized String html() {
        Chart chart = survey.chart();
        String note = result == null
                ? "The crawl has not ended."
                : result.end() != CrawlResult.End.EXHAUSTED
                        ? "The crawl ended early, with "
                                + Messages.count(result.progress().waiting(), "link") + " not followed."
                        : "";
        if (result != null && chart.resources() < result.progress().done()) {
            note += " This map covers a part of the crawl's "
                    + Messages.count(result.progress().done(), "resource")
                    + ": other members, or runs without a map, have the rest.";
        }
        return MapPage.of(chart, crawl, note.strip());
    }
}
