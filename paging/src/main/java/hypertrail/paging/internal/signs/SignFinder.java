package hypertrail.paging.internal.signs;

import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.internal.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Collects the signs in one object and the small objects inside it, or in the headers of a response. */
final class SignFinder {
    private static final int DEEPEST = 3;
    private static final int MOST_FIELDS = 24;
    private static final Pattern BARE_NAME = Pattern.compile("[^.\\[\\]']+");
    private static final Pattern CONTENT_RANGE =
            Pattern.compile("(?:[a-zA-Z]+[ =])?(?:([0-9]{1,15})-[0-9]{1,15}|\\*)/([0-9]{1,15}|\\*)");

    /** How far the object that a field stands in is known to be about paging. */
    private enum Trust {
        PAGING,
        HOLDER,
        UNKNOWN
    }

    private final Supplier<Set<String>> subject;
    private final List<Sign> found = new ArrayList<>(0);

    /** The subject is the words by which the list is known. A name with another noun is about something else. */
    SignFinder(Supplier<Set<String>> subject) {
        this.subject = subject;
    }

    List<Sign> inObject(JsonNode fields, @Nullable String list) {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            if (!field.getKey().equals(list)) {
                field("", field.getKey(), field.getValue(), Trust.HOLDER, 0);
            }
        }
        // Beside a count of pages, "number" is the number of this page.
        if (Sign.numberOf(fields.path("number")) >= 0
                && fields.has("size")
                && found.stream().anyMatch(sign -> sign.role() == Role.PAGES || sign.role() == Role.LAST)) {
            found.add(new Sign(Role.PAGE, "number", "number", fields.get("number"), false));
        }
        return found;
    }

    private void field(String prefix, String key, JsonNode value, Trust trust, int depth) {
        Name name = Name.of(key);
        boolean mayHoldSigns = value.isContainer()
                && (trust == Trust.PAGING
                        || name.mayBeAboutPaging
                        || isLinkArray(value)
                        || Signs.mayBeIn(value, DEEPEST));
        if (name.fits.isEmpty() && !mayHoldSigns) {
            return;
        }
        String place = prefix + (BARE_NAME.matcher(key).matches() ? key : "'" + key + "'");
        if (value.isArray() && isLinkArray(value)) {
            linkArray(name, place, value);
        } else if (!add(name, place, key, value, trust)
                && value.isObject()
                && depth < DEEPEST
                && speaksForHolder(name, value)) {
            object(name, place + ".", value, trust, depth + 1);
        }
    }

    private void object(Name name, String prefix, JsonNode object, Trust outer, int depth) {
        Trust trust = outer == Trust.PAGING ? outer : trustIn(name, object);
        if (trust == Trust.UNKNOWN && (name.hasAny(Conventions.PAGING_OBJECTS) || name.isSideList())) {
            // It is about another list, as "comments_paging" and "facets" are.
            return;
        }
        int before = found.size();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            // Inside an object about paging, a plain "number" or "current" is the page number.
            boolean pageNumber = trust == Trust.PAGING
                    && Set.of("number", "current", "index").contains(field.getKey());
            if (pageNumber && Sign.numberOf(field.getValue()) >= 0) {
                found.add(new Sign(Role.PAGE, prefix + field.getKey(), field.getKey(), field.getValue(), true));
            } else if (name.has("pages") && field.getKey().equals("total")) {
                add(Name.of("total pages"), prefix + "total", "total", field.getValue(), trust);
            } else {
                field(prefix, field.getKey(), field.getValue(), trust, depth);
            }
        }
        // An object that we do not know may say that the list goes on. Its "no more" only cancels its own token.
        List<Sign> own = found.subList(before, found.size());
        if (trust == Trust.UNKNOWN) {
            boolean spent = own.stream().anyMatch(sign -> sign.role() == Role.MORE && !sign.isTrue());
            own.removeIf(sign -> spent || !sign.isSet());
        }
    }

    private Trust trustIn(Name name, JsonNode object) {
        List<String> nouns = new ArrayList<>(name.words.size());
        for (String word : name.words) {
            if (!Name.of(word).isAboutAnswer() && !Conventions.ENVELOPE_WORDS.contains(word)) {
                nouns.add(Name.of(word).head());
            }
        }
        if (!isAboutThisList(nouns)) {
            return !name.hasAny(Conventions.PAGING_OBJECTS) && hasPagingNumbers(object) ? Trust.HOLDER : Trust.UNKNOWN;
        }
        if (name.hasAny(Conventions.PAGING_OBJECTS)) {
            return Trust.PAGING;
        }
        return name.isAboutAnswer() || hasPagingNumbers(object) ? Trust.HOLDER : Trust.UNKNOWN;
    }

    /** An object with a list or an identity of its own is not about this list, unless its name says so. */
    private static boolean speaksForHolder(Name objectName, JsonNode object) {
        // A "page" may be a wiki's.
        if (objectName.isAboutAnswer() && (!objectName.head().equals("page") || hasPagingNumbers(object))) {
            return true;
        }
        if (object.size() > MOST_FIELDS) {
            return false;
        }
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            Name name = Name.of(field.getKey());
            JsonNode value = field.getValue();
            boolean ownList = value.isArray()
                    && (name.fits.isEmpty() || name.isUsualList())
                    && !name.isSideList()
                    && !isLinkArray(value)
                    && (value.path(0).isObject() || name.isUsualList());
            if (ownList || (name.isIdentity() && !value.isContainer())) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasPagingNumbers(JsonNode object) {
        boolean position = false;
        boolean length = false;
        for (String key : object.propertyNames()) {
            Name name = Name.of(key);
            position |= name.canBe(Role.PAGE) || name.canBe(Role.OFFSET);
            length |= name.canBe(Role.TOTAL) || name.canBe(Role.PAGES);
        }
        return position && length;
    }

    static boolean isLinkArray(JsonNode array) {
        JsonNode first = array.path(0);
        return (first.has("rel") || first.has("relation"))
                && (first.has("href") || first.has("url") || first.has("uri"));
    }

    private void linkArray(Name name, String place, JsonNode links) {
        if (!isAboutThisList(
                name.nouns.stream().filter(noun -> !noun.equals("link")).toList())) {
            return;
        }
        for (int i = 0; i < links.size(); i++) {
            JsonNode rels = links.get(i).has("rel")
                    ? links.get(i).path("rel")
                    : links.get(i).path("relation");
            for (JsonNode rel : rels.isArray() ? rels : List.of(rels)) {
                add(
                        Name.ofRel(rel.stringValue("")),
                        place + "[" + i + "]",
                        rel.stringValue(""),
                        links.get(i),
                        Trust.HOLDER);
            }
        }
    }

    private boolean add(Name name, String place, String key, JsonNode value, Trust trust) {
        for (Name.Fit fit : name.fits) {
            if (accepts(fit.row(), name, value)) {
                Role role = fit.row().role();
                boolean token = role == Role.NEXT
                        && name.saysToken()
                        && Collections.disjoint(name.nouns, Conventions.OTHER_TOKENS);
                boolean leads = role == Role.NEXT || role == Role.CURSOR || role == Role.MORE || role == Role.TRUNCATED;
                boolean aboutAnotherList = !token && !isAboutThisList(name.nouns);
                boolean countsAnywhere = leads && (fit.sure() || role == Role.NEXT);
                if (aboutAnotherList || (trust == Trust.UNKNOWN && !countsAnywhere)) {
                    return false;
                }
                found.add(new Sign(role, place, key, value, trust != Trust.UNKNOWN && isSure(fit, name, trust)));
                return true;
            }
        }
        return false;
    }

    private boolean isSure(Name.Fit fit, Name name, Trust trust) {
        if (trust == Trust.PAGING || name.nouns.isEmpty()) {
            return trust == Trust.PAGING || fit.sure();
        }
        Role role = fit.row().role();
        boolean ofMembers = role != Role.COUNT && role != Role.LAST && Conventions.PAGE_NOUNS.containsAll(name.nouns);
        // A job's "nextBuildNumber" names its builds, and yet leads to no page of them.
        return (ofMembers || subject.get().containsAll(name.nouns)) && (role != Role.NEXT || fit.sure());
    }

    private boolean isAboutThisList(List<String> nouns) {
        return nouns.stream()
                .allMatch(noun ->
                        Conventions.MEMBER_NOUNS.contains(noun) || subject.get().contains(noun));
    }

    private static boolean accepts(Conventions.Row row, Name name, JsonNode value) {
        return switch (row.value()) {
            case FLAG ->
                Sign.isFlag(value)
                        || ((name.has("more") || name.has("has") || name.has("is"))
                                && (Sign.numberOf(value) == 0 || Sign.numberOf(value) == 1));
            case NUMBER -> Sign.numberOf(value) >= 0;
            case TEXT -> value.isString() || value.isNull();
            case ANY -> !value.path(0).isContainer() || (row.role() == Role.NEXT && name.has("page"));
        };
    }

    List<Sign> inHeaders(Headers headers) {
        headers.forEach((key, text) -> {
            Matcher range = key.equalsIgnoreCase("Content-Range") ? CONTENT_RANGE.matcher(text.strip()) : null;
            if (range != null && range.matches() && !text.startsWith("bytes")) {
                number(Role.OFFSET, "offset", range.group(1));
                number(Role.TOTAL, "total", range.group(2));
            } else if (text.startsWith("{") && Name.of(key).isAboutAnswer()) {
                jsonHeader(key, text);
            } else {
                header(key, text);
            }
        });
        return found;
    }

    private void number(Role role, String key, @Nullable String digits) {
        if (digits != null && !digits.equals("*")) {
            found.add(new Sign(role, "header:Content-Range", key, StringNode.valueOf(digits), true));
        }
    }

    private void jsonHeader(String key, String text) {
        try {
            object(Name.of("pagination"), "header:" + key + ".", Json.parse(text), Trust.PAGING, 1);
        } catch (HypertrailException noJson) {
            header(key, text);
        }
    }

    /**
     * The first words of a header's name may be a vendor's, as in X-WP-Total. They are dropped until the rest is known.
     */
    private void header(String key, String text) {
        Name whole = Name.of(key);
        if (!whole.mayEndInSign() || whole.hasAny(Conventions.OTHER_HEADERS)) {
            return;
        }
        Trust trust = whole.has("pagination") || whole.has("paging") ? Trust.PAGING : Trust.HOLDER;
        int first = whole.words.indexOf("x") == 0 ? 1 : 0;
        for (int from = first; from < Math.min(whole.words.size(), first + 3); from++) {
            String rest = String.join("_", whole.words.subList(from, whole.words.size()));
            // X-Retry-Count is no count of members.
            boolean tooPlain = from > first
                    && trust != Trust.PAGING
                    && from == whole.words.size() - 1
                    && !Set.of("total", "continuation", "cursor", "after").contains(rest);
            if (!tooPlain && add(Name.of(rest), "header:" + key, rest, StringNode.valueOf(text.strip()), trust)) {
                return;
            }
        }
    }
}
