package hypertrail.crawler;

import hypertrail.internal.concurrent.Cursor;
import hypertrail.internal.concurrent.Pump;
import hypertrail.internal.concurrent.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** A run as a stream or a subscription, which have no room for errors until their end. */
final class CrawlStream implements Cursor<Crawled>, CrawlListener {
    private static final int ERRORS_KEPT = 1000;

    private final Crawl crawl;
    private final List<BrokenLink> errors = new ArrayList<>();
    private boolean reported;

    CrawlStream(CrawlSettings settings) {
        this.crawl = new Crawl(settings);
    }

    @Override
    public void onResource(Crawled returnedByNext) {}

    @Override
    public void onError(BrokenLink error) {
        if (errors.size() < ERRORS_KEPT) {
            errors.add(error);
        }
    }

    @Override
    public @Nullable Crawled next() {
        Crawled next = crawl.next(this);
        CrawlResult result = next == null && !reported ? crawl.result() : null;
        if (result != null && result.end() != CrawlResult.End.STOPPED) {
            reported = true;
            if (result.end() != CrawlResult.End.EXHAUSTED) {
                crawl.session.warn("The crawl ended at a limit. " + result);
            }
            if (result.progress().failed() > 0) {
                throw new CrawlException(result.progress().failed(), errors);
            }
        }
        return next;
    }

    @Override
    public void close() {
        crawl.stop();
        crawl.close();
    }

    void publishTo(Flow.Subscriber<? super Crawled> subscriber) {
        new Pump<Crawled>(Threads.callers()) {
            private @Nullable Crawled ahead;
            private boolean begun;

            @Override
            protected @Nullable Crawled poll() {
                begun = true;
                Crawled next = ahead != null ? ahead : next();
                ahead = null;
                return next;
            }

            /** It looks one resource ahead, so that the end is signalled without further demand. */
            @Override
            protected boolean isExhausted() {
                ahead = begun ? poll() : null;
                return begun && ahead == null;
            }

            @Override
            protected void release() {
                crawl.stop();
                Threads.callers().execute(crawl::close);
            }
        }.subscribe(subscriber);
    }
}
