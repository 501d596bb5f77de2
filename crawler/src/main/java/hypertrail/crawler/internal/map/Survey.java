package hypertrail.crawler.internal.map;

import hypertrail.Url;
import hypertrail.crawler.internal.scope.Links;
import hypertrail.crawler.internal.scope.UrlParameters;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Sums a crawl up by shape as it goes, in bounded memory. */
public final class Survey {
    private static final int MOST_SHAPES = 2000;
    private static final int MOST_ARROWS = 20_000;
    private static final int SHOWN_SHAPES = 600;
    private static final int MOST_ROUTES = 20_000;
    private static final int BROKEN_KEPT = 200;
    private static final int LONGEST_ADDRESS = 300;

    private final Shapes shapes = new Shapes();
    private final List<Chart.Broken> broken = new ArrayList<>();
    private Map<String, Stats> stats = new LinkedHashMap<>();
    private Set<Arrow> arrows = new LinkedHashSet<>();
    /**
     * The routes to the addresses that were found last. Resources of one shape differ, so a route is surest when it is
     * built on that of the very resource which has the link.
     */
    private final Map<Url, Route> routes = new LinkedHashMap<>();

    private int shapeLimit = MOST_SHAPES;
    private int arrowLimit = MOST_ARROWS / 4;

    /** Takes a resource and its links. The address that it was linked by may have redirected. */
    public void resource(
            Url linked,
            Url url,
            Resource document,
            int depth,
            Duration latency,
            List<Links.Found> links,
            @Nullable Url nextPage) {
        Stats own = stats(url);
        own.add(depth, latency);
        own.describe(document);
        own.example = own.example.isEmpty() ? Secrets.maskUrl(url.pathAndQuery()) : own.example;
        Route route = depth == 0
                ? new Route(Secrets.maskUrl(linked.toString()), "", true, false, false)
                : routes.getOrDefault(linked, Route.shorter(own.route, own.linkedBy));
        own.route = Route.shorter(own.route, route);
        if (nextPage != null) {
            link(url, "next", nextPage);
            keep(nextPage, route == null ? null : route.toLaterPage());
        }
        Routes onward = route == null || links.isEmpty() ? null : new Routes(route, document);
        for (Links.Found link : links) {
            link(link.holder(), link.rel(), link.target());
            Links.Source source = link.source();
            if (onward != null && source != null) {
                keep(link.target(), onward.along(source));
            }
        }
    }

    private void keep(Url target, @Nullable Route route) {
        if (route == null) {
            return;
        }
        routes.merge(target, route, Route::shorter);
        if (routes.size() > MOST_ROUTES) {
            routes.remove(routes.keySet().iterator().next());
        }
        Stats linked = stats(target);
        linked.linkedBy = Route.shorter(linked.linkedBy, route);
    }

    public void broken(Url url, @Nullable Url from, String what) {
        stats(url).broken++;
        if (broken.size() < BROKEN_KEPT) {
            broken.add(new Chart.Broken(
                    Secrets.maskUrl(url.toString()),
                    from == null ? "(a start point)" : Secrets.maskUrl(from.toString()),
                    what));
        }
    }

    private Stats stats(Url url) {
        if (stats.size() >= shapeLimit) {
            condense(MOST_SHAPES / 2);
            shapeLimit = Math.max(MOST_SHAPES, stats.size() * 2);
        }
        return stats.computeIfAbsent(shape(url), shape -> new Stats());
    }

    private void link(Url from, String rel, Url to) {
        if (rel.equals("self")) {
            return;
        }
        if (arrows.size() >= arrowLimit) {
            condense(MOST_SHAPES / 2);
            arrowLimit = Math.max(MOST_ARROWS / 4, arrows.size() * 2);
        }
        Arrow arrow = new Arrow(shape(from), rel.length() > 100 ? Messages.shorten(rel, 100) : rel, shape(to));
        if (arrows.size() < MOST_ARROWS) {
            arrows.add(arrow);
        }
    }

    private String shape(Url url) {
        String path = UrlParameters.barePath(url);
        return shapes.of(url.origin() + (path.length() > LONGEST_ADDRESS ? path.substring(0, LONGEST_ADDRESS) : path));
    }

    private void condense(int most) {
        while (shapes.learn(arrows) || (stats.size() > most && shapes.force(stats.keySet()))) {
            Map<String, Stats> fewer = new LinkedHashMap<>();
            stats.forEach((shape, own) -> fewer.merge(shapes.of(shape), own, Stats::merge));
            Set<Arrow> joined = new LinkedHashSet<>();
            arrows.forEach(arrow -> joined.add(new Arrow(shapes.of(arrow.from()), arrow.rel(), shapes.of(arrow.to()))));
            stats = fewer;
            arrows = joined;
        }
    }

    public Chart chart() {
        condense(SHOWN_SHAPES);
        return Chart.of(stats, arrows, broken);
    }

    public JsonNode save() {
        ObjectNode json = Json.object();
        ObjectNode saved = json.putObject("shapes");
        stats.forEach((shape, own) -> saved.set(shape, own.save()));
        ArrayNode list = json.putArray("arrows");
        arrows.forEach(
                arrow -> list.addArray().add(arrow.from()).add(arrow.rel()).add(arrow.to()));
        shapes.varying.forEach(json.putArray("varying")::add);
        shapes.fixed.forEach(json.putArray("fixed")::add);
        return json;
    }

    public static Survey restore(JsonNode json) {
        Survey survey = new Survey();
        json.path("shapes")
                .properties()
                .forEach(shape -> survey.stats.put(shape.getKey(), Stats.restore(shape.getValue())));
        json.path("arrows")
                .forEach(arrow -> survey.arrows.add(new Arrow(
                        arrow.path(0).stringValue(),
                        arrow.path(1).stringValue(),
                        arrow.path(2).stringValue())));
        json.path("varying").forEach(shape -> survey.shapes.varying.add(shape.stringValue()));
        json.path("fixed").forEach(shape -> survey.shapes.fixed.add(shape.stringValue()));
        return survey;
    }
}
