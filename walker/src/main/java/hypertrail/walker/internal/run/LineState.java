package hypertrail.walker.internal.run;

import static java.util.Objects.requireNonNull;

import hypertrail.Action;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.http.Exchange;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Document;
import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.query.QueryException;
import hypertrail.query.internal.evaluation.DocumentLoader;
import hypertrail.query.internal.evaluation.Inputs;
import hypertrail.query.internal.evaluation.Lookup;
import hypertrail.query.internal.evaluation.Options;
import hypertrail.query.internal.evaluation.Outcome;
import hypertrail.query.internal.evaluation.Pages;
import hypertrail.query.internal.evaluation.QueryPlan;
import hypertrail.query.internal.evaluation.StepProblem;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Session;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** What one line works with: the context's values, and reads that are remembered for this line only. */
final class LineState implements DocumentLoader.Watcher {
    private static final Options STRICT = Options.DEFAULT.withStrict(true);

    final Session session;
    final Secrets secrets;
    final Walk walk;
    final DocumentLoader loader;
    final Values values = new Values(this);
    final List<Failure> warnings = new ArrayList<>();

    /** The first sign that a list was not what the path took it for. */
    @Nullable
    Failure doubt;

    /** The first doubt about a filter, of this line or of one that gave a value which this line uses. */
    @Nullable
    Failure filterDoubt;

    /** Set by a line that asks about a status or a header. */
    boolean readsStatus;

