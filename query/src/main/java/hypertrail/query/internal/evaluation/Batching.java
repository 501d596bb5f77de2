package hypertrail.query.internal.evaluation;

import hypertrail.Link;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.model.IdentityCheck;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Percent;
import hypertrail.paging.internal.Paging;
import hypertrail.spi.Describer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers a query's reads with fewer requests: from what a page included, from a batch, or in larger pages. */
final class Batching {
    /** A path that takes fewer members than this reads little from pages of the usual size. */
    private static final int MANY_MEMBERS = 100;

    final Trials trials;
    final Inclusions inclusions;
    final Batches batches;
    private final DocumentLoader loader;
    private final List<Describer> describers;
    private final long limit;

    /** The kinds of larger page that have had members. */
    private final Set<String> proven = ConcurrentHashMap.newKeySet();

    Batching(DocumentLoader loader, long limit) {
        this.loader = loader;
        this.limit = limit;
        this.describers = loader.session.settings().describers();
        this.trials = new Trials(loader.session);
        this.inclusions = new Inclusions(loader, trials);
        this.batches = new Batches(loader, this);
    }

    /** As {@link DocumentLoader#get}, or something that stands in for that document as far as these needs go. */
    CompletableFuture<Resource> get(Url url, @Nullable Link link, @Nullable Resource from, Needs needs) {
        if (needs.isWhole() || (link != null && link.pointer().isPresent())) {
            return loader.get(url, link, from);
        }
        Resource included = link == null || from == null ? null : inclusions.answerTo(url, link, from);
        if (included != null) {
            return CompletableFuture.completedFuture(included);
        }
        if (describers.isEmpty() || loader.knows(loader.key(url))) {
            return loader.get(url, link, from);
        }
        if (readsOnlyManyMembers(needs)) {
            return list(url, link, from);
        }
        Describer.Batch batch = needs.members() != null || IdentityCheck.before(Request.of("GET", url), link) != null
                ? null
                : batchOf(url);
        if (batch == null) {
            return loader.get(url, link, from);
        }
        return batches.member(batch, url, from).thenCompose(found -> {
            if (found.isEmpty() || !PathNeeds.areMet(needs, found.get())) {
                return loader.get(url, link, from);
            }
            loader.session.tell(
                    listener -> listener.onRequestSaved(url, found.get().url()));
            return CompletableFuture.completedFuture(found.get());
        });
    }

    private boolean readsOnlyManyMembers(Needs needs) {
        Needs list = needs;
        if (needs.members() == null && needs.names().size() == 1) {
            Map.Entry<String, Needs> only = needs.names().entrySet().iterator().next();
            list = Paging.isUsualList(only.getKey()) ? only.getValue() : needs;
        }
        return list.ofResources() != null && Math.min(limit, list.memberCount()) >= MANY_MEMBERS;
    }

    private Describer.@Nullable Batch batchOf(Url item) {
        Describer.Batch last = null;
        for (Describer describer : describers) {
            last = describer.batchOf(item).orElse(last);
        }
        return last;
    }

    /** The first page of a list, as large as its description allows. */
    CompletableFuture<Resource> list(Url url, @Nullable Link link, @Nullable Resource from) {
        String size = pageSize(url);
        Url larger = size.isEmpty() ? null : QueryString.plus(url, size);
        if (larger == null || !QueryString.fits(larger)) {
            return loader.get(url, link, from);
        }
        String kind = Trials.kind(url, size);
        return trials.attempt(
                        kind,
                        larger,
                        "a larger page",
                        () -> loader.get(larger, link, from).thenApply(page -> {
                            if (Paging.hasMembers(page)) {
                                proven.add(kind);
                            }
                            return Optional.of(page);
                        }))
                // A server may take an unknown parameter for a filter that nothing passes.
                .thenCompose(page -> page.isPresent() && proven.contains(kind)
                        ? CompletableFuture.completedFuture(page.get())
                        : loader.get(url, link, from));
    }

    /** The described parameters that the address lacks, as they stand in a query. */
    String pageSize(Url list) {
        Map<String, String> parameters = Map.of();
        for (Describer describer : describers) {
            Map<String, String> own = describer.pageSize(list);
            parameters = own.isEmpty() ? parameters : own;
        }
        return parameters.isEmpty() || loader.paging.isOff() || Paging.hasPosition(list)
                ? ""
                : parameters.entrySet().stream()
                        .filter(parameter -> !QueryString.has(list, parameter.getKey()))
                        .map(parameter ->
                                QueryString.pair(parameter.getKey(), Percent.encodeData(parameter.getValue())))
                        .collect(Collectors.joining("&"));
    }
}
