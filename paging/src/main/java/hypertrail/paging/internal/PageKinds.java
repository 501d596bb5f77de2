package hypertrail.paging.internal;

import hypertrail.internal.model.BareResources;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.paging.internal.signs.Signs;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Tells what kind of page a resource is, if it is one. */
public final class PageKinds {
    private PageKinds() {}

    /** Whether a resource's format or its paging signs make it a collection, and not merely an array in it. */
    public static boolean isEvident(Resource resource, @Nullable String hint) {
        return Lists.declared(resource, hint) != null || isPage(resource);
    }

    /** Whether a resource with no list is a page that has left its empty list out, rather than a member itself. */
    public static boolean isPageWithoutList(Resource resource) {
        if (!resource.json().isObject()) {
            return false;
        }
        if (BareResources.isBare(resource, null)) {
            return true;
        }
        Holder holder = Holders.of(resource, null);
        Signs signs = new Signs(List.of(holder.signs(List.of())));
        Sign total = signs.total();
        boolean onlyEnvelope = holder.ownData().isEmpty()
                || (holder.isEvidentPage() && holder.ownData().values().stream().noneMatch(JsonNode::isContainer));
        return !holder.isEntity()
                && !signs.isEmpty()
                && Lists.candidates(resource).stream().allMatch(list -> list.isSideList())
                && (onlyEnvelope || (total != null && total.number() == 0));
    }

    /** Whether a list that is asked for by name is absent because it is empty. That takes a sign of paging. */
    public static boolean leavesListOut(Resource resource) {
        return isPageWithoutList(resource)
                && !Holders.of(resource, null).signs(List.of()).isEmpty();
    }

    /** The members on this page of the list that a resource stands for. There are none if it stands for no list. */
    public static List<Resource> members(Resource resource) {
        ListAt list = Lists.any(resource);
        return list == null ? List.of() : list.members();
    }

    /** Whether a resource has nothing but what a page of any format has. */
    public static boolean isBare(Resource resource) {
        return BareResources.isBare(resource, "items");
    }

    /** Whether a resource is plainly a page and nothing else. */
    public static boolean isPage(Resource resource) {
        if (resource.json().isArray()) {
            return true;
        }
        if (isBare(resource)) {
            return BareResources.hasPagingField(resource)
                    || resource.nextLink().isPresent()
                    || !Lists.candidates(resource).isEmpty();
        }
        Holder holder = Holders.of(resource, null);
        return !holder.isEntity()
                && !holder.signs(List.of()).isEmpty()
                && !Lists.candidates(resource).isEmpty();
    }
}
