package hypertrail.format.openapi;

import hypertrail.paging.internal.signs.Name;
import java.util.List;

/** Compares names by their words, whatever their case and number. */
final class Nouns {
    private Nouns() {}

    static List<String> words(String name) {
        return Name.of(name).stems();
    }

    static boolean same(String one, String other) {
        return !words(one).isEmpty() && String.join("", words(one)).equals(String.join("", words(other)));
    }
}
