package hypertrail.paging.internal;

import hypertrail.Url;
import hypertrail.internal.model.Described;
import hypertrail.internal.model.PagingChoice;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.PagingRule;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** What a client was told about paging. */
record PagingSettings(
        UsersRule users,
        Map<String, UsersRule> described,
        List<PagingRule> rules,
        int maxPages,
        UnaryOperator<Url> rewrite) {
    boolean is(PagingChoice.Kind kind) {
        return users.choice.kind() == kind;
    }

    /** A description's rule is for one list, so it comes before the rule for all. Only "none" turns it off. */
    PagingSettings forList(Page first) {
        Described known = first.node.document().described();
        boolean isOwnList = known.members() == null ? first.isAnswer : DescribedList.is(first.counted);
        String rule = isOwnList && !is(PagingChoice.Kind.NONE) ? known.paging() : null;
        if (rule == null || (known.infersPaging() && !is(PagingChoice.Kind.AUTO))) {
            return this;
        }
        UsersRule own = known.infersPaging()
                ? new UsersRule(PagingChoice.parse(rule), ListPlan.Authority.INFERRED)
                : described.computeIfAbsent(
                        rule, text -> new UsersRule(PagingChoice.parse(text), ListPlan.Authority.DESCRIPTION));
        return new PagingSettings(own, described, rules, maxPages, rewrite);
    }

    static PagingSettings of(ClientSettings client) {
        PagingChoice choice = client.paging().equals("auto") ? PagingChoice.AUTO : PagingChoice.parse(client.paging());
        return new PagingSettings(
                new UsersRule(choice, ListPlan.Authority.USER),
                new ConcurrentHashMap<>(0),
                client.pagingRules(),
                client.maxPages(),
                client::rewrite);
    }
}
