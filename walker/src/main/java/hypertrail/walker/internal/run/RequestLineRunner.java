package hypertrail.walker.internal.run;

import static java.util.Objects.requireNonNull;

import hypertrail.Action;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Forms;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.query.internal.evaluation.Lookup;
import hypertrail.query.internal.evaluation.Pages;
import hypertrail.query.internal.evaluation.QueryPlan;
import hypertrail.query.internal.evaluation.StepProblem;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Fetch;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Runs a request line: the path up to its last step as a query, and that step as a request whose answer is judged. */
final class RequestLineRunner {
    /** With one of these, brackets at the end pick what is changed, and not a part of the answer. */
    private static final Set<String> ON_MEMBERS = Set.of("PUT", "PATCH", "DELETE");

    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS");

    private final LineState lineState;
    private final Statement.Send send;
    private final Line line;
    private final ParsedPath path;
    private final Step last;
    private final Targets targets;
    private final List<Pending> pending = new ArrayList<>();
    private final Statuses statuses;

    /** A request to send, or else the node from which the last step is read as in a query. */
    private record Pending(Resource node, Targets.@Nullable Target target, boolean thenBrackets) {}

    RequestLineRunner(LineState lineState, Statement.Send send) {
        this.lineState = lineState;
        this.send = send;
        this.line = send.line();
        this.path = send.path();
        this.last = path.last();
        this.targets = new Targets(send);
        this.statuses = new Statuses(lineState, send);
    }

    Resource run() {
        Resource start = lineState.start(line, path.steps().get(0));
        JsonNode body = send.with() == null ? null : lineState.values.json(send.with());
        if (body != null) {
            lineState.secrets.addOwnJson(body, false);
        }
        List<Resource> results = new ArrayList<>();
        if (endsAtResults(start)) {
            for (Resource member : evaluate(QueryPlan.Use.FINAL)) {
                sendToMember(member, results);
            }
        } else if (endsInName()) {
            evaluate(QueryPlan.Use.HOLDERS).forEach(this::sendToNamed);
        } else if (start == null || hasSelfLink(start) || targets.sends()) {
            // The path is only "root" or a value's name, so the request goes to that resource itself.
            Resource from = start != null ? start : lineState.walk.node(null);
            pending.add(new Pending(
                    from, targets.link(from, targets.ownForVerb(lineState, last, start)), endsInBrackets()));
        } else {
            results.add(resultOrFetchForStatus(start));
        }
        sendPending(body, results);
        if (send.until() == null) {
            statuses.finish(false);
        }
        return lineState.one(path, results);
    }

    private boolean endsInBrackets() {
        return last.selector() != null || last.repeated();
    }

    /** Whether the last step names a link or action to send, as in {@code order.pay}. */
    private boolean endsInName() {
        return path.steps().size() > 1 && last.name() != null && !last.repeated();
    }

    /**
     * Whether the whole path runs as a query, and any request goes to its results, as in {@code DELETE root.drafts[0]}.
     */
    private boolean endsAtResults(@Nullable Resource start) {
        boolean bracketsOnRoot = start == null && path.steps().size() == 1;
        boolean bracketsPickFromAnswer = !onMembers() && (endsInName() || bracketsOnRoot);
        return last.special() != null || (endsInBrackets() && !bracketsPickFromAnswer);
    }

    private static boolean hasSelfLink(Resource node) {
        return !node.json().isString() && Targets.self(node).isPresent();
    }

    /** For a line with {@code until}, whose statuses wait for the end. */
    void judgeStatuses(boolean errorsAllowed) {
        statuses.finish(errorsAllowed);
    }

