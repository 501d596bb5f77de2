package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Words;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Works out next addresses from a token, a page number or an offset, the likeliest first. */
final class Guesses {
    private final Page page;
    private final Url address;
    private final Map<String, String> asked;
    private final Map<String, Guess> found = new LinkedHashMap<>();

    Guesses(Page page) {
        this.page = page;
        this.address = requireNonNull(page.address());
        this.asked = Parameters.of(address);
    }

    /**
     * The token that leads on from a page, or null.
     *
     * @param established whether this list has gone on by a token before
     */
    static @Nullable Sign token(Page page, boolean established) {
        if (page.signs.has(Role.NEXT)) {
            return page.signs.first(
                    Role.NEXT,
                    sign -> sign.isSet()
                            && sign.link("next") == null
                            && (sign.sure() || !sign.value().has("id")));
        }
        Map<String, String> asked = Parameters.of(page.address());
        // With "before" beside it, "after" only marks where the first page ends.
        boolean bounds = !established
                && page.signs.promise() == null
                && page.signs.first(Role.BACK, Sign::isSet) != null
                && asked.keySet().stream().noneMatch(name -> Name.of(name).isPosition());
        return bounds || page.size() == 0
                ? null
                : page.signs.first(Role.CURSOR, sign -> sign.isSet() && sign.link("next") == null);
    }

    List<Guess> byToken(Sign token) {
        if (token.value().isObject()) {
            parameterSet(token);
        } else if (!token.value().isArray()) {
            List<String> names = new ArrayList<>(parametersFor(token));
            // If the page has a field "start" beside "nextPageStart", the parameter is probably called "start".
            Sign start = token.number() < 0 ? null : page.signs.first(Role.OFFSET);
            if (start != null) {
                names.add(token.name().has(start.key()) || token.key().equals("next") ? 0 : 1, start.key());
            }
            names.stream().filter(asked::containsKey).forEach(name -> token(name, token.place(), token.value()));
            names.forEach(name -> token(name, token.place(), token.value()));
        }
        return found.values().stream().limit(3).toList();
    }

    /** Most APIs take a token under its own name without the "next": nextPageToken is sent as pageToken. */
    private static List<String> parametersFor(Sign token) {
        Name name = token.name();
        String key = token.key().replaceFirst("^[_@]+", "");
        String stem = key.replaceFirst("(?i)^next[-_]?|[-_]?next$", "");
        stem = stem.isEmpty() || !Character.isLowerCase(key.charAt(0))
                ? stem
                : stem.substring(0, 1).toLowerCase(Locale.ROOT) + stem.substring(1);
        boolean numeric = token.number() >= 0;
        if (stem.isEmpty()) {
            return numeric && token.number() < 1_000_000
                    ? List.of("page", "offset", "cursor")
                    : List.of("cursor", "next", "after");
        }
        if (stem.equalsIgnoreCase("token")) {
            return List.of(key, "pagination_token", "page_token");
        }
        if (name.has("end") || (name.has("after") && name.has("cursor"))) {
            return List.of("after", "cursor", "page[after]");
        }
        if (stem.equalsIgnoreCase("page") && !numeric) {
            return List.of(stem, key, "page_token");
        }
        if (stem.equalsIgnoreCase("cursor")) {
            return List.of(stem, "start_cursor", key.equals(stem) ? "after" : key, "page[cursor]");
        }
        return List.of(
                stem,
                key,
                name.has("page") && numeric ? "page" : name.has("continuation") ? "continuationToken" : "cursor");
    }

