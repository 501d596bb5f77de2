package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.RequestException;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.Sign;
import org.jspecify.annotations.Nullable;

/** The words for a list that is cut: where it ends, and what would help. */
final class CutMessages {
    private static final String OPTION = "--paging, or paging() on the builder";

    private CutMessages() {}

    static String headline(Page page) {
        String name = page.wanted.name();
        return "The list " + (name == null ? "" : "'" + Messages.shorten(name, 80) + "' ") + "is cut short after "
                + page.place() + ": ";
    }

    /**
     * @param token the page's token, which suggests a rule
     * @param usersRule the rule that has led through the list so far, if it is the user's
     * @param cause the failure of the request for the next page
     */
    static String advice(@Nullable Sign token, @Nullable PagingChoice usersRule, @Nullable Throwable cause) {
        return remedy(token, usersRule, cause) + " With --paging none, the first page counts as the whole list.";
    }

    private static String remedy(@Nullable Sign token, @Nullable PagingChoice usersRule, @Nullable Throwable cause) {
        if (cause instanceof RequestException failed && mayPass(failed.status())) {
            return "Try again when the server answers. If it never does at that address, give another " + OPTION + ".";
        }
        if (usersRule != null) {
            return "The rule " + Messages.shorten(usersRule.toString(), 160)
                    + " does not lead to the end. Give another " + OPTION + ".";
        }
        boolean isPlainToken = token != null && !token.value().isContainer();
        return "Say how the list is paged with " + OPTION + ": "
                + (isPlainToken
                        ? "token:PARAM="
                                + Messages.shorten(requireNonNull(token).place(), 80)
                        : "link:PLACE, token:PARAM=PLACE, offset:PARAM or page:PARAM")
                + ".";
    }

    /** A status of 0 stands for no answer at all. */
    private static boolean mayPass(int status) {
        return status == 0 || status == 429 || status >= 500;
    }
}
