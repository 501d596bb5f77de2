package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The members that one page of a collection holds. The name is null for a top-level array. */
public record MemberList(@Nullable String name, List<Resource> members) {

    /**
     * Finds the member list of a resource, or null when it has none.
     *
     * @param hint the name under which the resource was reached, or that of the list on an earlier page
     * @throws HypertrailException if several embedded lists could be meant
     */
    public static @Nullable MemberList of(Resource page, @Nullable String hint) {
        if (page.json().isArray()) {
            return new MemberList(null, page.elements());
        }
        Extraction extraction = page.extraction();
        // What an extractor names comes before the usual names.
        MemberList list = extraction.members != null ? declared(page, extraction.members) : named(page, "items");
        if (list == null && hint != null && page.isEmbeddedList(hint)) {
            list = named(page, hint);
        }
        if (list == null && page.embeddedResources("item") != null) {
            list = named(page, "item");
        }

        for (String name : extraction.pageLists) {
            if (list == null
                    && (page.nextLink().isPresent() || name.equals(hint) || BareResources.isBare(page, name))) {
                list = named(page, name);
            }
        }
        if (list == null) {
            list = onlyEmbedded(page, hint);
        }
        if (list == null && !page.links("item").isEmpty()) {
            list = linked(page, "item");
        }
        return list != null ? list : onlyArray(page, hint);
    }

    /** The embedded resources or the array attribute of this name. */
    public static @Nullable MemberList named(Resource page, String name) {
        List<Resource> embedded = page.embeddedResources(name);
        if (embedded != null) {
            return new MemberList(name, embedded);
        }
        Resource array = page.hasAttribute(name) ? page.property(name) : null;
        return array != null && array.json().isArray() ? new MemberList(name, array.elements()) : null;
    }

    private static MemberList declared(Resource page, String name) {
        return Objects.requireNonNullElseGet(named(page, name), () -> linked(page, name));
    }

    private static MemberList linked(Resource page, String rel) {
        return new MemberList(rel, LinkNodes.all(page, page.links(rel)));
    }

    private static @Nullable MemberList onlyEmbedded(Resource page, @Nullable String hint) {
        List<String> lists =
                page.embeddedRels().stream().filter(page::isEmbeddedList).toList();
        if (lists.size() > 1) {
            throw new HypertrailException(Secrets.maskUrl(page.url().toString()) + " embeds several lists: "
                    + Messages.list(lists) + ". Name the one you mean, as in " + (hint == null ? "" : hint + ".")
                    + Messages.printable(lists.get(0)) + "[]");
        }
        if (lists.size() == 1) {
            return named(page, lists.get(0));
        }
        // Some HAL servers write a page with one member as an object instead of an array.
        boolean lone = page.embeddedRels().size() == 1 && BareResources.isBare(page, null);
        String rel = lone ? page.embeddedRels().iterator().next() : null;
        return rel != null && (rel.equals(hint) || BareResources.hasPagingField(page)) ? named(page, rel) : null;
    }

    /** An array beside nothing but paging fields, when it has the expected name or holds resources. */
    private static @Nullable MemberList onlyArray(Resource page, @Nullable String hint) {
        for (Map.Entry<String, JsonNode> attribute : page.attributes().properties()) {
            String name = attribute.getKey();
            MemberList list =
                    attribute.getValue().isArray() && !BareResources.isPagingField(name) ? named(page, name) : null;
            if (list != null) {
                boolean resources = !list.members.isEmpty() && Completion.of(list.members.get(0)) != null;
                boolean paged =
                        BareResources.hasPagingField(page) || page.nextLink().isPresent();
                return (name.equals(hint) || resources || paged) && BareResources.isBare(page, name) ? list : null;
            }
        }
        return null;
    }
}
