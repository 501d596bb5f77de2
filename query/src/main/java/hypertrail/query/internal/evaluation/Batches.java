package hypertrail.query.internal.evaluation;

import hypertrail.Url;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Percent;
import hypertrail.spi.Describer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the items that a run asks for, and reads them from their lists together. A batch goes once no branch is at work,
 * and it is full, nothing else is under way, or it has waited for a moment.
 */
final class Batches {
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long OVERHEAD = 256;

    /** An item that was asked for. Its member is empty if it must be fetched by itself. */
    private static final class Item {
        final Describer.Batch batch;
        final String address;
        final CompletableFuture<Optional<Resource>> member = new CompletableFuture<>();
        long weight = OVERHEAD;

        Item(Describer.Batch batch, String address) {
            this.batch = batch;
            this.address = address;
        }
    }

    private record Waiting(List<Item> items, @Nullable Resource from) {}

    private final DocumentLoader loader;
    private final Batching batching;

    /** By their addresses, oldest first. */
    private final Map<String, Item> asked = new LinkedHashMap<>();

    private final Map<Url, Waiting> waiting = new LinkedHashMap<>();

    /** The lists that are read whole. One is null while only one of its items has been asked for. */
    private final Map<Url, @Nullable ListIndex> wholeLists = new LinkedHashMap<>();

    private long weight;
    private int holds;
    private boolean isTimed;
    private boolean isOverdue;

    Batches(DocumentLoader loader, Batching batching) {
        this.loader = loader;
        this.batching = batching;
    }

    /** The member that stands for an item. It never fails. */
    CompletableFuture<Optional<Resource>> member(Describer.Batch batch, Url url, @Nullable Resource from) {
        boolean isAmbiguous = !batch.separator().isEmpty() && batch.key().contains(batch.separator());
        if (isAmbiguous || batching.trials.isRefused(kind(batch))) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        hold();
        try {
            return item(batch, loader.key(url), from).member;
        } finally {
            release();
        }
    }

    private synchronized Item item(Describer.Batch batch, String address, @Nullable Resource from) {
        Item item = asked.get(address);
        if (item == null) {
            item = new Item(batch, address);
            asked.put(address, item);
            weight += item.weight;
            waiting.computeIfAbsent(batch.list(), list -> new Waiting(new ArrayList<>(), from))
                    .items
                    .add(item);
        }
        return item;
    }

    /** Keeps batches from going while work runs that may add items to them. */
    void gather(Runnable work) {
        hold();
        try {
            work.run();
        } finally {
            release();
        }
    }

    private synchronized void hold() {
        holds++;
    }

    private void release() {
        List<Waiting> due = List.of();
        synchronized (this) {
            if (--holds == 0 && !waiting.isEmpty()) {
                due = takeDue();
            }
        }
        due.forEach(this::send);
    }

    private List<Waiting> takeDue() {
        boolean takesAll = isOverdue || loader.inFlight() == 0;
        isOverdue = false;
        List<Waiting> due = new ArrayList<>();
        for (Waiting list : waiting.values()) {
            while (!list.items.isEmpty()) {
                Describer.Batch batch = list.items.get(0).batch;
                int count = isWhole(batch) ? list.items.size() : countThatFits(list.items);
                boolean isFull = count < list.items.size()
                        || count == batch.size()
                        || (isWhole(batch) && (count > 1 || wholeLists.containsKey(batch.list())));
                if (!isFull && !takesAll) {
                    break;
                }
                due.add(new Waiting(List.copyOf(list.items.subList(0, count)), list.from));
                list.items.subList(0, count).clear();
            }
        }
        waiting.values().removeIf(list -> list.items.isEmpty());
        if (!waiting.isEmpty() && !isTimed) {
            isTimed = true;
            Future<?> unused = Threads.after(PATIENCE_NANOS, this::timeIsUp);
        }
        return due;
    }

    private void timeIsUp() {
        synchronized (this) {
            isTimed = false;
            isOverdue = !waiting.isEmpty();
            holds++;
        }
        release();
    }

    private int countThatFits(List<Item> items) {
        Describer.Batch batch = items.get(0).batch;
        int length = batch.list().toString().length()
                + batching.pageSize(batch.list()).length()
                + 2;
        int count = 0;
        while (count < Math.min(items.size(), batch.size())) {
            length += part(items.get(count).batch, count).length();
            if (length > QueryString.LONGEST_ADDRESS) {
                break;
            }
            count++;
        }
        return Math.max(1, count);
    }

