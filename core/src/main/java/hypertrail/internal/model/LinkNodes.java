package hypertrail.internal.model;

import hypertrail.Link;
import hypertrail.internal.text.Json;
import java.util.List;
import java.util.Map;

/** Nodes that stand for the target of a link before it is fetched. Their JSON is made up: {@code {"href": …}}. */
public final class LinkNodes {
    private LinkNodes() {}

    public static Resource of(Resource holder, Link link) {
        Extraction only = new Extraction(holder.url(), Map.of());
        only.link(
                link.isDescribed()
                        ? link.withRel("self")
                        : Link.builder("self", link.href())
                                .pointer(link.pointer().orElse(null))
                                .identity(link.identity().orElse(null))
                                .build());
        only.reference(link);
        only.control("href");
        return new Resource(
                holder.document,
                Json.object().put("href", link.href()),
                Resource.Role.PLAIN,
                Map.of(),
                holder,
                null,
                only);
    }

    public static List<Resource> all(Resource holder, List<Link> links) {
        return new LazyList<>(links.size(), i -> of(holder, links.get(i)));
    }

    /** Whether the node's JSON came from the server or the user, and was not made up here. */
    public static boolean hasOwnJson(Resource node) {
        return node.role != Resource.Role.PLAIN || node.reference() == null;
    }
}
