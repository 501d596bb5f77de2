package hypertrail.http;

import hypertrail.Url;

/** Observes a client, for metrics and logs. It is called from many threads at once and must not block. */
@FunctionalInterface
public interface Listener {

    /** An exchange has ended. Each redirect and retry is one. For a raw request this is when the headers are in. */
    void onExchange(Exchange exchange);

    /** A query needed no request for the target, because it was embedded in the referrer or already fetched. */
    default void onRequestSaved(Url target, Url referrer) {}

    /** A list is about to go on at another address. The rule says in words how that address was found. */
    default void onNextPage(Url page, Url next, String rule) {}

    /** A list is read no further than this page, and is not cut short. The reason is in words. */
    default void onListEnd(Url page, String reason) {}

    /**
     * With parallel pages, a page is asked for before anything leads to it. The other address is the latest page that
     * was read.
     */
    default void onPagePredicted(Url page, Url predicted) {}

    /** The list did not lead to a predicted page after all, so its answer or failure counts for nothing. */
    default void onPredictionDropped(Url predicted) {}

    /** A request is meant to save others, or has failed to. The note says which, in words. */
    default void onBatching(Url url, String note) {}

    /**
     * The cache answered a read from what it had stored, or from another caller's request. {@link #onExchange} is not
     * called.
     */
    default void onCacheHit(Exchange answer) {}

    /** The server answered 304 in the exchange that has just ended, so the cache's copy is used. */
    default void onCacheValidated(Url url) {}

    /**
     * A request, query, walk or crawl has ended. It is called once for each, in the {@link CallerContext} of that run.
     */
    default void onRunEnd() {}
}
