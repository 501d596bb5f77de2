package hypertrail.paging.internal;

import hypertrail.internal.model.MemberList;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.paging.internal.signs.Name;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A list as it stands in one answer.
 *
 * @param holder the object that holds it, or the array itself
 * @param name null for an array that is the whole value, for several embedded lists that are read as one, and for a
 *     page that leaves its empty list out
 */
public record ListAt(Resource holder, @Nullable String name, List<Resource> members) {
    /** The embedded resources or the array attribute of this name. Some servers write an empty array as null. */
    public static @Nullable ListAt named(Resource holder, String name) {
        MemberList list = MemberList.named(holder, name);
        if (list != null) {
            return new ListAt(holder, name, list.members());
        }
        return holder.json().path(name).isNull() ? new ListAt(holder, name, List.of()) : null;
    }

    boolean isEmbedded() {
        return name != null && holder.embeddedResources(name) != null;
    }

    boolean isSideList() {
        return name != null && Name.of(name).isSideList();
    }

    boolean isUsualList() {
        return name != null && Name.of(name).isUsualList();
    }

    boolean isOfObjects() {
        return !members.isEmpty() && members.get(0).json().isObject();
    }

    /** The same for pages with the same members, and hardly ever for others. */
    List<Integer> fingerprint() {
        int last = members.size() - 1;
        return last < 0
                ? List.of()
                : List.of(
                        last,
                        Json.write(members.get(0).json()).hashCode(),
                        Json.write(members.get(last / 2).json()).hashCode(),
                        members.get(last).json().hashCode());
    }

    boolean hasSameMembers(ListAt other) {
        boolean same = members.size() == other.members.size();
        for (int i = 0; same && i < members.size(); i++) {
            same = members.get(i).json().equals(other.members.get(i).json());
        }
        return same;
    }

    List<JsonNode> column(String attribute) {
        return members.stream().map(member -> member.json().path(attribute)).toList();
    }
}
