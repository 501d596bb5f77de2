package hypertrail;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A JSON value as the formats read it: with its links, actions, embedded resources and members, the response it came
 * in, and the node it was reached from. A node never sends a request. It is safe to share between threads, provided
 * that nobody changes the JSON it returns.
 */
public interface Node {

    /** The JSON as it was received. It is JSON null for an empty response. */
    JsonNode json();

    /**
     * The address that answered with the document which holds this node, against which its links resolve. An embedded
     * resource has its own address in its {@code self} link.
     */
    Url url();

    /** The status of the response that holds this node, or 0 for a value that came in none. */
    int status();

    /** The headers of the response that holds this node. */
    Headers headers();

    /**
     * The node from which a step, link or action led to this one. Empty at a start, and once in 32 documents of a long
     * chain, so that such a chain holds no memory.
     */
    Optional<Node> origin();

    /** All links, in document order, then those of the {@code Link} header. */
    List<Link> links();

    /** The links of one rel. A CURIE matches by its short or its full name. */
    List<Link> links(String rel);

    /** The first link of a rel. */
    Optional<Link> link(String rel);

    /** All actions, including links that declare a method other than GET. */
    List<Action> actions();

    /** The action of this name, else the link of this rel if it declares a method. */
    Optional<Action> action(String name);

    /** The embedded resources by rel, in document order. */
    Map<String, List<Node>> embedded();

    /** The embedded resources of one rel. */
    List<Node> embedded(String rel);

    /** The data of this node without the format's controls, the same in every format. Empty unless it is an object. */
    ObjectNode attributes();

    /** One attribute as a node. A control member such as {@code _links} can be read too, as plain JSON. */
    Optional<Node> attribute(String name);

    /**
     * The members that this node holds as a collection, on this page only: those that {@code []} would read. A member that is only linked appears as a
     * node with nothing but a {@code self} link.
     *
     * @throws HypertrailException if several lists could be meant
     */
    List<Node> members();

    /**
     * The link to the next page of the members. With the module {@code paging} it may be worked out from a token or a page
     * number, and a list that goes on in another way is warned of. Only a path's brackets check each page against the last.
     */
    Optional<Link> nextPage();

    /**
     * Binds this node through Jackson. Properties are filled from attributes, from embedded resources of their name,
     * and, where their type is {@link Link} or a collection of links, from links. Unknown attributes are ignored.
     *
     * @throws HypertrailException if the JSON does not fit the type
     */
    <T> T as(Class<T> type);

    /** As {@link #as(Class)}, for a generic type. */
    <T> T as(TypeReference<T> type);
}
