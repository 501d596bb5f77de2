package hypertrail.format.openapi;

import static java.util.Objects.requireNonNull;

import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a list's value of {@code paging} from its parameters and its answer. */
final class PagingParameters {
    private final Endpoint list;

    PagingParameters(Endpoint list) {
        this.list = list;
    }

    /** Whether any parameter is about paging. */
    boolean exist() {
        return offset() != null
                || number(Role.PAGE) != null
                || tokens().findAny().isPresent()
                || hasSize();
    }

    /** Null if the parameters do not say how to get the next page. */
    @Nullable
    String rule() {
        String offset = offset();
        String page = number(Role.PAGE);
        if (offset != null && !first(offset).equals("1")) {
            return "offset:" + offset;
        }
        if (page != null) {
            return "page:" + page + (first(page).isEmpty() ? "" : "=" + first(page));
        }
        if (offset != null) {
            return "offset:" + offset + "=1";
        }
        Map<String, String> places = places();
        return tokens().map(parameter -> tokenRule(parameter, places))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** For a list with no rule: how many members a page has when no size is asked for. */
    String cap() {
        Schema size =
                list.inQuery.get(Objects.requireNonNullElse(number(Role.SIZE), String.valueOf(number(Role.COUNT))));
        String stated = size == null ? "" : size.get("default").asString("");
        return stated.matches("[1-9][0-9]{0,8}") ? "cap:" + stated : "cap";
    }

    /** Whether the answer has a field or header that leads on without any rule. */
    boolean isLinked() {
        return !places().isEmpty()
                || tokens().anyMatch(list.fromLinkHeader::contains)
                || list.response.path("headers").propertyNames().stream().anyMatch("Link"::equalsIgnoreCase);
    }

    /** A "start" or "from" may be a time, so it counts only beside a size. Beside "max", "first" is an offset. */
    private @Nullable String offset() {
        String name = number(Role.OFFSET);
        if (name != null
                && (hasSize() || Name.of(name).countsFromZero() || Name.of(name).has("skip"))) {
            return name;
        }
        return Stream.of("", "Result")
                .map(end -> "first" + end)
                .filter(first -> list.inQuery.containsKey(first)
                        && (list.inQuery.containsKey("max") || list.inQuery.containsKey("maxResults")))
                .findFirst()
                .orElse(null);
    }

    private boolean hasSize() {
        return number(Role.SIZE) != null || number(Role.COUNT) != null;
    }

    /** The parameter of a role. One that is declared as text is no number, unless it starts at one. */
    private @Nullable String number(Role role) {
        return list.inQuery.entrySet().stream()
                .filter(parameter -> isUsable(parameter.getKey())
                        && Name.of(parameter.getKey()).canBe(role))
                .filter(parameter -> parameter.getValue().isNumber()
                        || parameter.getValue().isUnknown()
                        || !first(parameter.getKey()).isEmpty())
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(name -> name.equalsIgnoreCase("from") || name.equalsIgnoreCase("start")))
                .orElse(null);
    }

    private static boolean isUsable(String parameter) {
        return parameter.matches("[^=:\\s]+");
    }

    /** The value that a parameter has on the first page, if that is stated and is 0 or 1. Else empty text. */
    private String first(String parameter) {
        Schema schema = requireNonNull(list.inQuery.get(parameter));
        String stated = schema.get("default").asString("");
        // A least value of 0 may only mean "not given".
        return stated.matches("[01]")
                ? stated
                : schema.get("minimum").asString("").equals("1") ? "1" : "";
    }

    private Stream<String> tokens() {
        return list.inQuery.keySet().stream().filter(PagingParameters::isUsable).filter(parameter -> {
            Name name = Name.of(parameter);
            return list.body.properties().keySet().stream().anyMatch(field -> Nouns.same(field, "next_" + parameter))
                    || (name.isPosition()
                            && !name.canBe(Role.BACK)
                            && (name.saysToken()
                                    || name.canBe(Role.NEXT)
                                    || name.canBe(Role.CURSOR)
                                    || name.canBe(Role.PAGE)));
        });
    }

    /** The field must have the parameter's last word, as next_cursor has for cursor. */
    private static @Nullable String tokenRule(String parameter, Map<String, String> places) {
        String word = Name.of(parameter).head();
        return places.entrySet().stream()
                .filter(place -> Name.of(place.getValue()).head().equals(word)
                        && (Name.of(place.getValue()).saysToken()
                                || Name.of(place.getValue()).has("next")))
                .min(Comparator.comparing(place -> !Name.of(place.getValue()).has("next")))
                .map(place -> "token:" + parameter + "=" + place.getKey())
                .orElse(null);
    }

    /** The fields that may lead to the next page, by their places. */
    private Map<String, String> places() {
        Map<String, String> places = new LinkedHashMap<>();
        collectPlaces(list.body, "", places);
        return places;
    }

    private static void collectPlaces(Schema object, String prefix, Map<String, String> places) {
        object.properties().forEach((key, value) -> {
            Name name = Name.of(key);
            if (value.isPlain() && (name.has("next") || name.canBe(Role.CURSOR))) {
                places.put(prefix + Layout.part(key), key);
            } else if (value.is("object") && name.isAboutAnswer() && prefix.indexOf('.') == prefix.lastIndexOf('.')) {
                collectPlaces(value, prefix + Layout.part(key) + ".", places);
            }
        });
    }
}
