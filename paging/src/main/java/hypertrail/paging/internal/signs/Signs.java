package hypertrail.paging.internal.signs;

import hypertrail.Headers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.MissingNode;

/** The signs around one list, nearest to it first. */
public final class Signs {
    private final List<List<Sign>> levels;

    /** Each level is the signs of one object, or of the headers. */
    public Signs(List<List<Sign>> levels) {
        this.levels = levels;
    }

    public static List<Sign> inHeaders(Headers headers, Supplier<Set<String>> subject) {
        return new SignFinder(subject).inHeaders(headers);
    }

    /** The flag that some servers put on the last member of an array, under a name such as {@code _more_changes}. */
    public static List<Sign> onLastMember(JsonNode array) {
        if (!array.isArray()) {
            return List.of();
        }
        return array.path(array.size() - 1).properties().stream()
                .filter(field ->
                        field.getKey().startsWith("_more") && field.getValue().isBoolean())
                .map(field -> new Sign(Role.MORE, "[-1]." + field.getKey(), field.getKey(), field.getValue(), true))
                .toList();
    }

    /** Whether any name down to this depth could be a sign. It is quick, and errs towards yes. */
    public static boolean mayBeIn(JsonNode json, int depth) {
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            JsonNode value = field.getValue();
            if (Name.of(field.getKey()).mayBeAboutPaging
                    || isLinkArray(value)
                    || (depth > 1 && mayBeIn(value, depth - 1))) {
                return true;
            }
        }
        return false;
    }

    /** Whether an object says that its request has failed. */
    public static boolean reportError(JsonNode object) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String name = field.getKey().toLowerCase(Locale.ROOT);
            JsonNode value = field.getValue();
            if ((name.matches("@?(errors?|error_?(message|msg)|fault)")
                            && new Sign(Role.NEXT, name, name, value, false).isSet())
                    || (name.matches("ok|success") && value.equals(BooleanNode.FALSE))
                    || (name.matches("status|stat|result")
                            && value.stringValue("").matches("(?i)error|fail(ed|ure)?"))) {
                return true;
            }
        }
        return false;
    }

    /** The value of the sign at a place, or a missing node. */
    public JsonNode valueAt(String place) {
        return levels.stream()
                .flatMap(List::stream)
                .filter(sign -> sign.place().equals(place))
                .map(Sign::value)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** Whether an array is a list of links, and so no list of members. */
    public static boolean isLinkArray(JsonNode array) {
        return SignFinder.isLinkArray(array);
    }

    public boolean isEmpty() {
        for (List<Sign> level : levels) {
            if (!level.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** The signs of a role, from the nearest level that has any. */
    public List<Sign> all(Role role) {
        for (List<Sign> level : levels) {
            List<Sign> found = new ArrayList<>(0);
            for (Sign sign : level) {
                if (sign.role() == role) {
                    found.add(sign);
                }
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    public boolean has(Role role) {
        return !all(role).isEmpty();
    }

    public @Nullable Sign first(Role role) {
        return first(role, sign -> true);
    }

    public @Nullable Sign first(Role role, Predicate<Sign> test) {
        for (Sign sign : all(role)) {
            if (test.test(sign)) {
                return sign;
            }
        }
        return null;
    }

    /** The first number of a role, or -1. */
    public long number(Role role) {
        Sign sign = first(role);
        return sign == null ? -1 : sign.number();
    }

    /** The page's number. Spring's "number" comes first, since it is known to count from 0. */
    public @Nullable Sign pageNumber() {
        Sign fromZero = first(Role.PAGE, sign -> sign.key().equals("number"));
        return fromZero != null ? fromZero : first(Role.PAGE);
    }

    /** The flag or count by which the page says that more follows it. */
    public @Nullable Sign promise() {
        return isEmpty()
                ? null
                : Stream.of(
                                first(Role.MORE, Sign::isTrue),
                                first(Role.LAST, sign -> !sign.isTrue()),
                                first(Role.TRUNCATED, Sign::isTrue),
                                first(Role.REMAINING, sign -> sign.number() > 0))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** The flag that says that nothing follows, if it evidently belongs to the list and none says otherwise. */
    public @Nullable Sign noMore() {
        if (isEmpty() || promise() != null) {
            return null;
        }
        Sign more = first(Role.MORE, Sign::sure);
        return more != null ? more : first(Role.LAST, Sign::sure);
    }

    /** Whether a flag such as {@code done} or an empty {@code next} suggests that this is the last page. */
    public boolean hintAtEnd() {
        return sayNoNext() || ((has(Role.MORE) || has(Role.LAST)) && promise() == null);
    }

    /** Whether the signs say no more than how many members this page has or may have. */
    public boolean areOnlySizes() {
        return levels.stream()
                .flatMap(List::stream)
                .allMatch(sign -> sign.role() == Role.SIZE || sign.role() == Role.COUNT);
    }

    /** Whether the place for the next page is there, and empty. */
    public boolean sayNoNext() {
        List<Sign> leading = has(Role.NEXT) ? all(Role.NEXT) : all(Role.CURSOR);
        return !leading.isEmpty() && leading.stream().noneMatch(Sign::isSet);
    }

    /** The stated number of members. Of several on one page the largest counts, since the others count the page. */
    public @Nullable Sign total() {
        List<Sign> totals = has(Role.MATCHED)
                ? all(Role.MATCHED)
                : levels.stream()
                        .flatMap(List::stream)
                        .filter(sign -> sign.role() == Role.TOTAL)
                        .toList();
        if (totals.isEmpty() && !countIsSize()) {
            totals = all(Role.COUNT);
        }
        return totals.isEmpty()
                ? null
                : totals.stream().max(Comparator.comparingLong(Sign::number)).orElse(null);
    }

    /** The most members on a page, or -1. */
    public long size() {
        return countIsSize() ? number(Role.COUNT) : number(Role.SIZE);
    }

    /** With an offset and no limit, "count" is the limit that was asked for. */
    private boolean countIsSize() {
        return has(Role.OFFSET)
                && !has(Role.SIZE)
                && first(Role.COUNT, sign -> sign.sure() && sign.key().equals("count")) != null;
    }
}
