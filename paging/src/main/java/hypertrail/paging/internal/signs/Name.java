package hypertrail.paging.internal.signs;

import hypertrail.internal.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The name of a field, header or parameter, read by the {@link Conventions}. */
public final class Name {
    /** The rels that lead to other pages of a list. */
    public static final List<String> PAGE_RELS = List.of("next", "prev", "previous", "first", "last");

    /** The names that make an array the members of its object, in the order they are looked for. */
    public static final List<String> PLAIN_LISTS = List.of("results", "data", "features", "items", "value", "values");

    /** The attributes that may tell the members of a list apart, in the order they are looked for. */
    public static final List<String> MEMBER_IDS =
            List.of("id", "_id", "Id", "ID", "uuid", "guid", "sid", "@id", "href");

    /** The attributes that say what kind of thing an object is. */
    public static final List<String> TYPES = List.of("type", "@type", "_type", "resourceType", "kind", "class");

    /** The names of an API repeat, and reading one takes a pass over the table. */
    private static final Map<String, Name> READ = new ConcurrentHashMap<>();

    private static final int MOST_KEPT = 4096;
    private static final int LONGEST = 80;

    /** A row that the words fit. */
    record Fit(Conventions.Row row, boolean sure) {}

    final List<String> words;
    final List<String> nouns = new ArrayList<>(0);
    final List<Fit> fits = new ArrayList<>(0);

    /** Whether a field of this name can be a sign, or an object of signs. */
    final boolean mayBeAboutPaging;

    private volatile @Nullable Boolean endsInSign;

    private Name(List<String> words) {
        this.words = words;
        StringJoiner key = new StringJoiner(" ");
        for (String word : words) {
            if (Conventions.WORDS.contains(word)) {
                key.add(word);
            } else if (!Conventions.FILLER.contains(word)) {
                nouns.add(singular(word));
            }
        }
        // A number under a plural such as "hits" or "results" is a count.
        if (words.size() == 1
                && words.get(0).endsWith("s")
                && nouns.size() == 1
                && Conventions.PAGE_NOUNS.containsAll(nouns)) {
            key.add("count");
        }
        for (Conventions.Row row : key.length() == 0 ? List.<Conventions.Row>of() : Conventions.ROWS) {
            boolean sure = row.sure().matcher(key.toString()).matches();
            if (sure || row.likely().matcher(key.toString()).matches()) {
                fits.add(new Fit(row, sure));
            }
        }
        this.mayBeAboutPaging = !fits.isEmpty() || !Collections.disjoint(words, Conventions.PAGING_OBJECTS);
    }

    public static Name of(String text) {
        Name name = READ.get(text);
        if (name != null) {
            return name;
        }
        if (text.length() > LONGEST) {
            return new Name(List.of());
        }
        if (READ.size() >= MOST_KEPT) {
            READ.clear();
        }
        name = new Name(Words.of(text.replaceFirst("^@(?!odata)\\w+\\.", "")).stream()
                .flatMap(word -> split(word).stream())
                .toList());
        READ.put(text, name);
        return name;
    }

    /** A rel that is a URI or a CURIE is known by its last part. */
    public static Name ofRel(String rel) {
        return of(rel.substring(
                Math.max(rel.lastIndexOf('/'), Math.max(rel.lastIndexOf(':'), rel.lastIndexOf('#'))) + 1));
    }

    /** Takes apart what is written in one word, such as {@code totalpages}, if all its parts are known. */
    private static List<String> split(String word) {
        List<String> parts = word.length() > 24 ? null : parts(word);
        return parts == null ? List.of(word) : parts;
    }

    private static @Nullable List<String> parts(String word) {
        for (int end = word.length(); end >= 2; end--) {
            String head = word.substring(0, end);
            if (Conventions.WORDS.contains(head)
                    || Conventions.FILLER.contains(head)
                    || Conventions.MEMBER_NOUNS.contains(singular(head))) {
                List<String> rest = end == word.length() ? List.of() : parts(word.substring(end));
                if (rest != null) {
                    return Stream.concat(Stream.of(head), rest.stream()).toList();
                }
            }
        }
        return null;
    }

    private static String singular(String word) {
        if (word.endsWith("ies")) {
            return word.substring(0, word.length() - 3) + "y";
        }
        if (word.endsWith("ches") || word.endsWith("sses") || word.endsWith("xes")) {
            return word.substring(0, word.length() - 2);
        }
        return word.endsWith("s") && !word.endsWith("ss") ? word.substring(0, word.length() - 1) : word;
    }

    /** The words in the singular. */
    public List<String> stems() {
        return words.stream().map(Name::singular).toList();
    }

    /** The last word in the singular, which says what the named thing is. */
    public String head() {
        return words.isEmpty() ? "" : singular(words.get(words.size() - 1));
    }

    public boolean has(String word) {
        return words.contains(word);
    }

    /** Whether the name, or what is left of it without its first words, fits a row. */
    boolean mayEndInSign() {
        Boolean known = endsInSign;
        if (known == null) {
            known = IntStream.range(0, words.size())
                    .anyMatch(from -> !new Name(words.subList(from, words.size())).fits.isEmpty());
            endsInSign = known;
        }
        return known;
    }

    boolean hasAny(Set<String> wanted) {
        return !Collections.disjoint(words, wanted);
    }

    /** Whether the name can have this role for any list. */
    public boolean canBe(Role role) {
        for (Fit fit : fits) {
            if (fit.row.role() == role) {
                return isGeneral();
            }
        }
        return false;
    }

    /** Whether the name has no noun that ties it to one kind of member. */
    boolean isGeneral() {
        return Conventions.MEMBER_NOUNS.containsAll(nouns);
    }

    /** Whether the name says that its value is a token, and so no address even if it starts with a slash. */
    public boolean saysToken() {
        return !saysAddress() && (has("token") || has("cursor") || has("marker") || has("continuation"));
    }

    boolean saysAddress() {
        return has("url") || has("uri") || has("href") || has("link") || has("path");
    }

    /** Whether a query parameter of this name says where in a list a page starts. */
    public boolean isPosition() {
        if (!isGeneral() || canBe(Role.SIZE) || words.equals(List.of("token"))) {
            return false;
        }
        boolean boundingId = words.size() == 2 && head().equals("id") && nouns.isEmpty();
        return boundingId
                || saysToken()
                || has("page")
                || Stream.of(Role.OFFSET, Role.CURSOR, Role.NEXT, Role.BACK).anyMatch(this::canBe);
    }

    /** Whether a list of this name is the members of its page by convention, as {@code items} is. */
    public boolean isUsualList() {
        return Conventions.MEMBER_NOUNS.contains(head()) && words.size() <= 2 && !has("line");
    }

    /** As {@link #isUsualList}, for a name of one word. Beside {@code results}, {@code contacts} only comes along. */
    public boolean isPlainList() {
        return words.size() == 1 && isUsualList();
    }

    /** Whether an offset of this name surely counts from 0, as a {@code start} may not. */
    public boolean countsFromZero() {
        return has("offset");
    }

    /** Whether a list of this name accompanies the members of its page, as {@code facets} does. */
    public boolean isSideList() {
        return Conventions.SIDE_LISTS.contains(head());
    }

    /** Whether an object of this name holds facts about the answer. */
    public boolean isAboutAnswer() {
        return hasAny(Conventions.PAGING_OBJECTS) || hasAny(Conventions.META_OBJECTS);
    }

    /** Whether a field or parameter of this name identifies a resource. */
    public boolean isIdentity() {
        return words.size() == 1 && Conventions.IDENTITY.contains(words.get(0));
    }
}
