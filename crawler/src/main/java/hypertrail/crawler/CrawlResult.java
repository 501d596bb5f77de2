package hypertrail.crawler;

import hypertrail.crawler.spi.Progress;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How a run of a crawl ended, and what it found unless a listener took that. Immutable. */
public final class CrawlResult {
    /** What ended a run. Further reasons may be added. */
    public enum End {
        /** No matching link is left. */
        EXHAUSTED,
        /** The links that are left lie deeper than {@link Crawler#maxDepth}. */
        MAX_DEPTH,
        /** {@link Crawler#maxResources} were listed, and links are left. */
        MAX_RESOURCES,
        /** {@link Crawler#maxTime} has passed. */
        MAX_TIME,
        /** It was cancelled. */
        STOPPED
    }

    private final End end;
    private final Progress progress;
    private final List<Crawled> resources;
    private final List<BrokenLink> errors;
    private final Map<String, Long> skipped;

    CrawlResult(
            End end, Progress progress, List<Crawled> resources, List<BrokenLink> errors, Map<String, Long> skipped) {
        this.skipped = Collections.unmodifiableMap(new TreeMap<>(skipped));
        this.end = end;
        this.progress = progress;
        this.resources = List.copyOf(resources);
        this.errors = List.copyOf(errors);
    }

    /** The resources of this run, in the order they arrived. Empty if a listener took them. */
    public List<Crawled> resources() {
        return resources;
    }

    /** The failures of this run. Empty if a listener took them. */
    public List<BrokenLink> errors() {
        return errors;
    }

    /** How many links this run passed over for their rel, by that rel. */
    public Map<String, Long> skippedLinks() {
        return skipped;
    }

    /** What ended the run. */
    public End end() {
        return end;
    }

    /** The counts of the whole crawl at the end. */
    public Progress progress() {
        return progress;
    }

    /** Whether every matching resource was listed: no limit cut the crawl short, and nothing failed. */
    public boolean isComplete() {
        return end == End.EXHAUSTED && progress.failed() == 0;
    }

    @Override
    public String toString() {
        return end + ": " + progress;
    }
}
