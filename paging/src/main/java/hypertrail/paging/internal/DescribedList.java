package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the list that a description names with {@code members}. */
final class DescribedList {
    private DescribedList() {}

    /**
     * The described list of a document, or null if none is described.
     *
     * @throws HypertrailException if the answer lacks it, and is no empty page
     */
    static @Nullable ListAt of(Resource document) {
        String place = document.isDocument() ? document.document().described().members() : null;
        ListAt list = place == null ? null : find(document, place);
        if (place == null || list != null || document.status() == 0) {
            return list;
        }
        boolean hasNoList = Lists.candidates(document).stream().allMatch(ListAt::isSideList);
        if (document.json().isObject()
                && hasNoList
                && LaterPages.error(document) == null
                && (document.json().isEmpty() || PageKinds.leavesListOut(document))) {
            return new ListAt(document, null, List.of());
        }
        throw new HypertrailException(NodeMessages.address(document) + " has no list at '" + Messages.shorten(place, 80)
                + "', where the description has its members\n"
                + (document.json().isArray()
                        ? "The answer is itself the array, so leave 'members' out."
                        : "Its names are " + Messages.list(document.json().propertyNames())
                                + ". Give the place of an array."));
    }

    /** Whether this is the list that its document's description names. */
    static boolean is(ListAt list) {
        String place = list.holder().document().described().members();
        ListAt named = place == null ? null : find(list.holder().document().root(null), place);
        return named != null
                && named.holder().json() == list.holder().json()
                && String.valueOf(named.name()).equals(String.valueOf(list.name()));
    }

    /** A place starts at the resource, or else at the wrapper around it. */
    private static @Nullable ListAt find(Resource document, String place) {
        List<PagingChoice.Part> parts = PagingChoice.partsOf(place);
        ListAt list = at(document, parts);
        return list != null ? list : at(document.document().body(), parts);
    }

    private static @Nullable ListAt at(Resource holder, List<PagingChoice.Part> parts) {
        PagingChoice.Part part = parts.get(0);
        List<PagingChoice.Part> rest = parts.subList(1, parts.size());
        String name = part.name();
        if (name == null) {
            List<Resource> elements = holder.elements();
            int index = part.indexIn(elements.size());
            Resource element = index >= 0 && index < elements.size() ? elements.get(index) : null;
            if (element == null || !rest.isEmpty()) {
                return element == null ? null : at(element, rest);
            }
            return element.json().isArray() ? new ListAt(element, null, element.elements()) : null;
        }

        if (rest.isEmpty()) {
            return ListAt.named(holder, name);
        }
        // What a format keeps in a member of its own, as HAL does in _embedded, is read as the format does.
        Resource inner =
                holder.extraction().isControl(name) && holder.json().has(name) ? holder : Holders.inside(holder, name);
        inner = inner != null ? inner : holder.property(name);
        return inner == null ? null : at(inner, rest);
    }
}
