package hypertrail.query.internal.evaluation;

import hypertrail.Action;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.IdentityCheck;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.Paging;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The requests of one run. It fetches an address once while memory allows, and a write makes it forget. */
public final class DocumentLoader {
    /** Sees what a run reads and which names it uses, and can refuse a use by throwing. Called from any thread. */
    public interface Watcher {
        default void received(Resource document) {}

        default void used(Resource node, String rel) {}

        default void submitting(Action action) {}

        /** Brackets found no member list, and took the resource for a collection of one. */
        default void ownMember(Resource resource) {}

        /** A list goes on by this link. */
        default void pagedBy(Link link) {}

        /** Whether a name with {@code ?} that matches nowhere, while a name near it is present, counts as misspelt. */
        default boolean doubtsOptionalNames() {
            return false;
        }

        /** Whether the status is what is asked about, so that a 202 is an answer like any other. */
        default boolean readsStatus() {
            return false;
        }
    }

    public static final Watcher UNWATCHED = new Watcher() {};

    /** A tree takes several times the bytes it was parsed from. */
    static final long BUDGET = Math.min(Runtime.getRuntime().maxMemory() / 64, 64 << 20);

    private static final long OVERHEAD = 256;

    private static final class Entry {
        final CompletableFuture<Resource> document = new CompletableFuture<>();
        long weight;
    }

    final Session session;
    final Paging paging;

    final Watcher watcher;

    /** Null where each link must be followed by itself. */
    @Nullable
    Batching batching;

    private final Map<String, Entry> pending = new HashMap<>();
    private final LinkedHashMap<String, Entry> remembered = new LinkedHashMap<>(16, 0.75f, true);
    private final AtomicInteger underWay = new AtomicInteger();

    private final @Nullable List<CompletableFuture<Resource>> log;
    private long weight;
    private long reserved;

    /** Only a run that keeps all its results can afford to keep the list of what it visited. */
    public DocumentLoader(Session session, boolean keepVisited, Watcher watcher) {
        this.session = session;
        this.paging = new Paging(session.settings());
        this.watcher = watcher;
        this.log = keepVisited ? new ArrayList<>() : null;
    }

    /** As {@link #get(Url, Link, Resource)}, or something that stands in for the document as far as these needs go. */
    CompletableFuture<Resource> get(Url url, @Nullable Link link, @Nullable Resource from, @Nullable Needs needs) {
        return batching == null || needs == null ? get(url, link, from) : batching.get(url, link, from, needs);
    }

    /** The document at an address. The future is shared, so only {@link #cancel} may cancel it. */
    public CompletableFuture<Resource> get(Url url, @Nullable Link link, @Nullable Resource from) {
        Request request = Request.of("GET", url);
        Link item = IdentityCheck.before(request, link);
        if (link == null || item == null) {
            return get(url, from, () -> send(read(request, link, from)));
        }
        // The session would verify the key too, but each time anew.
        return get(item.url(), item, from).thenCompose(answer -> {
            IdentityCheck.after(item, answer);
            return get(url, Link.of(link.rel(), link.href()), from);
        });
    }

    /** It sets no origin, so that a remembered document does not keep its parent in memory. */
    private Fetch read(Request request, @Nullable Link link, @Nullable Resource from) {
        return Fetch.of(request)
                .withLink(link)
                .withReferrer(from == null ? null : from.url())
                .withAnswers(watcher.readsStatus() ? Fetch.Answers.ACCEPTED : Fetch.Answers.READY);
    }

    private CompletableFuture<Resource> get(
            Url url, @Nullable Resource from, Supplier<CompletableFuture<Resource>> request) {
        String key = key(url);
        Entry entry;
        boolean fresh;
        synchronized (this) {
            entry = pending.containsKey(key) ? pending.get(key) : remembered.get(key);
            fresh = entry == null;
            if (entry == null) {
                entry = new Entry();
                pending.put(key, entry);
            }
        }
        Entry known = entry;
        if (fresh) {
            request.get().whenComplete((document, error) -> {
                remember(key, known, document);
                Futures.settle(known.document, document, error);
            });
        } else if (from != null && session.isObserved()) {
            session.tell(listener -> listener.onRequestSaved(url, from.url()));
        }
        return known.document;
    }

