package hypertrail.crawler;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.crawler.internal.scope.CrawlScope;
import hypertrail.crawler.internal.scope.Links;
import hypertrail.crawler.spi.Entry;
import hypertrail.crawler.spi.Frontier;
import hypertrail.internal.model.Masking;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.paging.internal.Pager;
import hypertrail.spi.Session;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns each request that has ended into a resource and its links, into a broken link, or into nothing. */
final class Visits {
    /**
     * A resource that is still to be listed.
     *
     * @param linked the normal form of the address that was asked for, before any redirect
     * @param nextPage null unless the document itself holds the list
     */
    record Visit(
            Entry entry,
            Url linked,
            Crawled resource,
            List<Links.Found> links,
            @Nullable Url nextPage,
            Duration latency) {}

    private final Session session;
    private final CrawlScope scope;
    private final Links links;
    private final CrawlRequests requests;
    private final CrawledLists lists;
    private final boolean readsPages;

    Visits(Session session, CrawlScope scope, Links links, CrawlRequests requests, boolean readsPages) {
        this.session = session;
        this.scope = scope;
        this.links = links;
        this.requests = requests;
        this.lists = new CrawledLists(session, scope, links, requests);
        this.readsPages = readsPages;
    }

    void begin(Entry entry, Ledger ledger) {
        if (CrawledLists.isContinuation(entry)) {
            lists.begin(entry, ledger);
        } else {
            requests.send(entry);
        }
    }

    /** Null if there is nothing to list. */
    @Nullable
    Visit end(Arrival arrival, Ledger ledger, CrawlListener listener) {
        Entry entry = arrival.entry();
        CrawledLists.Accepted page;
        Resource document;
        try {
            page = CrawledLists.isContinuation(entry) ? lists.arrived(arrival, ledger) : null;
            if (page == null && CrawledLists.isContinuation(entry)) {
                return null;
            }
            document = page != null ? page.pager().holder().document().root(null) : arrival.document();
            SignInPages.refuse(arrival.url(), document);
        } catch (HypertrailException failure) {
            // A request that was merely stopped is no broken link, and waits for a later run.
            if (session.interruption().isEmpty()) {
                fail(entry, arrival.url(), failure, ledger, listener);
            }
            return null;
        }
        Duration latency = requests.latency(document);
        Url url = scope.normal(document.url());
        Lead lead = page != null ? page.lead() : Lead.of(entry);
        if (page != null || !url.equals(arrival.url()) || document.status() >= 300) {
            // The resource is listed under the address that answered, unless that is dealt with anyway.
            ledger.end(entry, Frontier.Outcome.PASSED_OVER);
            Entry target =
                    Lead.entry(scope, scope.toRequest(document.url()), entry.depth(), lead.from(), lead.bookmark());
            if (document.status() >= 300) {
                return null;
            }
            if (!ledger.frontier.claim(target)) {
                if (page == null && lead.bookmark() != null) {
                    fail(entry, arrival.url(), leadsBack(arrival.url(), url), ledger, listener);
                }
                return null;
            }
            entry = target;
        }
        try {
            Pager pager = page != null ? page.pager() : readsPages ? lists.pager(lead, document) : null;
            List<Links.Found> found = linksOf(document, url, pager);
            // The next page is added first, so that its entry is the one with the bookmark.
            Url next = pager == null ? null : lists.follow(entry, pager, ledger);
            if (entry.depth() == 0
                    && readsPages
                    && pager == null
                    && document.links().isEmpty()
                    && found.isEmpty()) {
                links.omissions.addressesInText(document);
            }
            if (next != null) {
                // The last page must be reached through the pages before it, or it would not be checked as one of them.

                found.removeIf(link -> link.rel().equals("last")
                        && link.holder().equals(url)
                        && link.target().path().equals(next.path()));
            }
            for (Links.Found link : found) {
                ledger.add(Lead.entry(scope, link.written(), entry.depth() + 1, entry.address(), link.bookmark()));
            }
            if (document.document().isMissingRoot()) {
                if (found.isEmpty()) {
                    throw new HypertrailException("There is no JSON document at " + NodeMessages.address(document)
                            + ", and the crawl takes none of its described links");
                }
                ledger.end(entry, Frontier.Outcome.PASSED_OVER);
                return null;
            }
            return new Visit(
                    entry,
                    arrival.url(),
                    new Crawled(document, url, entry.depth(), lead.referrer(scope)),
                    found,
                    pager != null && pager.holder().isDocument() ? next : null,
                    latency);
        } catch (HypertrailException failure) {
            fail(entry, url, failure, ledger, listener);
            return null;
        }
    }

    private static HypertrailException leadsBack(Url nextPage, Url known) {
        return new HypertrailException("The list is cut short: its next page " + Secrets.maskUrl(nextPage.toString())
                + " redirects to " + Secrets.maskUrl(known.toString()) + ", which is crawled already");
    }

    private void fail(Entry entry, Url url, HypertrailException cause, Ledger ledger, CrawlListener listener) {
        BrokenLink error =
                new BrokenLink(url, Lead.of(entry).referrer(scope), Masking.of(session, cause), session::mask);
        ledger.fail(entry, error);
        listener.onError(error);
    }

    private List<Links.Found> linksOf(Resource document, Url url, @Nullable Pager pager) {
        try {
            return links.of(document, url, pager);
        } catch (RuntimeException e) {
            throw new HypertrailException(
                    "Cannot find the links of " + NodeMessages.address(document) + ": " + Messages.reason(e), e);
        }
    }
}