    private final Set<JsonNode> ownMembers =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>(2)));

    /** Values that hide the walk's own for this line. */
    final Map<String, Resource> local;

    /** The media type that the walk has set for its bodies. */
    final @Nullable String contentType;

    /** The answer that this line judged last. */
    @Nullable
    Resource answer;

    private final ExchangeLog recording;
    private final Set<Document> received = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    LineState(
            Walk walk,
            Session session,
            Map<String, Resource> local,
            @Nullable String contentType,
            ExchangeLog recording) {
        this.walk = walk;
        this.session = session;
        this.local = local;
        this.contentType = contentType;
        this.recording = recording;
        this.secrets = walk.secrets;
        this.loader = new DocumentLoader(session, false, this);
    }

    /** The same line once more, with nothing remembered. */
    LineState afresh() {
        return new LineState(walk, session, new HashMap<>(local), contentType, recording);
    }

    @Nullable
    Resource value(String name) {
        return local.containsKey(name) ? local.get(name) : walk.values.get(name);
    }

    /** Whether the node is the answer to a request of this line. */
    boolean wasRequested(Resource node) {
        return node.isDocument() && received.contains(node.document());
    }

    @Override
    public boolean doubtsOptionalNames() {
        return true;
    }

    @Override
    public void received(Resource document) {
        received.add(document.document());
        recording.received(document);
        walk.observer.offered(document, secrets::mask);
    }

    @Override
    public void used(Resource node, String rel) {
        List<Link> links = node.links(rel);
        if (!links.isEmpty()
                && node.embeddedResources(rel) == null
                && links.stream().noneMatch(Link::isReadable)) {
            submitting(Action.of(links.get(0)));
        }
        walk.observer.used(links.isEmpty() ? rel : links.get(0).rel());
    }

    @Override
    public void ownMember(Resource resource) {
        ownMembers.add(resource.json());
    }

    @Override
    public void pagedBy(Link link) {
        walk.observer.used(link.rel());
    }

    @Override
    public boolean readsStatus() {
        return readsStatus;
    }

    boolean isOwnMember(Resource node) {
        return ownMembers.contains(node.json());
    }

    void warn(Failure warning) {
        warnings.add(warning);
        session.warn(warning.draw(secrets));
    }

    @Override
    public void submitting(Action action) {
        if (!action.method().equals("GET")) {
            throw new HypertrailException(
                    "'" + Messages.printable(action.name()) + "' has the method " + Messages.printable(action.method())
                            + ", and only the last step of a request line may write\nEnd a line with it, keep the answer with 'as', and go on from there.");
        }
        walk.observer.used("@" + action.name());
    }

    /** The value of a path's first name, or null if it is the root. */
    @Nullable
    Resource start(Line line, Step first) {
        String name = requireNonNull(first.name());
        Resource value = value(name);
        if (value == null && !name.equals("root")) {
            throw Failure.undefined(line, first, walk.values.keySet());
        }
        if (value != null && filterDoubt == null) {
            filterDoubt = walk.doubtAbout(value);
        }
        return value;
    }

    /** Evaluates a path strictly. */
    List<Resource> evaluate(Line line, ParsedPath path, QueryPlan.Use use) {
        Step first = path.steps().get(0);
        Resource start = start(line, first);
        if (!first.arguments().isEmpty()) {
            start = read(line, first, Targets.own(this, line, first, start), arguments(line, first));
        }
        List<Step> steps = new ArrayList<>(path.steps().subList(1, path.steps().size()));
        if (first.selector() != null) {
            steps.add(0, first.bracketsOnly());
        }
        return start != null && isOwnResult(start, steps, use)
                ? List.of(start)
                : run(line, path.with(steps), first, start, use);
    }

    /** Whether the steps would only give the start itself, so that they need no query. */
    private static boolean isOwnResult(Resource start, List<Step> steps, QueryPlan.Use use) {
        return steps.isEmpty()
                || (use == QueryPlan.Use.HOLDERS && steps.size() == 1 && Lookup.offers(start, steps.get(0)));
    }

    /** Runs steps from a node, or from the root. A failure that is no step's own is marked at the given one. */
    List<Resource> run(Line line, ParsedPath steps, Step blamed, @Nullable Resource start, QueryPlan.Use use) {
        QueryPlan plan = new QueryPlan(
                steps,
                inputs(line, steps.parameters()),
                STRICT,
                start == null ? null : List.of(start),
                null,
                false,
                use,
                null);
        Outcome outcome = await(line, blamed, () -> plan.collect(loader));
        outcome.problems().forEach(notice -> notice(line, notice));
        StepProblem ofFilter = outcome.doubt(steps);
        if (ofFilter != null && filterDoubt == null) {
            filterDoubt = Failure.of(line, ofFilter);
        }
        return outcome.results();
    }

    /** Warns if a node is only one page of a list. */
    void warnIfOnePage(Line line, ParsedPath path, List<Resource> nodes) {
        Step last = path.last();
        Resource page = last.selector() != null || last.repeated()
                ? null
                : nodes.stream()
                        .filter(node -> Pages.goesOn(loader, node))
                        .findFirst()
                        .orElse(null);
        if (page != null) {
            warn(Failure.at(line, last, "This list goes on, and only this page of it is looked at")
                    .detail("To read all its members, put [] after this step."));
        }
    }

    /** Warns of a list that may not be what the path took it for. The line then writes nothing. */
    void notice(Line line, StepProblem notice) {
        warn(Failure.of(line, notice));
        doubt = doubt != null ? doubt : Failure.of(line, notice);
    }

    Resource read(Line line, Step step, Link link, Map<String, ?> arguments) {
        return await(
                line,
                step,
                () -> loader.get(Addresses.toRead(link, arguments), link, null)
                        .thenApply(document -> Addresses.partOf(document, link)));
    }

    <T> T await(Line line, Step step, Supplier<CompletableFuture<T>> work) {
        try {
            return Futures.await(work.get());
        } catch (QueryException e) {
            throw Failure.of(line, (StepProblem) e.problems().get(0));
        } catch (HypertrailException e) {
            throw Failure.of(line, step, e);
        }
    }

    Map<String, Object> arguments(Line line, Step step) {
        return step.arguments().isEmpty()
                ? Map.of()
                : inputs(line, step.parameters()).arguments(step);
    }

    private Inputs inputs(Line line, List<Step.Operand> parameters) {
        Map<String, JsonNode> given = new HashMap<>();
        for (Step.Operand operand : parameters) {
            given.put(requireNonNull(operand.parameter()), values.json(Value.Reference.of(line, operand)));
        }
        return new Inputs(given, null);
    }

    /** The results of a path as one value. The one member that a filter picks is that member, and not a list of it. */
    Resource one(ParsedPath path, List<Resource> results) {
        boolean listed = path.steps().stream()
                .anyMatch(step -> step.fansOut()
                        && (results.isEmpty()
                                || step.repeated()
                                || requireNonNull(step.selector()).filters().isEmpty()));
        if (results.size() <= 1 && !listed) {
            return results.isEmpty() ? walk.node(null) : results.get(0);
        }
        return GroupNodes.of(results.isEmpty() ? walk.node(null) : results.get(0), results);
    }

    static boolean isSensitive(ParsedPath path) {
        return Secrets.isSensitive(Objects.requireNonNullElse(path.last().name(), ""));
    }

    /** A value fit to show. It is masked before it is cut, since half a secret would not be recognised. */
    String show(JsonNode value, boolean sensitive, int most) {
        JsonNode masked = sensitive && !value.isNull() ? StringNode.valueOf(Secrets.MASK) : Secrets.maskJson(value);
        return Messages.shorten(secrets.mask(Json.write(masked)), most);
    }

    /** The request that gave a node, with its status and the start of its body. */
    String evidence(Resource node) {
        if (node.status() == 0) {
            return "";
        }
        JsonNode body = node.document().json();
        secrets.addJson(body, false);
        Exchange exchange = walk.exchangeOf(node);
        return (exchange == null ? "GET" : exchange.request().method()) + " "
                + Secrets.maskUrl(node.url().toString()) + " answered " + Messages.status(node.status())
                + (body.isNull() ? "" : "\nBody: " + show(body, false, 400));
    }
}
