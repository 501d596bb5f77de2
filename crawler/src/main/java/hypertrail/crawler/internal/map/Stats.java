package hypertrail.crawler.internal.map;

import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What is known of one shape: its counts, latencies, names and route. Latencies are kept in buckets a fifth of a
 * doubling wide.
 */
public final class Stats {
    private static final int PER_DOUBLING = 5;
    static final int MOST_NAMES = 60;

    private final TreeMap<Integer, Long> buckets = new TreeMap<>();
    private long count;
    long broken;
    int depth = Integer.MAX_VALUE;
    String example = "";

    /** The route to one of its resources, and that along a link to it which may not have been followed yet. */
    @Nullable
    Route route;

    @Nullable
    Route linkedBy;

    final Set<String> attributes = new LinkedHashSet<>();
    final Set<String> actions = new LinkedHashSet<>();

    public long count() {
        return count;
    }

    void add(int at, Duration latency) {
        count++;
        depth = Math.min(depth, at);
        buckets.merge(
                (int) Math.round(PER_DOUBLING * Math.log(Math.max(1, latency.toNanos() / 1e3)) / Math.log(2)),
                1L,
                Long::sum);
    }

    void describe(Resource resource) {
        resource.attributes().propertyNames().stream()
                .filter(name ->
                        resource.link(name).filter(link -> !link.isImplied()).isEmpty())
                .forEach(name -> keep(attributes, Messages.shorten(Route.step(name), 80)));
        resource.actions()
                .forEach(action ->
                        keep(actions, Messages.shorten("@" + Route.step(action.name()) + " " + action.method(), 100)));
    }

    private static void keep(Set<String> names, String name) {
        if (names.size() < MOST_NAMES) {
            names.add(name);
        }
    }

    Stats merge(Stats other) {
        route = Route.shorter(route, other.route);
        linkedBy = Route.shorter(linkedBy, other.linkedBy);
        other.attributes.forEach(name -> keep(attributes, name));
        other.actions.forEach(name -> keep(actions, name));
        count += other.count;
        broken += other.broken;
        depth = Math.min(depth, other.depth);
        example = example.isEmpty() ? other.example : example;
        other.buckets.forEach((bucket, hits) -> buckets.merge(bucket, hits, Long::sum));
        return this;
    }

    /** The latency that this share of the requests stayed within, as text. */
    String latency(double share) {
        long passed = 0;
        for (Map.Entry<Integer, Long> bucket : buckets.entrySet()) {
            passed += bucket.getValue();
            if (passed >= share * count) {
                double millis = Math.pow(2, (double) bucket.getKey() / PER_DOUBLING) / 1e3;
                return String.format(Locale.ROOT, millis < 10 ? "%.1f ms" : "%,.0f ms", millis);
            }
        }
        return "";
    }

    /** Broken links are left out, since a resumed crawl tries them again. */
    JsonNode save() {
        ObjectNode json = Json.object().put("depth", depth).put("example", example);
        attributes.forEach(json.putArray("attributes")::add);
        actions.forEach(json.putArray("actions")::add);
        json.set("route", route == null ? null : route.save());
        json.set("linkedBy", linkedBy == null ? null : linkedBy.save());
        ObjectNode latencies = json.putObject("latencies");
        buckets.forEach((bucket, hits) -> latencies.put(bucket.toString(), hits));
        return json;
    }

    static Stats restore(JsonNode json) {
        Stats stats = new Stats();
        stats.depth = json.path("depth").intValue();
        stats.example = json.path("example").stringValue();
        json.path("attributes").forEach(name -> stats.attributes.add(name.stringValue()));
        json.path("actions").forEach(name -> stats.actions.add(name.stringValue()));
        stats.route = Route.restore(json.path("route"));
        stats.linkedBy = Route.restore(json.path("linkedBy"));
        for (Map.Entry<String, JsonNode> bucket : json.path("latencies").properties()) {
            stats.buckets.put(
                    Integer.valueOf(bucket.getKey()), bucket.getValue().longValue());
            stats.count += bucket.getValue().longValue();
        }
        return stats;
    }
}
