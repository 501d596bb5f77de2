package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.RequestException;
import hypertrail.http.Interceptor;
import hypertrail.http.Listener;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.IdentityCheck;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Session}, and the one place where the user's callbacks are called. */
final class RunSession implements Session {
    /** Parsing more than this would hold up an event loop for a noticeable time. */
    private static final int LARGE = 128 * 1024;

    /** Every run ends with one of these, and a stack trace would cost a short run more than its request. */
    private static final class Closed extends CancellationException {
        private static final long serialVersionUID = 1L;

        Closed() {
            super("The session is closed");
        }

        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }

    final Engine engine;
    final UserSettings user;
    final Stop stop;

    /** The same object for a run and all its parts. */
    final Object runKey;

    /** Whether the run is that of the client's token supplier, which gets no token itself. */
    final boolean fetchesToken;

    private final @Nullable UnaryOperator<Runnable> context;
    private final @Nullable Deadline deadline;
    private final Documents documents;

    /** The whole run's stop until it is closed, and then null. It lets the end be reported once, and not by a part. */
    private final AtomicReference<@Nullable Stop> open;

    /** Begins a run on the caller's thread. */
    RunSession(Engine engine, UserSettings user, boolean plain) {
        Stop own = new Stop(engine.stop);
        Duration time = user.deadline();
        this.engine = engine;
        this.user = user.withOwnSecrets();
        this.stop = own;
        this.runKey = new Object();
        this.open = new AtomicReference<>(own);
        this.fetchesToken = plain || (engine.tokens != null && engine.tokens.isAskingOnThisThread());
        this.context = engine.settings.context == null ? null : engine.settings.context.capture();
        this.documents = new Documents(engine.formats, this.user.secrets());
        this.deadline = time == null ? null : new Deadline(time, own);
    }

    private RunSession(RunSession run, UserSettings user, Stop stop) {
        this.engine = run.engine;
        this.user = user;
        this.stop = stop;
        this.fetchesToken = run.fetchesToken;
        this.context = run.context;
        this.documents = run.documents;
        this.deadline = run.deadline;
        this.open = run.open;
        this.runKey = run.runKey;
    }

    private CompletableFuture<Reply> start(Fetch fetch) {
        return start(fetch, engine.origins, null);
    }

    CompletableFuture<Reply> start(Fetch fetch, Origins origins, Call.@Nullable Raw raw) {
        Link item = IdentityCheck.before(fetch.request(), fetch.link().orElse(null));
        return item == null
                ? call(fetch, origins, raw)
                : Futures.either(
                        Futures.map(
                                send(Fetch.get(item.url()).withLink(item)),
                                answer -> Addresses.partOf(Resource.of(answer), item)),
                        verified -> call(fetch, origins, raw),
                        error -> deletesNothing(fetch, error)
                                ? call(fetch, origins, raw)
                                : CompletableFuture.failedFuture(error));
    }

    /** Where there is no resource, a DELETE cannot hit the wrong one. A test may send it to see it refused. */
    private static boolean deletesNothing(Fetch fetch, Throwable error) {
        return fetch.request().method().equals("DELETE")
                && IdentityCheck.isItem(
                        fetch.link().orElseThrow(), fetch.request().url())
                && Futures.cause(error) instanceof RequestException failure
                && (failure.status() == 404 || failure.status() == 410);
    }

    private CompletableFuture<Reply> call(Fetch fetch, Origins origins, Call.@Nullable Raw raw) {
        if (deadline != null) {
            deadline.start();
        }
        fetch.link()
                .ifPresent(link ->
                        Addresses.warnIfDeprecated(this, link, fetch.referrer().orElse(null)));
        return new Call(this, fetch, origins, raw).start(engine.pipeline);
    }

    @Override
    public CompletableFuture<Node> send(Fetch fetch) {
        return Futures.then(start(fetch), reply -> parsing(reply, () -> documents.of(fetch, reply, user.headers())));
    }

    /** Runs work that parses a reply's body, on a worker if that would hold up an event loop. */
    <T> CompletableFuture<T> parsing(Reply reply, Supplier<T> work) {
        return reply.body().weight() > LARGE && reply.status() < 400 && engine.transport.isEventLoop()
                ? CompletableFuture.supplyAsync(work, Threads.workers())
                : CompletableFuture.completedFuture(work.get());
    }

