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
    /** How advice starts that offers a near name. */
    public static final String SUGGESTION = "Did you mean '";

    /** The advice for a name that was looked for on a list, and not on its members. */
    public static final String ON_A_LIST = "It is a list: put [] before this step to read its members.";

    private NodeMessages() {}

    /** The nearest name, if one is close, and then the links, actions and attributes. */
    public static String alternatives(Resource node, String wanted) {
        if (node.json().isArray()) {
            return ON_A_LIST;
        }
        if (!node.json().isObject() && node.links().isEmpty()) {
            return node.isDocument() && node.json().isNull()
                    ? "The response is empty."
                    : "The value there is " + Json.kind(node.json()) + ".";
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
        Messages.nearest(wanted, all)
                .ifPresent(name -> text.add(SUGGESTION + (actions.contains(name) && !links.contains(name) ? "@" : "")
                        + Messages.printable(name) + "'?"));
        add(text, "Links", links);
        add(text, "Actions", actions);
        add(text, "Attributes", attributes);
        Url foreign = node.extraction().foreignSelf;
        if (foreign != null) {
            text.add("If the rest of it is at " + Secrets.maskUrl(foreign.toString()) + ", use --allow-origin "
                    + foreign.origin() + ".");
        }
        return text.toString();
    }

    private static void add(StringJoiner text, String kind, Set<String> names) {
        if (!names.isEmpty()) {
            text.add(kind + ": " + Messages.list(names) + ".");
        }
    }

    /** Where a node is: its own address if it has one, else that of its document. */
    public static String address(Resource node) {
        Link self = Completion.of(node);
        try {
            return Secrets.maskUrl((self == null ? node.url() : self.url()).toString());
        } catch (HypertrailException malformedSelf) {
            return Secrets.maskUrl(node.url().toString());
        }
    }
}
