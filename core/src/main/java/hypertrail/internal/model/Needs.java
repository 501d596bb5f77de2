package hypertrail.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the rest of a path reads from a value. It is filled once, and then only read. */
public final class Needs {
    private final Map<String, Needs> names = new LinkedHashMap<>(4);
    private @Nullable Needs members;
    private long memberCount;
    private boolean isWhole;

    /** What is read from the value of each name. */
    public Map<String, Needs> names() {
        return Collections.unmodifiableMap(names);
    }

    /** What is read from each member, or null if no brackets open the value. */
    public @Nullable Needs members() {
        return members;
    }

    /** How many members are read at most. */
    public long memberCount() {
        return memberCount;
    }

    /** Whether the value counts as the server wrote it, as a result does, so that nothing can stand in for it. */
    public boolean isWhole() {
        return isWhole;
    }

    /** What is read from each resource that the value is or lists, or null if more than those resources is read. */
    public @Nullable Needs ofResources() {
        return isWhole || (members != null && !names.isEmpty()) ? null : members != null ? members : this;
    }

    public Needs addName(String name) {
        return names.computeIfAbsent(name, absent -> new Needs());
    }

    public Needs addMembers(long count) {
        memberCount = Math.max(memberCount, count);
        members = members != null ? members : new Needs();
        return members;
    }

    public void addWhole() {
        isWhole = true;
    }
}
