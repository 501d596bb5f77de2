package hypertrail.paging.internal.signs;

import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the parameters that an API is likely to page by, the likeliest first. */
public final class ParameterNames {
    /** A parameter for the page size, with what stands around its words: {@code _limit}, {@code page[size]}. */
    private static final Pattern SIZE =
            Pattern.compile("(?i)(.*?)(per[-_]?page|page[-_]?size|limit|size|top|take)(]?)");

    private static final Pattern IN_BRACKETS = Pattern.compile("(?i)(?!page\\[|filter)\\w+\\[(\\w+)]");

    /** The parameters that take the id of the last member, where the page gives that. */
    public static final List<String> AFTER_ID = List.of("after", "after_id", "starting_after");

    private final Map<String, String> asked;
    private final @Nullable MatchResult size;

    /** Reads the spelling of the parameters in a page's address. */
    public ParameterNames(Map<String, String> asked) {
        this.asked = asked;
        this.size = asked.keySet().stream()
                .map(SIZE::matcher)
                .filter(name -> name.matches() && name.group(1).matches(".*[^a-zA-Z0-9]"))
                .filter(name -> !Name.of(name.group(1)).isUsualList()
                        && !Name.of(name.group(1)).canBe(Role.SIZE))
                .filter(name -> !name.group(1).matches("(?i)page[-_]"))
                .map(Matcher::toMatchResult)
                .findFirst()
                .orElse(null);
    }

    /** These names as the size parameter is spelled, or none if that is plain. */
    private Stream<String> spelled(String... names) {
        MatchResult like = size;
        return like == null ? Stream.empty() : Stream.of(names).map(name -> like.group(1) + name + like.group(3));
    }

    /** Whether the size parameter is one that goes with page numbers, as {@code limit} goes with offsets. */
    public boolean suggestPages() {
        return size != null
                ? size.group(2).matches("(?i).*(page|size).*")
                : asked.keySet().stream().anyMatch(name -> Name.of(name).has("page"));
    }

    /** Most APIs take a token under its own name without the "next": nextPageToken is sent as pageToken. */
    public List<String> forToken(Sign token, @Nullable Sign offset) {
        List<String> names = new ArrayList<>(usualFor(token));
        // If the page has a field "start" beside "nextPageStart", the parameter is probably called "start".
        if (offset != null && token.number() >= 0) {
            names.add(token.name().has(offset.key()) || token.key().equals("next") ? 0 : 1, offset.key());
        }
        List<String> spelled = spelled(names.toArray(String[]::new)).toList();
        return Stream.of(
                        spelled.stream().filter(asked::containsKey),
                        names.stream().filter(asked::containsKey),
                        spelled.stream().limit(2),
                        names.stream().limit(3))
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    private static List<String> usualFor(Sign token) {
        Name name = token.name();
        String key = token.key().replaceFirst("^[_@]+", "");
        String stem = key.replaceFirst("(?i)^next[-_]?|[-_]?next$", "");
        if (!stem.isEmpty() && Character.isLowerCase(key.charAt(0))) {
            stem = stem.substring(0, 1).toLowerCase(Locale.ROOT) + stem.substring(1);
        }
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

    /** The names for a page number that the page states. */
    public List<String> forNumber(Sign stated) {
        String key = stated.key();
        String own = stated.name().has("page") && !stated.name().has("current") ? key : "page";
        return Stream.concat(
                        stated.key().equals(own)
                                ? spelled(own)
                                : spelledForNumber().limit(1),
                        Stream.of(own, "page", key, nested(stated), "page[number]", "p"))
                .distinct()
                .toList();
    }

    /** The names for an offset that the page states. */
    public List<String> forOffset(Sign stated) {
        String key = stated.key();
        return Stream.concat(spelled(key), Stream.of(key, "offset", nested(stated), "$" + key, "skip"))
                .distinct()
                .toList();
    }

    public Stream<String> spelledForNumber() {
        if (size != null && Name.of(size.group(1)).has("page")) {
            return spelled("number");
        }
        return size != null && size.group(2).equals("pageSize") ? spelled("currentPage", "page") : spelled("page");
    }

    /** With resultRecordCount, the offset is likely to be resultOffset. */
    public Stream<String> spelledForOffset() {
        Stream<String> besideCount = asked.keySet().stream()
                .filter(name ->
                        Name.of(name).canBe(Role.COUNT) && Words.of(name).size() > 2)
                .map(name -> Words.of(name).get(0) + (name.contains("_") ? "_offset" : "Offset"));
        boolean skips = size != null && size.group(1).matches("[_$]");
        return Stream.concat(skips ? spelled("skip", "start", "offset") : spelled("offset"), besideCount);
    }

    /** The plain names for an offset that the page does not state. */
    public static List<String> forUnstatedOffset(@Nullable Sign total) {
        return List.of(total != null && total.name().has("odata") ? "$skip" : "offset", "skip");
    }

    /** A field {@code pagination.page} may be the parameter {@code pagination[page]}. */
    private static String nested(Sign sign) {
        String[] names = sign.place().split("\\.", -1);
        return names.length < 2 || sign.place().startsWith("header:")
                ? sign.key()
                : names[names.length - 2] + "[" + sign.key() + "]";
    }

    /** Whether a parameter of this name has the role. */
    public static boolean has(String parameter, Role role) {
        Matcher inner = IN_BRACKETS.matcher(parameter);
        String name =
                inner.matches() && role != Role.OFFSET ? inner.group(1) : parameter.replaceFirst("^pagination", "");
        return Name.of(name.matches("pg?") ? "page" : name).canBe(role);
    }

    /** The {@code $top} of OData that is about the list of this name: that in its {@code $expand}, or else the address's. */
    public @Nullable String top(@Nullable String list, boolean isAnswer) {
        Matcher nested = Pattern.compile("(?:^|[,(=])" + Pattern.quote(String.valueOf(list))
                        + "\\((?:[^()]|\\([^()]*\\))*?\\$top=([0-9]+)")
                .matcher(Messages.shorten(asked.getOrDefault("$expand", ""), 1000));
        return nested.find() ? nested.group(1) : isAnswer ? asked.get("$top") : null;
    }
}
