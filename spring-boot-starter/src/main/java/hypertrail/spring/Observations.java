package hypertrail.spring;

import hypertrail.Headers;
import hypertrail.HypertrailBuilder;
import hypertrail.http.CallerContext;
import hypertrail.http.Exchange;
import hypertrail.http.Interceptor;
import hypertrail.http.Listener;
import hypertrail.http.Request;
import hypertrail.http.Response;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.SenderContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;

/**
 * Makes one observation of each run, and inside it one of each exchange. The interceptor starts an exchange's, so that
 * a tracer can add its headers. The listener stops it, since only that learns the rel and sees the body end.
 */
final class Observations implements CallerContext, Interceptor, Listener {
    /** Rels come from the API, which must not be able to make meters without end. */
    private static final int MOST_RELS = 200;

    private static final String NONE = "none";

    /** An exchange under way. The headers of its response tell it apart from others for the same address. */
    private static final class Open {
        final Request request;
        final Observation observation;
        volatile @Nullable Headers answer;

        Open(Request request, Observation observation) {
            this.request = request;
            this.observation = observation;
        }
    }

    private record Run(Observation observation, Queue<Open> exchanges) {}

    /** The run that the current callback is for. */
    private static final ThreadLocal<@Nullable Run> CURRENT = new ThreadLocal<>();

    private final ObservationRegistry registry;
    private final String client;
    private final Set<String> rels = ConcurrentHashMap.newKeySet();

    private Observations(ObservationRegistry registry, String client) {
        this.registry = registry;
        this.client = client;
    }

    /** Observes the client if the application has a registry, and gives the context that the client must then use. */
    static Optional<CallerContext> addTo(HypertrailBuilder builder, String client, BeanFactory beans) {
        return Optional.ofNullable(
                        beans.getBeanProvider(ObservationRegistry.class).getIfUnique())
                .map(registry -> {
                    Observations observations = new Observations(registry, client);
                    builder.passiveInterceptor(observations).listener(observations);
                    return observations;
                });
    }

    @Override
    public UnaryOperator<Runnable> capture() {
        Run run = new Run(
                Observation.createNotStarted("hypertrail.run", registry)
                        .lowCardinalityKeyValue("client", client)
                        .start(),
                new ConcurrentLinkedQueue<>());
        return task -> () -> {
            Run before = CURRENT.get();
            CURRENT.set(run);
            try {
                run.observation.scoped(task);
            } finally {
                if (before == null) {
                    CURRENT.remove();
                } else {
                    CURRENT.set(before);
                }
            }
        };
    }

    @Override
    public CompletableFuture<Response> intercept(Request request, Function<Request, CompletableFuture<Response>> next) {
        Run run = CURRENT.get();
        if (run == null) {
            return next.apply(request);
        }
        Map<String, String> traceHeaders = new LinkedHashMap<>();
        SenderContext<Map<String, String>> context =
                new SenderContext<>((headers, header, value) -> traceHeaders.put(header, value), Kind.CLIENT);
        context.setCarrier(traceHeaders);
        Open open = new Open(
                request,
                Observation.createNotStarted("hypertrail.exchange", () -> context, registry)
                        .parentObservation(run.observation)
                        .lowCardinalityKeyValue("client", client)
                        .lowCardinalityKeyValue("method", request.method())
                        .lowCardinalityKeyValue("rel", NONE)
                        .lowCardinalityKeyValue("status", NONE)
                        .start());
        run.exchanges.add(open);
        Request traced = request;
        for (Map.Entry<String, String> header : traceHeaders.entrySet()) {
            traced = traced.withHeader(header.getKey(), header.getValue());
        }
        return next.apply(traced).thenApply(response -> {
            open.answer = response.headers();
            return response;
        });
    }

    @Override
    public void onExchange(Exchange exchange) {
        Run run = CURRENT.get();
        Open open = run == null
                ? null
                : take(run, each -> each.request == exchange.request() || each.answer == exchange.headers())
                        .or(() -> take(
                                run,
                                each -> each.request
                                        .url()
                                        .equals(exchange.request().url())))
                        .orElse(null);
        if (open == null) {
            return;
        }
        String rel = exchange.rel().map(this::bounded).orElse(NONE);
        open.observation
                .lowCardinalityKeyValue("rel", rel)
                .lowCardinalityKeyValue("status", exchange.status() == 0 ? NONE : String.valueOf(exchange.status()))
                .contextualName(exchange.request().method() + (rel.equals(NONE) ? "" : " " + rel));
        exchange.failure().ifPresent(open.observation::error);
        open.observation.stop();
    }

    private static Optional<Open> take(Run run, Predicate<Open> test) {
        synchronized (run.exchanges) {
            Optional<Open> found = run.exchanges.stream().filter(test).findFirst();
            found.ifPresent(run.exchanges::remove);
            return found;
        }
    }

    private String bounded(String rel) {
        if (rels.size() < MOST_RELS) {
            rels.add(rel);
        }
        return rels.contains(rel) ? rel : "other";
    }

    @Override
    public void onRunEnd() {
        Run run = CURRENT.get();
        if (run != null) {
            for (Open left = run.exchanges.poll(); left != null; left = run.exchanges.poll()) {
                left.observation.stop();
            }
            run.observation.stop();
        }
    }
}