    @Override
    public CompletableFuture<Supplier<Node>> receive(Fetch fetch) {
        return Futures.map(start(fetch), reply -> {
            Node parsed = engine.transport.isEventLoop() ? null : documents.of(fetch, reply, user.headers());
            return () -> parsed != null ? parsed : documents.of(fetch, reply, user.headers());
        });
    }

    /** Runs code of the user's in the caller's context. Whatever it throws is thrown here. */
    <T> T callUser(Supplier<T> code) {
        if (context == null) {
            return code.get();
        }
        AtomicReference<@Nullable T> value = new AtomicReference<>();
        context.apply(() -> value.set(code.get())).run();
        return requireNonNull(value.get(), "a callback returned null, or the caller's context did not run it");
    }

    /** As {@link #callUser}, for code that must fail nothing. Returns what it threw. */
    private @Nullable Throwable notifyUser(Runnable code) {
        try {
            (context == null ? code : context.apply(code)).run();
            return null;
        } catch (Throwable e) {
            return e;
        }
    }

    @Override
    public void tell(Consumer<Listener> event) {
        for (Listener listener : user.listeners()) {
            Throwable thrown = notifyUser(() -> event.accept(listener));
            if (thrown != null) {
                warnOnce(
                        "listener",
                        "A listener threw " + Messages.shorten(thrown.toString(), 300) + ", which was ignored.");
            }
        }
    }

    @Override
    public void warn(String warning) {
        String masked = mask(warning);
        if (notifyUser(() -> engine.settings.warnings.accept(masked)) != null) {
            Settings.log(masked);
        }
    }

    @Override
    public void warnOnce(String subject, String warning) {
        if (engine.isNewWarning(subject)) {
            warn(warning);
        }
    }

    @Override
    public Executor workers() {
        return task -> Threads.workers().execute(context == null ? task : context.apply(task));
    }

    /** Learns the credentials that interceptors have added to a request. */
    void hideAdded(Headers before, Headers after) {
        after.forEach((name, value) -> {
            if (!before.all(name).contains(value)) {
                user.secrets().addSeenHeader(name, value);
            }
        });
    }

    @Override
    public void hide(String secret) {
        user.secrets().addSeen(secret);
    }

    @Override
    public String mask(String text) {
        return user.secrets().mask(text);
    }

    @Override
    public Session part() {
        return new RunSession(this, user, new Stop(stop));
    }

    @Override
    public Session withHeader(String name, String value) {
        return new RunSession(this, user.withHeader(name, value), stop);
    }

    @Override
    public Session withNewCookies() {
        return new RunSession(this, user.withEmptyCookieJar(), stop);
    }

    @Override
    public Session withoutCache() {
        return new RunSession(this, user.withoutCache(), stop);
    }

    @Override
    public Session withListener(Listener listener) {
        return new RunSession(this, user.withListener(listener), stop);
    }

    @Override
    public Session withInterceptor(Interceptor interceptor) {
        return new RunSession(this, user.withInterceptor(interceptor), stop);
    }

    @Override
    public Hypertrail client() {
        return new Client(engine, user, Client.Role.VIEW);
    }

    @Override
    public ClientSettings settings() {
        return engine;
    }

    @Override
    public boolean isObserved() {
        return !user.listeners().isEmpty();
    }

    @Override
    public void shareRate(int clients) {
        engine.gates.shareRate(clients);
    }

    @Override
    public void checkMayBlock() {
        if (engine.transport.isEventLoop()) {
            throw new HypertrailException(
                    "This call would block an event loop. Use its asynchronous form, or call it from a worker thread.");
        }
    }

    @Override
    public Optional<HypertrailException> interruption() {
        return stop.reason() instanceof Failures.Refusal refusal
                ? Optional.of(new HypertrailException("The run " + refusal.getMessage()))
                : Optional.empty();
    }

    @Override
    public void close() {
        if (deadline != null) {
            deadline.cancel(stop);
        }
        stop.stop(new Closed());
        if (open.compareAndSet(stop, null)) {
            tell(Listener::onRunEnd);
        }
    }
}
