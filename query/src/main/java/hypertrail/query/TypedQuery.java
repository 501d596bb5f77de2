package hypertrail.query;

import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.NodeMessages;
import hypertrail.query.internal.evaluation.Outcome;
import hypertrail.query.internal.evaluation.QueryPlan;
import hypertrail.query.internal.evaluation.ResultBuffer;
import hypertrail.spi.Session;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query whose type says what to fetch, from {@link Query#into(Class)}. It is immutable.
 *
 * <p>Its results are whole, or it throws. It is always strict: the first failed request, cut list or missing step gives
 * a {@link QueryException}, and so does a property that no result has, unless that is an {@link Optional}, a
 * {@link Link} or marked {@code @Nullable}. A start is as for {@link Query}.
 *
 * @param <T> the type of one result
 */
public final class TypedQuery<T> {
    private final Query query;
    private final Type type;
    private final Function<Node, T> bind;

    TypedQuery(Query query, Type type, Function<Node, T> bind) {
        this.query = query;
        this.type = type;
        this.bind = bind;
    }

    /** All results. A JSON null gives a null element. */
    public List<T> list(Hypertrail api) {
        return all(await(api, null));
    }

    /** As {@link #list(Hypertrail)}, from a start. */
    public List<T> list(Hypertrail api, Object start) {
        return all(await(api, requireNonNull(start)));
    }

    /** As {@link #list(Hypertrail)}, without blocking. Cancelling the future stops the requests. */
    public CompletableFuture<List<T>> listAsync(Hypertrail api) {
        return Futures.handOver(begin(api, null), this::all);
    }

    /** As {@link #listAsync(Hypertrail)}, from a start. */
    public CompletableFuture<List<T>> listAsync(Hypertrail api, Object start) {
        return Futures.handOver(begin(api, requireNonNull(start)), this::all);
    }

    /** The only result. With none, a null or several, it throws. */
    public T one(Hypertrail api) {
        return exactlyOne(await(api, null));
    }

    /** As {@link #one(Hypertrail)}, from a start. */
    public T one(Hypertrail api, Object start) {
        return exactlyOne(await(api, requireNonNull(start)));
    }

    /** As {@link #one(Hypertrail)}, without blocking. Cancelling the future stops the requests. */
    public CompletableFuture<T> oneAsync(Hypertrail api) {
        return Futures.handOver(begin(api, null), this::exactlyOne);
    }

    /** As {@link #oneAsync(Hypertrail)}, from a start. */
    public CompletableFuture<T> oneAsync(Hypertrail api, Object start) {
        return Futures.handOver(begin(api, requireNonNull(start)), this::exactlyOne);
    }

    /** The only result, or empty for none or a null. With several, it throws. */
    public Optional<T> optional(Hypertrail api) {
        return atMostOne(await(api, null));
    }

    /** As {@link #optional(Hypertrail)}, from a start. */
    public Optional<T> optional(Hypertrail api, Object start) {
        return atMostOne(await(api, requireNonNull(start)));
    }

    /** As {@link #optional(Hypertrail)}, without blocking. Cancelling the future stops the requests. */
    public CompletableFuture<Optional<T>> optionalAsync(Hypertrail api) {
        return Futures.handOver(begin(api, null), this::atMostOne);
    }

    /** As {@link #optionalAsync(Hypertrail)}, from a start. */
    public CompletableFuture<Optional<T>> optionalAsync(Hypertrail api, Object start) {
        return Futures.handOver(begin(api, requireNonNull(start)), this::atMostOne);
    }

    /**
     * Streams the results in bounded memory, as {@link Query#stream(Hypertrail)} does. A failure ends the stream with
     * its exception.
     */
    public Stream<T> stream(Hypertrail api) {
        return new ResultBuffer(query.plan(api, null, type), api.begin())
                .stream().map(bind);
    }

    /** As {@link #stream(Hypertrail)}, from a start. */
    public Stream<T> stream(Hypertrail api, Object start) {
        return new ResultBuffer(query.plan(api, requireNonNull(start), type), api.begin())
                .stream().map(bind);
    }

    private CompletableFuture<Outcome> begin(Hypertrail api, @Nullable Object start) {
        return Futures.attempt(() -> query.plan(api, start, type).collectWhole(api.begin()));
    }

    private Outcome await(Hypertrail api, @Nullable Object start) {
        QueryPlan plan = query.plan(api, start, type);
        try (Session session = api.begin()) {
            session.checkMayBlock();
            return Futures.await(plan.collectWhole(session));
        }
    }

    private List<T> all(Outcome outcome) {
        return outcome.results().stream().map(bind).toList();
    }

    private T exactlyOne(Outcome outcome) {
        return atMostOne(outcome)
                .orElseThrow(() -> new HypertrailException("Expected one result, but the path gave "
                        + (outcome.results().isEmpty() ? "none" : "null") + ". If that may happen, use optional."
                        + (query.writes() && !outcome.results().isEmpty() ? "\n" + NodeMessages.WRITE_WAS_MADE : "")));
    }

    private Optional<T> atMostOne(Outcome outcome) {
        if (outcome.results().size() > 1) {
            throw new HypertrailException("Expected one result, but the path gave "
                    + outcome.results().size()
                    + (query.writes()
                            ? ". Its actions were submitted, so do not run it again to get them."
                            : ". Use list, or pick one with [0]."));
        }
        return outcome.results().stream()
                .filter(result -> !result.json().isNull())
                .findFirst()
                .map(bind);
    }

    /** The path as written. */
    @Override
    public String toString() {
        return query.toString();
    }
}
