package hypertrail.query.internal.evaluation;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.ListAt;
import hypertrail.paging.internal.Lists;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.Pager;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The members of one list by their own addresses. It reads pages only as far as it is asked to, and as memory allows. */
final class ListIndex {
    private final DocumentLoader loader;
    private final Supplier<CompletableFuture<Resource>> firstPage;

    /** An address that two different members share is empty. */
    private final Map<String, Optional<Resource>> members = new ConcurrentHashMap<>();

    private CompletableFuture<ListIndex> reading = CompletableFuture.completedFuture(this);
    private @Nullable Pager pager;
    private volatile long bytes;

    ListIndex(DocumentLoader loader, Supplier<CompletableFuture<Resource>> firstPage) {
        this.loader = loader;
        this.firstPage = firstPage;
    }

    /** By the keys of {@link DocumentLoader#key}. */
    Set<String> addresses() {
        return members.keySet();
    }

    Optional<Resource> member(String address) {
        return members.getOrDefault(address, Optional.empty());
    }

    long bytes() {
        return bytes;
    }

    /** Reads on until the test passes or the list ends. Calls take turns, and only a failure of the first page fails them. */
    CompletableFuture<ListIndex> readUntil(BooleanSupplier isEnough) {
        CompletableFuture<ListIndex> done = new CompletableFuture<>();
        CompletableFuture<ListIndex> before;
        synchronized (this) {
            before = reading;
            reading = done;
        }
        before.thenCompose(turn -> readOn(isEnough)).whenComplete((index, error) -> Futures.settle(done, index, error));
        return done;
    }

    private CompletableFuture<ListIndex> readOn(BooleanSupplier isEnough) {
        Pager pages = pager;
        CompletableFuture<?> page;
        if (pages == null) {
            page = firstPage.get().thenAccept(this::start);
        } else if (!isEnough.getAsBoolean()
                && bytes < DocumentLoader.BUDGET
                && pages.next() instanceof Next.Fetch fetch
                && fetch.post() == null) {
            page = loader.get(fetch.url(), fetch.link(), pages.holder()).handle((answer, error) -> {
                if (error == null) {
                    add(answer, Objects.requireNonNullElse(pages.arrived(answer), List.of()));
                } else if (Futures.cause(error) instanceof HypertrailException failure) {
                    pages.failed(failure);
                } else {
                    throw Futures.unchecked(error);
                }
                return this;
            });
        } else {
            return CompletableFuture.completedFuture(this);
        }
        // Pages that are in hand already would otherwise deepen the stack.
        return page.thenComposeAsync(read -> readOn(isEnough), loader.session.workers());
    }

    private void start(Resource page) {
        ListAt list = Objects.requireNonNullElse(Lists.of(page, null), new ListAt(page, null, List.of()));
        add(page, list.members());
        pager = loader.paging.of(list, Map.of());
    }

    private void add(Resource page, List<Resource> onPage) {
        long before = bytes;
        bytes = before + page.document().size();
        for (Resource member : onPage) {
            Link self = member.link("self").orElse(null);
            try {
                if (self != null) {
                    members.merge(
                            loader.key(self.url()),
                            Optional.of(member),
                            (one, other) -> one.filter(known -> known.json().equals(member.json())));
                }
            } catch (HypertrailException hasNoAddress) {
                // Nothing can ask for this member.
            }
        }
    }
}
