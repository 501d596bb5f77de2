package hypertrail.format.odata;

import hypertrail.HypertrailException;
import hypertrail.Url;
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
    private final Url url;
    private final boolean isPlaced;
    private final IdentityHashMap<JsonNode, Place> places = new IdentityHashMap<>();

    Entities(Model model, ContextUrl context, JsonNode document, Url url) {
        this.model = model;
        this.service = context.service();
        this.url = url;
        List<String> segments = context.segments();
        Place top = placeOf(segments);
        String address = url.origin() + url.path();
        if (top == null && address.startsWith(service)) {
            // For contained entities, SAP CAP names a set that its metadata does not have.
            top = placeOf(ContextUrl.split(address.substring(service.length())));
        }
        this.isPlaced = top != null;
        if (top != null) {
            boolean isOne = !top.isCollection()
                    || segments.contains("$entity")
                    || !document.path("value").isArray();
            add(isOne ? document : document.path("value"), top);
        }
    }

    /** Whether the metadata declares what the document holds. */
    boolean isPlaced() {
        return isPlaced;
    }

    /** Null for an object of no known type. */
    @Nullable
    Place of(JsonNode object) {
        return places.get(object);
    }

    /** Parentheses hold a key if a property follows them, and else the list of what was selected. */
    private @Nullable Place placeOf(List<String> written) {
        List<String> segments =
                written.stream().filter(segment -> !segment.startsWith("$")).toList();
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

    private void add(JsonNode value, Place expected) {
        if (value.isArray()) {
            value.forEach(element -> add(element, expected));
            return;
        }
        String context = annotation(value, "context").stringValue("");
        Place own = context.contains("#") ? placeOf(ContextUrl.split(context.split("#", 2)[1])) : null;
        Place declared = own != null ? own : expected;
        String stated = annotation(value, "type").stringValue(declared.type());
        String type = stated.substring(stated.lastIndexOf('#') + 1);
        Place typed = model.lineage(type).isEmpty() ? declared : declared.as(type);
        if (!value.isObject() || model.lineage(typed.type()).isEmpty()) {
            return;
        }
        Place place = typed.isCollection() ? typed.member(Keys.predicate(model, typed.type(), value)) : typed;
        JsonNode id = annotation(value, annotation(value, "editLink").isString() ? "editLink" : "id");
        if (!id.isMissingNode()) {
            place = place.at(addressOf(id));
        }
        places.put(value, place);
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            Place inner = field.getValue().isContainer() ? place.property(model, field.getKey(), service) : null;
            if (inner != null) {
                add(field.getValue(), inner);
            }
        }
    }

    private static JsonNode annotation(JsonNode value, String name) {
        return value.has("@odata." + name) ? value.path("@odata." + name) : value.path("@" + name);
    }

    /** Null for an entity whose id is null, or no URL. */
    private @Nullable String addressOf(JsonNode id) {
        try {
            return id.isString()
                    ? url.resolve(service).resolve(id.stringValue()).toString()
                    : null;
        } catch (HypertrailException noAddress) {
            return null;
        }
    }
}
