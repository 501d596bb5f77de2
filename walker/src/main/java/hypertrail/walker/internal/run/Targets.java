package hypertrail.walker.internal.run;

import static java.util.Objects.requireNonNull;

import hypertrail.Action;
import hypertrail.Link;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.query.internal.syntax.Step;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides where the last step of a line is sent, and with which method. */
final class Targets {
    /** The action has the method that will be sent. The name is the one that coverage knows it by. */
    record Target(Resource from, Action action, String name) {}

    private final Statement.Send send;

    Targets(Statement.Send send) {
        this.send = send;
    }

    /** The node's own address: its self link, or the address that it spells. */
    static Optional<Link> self(Resource node) {
        return node.link("self").or(() -> Optional.ofNullable(node.json().isString() ? Completion.of(node) : null));
    }

    /** As {@link #self}, and else the address that the server's metadata gives the node. */
    static Optional<Link> selfByMetadata(LineState lineState, Line line, Step step, Resource node) {
        return self(node)
                .or(() -> lineState
                        .await(line, step, () -> Metadata.addTo(node, "self", lineState.session))
                        .link("self"));
    }

    /** The node's address for this line's verb, where it has one of its own for writes. */
    Link ownForVerb(LineState lineState, Step step, @Nullable Resource node) {
        List<Link> links = node == null ? List.of() : node.links("self");
        return links.stream()
                .filter(link -> link.method().orElse("").equals(send.verb()))
                .findFirst()
                .orElseGet(() -> own(lineState, send.line(), step, node));
    }

    /** The address of the root, for a null node, or of a value that has to have one. */
    static Link own(LineState lineState, Line line, Step step, @Nullable Resource node) {
        if (node == null) {
            return Link.of("self", lineState.session.settings().resolve("").toString());
        }
        return selfByMetadata(lineState, line, step, node)
                .orElseThrow(() -> Failure.at(
                        line,
                        step,
                        "This is " + Json.kind(node.json())
                                + " with no address of its own, so no request can go to it"));
    }

    /** What the step names on the node. It is empty when that is no link or action. */
    List<Target> named(Resource node, Step step) {
        String name = requireNonNull(step.name());
        List<Link> links = node.links(name);
        Action action = node.action(name).orElse(null);
        boolean form = action != null && !links.contains(action.link());
        List<Link> readable = links.stream().filter(Link::isReadable).toList();
        List<Link> writing = links.stream().filter(link -> !link.isReadable()).toList();
        String verb = send.verb();
        boolean hasBodyButNoVerb = verb == null && send.with() != null;
        boolean verbIsOfAWrite = action != null
                && Stream.concat(writing.stream(), Stream.of(action.link()))
                        .anyMatch(link -> link.method().orElse("GET").equals(verb));
        boolean wantsWrite = step.action() || readable.isEmpty() || hasBodyButNoVerb || verbIsOfAWrite;
        if (action != null && wantsWrite && (form || writing.isEmpty())) {
            return List.of(target(node, action, form ? "@" + action.name() : action.name()));
        }
        List<Link> meant = wantsWrite ? ofOneMethod(writing, step) : readable;
        boolean mayBeData =
                !links.isEmpty() && (links.get(0).isImplied() || (links.get(0).isDescribed() && send.emits() == 0));
        boolean data = mayBeData && node.hasAttribute(name) && !sends();
        return data
                ? List.of()
                : meant.stream().distinct().map(link -> link(node, link)).toList();
    }

    /** One rel may have a link for each method, and a line means only one of them. */
    private List<Link> ofOneMethod(List<Link> writing, Step step) {
        Map<String, List<Link>> byMethod = writing.stream()
                .collect(Collectors.groupingBy(link -> link.method().orElseThrow()));
        if (send.verb() != null && byMethod.containsKey(send.verb())) {
            return byMethod.get(send.verb());
        }
        if (byMethod.size() > 1) {
            throw Failure.at(
                            send.line(),
                            step,
                            "'" + Messages.printable(String.valueOf(step.name())) + "' has links with the methods "
                                    + Messages.list(byMethod.keySet()))
                    .detail("Put the one you mean at the start of the line.");
        }
        return writing;
    }

    /** Whether the line makes no sense without a request. */
    boolean sends() {
        return send.verb() != null || send.with() != null;
    }

    Target link(Resource from, Link link) {
        return target(from, Action.of(link), link.isReadable() ? link.rel() : "@" + link.rel());
    }

    private Target target(Resource from, Action action, String name) {
        Link link = action.link();
        boolean undeclared = link.method().isEmpty() && !name.startsWith("@");
        String method =
                send.verb() != null ? send.verb() : undeclared && send.with() != null ? "POST" : action.method();
        return new Target(
                from, method.equals(action.method()) ? action : action.withLink(link.withMethod(method)), name);
    }
}
