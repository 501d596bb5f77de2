package hypertrail.paging.internal;

import hypertrail.Url;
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

    static PagingSettings of(ClientSettings client) {
        PagingChoice choice = client.paging().equals("auto") ? PagingChoice.AUTO : PagingChoice.parse(client.paging());
        return new PagingSettings(new UsersRule(choice), client.pagingRules(), client.maxPages(), client::rewrite);
    }
}
