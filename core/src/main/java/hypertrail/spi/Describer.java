package hypertrail.spi;

import hypertrail.Node;
import hypertrail.Url;
import hypertrail.http.Request;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Supplies what a server leaves out of its answers: links, the addresses of members, and how a list is laid out. A
 * {@link LinkExtractor} goes by what an object says. A describer goes by where the object is.
 *
 * <p>It is called from many threads, and must not block.
 */
public interface Describer {
    /**
     * What this describer knows about a successful answer, or about a value that the user has made a node of.
     *
     * @throws hypertrail.HypertrailException to fail the request, because the answer is not as described
     */
    Optional<Notes> describe(Answer answer);

    /** Text that changes whenever the links that it supplies do. A crawl resumes only with the same. */
    default String version() {
        return "";
    }

    /** What was left out of it, and why. A client gives these as warnings when it is built. */
    default List<String> warnings() {
        return List.of();
    }

    /** The parameters that make the list at an address come in larger pages. */
    default Map<String, String> pageSize(Url list) {
        return Map.of();
    }

    /** How the resource at an address can be read together with others of its kind. */
    default Optional<Batch> batchOf(Url item) {
        return Optional.empty();
    }

    /**
     * A list that has a resource among its members, each with a {@code self} link.
     *
     * @param list the list's address
     * @param parameter the parameter that takes the keys of the members, or empty text to read the whole list
     * @param separator what stands between the keys, or empty text to repeat the parameter
     * @param size the most keys in one request
     * @param key the resource's own key
     */
    record Batch(Url list, String parameter, String separator, int size, String key) {}

    /** A document that is to be described. Only the client implements it, and methods may be added. */
    interface Answer {
        /** The document as the formats alone read it. Its status is 0 if no server sent it. */
        Node node();

        /** The request before any redirect. */
        Request request();

        /** Whether the request was for the client's root. */
        boolean isRoot();
    }

    /** Where a value stands in its document. */
    enum Position {
        /** It is the resource that the document represents. */
        DOCUMENT,
        /** It is a member of the document's list. */
        MEMBER,
        /** It is any other object. */
        INSIDE
    }

    /** What is known about one document. Of several describers, the one that was added last counts. */
    interface Notes {
        /**
         * Reports the links of a value, when it is first read. A link replaces those of its rel that the formats found.
         *
         * @param value the value with what the formats found in it
         */
        void describe(Node value, Position position, Findings findings);

        /** The names that lead from the body to the object that is the resource. */
        default List<String> unwrap() {
            return List.of();
        }

        /** Where the list's members are, such as {@code data.rows}. */
        default Optional<String> members() {
            return Optional.empty();
        }

        /** How the list goes on, as {@link hypertrail.HypertrailBuilder#paging} takes it. */
        default Optional<String> paging() {
            return Optional.empty();
        }

        /** Whether {@link #paging} is only inferred, and so gives way to the server's links and the user's rule. */
        default boolean infersPaging() {
            return false;
        }
    }
}
