package hypertrail.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Splits a name into its words, however it is spelled: {@code nextPageURL}, {@code next_page_url}, {@code Next-Page}.
 */
public final class Words {
    private Words() {}

    /** The words in lower case. */
    public static List<String> of(String name) {
        List<String> words = new ArrayList<>(4);
        int start = 0;
        for (int i = 0; i <= name.length(); i++) {
            boolean separator = i == name.length() || !Character.isLetterOrDigit(name.charAt(i));
            if (separator || (i > start && startsWord(name, i))) {
                if (i > start) {
                    words.add(name.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = separator ? i + 1 : i;
            }
        }
        return words;
    }

    /** A capital starts a word, except inside a run of capitals such as {@code URL}. */
    private static boolean startsWord(String name, int i) {
        boolean lowerFollows = i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
        return Character.isUpperCase(name.charAt(i)) && (lowerFollows || !Character.isUpperCase(name.charAt(i - 1)));
    }
}
