package hypertrail.walker.internal.run;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.RequestException;
import hypertrail.http.Exchange;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Session;
import hypertrail.walker.internal.script.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One run of a walk, with its own values, headers and cookies. It blocks the thread that runs it. */
public final class Walk {
    /** How one statement ended. It has no failure if it passed. */
    public record Ended(
            Statement statement,
            Duration duration,
            List<Exchange> exchanges,
            List<Transcript> transcripts,
            List<Failure> warnings,
            @Nullable Failure failure) {}

    /** The result is that of a request, or the rows of an {@code each}. */
    public record Done(Ended ended, @Nullable Resource result) {}

    /** The values and headers of one moment, for a line that runs later. */
    public record Snapshot(
            Map<String, Resource> values,
            Hypertrail client,
            @Nullable String contentType) {}

    public final Secrets secrets;
    final Map<String, Resource> values = new ConcurrentHashMap<>();

    final Observer observer;
    volatile @Nullable Resource lastAnswer;

    /** Keyed by the identity of the headers, since an exchange and its document hold the same instance. */
    private final IdentityHashMap<Headers, Exchange> exchanges = new IdentityHashMap<>();

    /** The values that come of a filter which was in doubt, each with the reason. Nothing is written to them. */
    private final Map<Resource, Failure> doubts = Collections.synchronizedMap(new IdentityHashMap<>());

    private final Session session;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private volatile Session withHeaders;

    public Walk(Session begun, Observer observer) {
        this.session = begun.withNewCookies().withoutCache();
        this.withHeaders = session;
        this.secrets = new Secrets(begun::mask, begun::hide);
        this.observer = observer;
    }

    /** The client, with this walk's cookies and headers. */
    public Hypertrail client() {
        return withHeaders.client();
    }

    Resource node(@Nullable Object value) {
        return Resource.of(client().node(value));
    }

    public void checkMayBlock() {
        session.checkMayBlock();
    }

    public void end() {
        session.close();
    }

    public Map<String, Resource> values() {
        return values;
    }

    public void put(String name, @Nullable Object value) {
        if (name.equals("root")) {
            throw new IllegalArgumentException("The name root always means the service's root. Choose another.");
        }
        Resource node = node(value);
        if (node.status() == 0) {
            secrets.addOwnJson(node.json(), Secrets.isSensitive(name));
        } else {
            secrets.addJson(node.json(), Secrets.isSensitive(name));
        }
        values.put(name, node);
    }

    @Nullable
    Failure doubtAbout(Resource value) {
        return doubts.get(value);
    }

    /** The result of a line, which keeps the line's doubt about a filter. So do its elements, for {@code each}. */
    private Resource withDoubt(Resource result, LineState lineState) {
        Failure doubt = lineState.filterDoubt;
        if (doubt != null) {
            doubts.put(result, doubt);
            result.elements().forEach(element -> doubts.put(element, doubt));
        }
        return result;
    }

    /** A null value takes the header away again. */
    public synchronized void header(String name, @Nullable String value) {
        if (value == null) {
            headers.remove(name);
        } else {
            HeaderSyntax.check(name, value);
            headers.put(name, value);
        }
        Session next = session;
        for (Map.Entry<String, String> header : headers.entrySet()) {
            next = header.getKey().equalsIgnoreCase("Content-Type")
                    ? next
                    : next.withHeader(header.getKey(), header.getValue());
        }
        withHeaders = next;
    }

    private synchronized @Nullable String contentType() {
        return headers.get("Content-Type");
    }

    @Nullable
    Exchange exchangeOf(Resource node) {
        synchronized (exchanges) {
            return exchanges.get(node.headers());
        }
    }

    public Snapshot snapshot() {
        return new Snapshot(Map.copyOf(values), client(), contentType());
    }

    /** Runs a statement. Parallel steps all see the values from before, and all run to their end. */
    public List<Done> run(Statement statement, Object context) {
        List<Done> all = statement instanceof Statement.Parallel group
                ? together(group.steps(), context)
                : List.of(attempt(statement, context));
        all.forEach(this::keep);
        return all;
    }

