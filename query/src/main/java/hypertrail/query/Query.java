package hypertrail.query;

import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.RequestException;
import hypertrail.SyntaxException;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.OriginChain;
import hypertrail.internal.model.Resource;
import hypertrail.query.internal.evaluation.Inputs;
import hypertrail.query.internal.evaluation.Options;
import hypertrail.query.internal.evaluation.Outcome;
import hypertrail.query.internal.evaluation.Projection;
import hypertrail.query.internal.evaluation.QueryPlan;
import hypertrail.query.internal.evaluation.ResultBuffer;
import hypertrail.query.internal.evaluation.StepProblem;
import hypertrail.query.internal.evaluation.TypeShape;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Session;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/**
 * A path with its options. It is immutable, so it can be kept in a constant and run from many threads.
 *
 * <pre>{@code
 * List<Long> ids = Query.of("accounts[].invoices[].invoiceId").into(Long.class).list(api);
 * }</pre>
 *
 * <p>Branches run concurrently, and results come in document order. A lenient query, the default, records and logs a
 * missing name or failed request and goes on. A strict one throws a {@link QueryException} at the first. Either throws
 * a {@link RequestException} when the root cannot be read, and a {@link SyntaxException}, with nothing sent, when a
 * parameter has no value.
 *
 * <p>A start is a {@link Node}, a {@link QueryResult} whose nodes are each a start, a {@link Link}, or a value for
 * {@link Hypertrail#node}. A bound record with a {@code self} link is completed from there when it lacks a name.
 */
public final class Query {
    private final ParsedPath path;
    private final Map<String, @Nullable Object> parameters;
    private final @Nullable Object actionParams;
    private final Options options;

    private Query(
            ParsedPath path, Map<String, @Nullable Object> parameters, @Nullable Object actionParams, Options options) {
        this.path = path;
        this.parameters = parameters;
        this.actionParams = actionParams;
        this.options = options;
    }

    /**
     * Parses a path.
     *
     * @throws SyntaxException if it is not well formed
     */
    public static Query of(String path) {
        return new Query(ParsedPath.parse(path), Map.of(), null, Options.DEFAULT);
    }

    /** Gives {@code $name} a value. It is always data: it cannot change the path or the structure of a URL. */
    public Query param(String name, @Nullable Object value) {
        Map<String, @Nullable Object> more = new HashMap<>(parameters);
        more.put(name, value);
        return new Query(path, more, actionParams, options);
    }

    /** Sets the values that {@code @action} steps submit, as for {@link Hypertrail#submit}. */
    public Query actionParams(Object values) {
        return new Query(path, parameters, requireNonNull(values), options);
    }

    /** Fails at the first missing name or failed request, and cancels the other branches. */
    public Query strict() {
        return with(options.withStrict(true));
    }

    /** Goes on after a problem, even on a client whose queries are strict. */
    public Query lenient() {
        return with(options.withStrict(false));
    }

    /**
     * Keeps the nesting. There is then one result for each member of the outermost fan-out, and each further fan-out is
     * a node whose JSON is an array and whose {@linkplain Node#members() members} are what it found.
     */
    public Query isolated() {
        return with(options.asIsolated());
    }

    /** Keeps only these properties of each result that is an object. Its links can still be followed. */
    public Query only(String... names) {
        return with(options.withProjection(Projection.named(List.of(names))));
    }

    /** Keeps only the attributes whose name and value the test accepts. The test must not block. */
    public Query only(BiPredicate<String, JsonNode> test) {
        return with(options.withProjection(Projection.matching(test)));
    }

    /** Stops after this many results, and sends no more requests than they are likely to need. */
    public Query limit(long results) {
        if (results < 0) {
            throw new IllegalArgumentException("The limit must be 0 or more, not " + results);
        }
        return with(options.withLimit(results));
    }

    /**
     * Fetches the pages ahead together, where a link to the last page or a total shows how a list's addresses count. A
     * page is used only if the one before leads to it, so the results are those of reading one by one.
     */
    public Query parallelPages() {
        return with(options.withParallelPages(true));
    }

    private Query with(Options changed) {
        return new Query(path, parameters, actionParams, changed);
    }

    /**
     * Binds each result to a type, and fetches what the type holds. A property is filled from an attribute or embedded
     * resource, else by following the link of its name over all pages, or by the path in its {@link Via}. A
     * {@link Link} property is never followed. A type that contains itself is refused before anything is sent.
     *
     * @throws IllegalStateException after {@link #isolated} or {@link #only}, since the type decides what a result
     *     holds
     */
    public <T> TypedQuery<T> into(Class<T> type) {
        return into(type, node -> node.as(type));
    }

