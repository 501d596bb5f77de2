package hypertrail.cache;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The visits that an offline session has passed through, latest first. It gets no cookies, so these stand in for them:
 * after Ann's sign-in link it is given Ann's answers, and none that were fetched after Bob's.
 */
final class Visits {
    private static final int MOST = 64;
    private static final int PART = 16;

    private final List<String> passed;

    /** Reads the text that {@link #after} gave. */
    Visits(String text) {
        this.passed = List.of(text.split(" ", -1));
    }

    /** A hash for each address of a {@link Cache.Read#visit}, so that a visit's label starts with those that it went on from. */
    static String label(String visit) {
        return visit.lines()
                .map(address -> Key.hash(address).substring(0, PART))
                .collect(Collectors.joining());
    }

    /** The entry of the session's own visit, else of one that went on from there, else of one that came before. */
    @Nullable
    StoredAnswer entry(AnswerStore store, Key key) {
        StoredAnswer latest = store.get(key);
        if (latest == null || latest.provenance().visit().equals(passed.get(0))) {
            return latest;
        }
        StoredAnswer own = store.get(key.inVisit(passed.get(0)));
        if (own != null || latest.provenance().visit().startsWith(passed.get(0))) {
            return own != null ? own : latest;
        }
        for (String visit : passed) {
            for (int end = visit.length(); end >= 0; end -= PART) {
                String earlier = visit.substring(0, end);
                StoredAnswer found =
                        latest.provenance().visit().equals(earlier) ? latest : store.get(key.inVisit(earlier));
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    /** The text for the session once it has been given this entry. */
    String after(StoredAnswer entry) {
        String next = entry.provenance().nextVisit();
        boolean leadsOn =
                !next.equals(entry.provenance().visit()) || passed.get(0).isEmpty();
        return Stream.concat(Stream.of(leadsOn ? next : passed.get(0)), passed.stream())
                .distinct()
                .limit(MOST)
                .collect(Collectors.joining(" "));
    }
}
