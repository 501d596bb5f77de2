package hypertrail.internal.model;

import hypertrail.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * What a message tells the user to do. Code decides by the suggestion, and never by the text.
 *
 * @param suggestion what was most likely meant: a near name, or {@code []}
 */
public record Advice(String text, @Nullable String suggestion) {
    public static final Advice NONE = of("");

    /** For a name that was looked for on a list, and not on its members. */
    public static final Advice ON_A_LIST =
            new Advice("It is a list: put [] before this step to read its members.", "[]");

    public static Advice of(String text) {
        return new Advice(text, null);
    }

    public static Advice nearName(String name) {
        return new Advice("Did you mean '" + Messages.printable(name) + "'?", name);
    }

    public boolean isOnAList() {
        return "[]".equals(suggestion);
    }

    public boolean hasNearName() {
        return suggestion != null && !isOnAList();
    }

    /** The same with one more sentence. */
    public Advice and(String more) {
        return new Advice((text + " " + more).strip(), suggestion);
    }
}
