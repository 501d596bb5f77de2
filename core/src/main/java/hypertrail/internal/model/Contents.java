package hypertrail.internal.model;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import tools.jackson.databind.JsonNode;

/** Visits every object in a document that a format could find controls in, in document order and without recursion. */
public final class Contents {
    private record Level(Place place, Iterator<Resource> rest) {}

    private Contents() {}

    public static void forEach(Resource document, BiConsumer<Place, Resource> action) {
        ArrayDeque<Level> open = new ArrayDeque<>(4);
        Set<JsonNode> seen = null;
        action.accept(Place.TOP, document);
        descend(Place.TOP, document, open);
        while (!open.isEmpty()) {
            Level level = open.element();
            if (!level.rest.hasNext()) {
                open.pop();
                continue;
            }
            Resource node = level.rest.next();
            if (node.isEmbedded()) {
                // Embedded resources can refer to each other, as the included ones of JSON:API do.
                seen = seen != null ? seen : Collections.newSetFromMap(new IdentityHashMap<>());
                if (!seen.add(node.json())) {
                    continue;
                }
            }
            if (node.json().isObject() || isDescribedMember(node)) {
                action.accept(level.place, node);
            }
            descend(level.place, node, open);
        }
    }

    /** A bare id in a list has an address only if a description gives it one. */
    private static boolean isDescribedMember(Resource value) {
        return value.document.described.givesLinks()
                && value.link("self").filter(Link::isDescribed).isPresent();
    }

    private static void descend(Place place, Resource node, ArrayDeque<Level> open) {
        if (!node.json().isObject()) {
            open.push(new Level(place.inList(), node.elements().iterator()));
            return;
        }
        Extraction extraction = node.extraction();
        List<Level> inside = new ArrayList<>(0);
        for (String rel : extraction.embedded.keySet()) {
            inside.add(new Level(
                    new Place(place, rel, node.isEmbeddedList(rel) ? 1 : 0),
                    requireNonNull(node.embeddedResources(rel)).iterator()));
        }
        BiConsumer<String, JsonNode> attribute = (key, value) -> {
            if (value.isContainer()) {
                inside.add(new Level(
                        new Place(place, key, 0),
                        List.of(requireNonNull(node.property(key))).iterator()));
            }
        };
        for (Map.Entry<String, JsonNode> member : node.json().properties()) {
            if (!extraction.isControl(member.getKey()) && !extraction.attributes.containsKey(member.getKey())) {
                attribute.accept(member.getKey(), member.getValue());
            }
        }
        extraction.attributes.forEach(attribute);
        for (int i = inside.size() - 1; i >= 0; i--) {
            open.push(inside.get(i));
        }
    }
}
