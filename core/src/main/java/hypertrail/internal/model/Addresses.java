package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.Session;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/** The rules for going from a link to a request, and from its answer back to what the link meant. */
public final class Addresses {
    private static final Pattern SIGN_IN =
            Pattern.compile("(?i)(^|[/._-])((log|sign)[-_]?(in|on)|sso|o?auth2?|authorize|authenticate)($|[/._;-])");

    private Addresses() {}

    public static boolean isHttp(Url url) {
        return (url.scheme().equals("http") || url.scheme().equals("https"))
                && !url.host().isEmpty();
    }

    public static Url requireHttp(Url url) {
        if (!isHttp(url)) {
            throw new SyntaxException(
                    "Expected a URL that starts with http:// or https:// and a host",
                    Secrets.maskMalformed(url.toString()),
                    0);
        }
        return url;
    }

    /** Whether a request seems to have been sent on to a sign-in page, as servers do when a session has expired. */
    public static boolean ledToSignIn(Url asked, Url landed) {
        return SIGN_IN.matcher(landed.path()).find()
                && !SIGN_IN.matcher(asked.path()).find();
    }

    /** The address of a link that is about to be read. */
    public static Url toRead(Link link, Map<String, ?> arguments) {
        if (!link.isReadable()) {
            String rel = Messages.printable(link.rel());
            throw new HypertrailException("The link '" + rel + "' has the method "
                    + Messages.printable(link.method().orElseThrow())
                    + ", and following a link never writes. Submit it as @" + rel + ", or with submit().");
        }
        return link.url(arguments);
    }

    /** A link that a user's own mapper has read has no base, so a relative one is taken from the root. */
    public static Link based(Link link, ClientSettings settings) {
        try {
            link.url();
            return link;
        } catch (SyntaxException relativeWithoutBase) {
            return link.withBase(settings.resolve(""));
        } catch (HypertrailException lacksArguments) {
            return link;
        }
    }

    /** The part of a fetched document that its link points to. It fails if that is another resource than the link means. */
    public static Resource partOf(Resource document, Link link) {
        IdentityCheck.after(link, document);
        String pointer = link.pointer().orElse(null);
        Resource part = pointer == null ? document : at(document, pointer);
        if (part == null) {
            throw new HypertrailException(
                    NodeMessages.address(document) + " has nothing at #" + Messages.printable(String.valueOf(pointer)));
        }
        return part;
    }

    private static @Nullable Resource at(Resource document, String pointer) {
        JsonNode part = document.json().at(pointer);
        return part.isMissingNode()
                ? null
                : document.child(null, part, Resource.Role.VALUE).withOrigin(document.origin);
    }

    /**
     * JSON null if the document says that there is no resource, as an empty relationship does. Else the document
     * itself.
     */
    public static Resource orNull(Resource document) {
        return document.isDocument() && document.extraction().nothing
                ? document.child(null, NullNode.getInstance(), Resource.Role.PLAIN)
                        .withOrigin(document.origin)
                : document;
    }

    public static void warnIfDeprecated(Session session, Link link, @Nullable Url from) {
        String why = link.deprecation().orElse(null);
        if (why != null) {
            session.warnOnce(
                    "link " + link.rel(),
                    "The link '" + Messages.printable(link.rel()) + "'"
                            + (from == null ? "" : " at " + Secrets.maskUrl(from.toString())) + " is deprecated"
                            + (why.isEmpty() ? "." : ": see " + Secrets.maskUrl(why)));
        }
    }
}
