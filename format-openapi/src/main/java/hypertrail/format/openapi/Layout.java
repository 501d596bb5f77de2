package hypertrail.format.openapi;

import static java.util.Objects.requireNonNull;

import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an answer has its members, or its resource.
 *
 * @param place empty for the body itself
 * @param content the schema of a member, or of the resource
 */
record Layout(Kind kind, String place, Schema content) {
    enum Kind {
        LIST,
        RESOURCE,
        /** It looks like a page, and has several arrays that could be its members. */
        UNDECIDED
    }

    /** Attributes that may stand beside a wrapped resource. */
    private static final Pattern ENVELOPE =
            Pattern.compile("(?i)_?(meta(data)?|links|ok|success|status|code|message|errors?|warnings?|request_?id)");

    /** The flag says whether the path has items below it or takes parameters for paging. */
    static Layout of(Endpoint endpoint, boolean soundsLikeList) {
        Schema body = endpoint.body;
        if (body.is("array")) {
            return new Layout(Kind.LIST, "", body.items());
        }
        if (body.isUnknown()) {
            return new Layout(soundsLikeList ? Kind.LIST : Kind.RESOURCE, "", body);
        }
        Schema embedded = body.properties().get("_embedded");
        Layout list = listIn(embedded != null ? embedded : body, endpoint.noun(), soundsLikeList);
        if (list != null && (embedded == null || !hasKey(body))) {
            return endpoint.hasFormat ? new Layout(list.kind, "", list.content) : list;
        }
        String wrapper = endpoint.hasFormat ? null : wrapper(body, endpoint.noun());
        if (wrapper == null) {
            return new Layout(Kind.RESOURCE, "", body);
        }
        Schema inner = requireNonNull(body.properties().get(wrapper));
        Layout nested = soundsLikeList ? listIn(inner, endpoint.noun(), true) : null;
        return nested == null
                ? new Layout(Kind.RESOURCE, part(wrapper), inner)
                : new Layout(nested.kind, part(wrapper) + "." + nested.place, nested.content);
    }

    private static @Nullable Layout listIn(Schema object, String noun, boolean soundsLikeList) {
        Map<String, Schema> properties = object.properties();
        List<String> arrays = properties.keySet().stream()
                .filter(name ->
                        requireNonNull(properties.get(name)).is("array") && !name.contains("'") && !name.isEmpty())
                .toList();
        boolean hasSigns = properties.keySet().stream()
                .map(Name::of)
                .anyMatch(name -> Stream.of(Role.TOTAL, Role.COUNT, Role.NEXT, Role.MORE, Role.PAGES)
                        .anyMatch(name::canBe));
        if (arrays.isEmpty() || hasKey(object) || !(soundsLikeList || hasSigns || properties.size() == 1)) {
            return null;
        }
        List<Predicate<String>> tests = List.of(
                name -> Nouns.same(name, noun),
                name -> Name.of(name).isPlainList(),
                name -> !Name.of(name).isSideList()
                        && !requireNonNull(properties.get(name))
                                .items()
                                .properties()
                                .isEmpty(),
                name -> !Name.of(name).isSideList());
        for (Predicate<String> test : tests) {
            List<String> fitting = arrays.stream().filter(test).toList();
            if (fitting.size() == 1) {
                return new Layout(
                        Kind.LIST,
                        part(fitting.get(0)),
                        requireNonNull(properties.get(fitting.get(0))).items());
            }
        }
        return soundsLikeList ? new Layout(Kind.UNDECIDED, String.join(", ", arrays), object) : null;
    }

    /** An object with a key or name of its own is a resource, whatever arrays it has. */
    private static boolean hasKey(Schema object) {
        return object.properties().entrySet().stream()
                .anyMatch(field ->
                        Name.of(field.getKey()).isIdentity() && field.getValue().isPlain());
    }

    private static @Nullable String wrapper(Schema body, String noun) {
        List<String> own = body.properties().keySet().stream()
                .filter(ENVELOPE.asMatchPredicate().negate())
                .toList();
        String name = own.size() == 1 ? own.get(0) : "";
        boolean wraps = !name.isEmpty()
                && !name.contains("'")
                && requireNonNull(body.properties().get(name)).is("object")
                && (name.equals("data") || name.equals("result") || Nouns.same(name, noun));
        return wraps ? name : null;
    }

    /** A name as a part of a place. */
    static String part(String name) {
        return name.matches("[^.\\[\\]':\\s]+") ? name : "'" + name + "'";
    }
}
