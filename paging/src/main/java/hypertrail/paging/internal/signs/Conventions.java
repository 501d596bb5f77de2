package hypertrail.paging.internal.signs;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The table of paging conventions. A name is split into words, its nouns and filler are set aside, and the remaining
 * words are looked up here: {@code hasMoreItems} is "more", {@code X-Total-Count} is "total count", and
 * {@code next_orders_url} is "next url" with the noun "orders".
 *
 * <p>To teach Hypertrail a convention, add it to a row, and its new words to {@link #WORDS}. The first row that fits the words and the value counts.
 */
final class Conventions {
    /** The kind of value that a row is about. */
    enum Value {
        FLAG,
        NUMBER,
        TEXT,
        ANY
    }

    /**
     * @param sure words that mean paging wherever they stand
     * @param likely words that mean paging on a page, and are data on a resource with an identity of its own
     */
    record Row(Role role, Value value, Pattern sure, Pattern likely) {}

    private static final String ADDRESS = "(url|uri|href|link|path)";
    private static final String TOKEN = "(token|cursor|marker|continuation)";
    private static final String NUMBER = "(count|number|num|nb|no)";

    static final List<Row> ROWS = List.of(
            row(Role.MORE, Value.FLAG, "more( pages?)?|next page", "next|continue"),
            row(Role.LAST, Value.FLAG, "last page|no more|end (stream|reached)", "last|done|end|eof"),
            row(Role.TRUNCATED, Value.FLAG, "truncated|exceeded (transfer )?limit|limit (exceeded|reached)", "limited"),
            row(Role.PARTIAL, Value.FLAG, "incomplete( search)?", "partial|timed out"),
            row(
                    Role.SIZE,
                    Value.NUMBER,
                    "page (size|len|length|limit)|per page|max per page",
                    "limit|size|max|top|take"),
            row(Role.REMAINING, Value.NUMBER, "remaining count", "remaining"),
            row(Role.MATCHED, Value.NUMBER, "(total )?filtered( count| total)?|filter count", ""),
            row(
                    Role.ESTIMATE,
                    Value.NUMBER,
                    "(estimated|approximate) (total|count)( count)?|(size|total) estimate",
                    ""),
            row(
                    Role.PAGES,
                    Value.NUMBER,
                    "",
                    "total pages?( count)?|pages? (count|total)|(" + NUMBER + " )?pages|(last|max) page( number)?"),
            row(
                    Role.TOTAL,
                    Value.NUMBER,
                    "total (" + NUMBER + "|found|matched)|" + NUMBER + " (total|found|matched)|(full|all) count",
                    "total( size)?|found|matched|nb"),
            row(Role.COUNT, Value.NUMBER, "", "count|num"),
            row(Role.PAGE, Value.NUMBER, "", "(current )?page( number| num| no| index)?"),
            row(
                    Role.OFFSET,
                    Value.NUMBER,
                    "",
                    "(page |current )?offset|skip|start( at| index| position| offset)?|from"),
            row(
                    Role.NEXT,
                    Value.ANY,
                    "(.* )?next (.* )?(" + TOKEN + "|page|offset)( (?!size|count).*)?|(page )?continuation( " + TOKEN
                            + ")?",
                    "(.* )?next( (?!.*(size|count)).*)?|(.* )?continue|more " + ADDRESS),
            row(
                    Role.CURSOR,
                    Value.ANY,
                    "(after|end|last|page|paging|pagination|scroll) " + TOKEN
                            + "|page key|scroll id|last evaluated key|(starting|start|search) after",
                    "after( " + ADDRESS + ")?|marker|bookmark|last key"),
            row(Role.CURSOR, Value.TEXT, "cursor", "offset|position"),
            row(Role.CURSOR, Value.NUMBER, "", "cursor"),
            row(Role.LAST_ID, Value.ANY, "", "last id"),
            row(Role.BACK, Value.ANY, "", "(.* )?(prev|previous|before)( .*)?"),
            row(Role.FIRST, Value.ANY, "", "first( page)?( " + ADDRESS + ")?"));

    /** The words that the rows know. Any other word of a name is a noun, and no row may use one. */
    static final Set<String> WORDS = words("""
            after all approximate at batch before bookmark chunk continuation continue count current cursor done
            end eof estimate estimated evaluated exceeded filter filtered first forward found from full href id
            incomplete index key last len length limit limited link mark marker matched max min more name nb
            next no num number offset out page pages pagination paging parameters params partial path per
            pointer position prev previous query range reached remaining returned scroll search since size skip
            start starting stream take timed to token top total transfer truncated until uri url""");

    /** Words that add nothing to a name. */
    static final Set<String> FILLER = words("""
            x is has have of the in by on available exist exists odata hydra""");

    /** Nouns that can mean the members of any list, in the singular. */
    static final Set<String> MEMBER_NOUNS = words("""
            item result record row element entry hit match data object doc document value resource member entity
            list set collection content feature""");

    /** Those of them that mean its members even on a resource that has data of its own. */
    static final Set<String> PAGE_NOUNS = words("item result record element entry hit match");

    /** A token with one of these nouns leads to later changes or signs somebody in. */
    static final Set<String> OTHER_TOKENS = words("sync delta refresh access auth csrf poll session");

    /** A header with one of these words counts requests or time. */
    static final Set<String> OTHER_HEADERS = words("""
            rate ratelimit quota retry request requests time call calls credits cost usage cache db sql""");

    /** An object with one of these words in its name is about paging and nothing else. */
    static final Set<String> PAGING_OBJECTS = words("""
            paging pagination paginator pager pageable page pages cursor cursors""");

    /** An object with one of these words in its name speaks for the object around it. */
    static final Set<String> META_OBJECTS = words("meta metadata info information links link nav navigation");

    /** A list with one of these as the last word of its name accompanies the members of a page. */
    static final Set<String> SIDE_LISTS = words("""
            link error warning facet aggregation schema included include filter sort column field header
            suggestion refinement notice""");

    /** A field whose words are all among these describes the answer, and not a resource. */
    static final Set<String> ENVELOPE_WORDS = words("""
            ok success status stat code message msg kind object type class resource api version request response
            trace correlation id time timestamp ts took elapsed cache etag query q search sort order by self url
            uri href path context copyright first last end to page number returned empty part of odata error""");

    /** A resource that has a field of one of these names is a thing of its own. */
    static final Set<String> IDENTITY = words("""
            id uuid guid no sha slug sku isbn name title headline subject email username login author body text""");

    /** A field with one of these words makes a {@code total} beside it an amount of money. */
    static final Set<String> MONEY = words("""
            currency subtotal tax vat shipping discount price amount paid invoice cart basket receipt payment""");

    /** The fields of members that a {@code total} may be the sum of. */
    static final Set<String> SUMMED = words("""
            quantity qty price amount total subtotal cost size bytes count votes points""");

    /** A type whose name ends in one of these is a page, whatever else the object has. */
    static final Set<String> PAGE_TYPES = words("page collection list bundle feed paged results");

    /** Those identities that a page may well have too. */
    static final Set<String> TITLES = words("name title");

    /** A member with one of these words in a field's name may be a line of an order. */
    static final Set<String> ON_LINES = words("price amount cost quantity qty sku subtotal total");

    private Conventions() {}

    private static Row row(Role role, Value value, String sure, String likely) {
        return new Row(role, value, Pattern.compile(sure), Pattern.compile(likely));
    }

    private static Set<String> words(String list) {
        return Set.of(list.split("\\s+", -1));
    }
}
