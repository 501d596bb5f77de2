package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.Identity;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Makes sure that an address which was built from a member's key is that member's, and not another resource's. */
public final class IdentityCheck {
    private static final String REMEDY =
            "\nCorrect 'item' in the description: it must be filled with the attribute that this API finds a member by."
                    + " So must the links that lead below it.";

    private IdentityCheck() {}

    /** The link to the item that must be fetched and compared before this request is sent, or null. */
    public static @Nullable Link before(Request request, @Nullable Link link) {
        Identity identity = link == null ? null : link.identity().orElse(null);
        if (link == null || identity == null || !identity.unverified()) {
            return null;
        }
        if (request.method().equals("GET") && isItem(link, request.url())) {
            return null;
        }
        Url item = request.url().resolve(identity.href());
        return Link.builder("self", item.toString())
                .templated(false)
                .identity(identity)
                .build();
    }

    /** Whether a link that leads to this address is the member's own, and not one that only uses its key. */
    public static boolean isItem(Link link, Url target) {
        Url item =
                link.identity().map(identity -> target.resolve(identity.href())).orElse(null);
        return item != null
                && link.rel().equals("self")
                && item.path().equals(target.path())
                && target.query().orElse("").startsWith(item.query().orElse(""));
    }

    /** Compares the answer to a link with the member whose own address that link is. */
    public static void after(Link link, Resource answer) {
        Identity identity = link.identity().orElse(null);
        if (identity == null
                || answer.status() >= 300
                || answer.document.source.followsWrite()
                || link.template().isPresent()
                || !isItem(link, link.url())) {
            return;
        }
        boolean compared = false;
        for (Map.Entry<String, String> expected : identity.identifiers().entrySet()) {
            JsonNode found = attribute(answer, expected.getKey());
            if (found.isValueNode() && !found.isNull()) {
                compared = true;
                requireSame(answer, expected.getKey(), expected.getValue(), Json.text(found));
            }
        }
        if (!compared && identity.unverified()) {
            throw new HypertrailException(NodeMessages.address(answer)
                    + " cannot be shown to be the member that led there: it has none of "
                    + Messages.list(identity.identifiers().keySet())
                    + "\nIf that is the member's address, give 'item' without 'verify' in a description."
                    + " If the answer is wrapped, give 'unwrap'.");
        }
    }

    private static void requireSame(Resource answer, String name, String expected, String found) {
        if (!found.equals(expected)) {
            String values = Secrets.isSensitive(name)
                    ? "differs"
                    : "is " + Messages.shorten(found, 60) + ", and the member's is " + Messages.shorten(expected, 60);
            throw new HypertrailException(NodeMessages.address(answer)
                    + " is another resource than the member that led there: its '" + Messages.printable(name) + "' "
                    + values + REMEDY);
        }
    }

    private static JsonNode attribute(Resource node, String name) {
        Resource value = node.property(name);
        if (value != null) {
            return value.json();
        }
        String[] names = name.split("\\.", 2);
        Resource inner = names.length == 2 ? node.property(names[0]) : null;
        return inner == null ? MissingNode.getInstance() : attribute(inner, names[1]);
    }
}