    /**
     * Runs a statement as of an earlier moment. It has a session of its own, so it works after the walk's deadline too,
     * and no interrupt stops it.
     */
    public Done runAsOf(Snapshot earlier, Statement statement, Object context) {
        CompletableFuture<Session> own =
                Futures.attempt(() -> CompletableFuture.completedFuture(earlier.client.begin()));
        Done done = Futures.onWorker(
                        Threads.callers(),
                        () -> attempt(
                                statement, context, () -> Futures.await(own), earlier.values, earlier.contentType))
                .join();
        keep(done);
        return done;
    }

    private void keep(Done done) {
        if (done.result != null && done.ended.statement instanceof Statement.Send send && send.as() != null) {
            put(send.as(), done.result);
        }
    }

    private List<Done> together(List<Statement> steps, Object context) {
        List<CompletableFuture<Done>> running = steps.stream()
                .map(step -> Futures.onWorker(Threads.callers(), () -> attempt(step, context)))
                .toList();
        try {
            return Futures.await(Futures.all(running));
        } catch (HypertrailException interrupted) {
            running.forEach(step -> step.cancel(false));
            return steps.stream()
                    .map(step -> new Done(
                            notRun(
                                    step,
                                    Failure.of(step.line(), String.valueOf(interrupted.getMessage()), interrupted)),
                            null))
                    .toList();
        }
    }

    /** A statement that failed without sending anything. */
    public static Ended notRun(Statement statement, Failure failure) {
        return new Ended(statement, Duration.ZERO, List.of(), List.of(), List.of(), failure);
    }

    private Done attempt(Statement statement, Object context) {
        return attempt(statement, context, withHeaders::part, Map.of(), contentType());
    }

    private Done attempt(
            Statement statement,
            Object context,
            Supplier<Session> begin,
            Map<String, Resource> local,
            @Nullable String contentType) {
        long start = System.nanoTime();
        ExchangeLog recording = new ExchangeLog();
        List<Failure> warnings = List.of();
        Resource result = null;
        Failure failure = null;
        try (Session own = begin.get()) {
            LineState lineState = new LineState(
                    this, own.withListener(exchange -> note(exchange, recording)), local, contentType, recording);
            warnings = lineState.warnings;
            own.interruption().ifPresent(stopped -> {
                throw stopped;
            });
            result = execute(statement, lineState, context);
        } catch (Failure e) {
            failure = e;
            result = e.created();
        } catch (Exception | AssertionError e) {
            failure = Failure.of(statement.line(), e.getMessage() == null ? e.toString() : e.getMessage(), e);
        }
        if (failure != null && failure.getCause() instanceof RequestException refused) {
            refused.response().map(Resource::of).ifPresent(recording::received);
        }
        List<Transcript> transcripts = recording.transcripts();
        if (failure != null && transcripts.isEmpty() && failure.source() != null) {
            Exchange earlier = exchangeOf(failure.source());
            transcripts = earlier == null
                    ? transcripts
                    : List.of(
                            new Transcript(earlier, failure.source().document().json()));
        }
        return new Done(
                new Ended(
                        statement,
                        Duration.ofNanos(System.nanoTime() - start),
                        recording.exchanges(),
                        transcripts,
                        warnings,
                        failure),
                result);
    }

    private void note(Exchange exchange, ExchangeLog recording) {
        recording.ended(exchange);
        synchronized (exchanges) {
            exchanges.put(exchange.headers(), exchange);
        }
        exchange.headers().all("Set-Cookie").forEach(cookie -> secrets.addSeenHeader("Set-Cookie", cookie));
    }

    private @Nullable Resource execute(Statement statement, LineState lineState, Object context) {
        if (statement instanceof Statement.Send send) {
            return withDoubt(
                    send.until() == null
                            ? new RequestLineRunner(lineState, send).run()
                            : new UntilLoop(lineState, send, send.until()).run(),
                    lineState);
        } else if (statement instanceof Statement.Each each) {
            return withDoubt(lineState.values.rows(each), lineState);
        } else if (statement instanceof Statement.Expect expect) {
            new ExpectationRunner(lineState, expect).check();
        } else if (statement instanceof Statement.Let let) {
            put(let.name(), withDoubt(lineState.values.node(let.value()), lineState));
        } else if (statement instanceof Statement.Header header) {
            JsonNode value = lineState.values.json(header.value());
            header(header.name(), value.isNull() ? null : Json.text(value));
        } else {
            ((Statement.Call) statement).function().accept(context);
        }
        return null;
    }
}
