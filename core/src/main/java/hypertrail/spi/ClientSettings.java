package hypertrail.spi;

import hypertrail.HypertrailException;
import hypertrail.Url;
import java.time.Duration;
import java.util.List;

/**
 * What a client was built with, as far as a front needs to know. Immutable. Only the client implements it, and methods
 * may be added.
 */
public interface ClientSettings {
    /**
     * The absolute address for what a user gave, which resolves against the root.
     *
     * @throws HypertrailException if it is malformed, or relative while the client has no root
     */
    Url resolve(String url);

    /** The address that a request for this one is sent to. */
    Url rewrite(Url url);

    /** Whether requests may go to an address that has been rewritten. */
    boolean allows(Url url);

    /** The most requests in flight to each origin. */
    int concurrency();

    /** How often a read is tried again after a failure that may pass. */
    default int retries() {
        return 0;
    }

    /** The longest that a server may keep the client waiting by a rate limit. */
    Duration maxRetryAfter();

    /** The largest document in bytes. */
    int maxDocumentSize();

    /** How deep a document may nest. */
    int maxNesting();

    /** The most pages of one list. */
    int maxPages();

    /** The most characters in a path. */
    int maxPathLength();

    /** Whether queries are strict unless they ask to be lenient. */
    boolean isStrict();

    /** Whether queries fetch the pages ahead together. */
    boolean hasParallelPages();

    /** Whether queries may ask for several resources in one request. */
    default boolean hasBatching() {
        return true;
    }

    /** The paging rule, as the builder takes it. */
    String paging();

    /** The plug-ins that find next pages, in the order they are asked. */
    List<PagingRule> pagingRules();

    /** What supplies the links that the server leaves out, in the order they were added. */
    default List<Describer> describers() {
        return List.of();
    }
}
