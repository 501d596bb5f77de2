package hypertrail.crawler;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.crawler.internal.scope.CrawlScope;
import hypertrail.crawler.internal.scope.Links;
import hypertrail.crawler.spi.Entry;
import hypertrail.crawler.spi.Frontier;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.Pager;
import hypertrail.paging.internal.Paging;
import hypertrail.spi.Session;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Brings the further pages of crawled lists into the frontier, as their pagers say.
 *
 * <p>A linked page becomes an entry like any other, with a bookmark in its {@link Lead}. Where the next
 * page must be checked, or the list is cut, the entry is the page's own address with the fragment {@code #next}, which
 * means "go on from this page". So a cut counts as a failure, and a later run tries it again. Whoever leases such an
 * entry and lacks its pager fetches the page once more.
 */
final class CrawledLists {
    private static final String GO_ON = "#next";

    /** The bytes of the pages whose pagers are kept. A tree takes several times as much. */
    private static final long BUDGET = Math.min(Runtime.getRuntime().maxMemory() / 128, 32 << 20);

    private record Kept(Pager pager, long weight) {}

    private final Session session;
    private final CrawlScope scope;
    private final Links links;
    private final Paging paging;
    private final CrawlRequests requests;
    private final Map<String, Kept> waiting = new HashMap<>();
    private final Map<Entry, Pager> asking = new HashMap<>();
    private long weight;

    CrawledLists(Session session, CrawlScope scope, Links links, CrawlRequests requests) {
        this.links = links;
        this.session = session;
        this.scope = scope;
        this.paging = new Paging(session.settings());
        this.requests = requests;
    }

    static boolean isContinuation(Entry entry) {
        return entry.address().endsWith(GO_ON);
    }

    /**
     * The pager of a document that was fetched for an entry, or null if it is no page.
     *
     * @throws HypertrailException if the entry is for a next page, and the document is none
     */
    @Nullable
    Pager pager(Lead lead, Resource document) {
        return paging.ofDocument(document, lead.bookmark());
    }

    /** Adds what follows a page to the frontier. It gives the address of a linked next page, and else null. */
    @Nullable
    Url follow(Entry entry, Pager pager, Ledger ledger) {
        Next next = pager.next();
        if (next instanceof Next.Fetch fetch) {
            Url target = scope.normal(fetch.url());
            // A "next" link may lead to a neighbour, such as the next post. If the patterns take it, it is crawled as
            // any link is.
            boolean samePath = fetch.link() != null
                    && target.path().equals(pager.holder().url().path());
            if (scope.skips("next")) {
                links.countSkipped("next");
                return null;
            }
            boolean mayBeNeighbour = fetch.unsure() && fetch.link() != null && !samePath;
            if (scope.excludes(target) || (mayBeNeighbour && scope.takes(target))) {
                return null;
            }
            boolean needsCheckFirst = (fetch.unsure() && !samePath) || pager.passesDescriptionTo(fetch.url());
            if (!needsCheckFirst && fetch.post() == null && !isDroppedToItself(pager, fetch)) {
                tell(pager, fetch);
                ledger.add(Lead.entry(
                        scope, scope.toRequest(fetch.url()), entry.depth() + 1, entry.address(), pager.bookmark()));
                return target;
            }
        }
        if (next instanceof Next.End end) {
            session.tell(listener -> listener.onListEnd(pager.holder().url(), "the list ends: " + end.reason()));
            if (end.notice() != null) {
                session.warnOnce(
                        end.reason() + pager.holder().url().path().replaceAll("[^/]*[0-9][^/]*", "*"), end.notice());
            }
        }
        if (!(next instanceof Next.End)) {
            Kept kept = new Kept(pager, pager.holder().document().size() + 1024L);
            if (weight + kept.weight <= BUDGET && waiting.putIfAbsent(entry.address() + GO_ON, kept) == null) {
                weight += kept.weight;
            }
            ledger.add(Entry.of(entry.address() + GO_ON, entry.depth() + 1, entry.from()));
        }
        return null;
    }

    /** Whether the next page is this one again, once the parameters that the user drops are gone. */
    private boolean isDroppedToItself(Pager pager, Next.Fetch fetch) {
        return scope.normal(fetch.url()).equals(scope.normal(pager.holder().url()));
    }

    private void tell(Pager pager, Next.Fetch fetch) {
        session.tell(listener -> listener.onNextPage(pager.holder().url(), scope.normal(fetch.url()), fetch.rule()));
    }

    /** Starts on an entry that {@link #isContinuation}. */
    void begin(Entry entry, Ledger ledger) {
        Kept kept = waiting.remove(entry.address());
        if (kept == null) {
            requests.send(entry);
        } else {
            weight -= kept.weight;
            ask(entry, kept.pager, ledger);
        }
    }

    private void ask(Entry entry, @Nullable Pager pager, Ledger ledger) {
        Next next = pager == null ? null : pager.next();
        if (next instanceof Next.Cut cut) {
            requests.fail(entry, cut.error());
        } else if (next instanceof Next.Fetch fetch && fetch.post() != null) {
            requests.fail(
                    entry,
                    new HypertrailException("The list is cut short: the page after " + entry
                            + " needs a POST, and a crawl sends only GET."));
        } else if (pager != null && next instanceof Next.Fetch fetch && isDroppedToItself(pager, fetch)) {
            requests.fail(
                    entry,
                    new HypertrailException(
                            "The list is cut short after " + NodeMessages.address(pager.holder())
                                    + ": only a parameter that is dropped tells its next page from it. Leave that one out of --drop-param, or dropParam()."));
        } else if (pager != null && next instanceof Next.Fetch fetch && !scope.excludes(scope.normal(fetch.url()))) {
            tell(pager, fetch);
            asking.put(entry, pager);
            requests.send(entry, scope.toRequest(fetch.url()), pager.holder().url(), true);
        } else {
            ledger.end(entry, Frontier.Outcome.PASSED_OVER);
        }
    }

    /** A next page that passed its checks. */
    record Accepted(Pager pager, Lead lead) {}

    /**
     * Takes an answer for an entry that {@link #isContinuation}. It gives null if that was not yet the next page.
     *
     * @throws HypertrailException if the list is cut
     */
    @Nullable
    Accepted arrived(Arrival arrival, Ledger ledger) {
        Entry entry = arrival.entry();
        Pager pager = asking.remove(entry);
        if (pager == null) {
            ask(entry, pager(Lead.of(entry), arrival.document()), ledger);
            return null;
        }
        Lead lead = new Lead(entry.address().substring(0, entry.address().indexOf('#')), pager.bookmark(), null);
        try {
            if (pager.arrived(arrival.document()) != null) {
                return new Accepted(pager, lead);
            }
        } catch (HypertrailException failure) {
            pager.failed(failure);
        }
        ask(entry, pager, ledger);
        return null;
    }
}