    /** Gives the node. It is fetched first if {@code emits} needs a status and this line has not requested it. */
    private Resource resultOrFetchForStatus(Resource node) {
        if (send.emits() == 0 || (last.optional() && node.json().isNull())) {
            statuses.seen(node);
            return node;
        }
        if (lineState.wasRequested(node)) {
            statuses.answered(node);
            return node;
        }
        Link self = node.json().isObject() && last.special() == null
                ? Targets.selfByMetadata(lineState, line, last, node).orElse(null)
                : null;
        if (self == null) {
            throw statuses.noRequest("this is " + Json.kind(node.json()) + " and no link")
                    .shownBy(node, lineState)
                    .detail(
                            node.json().isString() && Completion.of(node) != null
                                    ? "To request the address that it spells, start the line with GET."
                                    : "");
        }
        Resource answer = lineState.await(
                line, last, () -> lineState.loader.submit(prepare(targets.link(node, self), null, Map.of())));
        statuses.answered(answer);
        return answer.status() >= 300 ? answer : pointedTo(answer, self);
    }

    private List<Resource> evaluate(QueryPlan.Use use) {
        try {
            return lineState.evaluate(line, path, use);
        } catch (Failure e) {
            boolean writes = last.action() || (targets.sends() && !"GET".equals(send.verb()));
            throw writes ? e.detail("Nothing was written.") : e;
        }
    }

    private boolean onMembers() {
        return send.verb() != null && ON_MEMBERS.contains(send.verb()) && !last.action();
    }

    private void sendToMember(Resource member, List<Resource> results) {
        if (targets.sends()) {
            pending.add(new Pending(member, targets.link(member, targets.ownForVerb(lineState, last, member)), false));
        } else {
            results.add(resultOrFetchForStatus(member));
        }
    }

    private void sendToNamed(Resource node) {
        List<Targets.Target> found =
                last.action() && !Lookup.offers(node, last) ? List.of() : targets.named(node, last);
        if (found.isEmpty() && !last.action()) {
            found = embeddedTargets(node);
        }
        boolean amongLinks = last.selector() != null
                && !found.isEmpty()
                && found.get(0).action().method().equals("GET")
                && (found.size() > 1 || isMemberLink(node, found.get(0).action().link()));
        if (found.isEmpty() || amongLinks) {
            pending.add(new Pending(node, null, false));
        } else {
            found.forEach(target -> pending.add(new Pending(node, target, last.selector() != null)));
        }
    }

    /** An embedded resource is asked for at its own address, since a walk is about what the server says now. */
    private List<Targets.Target> embeddedTargets(Resource node) {
        Lookup found = Lookup.of(node, requireNonNull(last.name()), false);
        if (found == null
                || (!targets.sends()
                        && (last.selector() != null
                                || found.list()
                                || !hasOwnAddress(found.values().get(0))))) {
            return List.of();
        }
        if (found.list() && Pages.listGoesOn(lineState.loader, node, last.name())) {
            lineState.notice(line, StepProblem.onePage(line.text(), last, node));
        }
        lineState.walk.observer.used(last.name());
        return found.values().stream()
                .map(value -> targets.link(value, targets.ownForVerb(lineState, last, value)))
                .toList();
    }

    /** Text stays text at the end of a path, and an object's {@code url} is asked only for a status. */
    private boolean hasOwnAddress(Resource value) {
        Link self = value.json().isObject() ? Completion.elsewhere(value) : null;
        return self != null
                && (!self.isImplied() || send.emits() != 0 || value.links().size() > 1);
    }

    private boolean isMemberLink(Resource node, Link link) {
        return node.isLinkArray(link.rel())
                || link.rel().equals("item")
                || link.rel().equals("child")
                || (!requireNonNull(last.selector()).filters().isEmpty()
                        && link.name()
                                .or(link::profile)
                                .or(link::hreflang)
                                .or(link::type)
                                .isPresent());
    }

