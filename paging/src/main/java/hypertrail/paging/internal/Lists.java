package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.internal.model.MemberList;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Signs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Decides which list {@code []} means. */
public final class Lists {
    private static final int DEEPEST_ENVELOPE = 3;

    private Lists() {}

    /**
     * The list of a resource, or null if it has none.
     *
     * @param hint the name under which the resource was reached
     * @throws HypertrailException if several lists could be meant
     */
    public static @Nullable ListAt of(Resource resource, @Nullable String hint) {
        return resource.json().isContainer() ? find(resource, hint, 0) : null;
    }

    private static @Nullable ListAt find(Resource resource, @Nullable String hint, int depth) {
        ListAt declared = declared(resource, hint);
        if (declared != null) {
            return declared;
        }
        Holder holder = Holders.of(resource, null);
        List<ListAt> arrays = candidates(resource);
        if (holder.isEntity()) {
            return arrays.stream()
                    .filter(list -> list.isOfObjects() && Objects.equals(list.name(), hint))
                    .findFirst()
                    .orElse(null);
        }
        boolean paged = !holder.signs(List.of()).isEmpty()
                || (resource.isDocument() && resource.nextLink().isPresent());
        List<ListAt> likely = likeliest(arrays, hint);
        if (likely.size() > 1 && (paged || holder.ownData().isEmpty())) {
            throw several(
                    resource,
                    hint,
                    likely.stream().map(list -> requireNonNull(list.name())).toList());
        }
        ListAt only = likely.size() == 1 ? likely.get(0) : null;
        boolean main = only != null && (!only.isSideList() || isAskedFor(only, hint));
        boolean ofObjects = main && requireNonNull(only).isOfObjects();
        ListAt enveloped =
                depth < DEEPEST_ENVELOPE && !(ofObjects && paged) ? enveloped(resource, hint, depth, ofObjects) : null;
        if (ofObjects && enveloped != null) {
            throw several(
                    resource,
                    hint,
                    List.of(
                            String.join(
                                    ".",
                                    Objects.requireNonNullElse(
                                            enveloped.holder().namesFromDocument(), List.of())),
                            String.valueOf(requireNonNull(only).name())));
        }
        if (ofObjects) {
            return only;
        }
        if (enveloped != null || only == null) {
            return enveloped;
        }
        if (only.isOfObjects()
                && !paged
                && resource.isDocument()
                && resource.attributes().size() == 1) {
            throw new HypertrailException(NodeMessages.address(resource) + " has only the list '"
                    + Messages.printable(String.valueOf(only.name()))
                    + "', which may just accompany an answer. To read it, name it: "
                    + (hint == null ? "" : hint + ".") + Messages.printable(String.valueOf(only.name())) + "[]");
        }
        // Plain values are a page's members only if it shows that it is one.
        return paged || (main && only.members().isEmpty()) ? only : null;
    }

    /** A list such as {@code notices} usually only accompanies an answer, but it may be what the request was for. */
    private static boolean isAskedFor(ListAt list, @Nullable String hint) {
        return Objects.equals(list.name(), hint) || isNamedInAddress(list);
    }

    static boolean isNamedInAddress(ListAt list) {
        return Arrays.asList(list.holder().url().path().split("[/.]", -1)).contains(list.name());
    }

    /** The list that a format names or that its kind has, or the embedded lists of a page that has one for each subtype. */
    static @Nullable ListAt declared(Resource resource, @Nullable String hint) {
        ListAt described = DescribedList.of(resource);
        if (described != null) {
            return described;
        }
        List<String> embedded = EmbeddedLists.ofMembers(resource);
        if (embedded.size() > 1 && EmbeddedLists.areOneList(resource, embedded, hint)) {
            return EmbeddedLists.joined(resource, embedded);
        }
        MemberList list = MemberList.of(
                resource,
                embedded.size() == 1 && (hint == null || !resource.isEmbeddedList(hint)) ? embedded.get(0) : hint);
        return list == null ? null : new ListAt(resource, list.name(), list.members());
    }

    /**
     * As {@link #of}, for a caller who has no way to name a list. It prefers one that is paged, however deep it lies.
     */
    static @Nullable ListAt any(Resource resource) {
        try {
            ListAt list = of(resource, null);
            boolean mayBeEnvelope = list == null
                    && resource.json().isObject()
                    && !Holders.of(resource, null).isEntity();
            return mayBeEnvelope ? paged(resource, 0) : list;
        } catch (HypertrailException several) {
            ListAt paged = paged(resource, 0);
            return paged != null ? paged : mainList(resource).orElse(null);
        }
    }

