package hypertrail.crawler.internal.scope;

import hypertrail.Link;
import hypertrail.internal.model.LinkHeader;
import hypertrail.internal.model.Resource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * The links of one document that state a skipped rel among several, as {@code "rel": ["related", "delete"]} does, or
 * under another name than the one they stand under. Formats report such a link once for each name, and none of those
 * may be followed.
 */
final class StatedRels {
    private final CrawlScope scope;

    /** For each name that such a link is known by: its hrefs, with the rel that is skipped. */
    private final Map<String, Map<String, String>> byName = new HashMap<>(0);

    StatedRels(Resource document, CrawlScope scope) {
        this.scope = scope;
        LinkHeader.forEach(
                document.headers().all("Link"),
                document.url(),
                (href, parameters) -> note(List.of(parameters.getOrDefault("rel", "")), "", List.of(href)));
        ArrayDeque<Map.Entry<String, JsonNode>> open = new ArrayDeque<>(List.of(Map.entry("item", document.json())));
        for (Map.Entry<String, JsonNode> next = open.poll(); next != null; next = open.poll()) {
            JsonNode json = next.getValue();
            JsonNode rel = json.has("rel") ? json.get("rel") : json.get("relation");
            if (rel != null) {
                note(texts(rel.isArray() ? rel : List.of(rel)), next.getKey(), texts(json));
            }
            for (Map.Entry<String, JsonNode> member : json.properties()) {
                if (member.getValue().isContainer()) {
                    open.add(member);
                }
            }
            for (int i = 0; json.isArray() && i < json.size(); i++) {
                if (json.get(i).isContainer()) {
                    open.add(Map.entry(next.getKey(), json.get(i)));
                }
            }
        }
    }

    private static List<String> texts(Iterable<JsonNode> values) {
        List<String> texts = new ArrayList<>();
        values.forEach(value -> value.stringValueOpt().ifPresent(texts::add));
        return texts;
    }

    /** Any text of the link's object may be its href, since that has another name in each format. */
    private void note(List<String> stated, String standsUnder, List<String> hrefs) {
        List<String> rels = new ArrayList<>();
        stated.forEach(text -> Collections.addAll(rels, text.split(" ", -1)));
        String skipped = rels.stream().filter(scope::skips).findFirst().orElse(null);
        if (skipped != null) {
            rels.addAll(stated);
            rels.add(standsUnder);
            for (String name : rels) {
                Map<String, String> known =
                        byName.computeIfAbsent(name.toLowerCase(Locale.ROOT), first -> new HashMap<>());
                hrefs.forEach(href -> known.put(href, skipped));
            }
        }
    }

    /** The skipped rel that this link states, else the name that it was reported under. */
    String relOf(String name, Link link) {
        return byName.isEmpty()
                ? name
                : byName.getOrDefault(name.toLowerCase(Locale.ROOT), Map.of()).getOrDefault(link.href(), name);
    }

    /** Whether a query that follows this name would follow a skipped link too. */
    boolean coversSkipped(String name) {
        return !byName.isEmpty() && byName.containsKey(name.toLowerCase(Locale.ROOT));
    }
}
