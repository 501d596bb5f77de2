package hypertrail.query.internal.evaluation;

import hypertrail.Url;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.Pager;
import hypertrail.spi.Session;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one list that are fetched before anything leads to them. One is used only when its very address turns
 * out to be the next. Until then the run knows nothing of it, so a wrong prediction leaves no trace in the result.
 */
final class PagesAhead {
    /** A list whose next link has left the predictions this often does not count as it seems to. */
    private static final int MOST_MISSES = 3;

    /** The part of the run that fetches a page, and the bytes that are set aside for it. */
    private record Predicted(Url url, Session part, CompletableFuture<Resource> document, long bytes) {}

    private final QueryRun run;
    private final Pager pager;

    /** By their keys, in the list's order. */
    private final Map<String, Predicted> pages = new LinkedHashMap<>();

    private long largest;
    private int misses;

    PagesAhead(QueryRun run, Pager pager) {
        this.run = run;
        this.pager = pager;
    }

    /** Asks for the pages after the next one, as far as the concurrency, the memory and the members needed allow. */
    void fill(long members, UnaryOperator<Url> asSent) {
        largest = Math.max(largest, pager.holder().document().size());
        int most = run.session.settings().concurrency() - 1;
        if (misses >= MOST_MISSES || pager.hasShifted() || pages.size() >= most) {
            return;
        }
        Url from = pager.holder().url();
        for (Url url : pager.predict(most, members).stream().map(asSent).toList()) {
            String key = run.loader.key(url);
            if (pages.containsKey(key) || run.loader.knows(key)) {
                continue;
            }
            if (pages.size() >= most || run.loader.inFlight() >= run.slots || !run.loader.reserve(largest)) {
                return;
            }
            run.session.tell(listener ->
                    listener.onPagePredicted(from, run.session.settings().rewrite(url)));
            Session part = run.session.part();
            pages.put(key, new Predicted(url, part, run.loader.getUnseen(part, url, from), largest));
        }
    }

    /**
     * The answer for the page that really comes next, if it was predicted. The pages that this leaves behind are
     * dropped.
     */
    @Nullable
    CompletableFuture<Resource> take(Url next) {
        if (pages.isEmpty()) {
            return null;
        }
        if (pager.holder().headers().first("Set-Cookie").isPresent()) {
            // The pages ahead were asked for without this cookie, and each may set another.
            misses = MOST_MISSES;
            dropAll();
            return null;
        }
        String key = run.loader.key(next);
        Predicted wanted = pages.get(key);
        if (wanted == null && run.loader.knows(key)) {
            return null;
        }
        misses += wanted == null ? 1 : 0;
        dropUpTo(wanted);
        if (wanted != null && pager.hasShifted()) {
            // It may be from before the change, and so begin after a member that has moved onto it since.
            wanted.part.close();
            return CompletableFuture.failedFuture(new CancellationException());
        }
        return wanted == null ? null : wanted.document;
    }

    /** The list needs no more pages. */
    void dropAll() {
        dropUpTo(null);
    }

    private void dropUpTo(@Nullable Predicted wanted) {
        for (Iterator<Predicted> all = pages.values().iterator(); all.hasNext(); ) {
            Predicted page = all.next();
            all.remove();
            run.loader.release(page.bytes);
            if (page == wanted) {
                return;
            }
            page.part.close();
            run.session.tell(listener ->
                    listener.onPredictionDropped(run.session.settings().rewrite(page.url)));
        }
    }
}
