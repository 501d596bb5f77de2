package hypertrail.paging.internal;

import hypertrail.RequestException;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.Sign;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The advice for a list that is cut, or may be: an option that can be pasted, where the page gives enough to write one. */
final class Remedies {
    private static final String OPTION = "--paging, or paging() on the builder";
    static final String IF_WHOLE = "If the list is whole, say so with --paging none.";

    private Remedies() {}

    static String headline(Page page) {
        String name = page.wanted.name();
        return "The list " + (name == null ? "" : "'" + Messages.shorten(name, 80) + "' ") + "is cut short after "
                + page.place() + ": ";
    }

    /**
     * Advice that repeats no rule which has failed.
     *
     * @param failed the values of {@code --paging} that were given or tried
     * @param cause the failure of the request for the next page
     */
    static String of(Page page, @Nullable Sign token, Set<String> failed, @Nullable Throwable cause) {
        int status = cause instanceof RequestException request ? request.status() : -1;
        if (status == 0 || status == 429 || status >= 500) {
            return "Try again when the server answers. If it never does at that address, give another " + OPTION + ".";
        }
        List<Advance> strategies = page.address() == null ? List.of() : new Guesses(page).strategies(token);
        // A server that refuses a token beside other parameters may want it alone.
        Stream<Advance> alone = strategies.stream()
                .filter(strategy -> status == 400
                        && page.address() != null
                        && page.address().query().isPresent())
                .flatMap(strategy -> strategy instanceof Advance.ByToken by
                        ? Stream.of(new Advance.ByToken(by.parameter(), by.place(), true))
                        : Stream.empty());
        String option = Stream.concat(strategies.stream(), alone)
                .flatMap(strategy -> Stream.ofNullable(strategy.option()))
                .filter(candidate -> !failed.contains(candidate))
                .findFirst()
                .orElse(null);
        if (option != null) {
            return "Say how the list is paged, with paging() on the builder or an option such as " + asOption(option);
        }
        String parameter = (page.sentBody() == null ? "" : Parameter.IN_BODY) + "PARAM";
        return "Say how the list is paged with " + OPTION + ": "
                + (token != null && !token.value().isContainer()
                        ? "token:" + parameter + "=" + Messages.shorten(token.place(), 80)
                                + ", where PARAM is the API's name for that token."
                        : "link:PLACE, token:" + parameter + "=PLACE, offset:" + parameter + " or page:" + parameter
                                + ".");
    }

    /** The option as a shell takes it. */
    static String asOption(String rule) {
        return Messages.option("--paging", rule);
    }
}
