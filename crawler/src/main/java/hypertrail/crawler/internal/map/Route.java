package hypertrail.crawler.internal.map;

import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A query path that leads from a start point to a resource.
 *
 * @param path empty for the start point itself
 * @param takesBrackets whether brackets after the path give the members of the list that it leads to
 * @param laterPage whether the path leads to the first page of a list, and the resource is a later one
 * @param needsBrackets whether the last name is both an attribute and a link, so that a query follows the link only
 *     with brackets
 */
record Route(String start, String path, boolean takesBrackets, boolean laterPage, boolean needsBrackets) {
    private static final int LONGEST = 300;

    /** A name as a step. Its quotes are double, so that the whole path can stand in a shell's single ones. */
    static String step(String name) {
        return Messages.inPath(name, "\"");
    }

    Route toLaterPage() {
        return new Route(start, path, takesBrackets, true, needsBrackets);
    }

    Route needingBrackets() {
        return new Route(start, path, takesBrackets, laterPage, true);
    }

    /**
     * This route with further steps, or null if that is no path of any use. Of a later page, only the lists can be
     * reached.
     */
    @Nullable
    Route then(List<String> steps, boolean firstIsOwnList, boolean lastTakesBrackets) {
        if (steps.isEmpty() || (laterPage && !steps.get(0).endsWith("[]"))) {
            return null;
        }
        boolean bare = firstIsOwnList && takesBrackets;
        String rest = String.join(".", steps.subList(1, steps.size()));
        String whole =
                path + (bare ? "[]" : (path.isEmpty() ? "" : ".") + steps.get(0)) + (rest.isEmpty() ? "" : "." + rest);
        return whole.length() > LONGEST || !Messages.printable(whole).equals(whole)
                ? null
                : new Route(start, whole, lastTakesBrackets, false, false);
    }

    static @Nullable Route shorter(@Nullable Route one, @Nullable Route other) {
        return one == null || (other != null && other.rank() < one.rank()) ? other : one;
    }

    private long rank() {
        return laterPage
                ? Long.MAX_VALUE
                : path.isEmpty() ? 0 : 1 + path.chars().filter(c -> c == '.').count();
    }

    /** The path as a query takes it. */
    String text() {
        return path.isEmpty() ? "." : needsBrackets ? path + "[]" : path;
    }

    JsonNode save() {
        return Json.array()
                .add(start)
                .add(path)
                .add(takesBrackets)
                .add(laterPage)
                .add(needsBrackets);
    }

    static @Nullable Route restore(JsonNode json) {
        return json.isArray()
                ? new Route(
                        json.get(0).stringValue(),
                        json.get(1).stringValue(),
                        json.get(2).booleanValue(),
                        json.get(3).booleanValue(),
                        json.path(4).asBoolean(false))
                : null;
    }
}
