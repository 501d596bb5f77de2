package hypertrail.paging.internal;

import hypertrail.Url;
import hypertrail.internal.model.Described;
import hypertrail.internal.model.PagingChoice;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.PagingRule;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a client was told about paging. */
record PagingSettings(UsersRule users, List<PagingRule> rules, int maxPages, UnaryOperator<Url> rewrite) {
    boolean is(PagingChoice.Kind kind) {
        return users.choice.kind() == kind;
    }

    /** A description's rule is for one list, so it comes before the rule for all. Only "none" turns it off. */
    PagingSettings forList(Page first) {
        Described described = first.node.document().described();
        boolean isOwnList = described.members() == null ? first.isAnswer : DescribedList.is(first.counted);
        String rule = isOwnList && !is(PagingChoice.Kind.NONE) ? described.paging() : null;
        return rule == null
                ? this
                : new PagingSettings(new UsersRule(PagingChoice.parse(rule)), rules, maxPages, rewrite);
    }

    static PagingSettings of(ClientSettings client) {
        PagingChoice choice = client.paging().equals("auto") ? PagingChoice.AUTO : PagingChoice.parse(client.paging());
        return new PagingSettings(new UsersRule(choice), client.pagingRules(), client.maxPages(), client::rewrite);
    }
}
