package hypertrail.format.odata;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Includer;
import hypertrail.internal.model.Inclusion;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Percent;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Fetch;
import hypertrail.spi.Findings;
import hypertrail.spi.Session;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Reads a service's {@code $metadata} once for a client, and gives its entities the links that it declares. */
public final class ODataMetadata implements Metadata, Includer {
    /** What $expand must save where the plain requests would need no metadata. */
    private static final int LEAST_SAVED = 5;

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
    public boolean isAtHand(Resource node) {
        Loading loading = services.get(context(node).metadata());
        return loading != null
                && loading.model.isDone()
                && !loading.model.isCompletedExceptionally()
                && loading.model.join().whyUnknown == null;
    }

    private static ContextUrl context(Resource node) {
        return node.document().once(ContextUrl.class, json -> ContextUrl.of(json, node.url()));
    }

    @Override
    public CompletableFuture<Consumer<Findings>> about(Resource node, String name, Session session) {
        ContextUrl context = context(node);
        return model(context.metadata(), session).thenApply(model -> findings -> {
            Entities entities = entities(model, node);
            Place place = entities.of(node.json());
            if (model.whyUnknown != null) {
                session.warnOnce(model.whyUnknown, unknown(model.whyUnknown));
            } else if (place != null) {
                new EntityLinks(model, entities, node, place, context.isSelection()).report(name, findings);
            } else if (!entities.isPlaced() && !context.segments().get(0).contains("Edm.") && !model.types.isEmpty()) {
                session.warn(unknown(Secrets.maskUrl(context.metadata().toString()) + " does not declare '"
                        + Messages.shorten(context.segments().get(0), 80) + "'"));
            }
        });
    }

    private static Entities entities(Model model, Resource node) {
        return node.document().once(Entities.class, json -> new Entities(model, context(node), json, node.url()));
    }

    /** Entities that link to all that is followed need no metadata. An address that shapes its answer is left alone. */
    @Override
    public CompletableFuture<Optional<Inclusion>> plan(
            Resource page, List<Resource> members, Needs needs, int pages, Session session) {
        List<String> absent = Expand.followed(needs)
                .filter(name ->
                        members.stream().noneMatch(member -> member.json().has(name)))
                .toList();
        boolean isShaped =
                Percent.decode(page.url().query().orElse("")).matches("(?is)(.*&)?\\$?(expand|apply|deltatoken)=.*");
        if (members.isEmpty() || isShaped || !page.json().path("value").isArray()) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        Resource first = members.get(0);
        boolean areLinked = absent.stream().allMatch(name -> first.link(name).isPresent());
        long saved = (long) members.size() * absent.size() * pages - 1;
        if (saved < (areLinked || !Metadata.isDue(first) ? LEAST_SAVED : 1)) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        CompletableFuture<List<Expand.Property>> properties = areLinked
                ? CompletableFuture.completedFuture(absent.stream()
                        .map(name -> new Expand.Property(
                                name, requireNonNull(needs.names().get(name)).members() != null, List.of()))
                        .toList())
                : model(context(page).metadata(), session).thenApply(model -> {
                    Place place = entities(model, page).of(first.json());
                    return place == null
                            ? List.of()
                            : Expand.declared(model, place.addressed(), needs).stream()
                                    .filter(property -> absent.contains(property.name()))
                                    .toList();
                });
        return properties.thenApply(found -> found.isEmpty()
                ? Optional.empty()
                : Optional.of(new Expand(found, context(page), ContextUrl.writtenIn(page.json()))));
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
            return without(shown + " is at an origin that is not allowed. Add --rewrite or --allow-origin");
        }
        Fetch fetch = Fetch.of(Request.of("GET", url).withHeader("Accept", "application/xml"))
                .withNotJson(Fetch.NotJson.IS_TEXT);
        return session.send(fetch)
                .thenApplyAsync(answer -> CsdlReader.read(answer.json().stringValue("")), session.workers())
                .exceptionallyCompose(error -> {
                    if (Futures.cause(error) instanceof RequestException failure
                            && NOT_OFFERED.contains(failure.status())) {
                        return without(shown + " answered " + Messages.status(failure.status()));
                    }
                    throw new HypertrailException(
                            "Cannot tell what links an entity has without " + shown + ": "
                                    + Futures.cause(error).getMessage(),
                            Futures.cause(error));
                });
    }

    private static CompletableFuture<Model> without(String reason) {
        Model none = new Model();
        none.whyUnknown = reason;
        return CompletableFuture.completedFuture(none);
    }

    private static String unknown(String reason) {
        return "OData's navigation properties and keys are unknown: " + reason + ".";
    }
}