    /** As {@link #into(Class)}, for a generic type. */
    public <T> TypedQuery<T> into(TypeReference<T> type) {
        return into(type.getType(), node -> node.as(type));
    }

    private <T> TypedQuery<T> into(Type type, Function<Node, T> bind) {
        if (options.isolated() || options.projection() != null) {
            throw new IllegalStateException(
                    "With into, the type decides what a result holds. Leave out isolated() and only().");
        }
        return new TypedQuery<>(with(options.withStrict(true).withWholeLists(true)), type, bind);
    }

    /** Runs from the root and waits for all results. */
    public QueryResult run(Hypertrail api) {
        return result(await(api, null), null);
    }

    /** Runs from a start and waits for all results. */
    public QueryResult run(Hypertrail api, Object start) {
        return result(await(api, requireNonNull(start)), start);
    }

    /** Runs from the root without blocking. Cancelling the future stops the requests. */
    public CompletableFuture<QueryResult> runAsync(Hypertrail api) {
        return Futures.handOver(
                Futures.attempt(() -> plan(api, null).collect(api.begin())), outcome -> result(outcome, null));
    }

    /** Runs from a start without blocking. Cancelling the future stops the requests. */
    public CompletableFuture<QueryResult> runAsync(Hypertrail api, Object start) {
        return Futures.handOver(
                Futures.attempt(() -> plan(api, requireNonNull(start)).collect(api.begin())),
                outcome -> result(outcome, start));
    }

    /**
     * Streams the results from the root in bounded memory. Nothing is sent before the first is asked for, and closing
     * the stream stops the requests. If the results are incomplete, a {@link QueryException} follows the last of them.
     */
    public Stream<Node> stream(Hypertrail api) {
        return new ResultBuffer(plan(api, null), api.begin()).stream();
    }

    /** As {@link #stream(Hypertrail)}, from a start. */
    public Stream<Node> stream(Hypertrail api, Object start) {
        return new ResultBuffer(plan(api, requireNonNull(start)), api.begin()).stream();
    }

    /**
     * Publishes the results as {@link #stream(Hypertrail)} gives them, with one run for each subscriber. Signals come
     * on a worker thread, and cancelling stops the requests.
     */
    public Flow.Publisher<Node> publisher(Hypertrail api) {
        return ResultBuffer.publisher(plan(api, null), api);
    }

    /** As {@link #publisher(Hypertrail)}, from a start. */
    public Flow.Publisher<Node> publisher(Hypertrail api, Object start) {
        return ResultBuffer.publisher(plan(api, requireNonNull(start)), api);
    }

    private Outcome await(Hypertrail api, @Nullable Object start) {
        QueryPlan plan = plan(api, start);
        try (Session session = api.begin()) {
            session.checkMayBlock();
            return Futures.await(plan.collect(session));
        }
    }

    /** Doubt about a filter stays with its results, and with all that is read from them. */
    private QueryResult result(Outcome outcome, @Nullable Object start) {
        StepProblem doubt = start instanceof QueryResult earlier ? earlier.doubt : null;
        return new QueryResult(outcome, doubt != null ? doubt : outcome.doubt(path));
    }

    boolean writes() {
        return path.tree().anyMatch(Step::action);
    }

    private QueryPlan plan(Hypertrail api, @Nullable Object start) {
        return plan(api, start, null);
    }

    /** With a type, the path goes on to all that the type holds. */
    QueryPlan plan(Hypertrail api, @Nullable Object start, @Nullable Type type) {
        path.checkLength(api.settings().maxPathLength());
        if (start instanceof QueryResult earlier && earlier.doubt != null && writes()) {
            throw new QueryException(
                    "Nothing was written, since the start comes of a filter that is in doubt:\n"
                            + earlier.doubt.message(),
                    List.of(earlier.doubt));
        }
        ParsedPath whole = type == null
                ? path
                : TypeShape.extend(
                        path, type, Resource.of(api.node(null)).document().binding());
        Link link = start instanceof Link given ? Addresses.based(given, api.settings()) : null;
        List<Node> nodes = start instanceof QueryResult earlier
                ? earlier.nodes()
                : start == null || link != null ? null : List.of(api.node(start));
        List<Resource> starts = nodes == null
                ? null
                : nodes.stream()
                        .map(node -> OriginChain.bounded(Resource.of(node)))
                        .toList();
        Inputs inputs = new Inputs(
                Inputs.lookUp(whole, parameters, value -> api.node(value).json()),
                actionParams == null ? null : api.node(actionParams).json());
        return new QueryPlan(
                whole,
                inputs,
                options,
                starts,
                link,
                start instanceof QueryResult,
                type == null ? QueryPlan.Use.FINAL : QueryPlan.Use.BOUND,
                null);
    }

    /** The path as written. */
    @Override
    public String toString() {
        return path.text();
    }
}
