package hypertrail.format.odata;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.text.Percent;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The place of each entity and complex value in one document, expanded ones included. */
final class Entities {
    private final Model model;
    private final String service;
    private final Url url;
    private final JsonNode document;
    private final boolean isPlaced;
    private final IdentityHashMap<JsonNode, Place> places = new IdentityHashMap<>();

    Entities(Model model, ContextUrl context, JsonNode document, Url url) {
        this.model = model;
        this.service = context.service();
        this.url = url;
        this.document = document;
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
            return model.lineage(type).isEmpty() && !type.equals(Model.ANY_ENTITY)
                    ? null
                    : Place.nowhere(type, isCollection);
        }
        Place place = Place.of(set, service);
        for (int i = 1; i < segments.size() && place != null; i++) {
            String before = segments.get(i - 1);
            if (place.isCollection() && before.contains("(")) {
                place = place.member(encoded(before.substring(before.indexOf('('))));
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

    /** A context's keys should not be percent-encoded, and some servers' are. The document's own address tells which. */
    private String encoded(String key) {
        boolean isPlain = Percent.decode(url.path()).contains(key);
        return Percent.encodeIllegal(isPlain ? key.replace("%", "%25") : key)
                .replace("/", "%2F")
                .replace("?", "%3F");
    }

    /** The place that a context inside the document names. What belongs to another service has no address here. */
    private Place refined(Place expected, JsonNode context) {
        String[] parts = context.stringValue("").split("#", 2);
        if (parts.length < 2) {
            return expected;
        }
        if (!parts[0].isEmpty() && !String.valueOf(resolved(parts[0])).startsWith(service + "$metadata")) {
            return Place.nowhere(expected.type(), expected.isCollection());
        }
        return Objects.requireNonNullElse(placeOf(ContextUrl.split(parts[1])), expected);
    }

    /** The target of an advertised operation, or null. */
    @Nullable
    String target(JsonNode advertised) {
        return resolved(advertised.path("target").stringValue(null));
    }

    /** Where an entity is changed, if it says so. */
    @Nullable
    String editAddress(JsonNode entity) {
        return resolved(annotation(entity, "editLink").stringValue(null));
    }

    private static String name(String segment) {
        return Percent.decode(segment.split("\\(", 2)[0]);
    }

    private void add(JsonNode value, Place expected) {
        if (value.isArray()) {
            value.forEach(element -> add(element, expected));
            return;
        }
        JsonNode context = annotation(value, "context");
        if (context.stringValue("").contains("/$deleted")) {
            return;
        }
        Place declared = value == document ? expected : refined(expected, context);
        String stated = annotation(value, "type").stringValue(declared.type());
        String type = stated.substring(stated.lastIndexOf('#') + 1);
        Place typed = model.lineage(type).isEmpty() ? declared : declared.as(type);
        if (!value.isObject() || model.lineage(typed.type()).isEmpty()) {
            return;
        }
        Place place = typed.isCollection() ? typed.member(Keys.predicate(model, typed.type(), value)) : typed;
        String own = Stream.of("readLink", "editLink", "id")
                .map(name -> resolved(annotation(value, name).stringValue(null)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        // An id of null marks a transient entity.
        if (own != null || annotation(value, "id").isNull()) {
            place = place.at(model, own);
        }
        places.put(value, place);
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            Place inner = field.getValue().isContainer() ? place.property(model, field.getKey(), service) : null;
            if (inner != null) {
                add(field.getValue(), refined(inner, annotation(value, field.getKey(), "context")));
            }
        }
    }

    private static JsonNode annotation(JsonNode value, String name) {
        return annotation(value, "", name);
    }

    private static JsonNode annotation(JsonNode value, String property, String name) {
        JsonNode prefixed = value.path(property + "@odata." + name);
        return prefixed.isMissingNode() ? value.path(property + "@" + name) : prefixed;
    }

    /** Null for what is no address, such as a URN. */
    private @Nullable String resolved(@Nullable String reference) {
        try {
            Url address = reference == null ? null : url.resolve(service).resolve(reference);
            return address != null && Addresses.isHttp(address) ? address.toString() : null;
        } catch (HypertrailException noAddress) {
            return null;
        }
    }
}