    private static @Nullable ListAt paged(Resource node, int depth) {
        ListAt own = mainList(node).orElse(null);
        if (own != null && hasSigns(own) && !Holders.of(node, null).isEntity()) {
            return own;
        }
        return depth > DEEPEST_ENVELOPE
                ? null
                : node.attributes().propertyNames().stream()
                        .map(name -> Holders.inside(node, name))
                        .filter(Objects::nonNull)
                        .map(inner -> paged(inner, depth + 1))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** The lists of the objects inside a node that are plainly pages, in document order. */
    static Stream<ListAt> pagesInside(Resource node, int depth) {
        return node.attributes().propertyNames().stream()
                .map(name -> depth <= DEEPEST_ENVELOPE ? Holders.inside(node, name) : null)
                .filter(Objects::nonNull)
                .flatMap(inner -> Holders.of(inner, null).isEvidentPage()
                        ? mainList(inner).stream()
                        : pagesInside(inner, depth + 1));
    }

    static Optional<ListAt> mainList(Resource page) {
        return likeliest(candidates(page), null).stream().findFirst();
    }

    /** All embedded lists and array attributes, apart from lists of links and of errors. */
    static List<ListAt> candidates(Resource resource) {
        List<ListAt> lists = new ArrayList<>(1);
        for (String rel : resource.embeddedRels()) {
            if (resource.isEmbeddedList(rel)) {
                lists.add(requireNonNull(ListAt.named(resource, rel)));
            }
        }
        for (Map.Entry<String, JsonNode> attribute : resource.attributes().properties()) {
            if (attribute.getValue().isArray()
                    && !Signs.isLinkArray(attribute.getValue())
                    && !resource.isEmbeddedList(attribute.getKey())) {
                lists.add(requireNonNull(ListAt.named(resource, attribute.getKey())));
            }
        }
        return lists;
    }

    /**
     * The lists that are likeliest to be the members. Tie-breakers apply in order, except one that would leave no list.
     */
    static List<ListAt> likeliest(List<ListAt> lists, @Nullable String hint) {
        List<Predicate<ListAt>> tests = List.of(
                list -> Objects.equals(list.name(), hint),
                list -> !list.isSideList(),
                list -> list.isOfObjects() || list.members().isEmpty(),
                list -> list.isUsualList(),
                Lists::isNamedInAddress,
                list -> !list.members().isEmpty());
        List<ListAt> left = lists.stream()
                .filter(list -> !Name.of(requireNonNull(list.name())).head().equals("error"))
                .toList();
        for (Predicate<ListAt> test : tests) {
            List<ListAt> passed = left.size() > 1 ? left.stream().filter(test).toList() : left;
            left = passed.isEmpty() ? left : passed;
        }
        return left.size() > 1 && left.get(0).members().isEmpty() ? left.subList(0, 1) : left;
    }

    /** The list of the one object inside this one that has a list. */
    private static @Nullable ListAt enveloped(Resource resource, @Nullable String hint, int depth, boolean onlyPaged) {
        Map<String, ListAt> found = new LinkedHashMap<>();
        Set<String> names = new LinkedHashSet<>(resource.embeddedRels());
        names.addAll(resource.attributes().propertyNames());
        for (String name : names) {
            Resource inner =
                    Name.of(name).isAboutAnswer() || Name.of(name).isSideList() ? null : Holders.inside(resource, name);
            ListAt list = inner == null || Holders.of(inner, null).isEntity() ? null : find(inner, hint, depth + 1);
            if (list != null && (!onlyPaged || hasSigns(list))) {
                found.put(name, list);
            }
        }
        if (found.size() > 1 && found.values().stream().anyMatch(Lists::hasSigns)) {
            throw several(resource, hint, found.keySet());
        }
        return found.size() == 1 ? found.values().iterator().next() : null;
    }

    private static boolean hasSigns(ListAt list) {
        return !Holders.of(list.holder(), list.name()).signs(list.members()).isEmpty();
    }

    private static HypertrailException several(Resource resource, @Nullable String hint, Collection<String> names) {
        return new HypertrailException(NodeMessages.address(resource) + " has several lists: " + Messages.list(names)
                + ". Name the one you mean, as in " + (hint == null ? "" : hint + ".")
                + Messages.printable(names.iterator().next()) + "[]");
    }
}
