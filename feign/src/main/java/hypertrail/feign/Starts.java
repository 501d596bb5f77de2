package hypertrail.feign;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Turns what a path starts at into a node or a link. It knows the node behind each object it returned, while that
 * object lives.
 */
final class Starts {
    private final Url target;
    private final Map<Key, Resource> nodes = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    /** Two records that are equal may have come from different places, so they are told apart by identity. */
    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object value, @Nullable ReferenceQueue<Object> queue) {
            super(value, queue);
            this.hash = System.identityHashCode(value);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other == this || (other instanceof Key key && key.get() != null && key.get() == get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    Starts(Hypertrail api, Url target) {
        this.target = target;
        if (!api.settings().allows(api.settings().rewrite(target))) {
            throw new HypertrailException("The target is at " + target.origin()
                    + ", which the Hypertrail client does not allow. Build the client with the target's URL.");
        }
    }

    Object remember(Object value, Resource node) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            nodes.remove((Key) gone);
        }
        // A node is not remembered: as the value of a weak map, it would keep its own key alive.
        if (node.json().isObject() && !(value instanceof Node || value instanceof JsonNode || value instanceof Link)) {
            nodes.put(new Key(value, collected), node.withOrigin(null));
        }
        return value;
    }

    /** The node that a path starts at, or the link to it. */
    Object of(Hypertrail client, @Nullable Object start) {
        if (start == null) {
            return Link.builder("self", target.toString()).templated(false).build();
        }
        if (start instanceof Link link) {
            return based(link);
        }
        Resource known = nodes.get(new Key(start, null));
        Node node = known != null ? known : client.node(start);
        // A Link property is written as its URL, and the value may be out of date or only a part.
        String self = node.status() == 0
                        && node.links().stream().allMatch(link -> link.rel().equals("self"))
                ? Json.string(node.json(), "self")
                : null;
        return self == null
                ? node
                : based(node.link("self").filter(Link::isDescribed).orElseGet(() -> Link.of("self", self)));
    }

    private Link based(Link link) {
        try {
            link.url();
            return link;
        } catch (SyntaxException relativeWithoutBase) {
            return link.withBase(target);
        }
    }
}
