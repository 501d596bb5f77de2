package hypertrail.internal.model;

import hypertrail.Url;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A parameter that makes a list's pages include related resources, as OData's {@code $expand} does. */
public interface Inclusion {
    /** Takes what a page has included. Both sides are JSON as a server would send it for the plain requests. */
    interface Receiver {
        /** The function gives the answer to the holder's link at an address: JSON null for no content, and null if it must be fetched. */
        void add(JsonNode holder, String rel, Function<Url, @Nullable JsonNode> answer);
    }

    /** The parameter's name, as it stands in an address. */
    String parameter();

    /** Its value, as it stands in an address. */
    String value();

    /** Gives the page as it would be without the parameter, and hands over what was included. */
    JsonNode split(Resource page, Receiver included);

    /** One that reaches further, where only an answer shows which links the included resources have. Else null. */
    default @Nullable Inclusion deeper(Resource page) {
        return null;
    }
}
