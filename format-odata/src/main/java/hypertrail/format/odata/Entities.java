package hypertrail.format.odata;

import hypertrail.internal.text.Percent;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The place of each entity and complex value in one document, expanded ones included. */
final class Entities {
    private final Model model;
    private final String service;
    private final IdentityHashMap<JsonNode, Place> places = new IdentityHashMap<>();

    Entities(Model model, ContextUrl context, JsonNode document) {
        this.model = model;
        this.service = context.service();
        List<String> segments = context.segments();
        Place top = placeOf(
                segments.stream().filter(segment -> !segment.startsWith("$")).toList());
        if (top != null) {
            boolean isOne = !top.isCollection()
                    || segments.contains("$entity")
                    || !document.path("value").isArray();
            add(isOne ? document : document.path("value"), top);
        }
    }

    /** Null for an object of no known type. */
    @Nullable
    Place of(JsonNode object) {
        return places.get(object);
    }

    /** Parentheses hold a key if a property follows them, and else the list of what was selected. */
    private @Nullable Place placeOf(List<String> segments) {
        if (segments.isEmpty()) {
            return null;
        }
        String first = name(segments.get(0));
        Model.EntitySet set = model.sets.get(first);
        if (set == null) {
            boolean isCollection = first.equals("Collection");
            String type = isCollection ? segments.get(0).replaceFirst("^Collection\\(([^)]*)\\).*", "$1") : first;
            return model.lineage(type).isEmpty() ? null : Place.nowhere(type, isCollection);
        }
        Place place = Place.of(set, service);
        for (int i = 1; i < segments.size() && place != null; i++) {
            String before = segments.get(i - 1);
            if (place.isCollection() && before.contains("(")) {
                place = place.member(Percent.encodeIllegal(before.substring(before.indexOf('(')))
                        .replace("/", "%2F")
                        .replace("?", "%3F"));
            }
            String name = name(segments.get(i));
            if (name.contains(".")) {
                place = place.as(name);
            } else {
                place = (place.isCollection() ? place.member(null) : place).property(model, name, service);
            }
        }
        return place;
    }

    private static String name(String segment) {
        return Percent.decode(segment.split("\\(", 2)[0]);
    }

    private void add(JsonNode value, Place declared) {
        if (value.isArray()) {
            value.forEach(element -> add(element, declared));
            return;
        }
        String stated =
                value.path("@odata.type").stringValue(value.path("@type").stringValue(declared.type()));
        String type = stated.substring(stated.lastIndexOf('#') + 1);
        Place typed = model.lineage(type).isEmpty() ? declared : declared.as(type);
        if (!value.isObject() || model.lineage(typed.type()).isEmpty()) {
            return;
        }
        Place place = typed.isCollection() ? typed.member(Keys.predicate(model, typed.type(), value)) : typed;
        places.put(value, place);
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            Place inner = field.getValue().isContainer() ? place.property(model, field.getKey(), service) : null;
            if (inner != null) {
                add(field.getValue(), inner);
            }
        }
    }
}
