package hypertrail.paging.internal;

import hypertrail.internal.text.Messages;

/** How one list goes on, and on whose word. A plan is tried on the first page, and then holds for the rest. */
record ListPlan(Advance advance, Authority authority) {
    /** In the order in which they count. */
    enum Authority {
        /** The {@code paging} that a description gives for this list. */
        DESCRIPTION("the described paging "),
        /** {@code --paging}, or a plug-in's rule. */
        USER("--paging "),
        /** A link on the page. */
        SERVER(""),
        /** The {@code paging} that was inferred from a published description. */
        INFERRED("the inferred paging "),
        /** Our own heuristics. They may continue a list or fail it, and never end it against the others. */
        GUESS("a guess, ");

        /** What stands before a rule in a message. */
        final String prefix;

        Authority(String prefix) {
            this.prefix = prefix;
        }
    }

    boolean isGuess() {
        return authority == Authority.GUESS;
    }

    /** How the next page was found, in words. */
    String describe() {
        if (advance instanceof Advance.ByLink linked) {
            return linked.link().rule();
        }
        if (advance instanceof Advance.ByPlugIn plugIn) {
            return plugIn.name();
        }
        String option = advance instanceof Advance.ByParameters set
                ? "the parameters in '" + set.place() + "'"
                : String.valueOf(advance.option());
        return authority.prefix + Messages.shorten(option, 160);
    }
}
