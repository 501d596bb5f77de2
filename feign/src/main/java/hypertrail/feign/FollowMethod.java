package hypertrail.feign;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.concurrent.Cursor;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Resource;
import hypertrail.query.Problem;
import hypertrail.query.Query;
import hypertrail.query.QueryException;
import hypertrail.query.QueryResult;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers the calls of one {@link Follow} method. */
final class FollowMethod {

    private final Signature signature;
    private final Returns returns;
    private final Starts starts;
    private final Hops hops;
    private final Errors errors;

    FollowMethod(Hypertrail api, Signature signature, Starts starts, Hops hops, Errors errors) {
        signature.path.checkLength(api.settings().maxPathLength());

        this.signature = signature;
        this.returns = signature.returns;
        this.starts = starts;
        this.hops = hops;
        this.errors = errors;
    }

    @Nullable
    Object invoke(@Nullable Object[] arguments) throws Exception {
        Hypertrail client = hops.client(signature.headers(arguments));
        Query query = signature.query(arguments);
        Object start = signature.start(arguments);
        if (returns.later) {
            return later(client, query, start);
        }
        try {
            if (returns.shape == Returns.Shape.STREAM) {
                return stream(query.stream(client, fetched(client, starts.of(client, start))));
            }
            return value(query.run(client, starts.of(client, start)));
        } catch (HypertrailException e) {
            return recover(e);
        }
    }

    /** A start that cannot be read fails the call itself, and not the stream that it would return. */
    private static Object fetched(Hypertrail client, Object start) {
        return start instanceof Link link ? client.follow(link) : start;
    }

    private CompletableFuture<@Nullable Object> later(Hypertrail client, Query query, @Nullable Object start) {
        CompletableFuture<QueryResult> run = Futures.attempt(() -> query.runAsync(client, starts.of(client, start)));
        CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
        Futures.cancelWith(result, run);
        run.whenCompleteAsync(
                (found, error) -> {
                    try {
                        result.complete(error == null ? value(found) : recover(Futures.unchecked(error)));
                    } catch (Exception | Error e) {
                        result.completeExceptionally(e);
                    }
                },
                Threads.callers());
        return result;
    }

    private @Nullable Object recover(RuntimeException error) throws Exception {
        boolean missing =
                error instanceof QueryException query && query.problems().get(0).kind() == Problem.Kind.MISSING;
        boolean inShape = error instanceof QueryException query
                && isInShape(query.problems().get(0));
        if (returns.shape == Returns.Shape.OPTIONAL && !inShape && (missing || errors.dismisses(error))) {
            return Optional.empty();
        }
        throw errors.decode(signature.key, error);
    }

    /** A field that is absent or fails does not make its resource absent. */
    private boolean isInShape(Problem problem) {
        return !signature.path.keys().isEmpty()
                && problem.position() >= signature.path.last().start();
    }

    /** A failure comes in the middle of a stream, where only an unchecked exception can be thrown. */
    private Stream<?> stream(Stream<Node> nodes) {
        Iterator<Node> results = nodes.iterator();
        return new Cursor<Node>() {
            @Override
            public @Nullable Node next() {
                try {
                    return results.hasNext() ? results.next() : null;
                } catch (HypertrailException e) {
                    Exception decoded = errors.decode(signature.key, e);
                    throw decoded instanceof RuntimeException unchecked
                            ? unchecked
                            : new HypertrailException(String.valueOf(e.getMessage()), decoded);
                }
            }

            @Override
            public void close() {
                nodes.close();
            }
        }.stream().flatMap(this::spread).map(this::bind);
    }

    private @Nullable Object value(QueryResult result) {
        List<Node> nodes = result.nodes();
        if (nodes.size() > 1 && (returns.shape == Returns.Shape.ONE || returns.shape == Returns.Shape.OPTIONAL)) {
            throw new HypertrailException(signature.key + " returns one value, but its path gave " + nodes.size()
                    + ". Return a List, or pick one with [0].");
        }
        if (nodes.isEmpty() && returns.shape == Returns.Shape.ONE) {
            throw new HypertrailException(signature.key
                    + " returns a value, but its path gave none. If that may happen, return an Optional.");
        }
        return switch (returns.shape) {
            case NOTHING -> null;
            case RESULT -> result;
            case ONE -> bind(nodes.get(0));
            case OPTIONAL -> nodes.stream().findFirst().map(this::bind);
            case SET -> new LinkedHashSet<>(all(nodes));
            case LIST, STREAM -> all(nodes);
        };
    }

    private List<Object> all(List<Node> nodes) {
        return nodes.stream().flatMap(this::spread).map(this::bind).toList();
    }

    /** A path that ends at an array fills a list with its elements, as a decoder would. */
    private Stream<? extends Node> spread(Node node) {
        return node.json().isArray() && !returns.takesArrays()
                ? Resource.of(node).elements().stream()
                : Stream.of(node);
    }

    private Object bind(Node node) {
        Resource resource = Resource.of(node);
        return starts.remember(resource.document().binding().read(resource, returns.element), resource);
    }
}