    /** What the item at a position of a batch adds to its query. */
    private static String part(Describer.Batch batch, int position) {
        String key = Percent.encodeData(batch.key());
        if (position > 0 && !batch.separator().isEmpty()) {
            return Percent.encodeData(batch.separator()).replace("%2C", ",") + key;
        }
        return (position > 0 ? "&" : "") + QueryString.pair(batch.parameter(), key);
    }

    private static boolean isWhole(Describer.Batch batch) {
        return batch.parameter().isEmpty();
    }

    private static String kind(Describer.Batch batch) {
        return Trials.kind(batch.list(), "batch " + batch.parameter());
    }

    private void send(Waiting due) {
        Set<String> addresses = due.items.stream().map(item -> item.address).collect(Collectors.toSet());
        (isWhole(due.items.get(0).batch) ? fromWholeList(due, addresses) : byKeys(due, addresses))
                .thenAccept(index -> deliver(due.items, index.orElse(null)));
    }

    private CompletableFuture<Optional<ListIndex>> fromWholeList(Waiting due, Set<String> addresses) {
        Describer.Batch batch = due.items.get(0).batch;
        ListIndex index = wholeList(batch.list(), due);
        return index == null
                ? CompletableFuture.completedFuture(Optional.empty())
                : batching.trials.attempt(
                        kind(batch),
                        batch.list(),
                        "the whole list, for its items",
                        () -> index.readUntil(() -> index.addresses().containsAll(addresses))
                                .thenApply(Optional::of));
    }

    /** Null for the first item that comes alone. */
    private synchronized @Nullable ListIndex wholeList(Url list, Waiting due) {
        ListIndex index = wholeLists.get(list);
        if (index == null && (due.items.size() > 1 || wholeLists.containsKey(list))) {
            index = new ListIndex(loader, () -> batching.list(list, null, due.from));
        }
        wholeLists.remove(list);
        long room = DocumentLoader.BUDGET
                - wholeLists.values().stream().mapToLong(Batches::weightOf).sum();
        for (Iterator<@Nullable ListIndex> oldest = wholeLists.values().iterator();
                room < -DocumentLoader.BUDGET;
                oldest.remove()) {
            room += weightOf(oldest.next());
        }
        wholeLists.put(list, index);
        return index;
    }

    private static long weightOf(@Nullable ListIndex index) {
        return 16 * OVERHEAD + (index == null ? 0 : index.bytes());
    }

    /** A member that was not asked for shows that the server ignores the parameter, and its further pages are not read. */
    private CompletableFuture<Optional<ListIndex>> byKeys(Waiting due, Set<String> addresses) {
        if (due.items.size() < 2) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        Describer.Batch batch = due.items.get(0).batch;
        StringBuilder keys = new StringBuilder();
        for (int i = 0; i < due.items.size(); i++) {
            keys.append(part(due.items.get(i).batch, i));
        }
        Url url = QueryString.plus(batch.list(), keys.toString());
        ListIndex index = new ListIndex(loader, () -> batching.list(url, null, due.from));
        BooleanSupplier isFiltered = () -> !index.addresses().isEmpty() && addresses.containsAll(index.addresses());
        return batching.trials.attempt(
                kind(batch),
                url,
                "a batch of " + due.items.size(),
                () -> index.readUntil(() ->
                                !isFiltered.getAsBoolean() || index.addresses().size() == addresses.size())
                        .thenApply(read -> Optional.of(index).filter(all -> isFiltered.getAsBoolean())));
    }

    private void deliver(List<Item> items, @Nullable ListIndex index) {
        weigh(
                items,
                index == null
                        ? 0
                        : index.bytes() / Math.max(1, index.addresses().size()));
        gather(() -> items.forEach(
                item -> item.member.complete(index == null ? Optional.empty() : index.member(item.address))));
    }

    /** Forgets the oldest items, so that a stream's memory stays bounded. */
    private synchronized void weigh(List<Item> items, long bytesOfEach) {
        for (Item item : items) {
            if (asked.get(item.address) == item) {
                item.weight += bytesOfEach;
                weight += bytesOfEach;
            }
        }
        for (Iterator<Item> oldest = asked.values().iterator(); weight > DocumentLoader.BUDGET; oldest.remove()) {
            weight -= oldest.next().weight;
        }
    }
}
