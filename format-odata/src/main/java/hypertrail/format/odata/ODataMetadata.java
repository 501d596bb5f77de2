package hypertrail.format.odata;

import hypertrail.HypertrailException;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Fetch;
import hypertrail.spi.Findings;
import hypertrail.spi.Session;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Reads a service's {@code $metadata} once for a client, and gives its entities the links that it declares. */
public final class ODataMetadata implements Metadata {
    private static final int MOST_SERVICES = 64;
    private static final Set<Integer> NOT_OFFERED = Set.of(403, 404, 405, 406, 410, 501);

    /** A request for metadata, and the run that made it. */
    private record Loading(CompletableFuture<Model> model, WeakReference<Session> run) {}

    private final Map<Url, Loading> services = new ConcurrentHashMap<>();

    /** Called by the service loader. */
    public ODataMetadata() {}

    @Override
    public boolean covers(Resource node) {
        return !ContextUrl.writtenIn(node.document().json()).isEmpty();
    }

    @Override
    public boolean wasAskedFor(Resource node) {
        return services.containsKey(context(node).metadata());
    }

    private static ContextUrl context(Resource node) {
        return node.document().once(ContextUrl.class, json -> ContextUrl.of(json, node.url()));
    }

    @Override
    public CompletableFuture<Consumer<Findings>> about(Resource node, String name, Session session) {
        ContextUrl context = context(node);
        return model(context.metadata(), session).thenApply(model -> findings -> {
            Entities entities =
                    node.document().once(Entities.class, json -> new Entities(model, context, json, node.url()));
            Place place = entities.of(node.json());
            if (place != null) {
                new EntityLinks(model, node, place, context.isSelection()).report(name, findings);
            } else if (!entities.isPlaced() && !context.segments().get(0).contains("Edm.") && !model.types.isEmpty()) {
                warnUnknown(
                        session,
                        Secrets.maskUrl(context.metadata().toString()) + " does not declare '"
                                + Messages.shorten(context.segments().get(0), 80) + "'");
            }
        });
    }

    /** A failure holds for the run that met it. Another run tries for itself, since the first may just have been stopped. */
    private CompletableFuture<Model> model(Url url, Session session) {
        if (services.size() >= MOST_SERVICES && !services.containsKey(url)) {
            services.clear();
        }
        Loading own = new Loading(new CompletableFuture<>(), new WeakReference<>(session));
        Loading known = services.putIfAbsent(url, own);
        if (known == null) {
            return Futures.attempt(() -> load(url, session))
                    .whenComplete((model, error) -> Futures.settle(own.model, model, error));
        }
        return known.model.exceptionallyCompose(error -> {
            if (known.run.get() == session) {
                return CompletableFuture.failedFuture(error);
            }
            services.remove(url, known);
            return model(url, session);
        });
    }

    private static CompletableFuture<Model> load(Url url, Session session) {
        String shown = Secrets.maskUrl(url.toString());
        if (!session.settings().allows(session.settings().rewrite(url))) {
            return without(session, shown + " is at an origin that is not allowed. Add --rewrite or --allow-origin");
        }
        Fetch fetch = Fetch.of(Request.of("GET", url).withHeader("Accept", "application/xml"))
                .withNotJson(Fetch.NotJson.IS_TEXT);
        return session.send(fetch)
                .thenApplyAsync(answer -> CsdlReader.read(answer.json().stringValue("")), session.workers())
                .exceptionallyCompose(error -> {
                    if (Futures.cause(error) instanceof RequestException failure
                            && NOT_OFFERED.contains(failure.status())) {
                        return without(session, shown + " answered " + Messages.status(failure.status()));
                    }
                    throw new HypertrailException(
                            "Cannot tell what links an entity has without " + shown + ": "
                                    + Futures.cause(error).getMessage(),
                            Futures.cause(error));
                });
    }

    private static CompletableFuture<Model> without(Session session, String reason) {
        warnUnknown(session, reason);
        return CompletableFuture.completedFuture(new Model());
    }

    private static void warnUnknown(Session session, String reason) {
        session.warn("OData's navigation properties and keys are unknown: " + reason + ".");
    }
}
