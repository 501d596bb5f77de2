package hypertrail.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * Where a value stands in its document.
 *
 * @param outer the object that holds it, or null at the top
 * @param name the rel or attribute that it stands under, which is empty at the top
 * @param lists how many lists lie between that name and the value
 */
public record Place(@Nullable Place outer, String name, int lists) {
    static final Place TOP = new Place(null, "", 0);

    Place inList() {
        return new Place(outer, name, lists + 1);
    }
}
