package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Percent;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Name;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads nodes as the holders of lists, and finds the envelopes around them. */
final class Holders {
    private Holders() {}

    static Holder of(Resource node, @Nullable String list) {
        return new Holder(node.json(), node.attributes(), list, subject(node, list), () -> lastSegment(address(node)));
    }

    /** The words by which a list is known: its name, its envelopes' names, and the end of its address. */
    static Supplier<Set<String>> subject(Resource holder, @Nullable String list) {
        return () -> {
            List<String> names = new ArrayList<>(Objects.requireNonNullElse(holder.namesFromDocument(), List.of()));
            names.add(Objects.requireNonNullElse(list, ""));
            if (list == null || Name.of(list).isUsualList()) {
                names.add(lastSegment(address(holder)));
            }
            return names.stream()
                    .flatMap(name -> Name.of(name).stems().stream())
                    .collect(Collectors.toSet());
        };
    }

    static String lastSegment(@Nullable Url url) {
        String path = url == null ? "" : url.path().replaceFirst("(\\.json)?/?$", "");
        return Percent.decode(path.substring(path.lastIndexOf('/') + 1));
    }

    /**
     * The address that answers with this node's list: that of its document, unless the node has a path of its own. A
     * member of a list with no address of its own has none.
     */
    static @Nullable Url address(Resource node) {
        Link self = node.json().isObject() ? Completion.of(node) : null;
        boolean inEnvelope = node.namesFromDocument() != null || isSecondOfPair(node) || node.isDocument();
        try {
            Url own = self == null ? null : self.url();
            return inEnvelope && (own == null || own.path().equals(node.url().path())) ? node.url() : own;
        } catch (HypertrailException unusableSelf) {
            return inEnvelope ? node.url() : null;
        }
    }

    /** Whether the node is the array in a document of two elements, after an object that describes it. */
    static boolean isSecondOfPair(Resource node) {
        JsonNode document = node.document().json();
        return document.isArray()
                && document.size() == 2
                && document.path(1) == node.json()
                && node.json().isArray()
                && document.path(0).isObject();
    }

    /** The objects around a node, from the nearest to the document. A member of a list has none. */
    static List<Resource> envelopes(Resource node) {
        List<String> names = node.namesFromDocument();
        if (names == null || names.isEmpty()) {
            return List.of();
        }
        ArrayDeque<Resource> envelopes = new ArrayDeque<>();
        Resource outer = node.document().body();
        for (int i = 0; i < names.size() && outer != null; i++) {
            envelopes.push(outer);
            outer = inside(outer, names.get(i));
        }
        return List.copyOf(envelopes);
    }

    /** The one object that a node has under a name. */
    static @Nullable Resource inside(Resource node, String name) {
        List<Resource> embedded = node.isEmbeddedList(name) ? null : node.embeddedResources(name);
        Resource value = embedded != null ? embedded.get(0) : node.property(name);
        return value != null && value.json().isObject() ? value : null;
    }

    static @Nullable Resource at(Resource document, List<String> names) {
        Resource node = document;
        for (int i = 0; i < names.size() && node != null; i++) {
            node = inside(node, names.get(i));
        }
        return node;
    }
}
