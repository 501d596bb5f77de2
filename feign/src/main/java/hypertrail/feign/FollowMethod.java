package hypertrail.feign;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.concurrent.Cursor;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.model.Beans;
import hypertrail.internal.model.Binding;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.query.Problem;
import hypertrail.query.Query;
import hypertrail.query.QueryException;
import hypertrail.query.QueryResult;
import hypertrail.query.TypedQuery;
import hypertrail.query.internal.evaluation.Lookup;
import hypertrail.query.internal.evaluation.Pages;
import hypertrail.query.internal.syntax.Step;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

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
                return stream(whole(query).stream(client, fetched(client, starts.of(client, start))));
            }
            Object from = starts.of(client, start);
            return returns.holdsList() ? value(whole(query).list(client, from)) : value(query.run(client, from));
        } catch (HypertrailException e) {
            return recover(e);
        }
    }

    /** The query that reads all pages of a list, also if the path lacks its brackets. */
    private static TypedQuery<Node> whole(Query query) {
        return query.into(Node.class);
    }

    /** A start that cannot be read fails the call itself, and not the stream that it would return. */
    private static Object fetched(Hypertrail client, Object start) {
        return start instanceof Link link ? client.follow(link) : start;
    }

    private CompletableFuture<@Nullable Object> later(Hypertrail client, Query query, @Nullable Object start) {
        CompletableFuture<Supplier<@Nullable Object>> run = Futures.attempt(() -> {
            Object from = starts.of(client, start);
            return returns.holdsList()
                    ? Futures.map(whole(query).listAsync(client, from), nodes -> () -> value(nodes))
                    : Futures.map(query.runAsync(client, from), found -> () -> value(found));
        });
        CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
        Futures.cancelWith(result, run);
        run.whenCompleteAsync(
                (found, error) -> {
                    try {
                        result.complete(error == null ? found.get() : recover(Futures.unchecked(error)));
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
        return returns.shape == Returns.Shape.RESULT ? result : value(result.nodes());
    }

    private @Nullable Object value(List<Node> nodes) {
        if (nodes.size() > 1 && (returns.shape == Returns.Shape.ONE || returns.shape == Returns.Shape.OPTIONAL)) {
            throw new HypertrailException(signature.key + " returns one value, but its path gave " + nodes.size()
                    + ". Return a List, or pick one with [0]."
                    + (signature.path.tree().anyMatch(Step::action) ? "\n" + NodeMessages.WRITE_WAS_MADE : ""));
        }
        if (nodes.isEmpty() && returns.shape == Returns.Shape.ONE) {
            throw new HypertrailException(signature.key
                    + " returns a value, but its path gave none. If that may happen, return an Optional.");
        }
        return switch (returns.shape) {
            case NOTHING -> null;

            case ONE -> bind(nodes.get(0));
            case OPTIONAL -> nodes.stream().findFirst().map(this::bind);
            default -> all(nodes);
        };
    }

    private Collection<Object> all(List<Node> nodes) {
        List<Object> values =
                nodes.stream().flatMap(this::spread).map(this::bind).toList();
        return returns.shape == Returns.Shape.SET ? new LinkedHashSet<>(values) : values;
    }

    /** A path that ends at an array fills a list with its elements, as a decoder would. */
    private Stream<? extends Node> spread(Node node) {
        Resource resource = Resource.of(node);
        if (isPageForOtherType(resource)) {
            throw new HypertrailException(
                    signature.key + " returns the members of a list, but its path gave the page at "
                            + NodeMessages.address(resource) + ". End the path with [].");
        }
        return resource.json().isArray() && !returns.takesArrays() ? resource.elements().stream() : Stream.of(resource);
    }

    /** Whether the node is a page that has none of the element type's properties, and would bind as one object of nulls. */
    private boolean isPageForOtherType(Resource node) {
        if (signature.path.last().selector() != null || !node.json().isObject()) {
            return false;
        }
        Binding binding = node.document().binding();
        JavaType type = binding.typeOf(returns.element);
        return binding.isBean(type)
                && binding.beans().properties(type).stream()
                        .filter(property -> !Beans.element(property.type()).hasRawClass(Link.class))
                        .flatMap(property -> property.names().stream())
                        .allMatch(name -> Lookup.of(node, name, false) == null)
                && Pages.standsForList(node);
    }

    private Object bind(Node node) {
        Resource resource = Resource.of(node);
        return starts.remember(resource.document().binding().read(resource, returns.element), resource);
    }
}
