package hypertrail.cli;

import hypertrail.Url;
import hypertrail.http.Exchange;
import hypertrail.http.Listener;
import hypertrail.internal.text.Messages;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Draws the requests of a run as a tree: each under the document that led to it. */
final class Explanation implements Listener {
    private static final int KEPT = 5000;
    private static final int SIBLINGS_SHOWN = 25;
    private static final int DEEPEST_INDENT = 12;
    private static final int MOST_REMARKS = 8;

    private record Row(String url, String text, long started, List<Row> children) {}

    private record Placed(Row row, int depth) {}

    private record Seen(String url, @Nullable String referrer, String text, long started) {}

    private final List<Seen> seen = new ArrayList<>();
    private final Map<String, Integer> savedBy = new HashMap<>();
    private final Map<String, Set<String>> remarks = new HashMap<>();
    private long requests;
    private long saved;
    private long hits;
    private long validated;
    private long predicted;
    private long dropped;
    private long bytes;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    @Override
    public synchronized void onExchange(Exchange exchange) {
        requests++;
        bytes += exchange.size();
        String outcome = exchange.failure()
                .map(failure -> failure instanceof CancellationException ? "cancelled" : "failed")
                .orElse(String.valueOf(exchange.status()));
        add(exchange, outcome + "  " + exchange.duration().toMillis() + " ms");
    }

    @Override
    public synchronized void onCacheHit(Exchange answer) {
        hits++;
        add(answer, answer.status() + "  from the cache");
    }

    private void add(Exchange exchange, String outcome) {
        long now = System.nanoTime();
        long started = now - exchange.duration().toNanos();
        first = Math.min(first, started);
        last = Math.max(last, now);
        if (seen.size() < KEPT) {
            Url url = exchange.request().url();
            Url from = exchange.referrer().orElse(null);
            boolean sameOrigin = from != null
                    && from.origin().equals(url.origin())
                    && exchange.maskedUrl().startsWith(url.origin() + "/");
            String shown =
                    exchange.maskedUrl().substring(sameOrigin ? url.origin().length() : 0);
            seen.add(new Seen(
                    key(url),
                    from == null ? null : key(from),
                    exchange.request().method() + " " + shown + "  " + outcome,
                    started));
        }
    }

    @Override
    public synchronized void onCacheValidated(Url url) {
        validated++;
        remark(url, "the cache's copy is current");
    }

    @Override
    public synchronized void onPagePredicted(Url page, Url url) {
        predicted++;
        remark(url, "predicted");
    }

    @Override
    public synchronized void onPredictionDropped(Url url) {
        dropped++;
        remark(url, "dropped");
    }

    @Override
    public synchronized void onBatching(Url url, String note) {
        remark(url, note);
    }

    private void remark(Url url, String text) {
        if (remarks.size() < KEPT) {
            Set<String> said = remarks.computeIfAbsent(key(url), key -> new LinkedHashSet<>());
            if (said.size() < MOST_REMARKS) {
                said.add(text);
            }
        }
    }

    @Override
    public synchronized void onRequestSaved(Url target, Url referrer) {
        saved++;
        if (savedBy.size() < KEPT) {
            savedBy.merge(key(referrer), 1, Integer::sum);
        }
    }

    @Override
    public synchronized void onNextPage(Url page, Url next, String rule) {
        remark(next, "next page by " + rule);
    }

    @Override
    public synchronized void onListEnd(Url page, String reason) {
        remark(page, reason);
    }

    private static String key(Url url) {
        return url.normalize().toString();
    }

    synchronized String render() {
        StringJoiner text = new StringJoiner("\n");
        ArrayDeque<Placed> stack = new ArrayDeque<>();
        push(stack, tree(), 0);
        while (!stack.isEmpty()) {
            Placed next = stack.pop();
            Integer spared = savedBy.remove(next.row.url);
            Set<String> said = remarks.remove(next.row.url);
            text.add("  ".repeat(Math.min(next.depth, DEEPEST_INDENT))
                    + next.row.text
                    + (said == null ? "" : "  (" + String.join(", ", said) + ")")
                    + (spared == null ? "" : "  (saved " + Messages.count(spared, "request") + ")"));
            push(stack, next.row.children, next.depth + 1);
        }
        long millis = seen.isEmpty() ? 0 : TimeUnit.NANOSECONDS.toMillis(last - first);
        return text.add(Messages.count(requests, "request") + ", " + Messages.count(bytes, "byte") + ", " + millis
                        + " ms; " + saved + " saved by what was embedded or already fetched"
                        + (hits + validated == 0
                                ? ""
                                : "; " + Messages.count(hits, "cache hit") + ", " + validated + " validated")
                        + (predicted == 0
                                ? ""
                                : "; " + Messages.count(predicted, "page") + " predicted, " + dropped + " dropped")
                        + (requests + hits > KEPT ? ". The tree is of the first " + KEPT + "." : ""))
                .toString();
    }

    private List<Row> tree() {
        List<Row> roots = new ArrayList<>();
        Map<String, Row> latest = new HashMap<>();
        seen.sort(Comparator.comparingLong(Seen::started));
        for (Seen exchange : seen) {
            Row row = new Row(exchange.url, exchange.text, exchange.started, new ArrayList<>());
            Row parent = latest.get(exchange.referrer);
            (parent == null ? roots : parent.children).add(row);
            latest.put(exchange.url, row);
        }
        return roots;
    }

    private static void push(ArrayDeque<Placed> stack, List<Row> rows, int depth) {
        int shown = depth == 0 ? rows.size() : Math.min(rows.size(), SIBLINGS_SHOWN);
        if (shown < rows.size()) {
            stack.push(new Placed(new Row("", "... and " + (rows.size() - shown) + " more", 0, List.of()), depth));
        }
        for (int i = shown - 1; i >= 0; i--) {
            stack.push(new Placed(rows.get(i), depth));
        }
    }
}
