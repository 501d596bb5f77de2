package hypertrail.cli;

import hypertrail.HypertrailException;
import hypertrail.RequestException;
import hypertrail.crawler.BrokenLink;
import hypertrail.crawler.CrawlListener;
import hypertrail.crawler.CrawlResult;
import hypertrail.crawler.Crawled;
import hypertrail.crawler.Crawler;
import hypertrail.crawler.spi.Progress;
import hypertrail.internal.concurrent.ExitHook;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.text.Messages;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Shows a crawl's progress, failures and summary, and stops it cleanly at Ctrl-C or a closed pipe. */
final class CrawlWatch implements CrawlListener, AutoCloseable {

    private final Console console;
    private final boolean resumable;
    private final CompletableFuture<CrawlResult> ended = new CompletableFuture<>();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private @Nullable ExitHook hook;
    private boolean failuresMayPass;
    private volatile boolean begun;
    private long start;
    private long doneAtStart;
    private long lastTime;
    private long lastDone;

    CrawlWatch(Console console, boolean resumable) {
        this.console = console;
        this.resumable = resumable;
    }

    CrawlResult run(Crawler crawler) {
        CompletableFuture<CrawlResult> run = crawler.runAsync(this);
        run.exceptionally(error -> {
            if (!run.isCancelled()) {
                ended.completeExceptionally(error);
            }
            return null;
        });

        hook = new ExitHook(() -> {
            run.cancel(false);
            return closed;
        });
        hook.install();
        try {
            CrawlResult result = Futures.await(ended);
            console.status("");
            console.say(summary(result));
            return result;
        } catch (HypertrailException e) {
            console.status("");
            if (begun && console.isBroken()) {
                throw new Console.ReaderLeft();
            }
            throw begun ? e : new UsageException(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void onResource(Crawled writtenByTheCrawl) {}

    @Override
    public void onError(BrokenLink error) {
        console.warn(error.message());
        int status = error.status();
        boolean unanswered = status == 0 && error.cause() instanceof RequestException;
        failuresMayPass |= unanswered || status >= 500 || status == 429 || status == 408 || status == 202;
    }

    @Override
    public void onProgress(Progress progress) {
        long now = System.nanoTime();
        if (!begun) {
            start = now;
            doneAtStart = progress.done();
            begun = true;
            if (resumable && progress.done() > 0) {
                console.warn("Resuming: " + progress + ".");
            }
        } else if (console.isTerminal()) {
            console.status(progress + ", " + rate(progress.done() - lastDone, now - lastTime));
        }
        lastTime = now;
        lastDone = progress.done();
    }

    @Override
    public void onEnd(CrawlResult result) {
        ended.complete(result);
    }

    static String rate(long count, long nanos) {
        double rate = count * 1e9 / Math.max(1, nanos);
        return String.format(Locale.ROOT, rate < 10 ? "%.1f a second" : "%,.0f a second", rate);
    }

    private String summary(CrawlResult result) {
        Progress counts = result.progress();
        long nanos = System.nanoTime() - start;
        String cause = switch (result.end()) {
            case EXHAUSTED -> "";
            case MAX_DEPTH -> "Ended by --max-depth";
            case MAX_RESOURCES -> "Ended by --max-resources";
            case MAX_TIME -> "Ended by --max-time";
            case STOPPED -> "Stopped";
        };
        return Messages.count(counts.done(), "resource") + ", " + Messages.count(counts.failed(), "broken link")
                + String.format(Locale.ROOT, ", in %.1f s (%s).", nanos / 1e9, rate(counts.done() - doneAtStart, nanos))
                + (cause.isEmpty()
                        ? ""
                        : " " + cause + " with " + Messages.count(counts.waiting(), "link") + " not followed.")
                + skipped(result.skippedLinks()) + (resumable ? advice(result.end()) : "");
    }

    private static String skipped(Map<String, Long> byRel) {
        long links = byRel.values().stream().mapToLong(Long::longValue).sum();
        return links == 0
                ? ""
                : " Passed over " + Messages.count(links, "link") + " by rel: " + Messages.list(byRel.keySet())
                        + ". See --follow-rel and --skip-rel.";
    }

    private String advice(CrawlResult.End end) {
        if (end == CrawlResult.End.STOPPED || end == CrawlResult.End.MAX_TIME) {
            return " Run the same command to go on.";
        }
        return failuresMayPass && end != CrawlResult.End.MAX_RESOURCES
                ? " Run the same command to try the failed ones again."
                : "";
    }

    @Override
    public void close() {
        closed.complete(true);
        if (hook != null) {
            hook.remove();
        }
    }
}
