package hypertrail.paging.internal;

import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.ParameterNames;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Works out strategies from a page's token, page number or offset, the likeliest first. */
final class Guesses {
    private static final int MOST = 7;

    private final Page page;
    private final ParameterNames names;

    /** {@code body:} for the answer to a POST, and else empty. */
    private final String where;

    Guesses(Page page) {
        this.page = page;
        this.names = new ParameterNames(Parameters.of(page.address()));
        this.where = page.sentBody() == null ? "" : Parameter.IN_BODY;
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
                            && (sign.sure() || !sign.value().has("id") || isKeyOfMember(sign, page)));
        }
        // With "before" beside it, "after" only marks where the first page ends.
        boolean bounds = !established
                && page.signs.promise() == null
                && page.signs.first(Role.BACK, Sign::isSet) != null
                && Parameters.of(page.address()).keySet().stream()
                        .noneMatch(name -> Name.of(name).isPosition());
        return bounds || page.size() == 0
                ? null
                : page.signs.first(Role.CURSOR, sign -> sign.isSet() && sign.link("next") == null);
    }

    /** An object with an id is the holder's neighbour, unless it has only attributes that the members have. */
    private static boolean isKeyOfMember(Sign next, Page page) {
        return page.size() > 0
                && !page.holder.isEntity()
                && next.value().propertyNames().stream()
                        .allMatch(page.counted.members().get(0).json()::has);
    }

    List<Advance> strategies(@Nullable Sign token) {
        return (token != null ? byToken(token) : byPosition())
                .distinct()
                .limit(MOST)
                .toList();
    }

    private Stream<Advance> byToken(Sign token) {
        if (token.value().isContainer()) {
            return token.value().isObject() ? Stream.of(new Advance.ByParameters(token.place())) : Stream.empty();
        }
        return tokens(names.forToken(token, page.signs.first(Role.OFFSET)).stream(), token.place());
    }

    private Stream<Advance> byPosition() {
        Sign number = page.signs.pageNumber();
        Sign offset = page.signs.first(Role.OFFSET);
        String askedNumber = Parameters.numbered(Parameters.of(page.address()), Role.PAGE);
        String askedOffset = page.askedOffset();
        if (askedOffset != null || askedNumber != null) {
            return Stream.concat(offsets(Stream.ofNullable(askedOffset), 0), numbers(Stream.ofNullable(askedNumber)));
        }
        if (number != null) {
            return names.forNumber(number).stream().map(name -> new Advance.ByPage(parameter(name), number.number()));
        }
        return offset != null ? offsets(names.forOffset(offset).stream(), offset.number()) : unplaced();
    }

    /** The page says that more follows, and not where it is itself. */
    private Stream<Advance> unplaced() {
        boolean byPages = page.signs.has(Role.PAGES) || names.suggestPages();
        Sign lastId = page.signs.first(Role.LAST_ID, Sign::isSet);
        JsonNode id = page.size() == 0
                ? MissingNode.getInstance()
                : page.counted.members().get(page.size() - 1).json().path("id");
        Stream<Advance> afterId = Stream.empty();
        if (lastId != null) {
            afterId = tokens(ParameterNames.AFTER_ID.stream(), lastId.place());
        } else if (page.signs.promise() != null && (id.isString() || id.isNumber()) && !byPages) {
            afterId = tokens(
                    ParameterNames.AFTER_ID.stream().skip(2),
                    Objects.requireNonNullElse(page.counted.name(), "") + "[-1].id");
        }
        List<String> offsets = ParameterNames.forUnstatedOffset(page.signs.total());
        return Stream.of(
                        numbers(names.spelledForNumber().limit(byPages ? 2 : 0)),
                        offsets(names.spelledForOffset(), 0),
                        afterId,
                        offsets(offsets.stream().limit(byPages ? 0 : 1), 0),
                        numbers(Stream.of("page")),
                        offsets(offsets.stream().skip(byPages ? 0 : 1).limit(1), 0))
                .flatMap(some -> some);
    }

    private Parameter parameter(String name) {
        return new Parameter(where + name);
    }

    private Stream<Advance> tokens(Stream<String> parameters, String place) {
        return parameters.map(name -> new Advance.ByToken(parameter(name), place, false));
    }

    private Stream<Advance> offsets(Stream<String> parameters, long first) {
        return parameters.map(name -> new Advance.ByOffset(parameter(name), first));
    }

    private Stream<Advance> numbers(Stream<String> parameters) {
        return parameters.flatMap(name -> Advance.ByPage.fromEither(parameter(name), page).stream());
    }
}