    /** An object under "next" or "continue" lists the parameters to send. */
    private void parameterSet(Sign token) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : token.value().properties()) {
            if (!field.getValue().isContainer() && !field.getValue().isNull()) {
                values.put(field.getKey(), Json.text(field.getValue()));
            }
        }
        if (!values.isEmpty()) {
            String way = "the parameters in '" + Messages.shorten(token.place(), 80) + "'";
            found.put(way, new Guess(Parameters.with(address, values), way, "a guess, " + way));
        }
    }

    private void token(String parameter, String place, JsonNode value) {
        add("token:" + parameter + "=" + place, parameter, Json.text(value));
    }

    /** Guesses for a page that has no token. */
    List<Guess> byPosition() {
        Sign number = page.signs.pageNumber();
        Sign offset = page.signs.first(Role.OFFSET);
        String askedNumber = Parameters.numbered(asked, Role.PAGE);
        String askedOffset = Parameters.numbered(asked, Role.OFFSET);
        if (askedOffset != null || askedNumber != null) {
            if (askedOffset != null) {
                offset(askedOffset, offset);
            }
            if (askedNumber != null) {
                number(askedNumber, number);
            }
        } else if (number != null) {
            String key = number.key();
            boolean isParameter = Name.of(key).has("page") && !Name.of(key).has("current");
            Stream.of(isParameter ? key : "page", "page", key, nested(number), "page[number]", "p")
                    .forEach(name -> number(name, number));
        } else if (offset != null) {
            Stream.of(offset.key(), "offset", nested(offset), "skip").forEach(name -> offset(name, offset));
        } else {
            unplaced();
        }
        return found.values().stream().limit(5).toList();
    }

    /** A field {@code pagination.page} may be the parameter {@code pagination[page]}. */
    private static String nested(Sign sign) {
        String[] names = sign.place().split("\\.", -1);
        return names.length < 2 || sign.place().startsWith("header:")
                ? sign.key()
                : names[names.length - 2] + "[" + sign.key() + "]";
    }

    /** The page says that more follows, and not where it is itself. */
    private void unplaced() {
        Sign lastId = page.signs.first(Role.LAST_ID, Sign::isSet);
        JsonNode id = page.counted.members().get(page.size() - 1).json().path("id");
        String idPlace = Objects.requireNonNullElse(page.counted.name(), "") + "[-1].id";
        boolean pagesAreNamed = page.signs.has(Role.PAGES)
                || asked.keySet().stream().anyMatch(name -> Name.of(name).has("page"));
        if (lastId != null) {
            Stream.of("after", "after_id", "starting_after")
                    .forEach(name -> token(name, lastId.place(), lastId.value()));
        } else if (page.signs.promise() != null && (id.isString() || id.isNumber()) && !pagesAreNamed) {
            token("starting_after", idPlace, id);
        }
        // The size parameter suggests the offset's name: with resultRecordCount, try resultOffset.
        asked.keySet().stream()
                .filter(name ->
                        Name.of(name).canBe(Role.COUNT) && Words.of(name).size() > 2)
                .forEach(name -> offset(Words.of(name).get(0) + (name.contains("_") ? "_offset" : "Offset"), null));
        if (!pagesAreNamed) {
            Sign total = page.signs.total();
            offset(total != null && total.name().has("odata") ? "$skip" : "offset", null);
        }
        // Page 1 is tried before page 2. If pages count from 1, it repeats the first page and is dropped. If they count
        // from 0, page 2 would skip one unnoticed.
        found.put("page 1", new Guess(Parameters.with(address, Map.of("page", 1)), "page:page", "a guess, page:page"));
        number("page", null);
        offset(pagesAreNamed ? "offset" : "skip", null);
    }

    private void number(String parameter, @Nullable Sign stated) {
        long current = Parameters.number(asked, parameter) >= 0
                ? Parameters.number(asked, parameter)
                : stated != null ? stated.number() : 1;
        add("page:" + parameter, parameter, current + 1);
    }

    private void offset(String parameter, @Nullable Sign stated) {
        long current = Parameters.number(asked, parameter) >= 0
                ? Parameters.number(asked, parameter)
                : stated != null ? stated.number() : 0;
        add("offset:" + parameter, parameter, current + page.size());
    }

    private void add(String way, String parameter, Object value) {
        found.putIfAbsent(
                way,
                new Guess(
                        Parameters.with(address, Map.of(parameter, value)),
                        way,
                        "a guess, " + Messages.shorten(way, 160)));
    }
}