    /** Fetches a predicted page through a part of the run. The run does not learn of it before {@link #adopt}. */
    CompletableFuture<Resource> getUnseen(Session part, Url url, Url referrer) {
        return counted(
                part,
                Fetch.get(url)
                        .withLink(Link.of("next", ""))
                        .withReferrer(referrer)
                        .withAnswers(Fetch.Answers.ANY)
                        .withoutKeepingCookies());
    }

    /**
     * As {@link #get}, for a page that was predicted rightly. A failure, an empty page or a cookie may come of having
     * asked early, so such a page is asked for again.
     */
    CompletableFuture<Resource> adopt(CompletableFuture<Resource> predicted, Url url, Link link, Resource from) {
        // A cache, ours or one on the way, may hold the early answer by now.
        Supplier<CompletableFuture<Resource>> again = () ->
                counted(session, read(Request.of("GET", url).withHeader("Cache-Control", "no-cache"), link, from));
        return get(
                url,
                from,
                () -> logged(Futures.either(
                        predicted,
                        page -> isReusable(page) ? CompletableFuture.completedFuture(page) : again.get(),
                        error -> again.get())));
    }

    private static boolean isReusable(Resource page) {
        return (page.status() == 200 || page.status() == 206)
                && page.headers().first("Set-Cookie").isEmpty()
                && Paging.hasMembers(page);
    }

    synchronized boolean knows(String key) {
        return pending.containsKey(key) || remembered.containsKey(key);
    }

    /** Sets memory aside for a predicted page, if there is any left. */
    synchronized boolean reserve(long bytes) {
        boolean room = reserved + bytes <= BUDGET;
        reserved += room ? bytes : 0;
        return room;
    }

    synchronized void release(long bytes) {
        reserved -= bytes;
    }

    String key(Url url) {
        return session.settings().rewrite(url).normalize().toString();
    }

    private synchronized void remember(String key, Entry entry, @Nullable Resource document) {
        if (!pending.remove(key, entry)) {
            return;
        }
        entry.weight = OVERHEAD
                + (document == null ? 4 * OVERHEAD : document.document().size());
        keep(key, entry);
        if (document != null) {
            keep(document.url().normalize().toString(), entry);
        }
        for (Iterator<Entry> oldest = remembered.values().iterator();
                weight > BUDGET && remembered.size() > 1;
                oldest.remove()) {
            weight -= oldest.next().weight;
        }
    }

    private void keep(String key, Entry entry) {
        if (remembered.putIfAbsent(key, entry) == null) {
            weight += entry.weight;
        }
    }

    /** Sends a request that is never remembered. Reads from before and during a write may be out of date. */
    public CompletableFuture<Resource> submit(Fetch fetch) {
        if (fetch.request().method().equals("GET")) {
            return send(fetch);
        }
        forget();
        return send(fetch).whenComplete((document, error) -> forget());
    }

    private synchronized void forget() {
        pending.clear();
        remembered.clear();
        weight = 0;
    }

    private CompletableFuture<Resource> send(Fetch fetch) {
        return logged(counted(session, fetch));
    }

    private CompletableFuture<Resource> counted(Session through, Fetch fetch) {
        underWay.incrementAndGet();
        return Futures.attempt(() -> through.send(fetch))
                .whenComplete((node, error) -> underWay.decrementAndGet())
                .thenApply(Resource::of);
    }

    private CompletableFuture<Resource> logged(CompletableFuture<Resource> request) {
        if (log != null) {
            synchronized (this) {
                log.add(request);
            }
        }
        return watcher == UNWATCHED
                ? request
                : request.whenComplete((document, error) -> {
                    if (document != null) {
                        watcher.received(document);
                    }
                });
    }

    int inFlight() {
        return underWay.get();
    }

    public synchronized List<Resource> visited() {
        return log == null
                ? List.of()
                : log.stream()
                        .filter(request -> request.isDone() && !request.isCompletedExceptionally())
                        .map(CompletableFuture::join)
                        .toList();
    }

    /** Stops the requests under way, and any that would follow. */
    public void cancel() {
        session.close();
    }
}
