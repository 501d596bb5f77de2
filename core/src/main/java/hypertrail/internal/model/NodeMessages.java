package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** The parts of error messages that describe a node: where it is, and which names it has. */
public final class NodeMessages {

    /** For a failure that comes after a write, and could be mistaken for a failure of the write. */
    public static final String WRITE_WAS_MADE =
            "The write was made: the server has acted on it, so do not send it again.";

    private NodeMessages() {}

    /** The nearest name, if one is close, and then the links, actions and attributes. */
    public static Advice alternatives(Resource node, String wanted) {
        if (node.json().isArray()) {
            return Advice.ON_A_LIST;
        }
        if (!node.json().isObject() && node.links().isEmpty()) {
            return Advice.of(
                    node.isDocument() && node.json().isNull()
                            ? "The response is empty."
                            : "The value there is " + Json.kind(node.json()) + ".");
        }
        Set<String> links = new TreeSet<>(node.embeddedRels());
        node.links().stream().filter(Link::isReadable).forEach(link -> links.add(link.rel()));
        Set<String> actions = new TreeSet<>();
        node.actions().forEach(action -> actions.add(action.name()));
        Set<String> attributes = new TreeSet<>(node.attributes().propertyNames());
        attributes.removeAll(links);

        List<String> all = new ArrayList<>(links);
        all.addAll(actions);
        all.addAll(attributes);
        StringJoiner text = new StringJoiner(" ").setEmptyValue("It is an empty object.");

        add(text, "Links", links);
        add(text, "Actions", actions);
        add(text, "Attributes", attributes);
        Url foreign = node.extraction().foreignSelf;
        if (foreign != null) {
            text.add("If the rest of it is at " + Secrets.maskUrl(foreign.toString()) + ", use --allow-origin "
                    + foreign.origin() + ".");
        }
        return Messages.nearest(wanted, all)
                .map(name -> Advice.nearName(actions.contains(name) && !links.contains(name) ? "@" + name : name))
                .orElse(Advice.NONE)
                .and(text.toString());
    }

    private static void add(StringJoiner text, String kind, Set<String> names) {
        if (!names.isEmpty()) {
            text.add(kind + ": " + Messages.list(names) + ".");
        }
    }

    /** What a failing status says of a write. A gateway that gives up cannot know what became of it. Else it is empty. */
    public static String fateOfWrite(int status) {
        return status == 502 || status == 504
                ? "The write may have been made: the server behind the gateway may have acted on it. Check before you send it again."
                : "";
    }

    /** A line that says so if the node comes of the answer to a write, and else nothing. */
    static String afterWrite(Resource node) {
        for (Resource on = node; on != null; on = on.origin) {
            if (on.document.source.followsWrite() && on.status() < 400) {
                return "\n" + WRITE_WAS_MADE;
            }
        }
        return "";
    }

    /** Where a node is, for a failure or warning. It says so if the node is from the cache, which may be out of date. */
    public static String address(Resource node) {
        return url(node) + ifCached(node);
    }

    public static String ifCached(Resource node) {
        return node.document.source.cached() ? " (from the cache)" : "";
    }

    /** A node's own address if it has one, else that of its document. */
    public static String url(Resource node) {
        Link self = Completion.of(node);
        try {
            return Secrets.maskUrl((self == null ? node.url() : self.url()).toString());
        } catch (HypertrailException malformedSelf) {
            return Secrets.maskUrl(node.url().toString());
        }
    }
}