    /** Reads go out together. Writes go one by one, so that the first failure stops the rest. */
    private void sendPending(@Nullable JsonNode body, List<Resource> results) {
        Map<String, Object> arguments = lineState.arguments(line, last);
        List<Supplier<CompletableFuture<Resource>>> requests = new ArrayList<>();
        boolean reading = pending.stream()
                .allMatch(each -> each.target == null
                        || SAFE.contains(each.target.action().method()));
        if (!reading && send.until() != null) {
            throw Failure.at(
                    line, last, "This step would write, and 'until' never repeats a write. Nothing was written");
        }
        if (!reading) {
            guardWrites();
        }
        for (Pending each : pending) {
            if (each.target != null) {
                Fetch fetch = prepare(each.target, body, arguments);
                CompletableFuture<Resource> early = reading ? lineState.loader.submit(fetch) : null;
                requests.add(() -> early != null ? early : lineState.loader.submit(fetch));
            }
        }
        Iterator<Supplier<CompletableFuture<Resource>>> next = requests.iterator();
        for (Pending each : pending) {
            Targets.Target target = each.target;
            if (target == null) {
                List<Resource> read =
                        lineState.run(line, path.with(List.of(last)), last, each.node, QueryPlan.Use.FINAL);
                statuses.seen(each.node);
                warnIfOnePageIsKept(read);
                read.forEach(node -> results.add(resultOrFetchForStatus(node)));
                continue;
            }
            lineState.walk.observer.used(target.name());
            Resource answer = lineState.await(line, last, next.next());
            statuses.answered(answer);

            if (answer.status() >= 300) {
                results.add(answer);
            } else {
                Resource part = pointedTo(answer, target.action().link());
                results.addAll(
                        each.thenBrackets
                                ? lineState.run(
                                        line, path.with(List.of(last.bracketsOnly())), last, part, QueryPlan.Use.FINAL)
                                : List.of(part));
            }
        }
    }

    private void warnIfOnePageIsKept(List<Resource> read) {
        if (send.as() != null
                && last.selector() == null
                && read.stream().anyMatch(node -> node.json().isArray() && Pages.goesOn(lineState.loader, node))) {
            lineState.warn(
                    Failure.at(line, last, "This list goes on, and '" + send.as() + "' holds only this page of it")
                            .detail("To keep all its members, put [] after this step."));
        }
    }

    /**
     * A write cannot be taken back, so it needs a list that is certain, and goes once to a member that is listed twice.
     */
    private void guardWrites() {
        if (lineState.doubt != null) {
            throw lineState.doubt.detail(
                    "Nothing was written." + (lineState.filterDoubt == null ? "" : " " + StepProblem.MAY_BE_ABSENT));
        }
        if (lineState.filterDoubt != null) {
            throw Failure.of(line, "This line uses a value that comes of a filter which is in doubt", null)
                    .detail(lineState.filterDoubt.draw(lineState.secrets))
                    .detail("Nothing was written. " + StepProblem.MAY_BE_ABSENT);
        }
        Set<List<Object>> once = new HashSet<>();
        pending.removeIf(each -> each.target != null
                && !once.add(List.of(
                        each.node.json(),
                        each.target.action().toString(),
                        each.target.action().link().href())));
        if (pending.stream().anyMatch(each -> lineState.isOwnMember(each.node))) {
            throw Failure.of(
                            line,
                            "The brackets found no member list, so the write would go to the resource that should hold it",
                            null)
                    .detail(
                            "Nothing was written. If you mean that resource, leave the brackets out. If its list is absent when empty, name it: list[]?");
        }
    }

    private Resource pointedTo(Resource answer, Link link) {
        try {
            return LinkNodes.hasOwnJson(answer) && !answer.json().isNull() ? Addresses.partOf(answer, link) : answer;
        } catch (HypertrailException e) {
            throw Failure.of(line, last, e);
        }
    }

    private Fetch prepare(Targets.Target target, @Nullable JsonNode body, Map<String, Object> arguments) {
        Action action = target.action();
        try {
            return Forms.fetch(
                            Payloads.adapted(action, target.from(), body, lineState.contentType, send.emits() >= 400),
                            body,
                            arguments,
                            target.from(),
                            body != null && action.fields().isEmpty())
                    .withAnswers(Fetch.Answers.ANY)
                    .withRedirectsTo(any -> send.emits() / 100 != 3);
        } catch (HypertrailException e) {
            throw Failure.of(line, last, e);
        }
    }
}
