package hypertrail.crawler.internal.map;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Percent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a map shows: the shapes that were fetched, shallowest first, and the arrows among them. */
public record Chart(List<Shape> shapes, List<Broken> broken) {
    /**
     * One shape of address.
     *
     * @param name it leaves out the origin if that is the first shape's
     * @param list the collection of these resources, if it is folded into them
     */
    public record Shape(
            String name,
            Stats stats,
            Set<Exit> exits,
            @Nullable Shape list) {
        /** The numbers of this shape and its list together. */
        Stats total() {
            return list == null ? stats : new Stats().merge(stats).merge(list.stats);
        }
    }

    public record Exit(String rel, String to) {}

    public record Broken(String url, String from, String what) {}

    static Chart of(Map<String, Stats> stats, Set<Arrow> arrows, List<Broken> broken) {
        Map<String, Stats> seen = new HashMap<>(stats);
        seen.values().removeIf(each -> each.count() + each.broken == 0);
        // A shape keeps its closing slash only if it was never seen without one.
        UnaryOperator<String> merged =
                key -> seen.containsKey(withoutSlash(key)) ? withoutSlash(key) : withoutSlash(key) + "/";
        Map<String, Stats> joined = new TreeMap<>();
        seen.forEach((key, own) ->
                joined.computeIfAbsent(merged.apply(key), first -> new Stats()).merge(own));
        List<String> keys = joined.keySet().stream()
                .sorted(Comparator.comparingInt(key -> requireNonNull(joined.get(key)).depth))
                .toList();
        String home = keys.isEmpty() ? "" : Url.parse(keys.get(0)).origin() + "/";
        Map<String, Shape> shapes = new LinkedHashMap<>();
        for (String key : keys) {
            String name = (key.startsWith(home) ? key.substring(home.length() - 1) : key);
            // An escaped slash or percent sign stays, so that two shapes never have one name.
            String shown = Percent.decode(name.replace("%25", "%2525").replace("%2F", "%252F"));
            shapes.put(
                    key,
                    new Shape(Messages.printable(shown), requireNonNull(joined.get(key)), new LinkedHashSet<>(), null));
        }
        for (Arrow arrow : arrows) {
            Shape from = shapes.get(merged.apply(arrow.from()));
            Shape to = shapes.get(merged.apply(arrow.to()));
            if (from != null && to != null) {
                from.exits.add(new Exit(Messages.printable(arrow.rel()), to.name));
            }
        }
        return new Chart(List.copyOf(shapes.values()), List.copyOf(broken));
    }

    static String withoutSlash(String name) {
        return name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
    }

    /** The same, with each collection such as {@code /users} folded into its members, {@code /users/{id}}. */
    Chart folded() {
        Map<String, Shape> membersOf = new HashMap<>();
        for (Shape shape : shapes) {
            Shape members = membersOf(shape);
            if (members != null) {
                membersOf.put(shape.name, members);
            }
        }
        Map<String, Shape> listOf = new HashMap<>();
        shapes.stream()
                .filter(shape -> membersOf.containsKey(shape.name))
                .forEach(list -> listOf.put(requireNonNull(membersOf.get(list.name)).name, list));
        Map<String, Shape> folded = new LinkedHashMap<>();
        for (Shape shape : shapes) {
            Shape members = membersOf.getOrDefault(shape.name, shape);
            Shape into = folded.computeIfAbsent(
                    members.name, name -> new Shape(name, members.stats, new LinkedHashSet<>(), listOf.get(name)));
            for (Exit exit : shape.exits) {
                Shape toMembers = membersOf.get(exit.to);
                String to = toMembers == null ? exit.to : toMembers.name;
                // Links between a list, its pages and its members say nothing that the fold does not.
                if (!to.equals(into.name) || (shape == members && toMembers == null)) {
                    into.exits.add(new Exit(exit.rel, to));
                }
            }
        }
        return new Chart(List.copyOf(folded.values()), broken);
    }

    /**
     * The members of a shape that is only a collection. A start point stays on its own, and so does a member that has
     * members.
     */
    private @Nullable Shape membersOf(Shape list) {
        String name = withoutSlash(list.name);
        if (list.stats.depth == 0 || name.endsWith(Shapes.VARIABLE)) {
            return null;
        }
        return shapes.stream()
                .filter(shape -> withoutSlash(shape.name).equals(name + "/" + Shapes.VARIABLE))
                .findFirst()
                .orElse(null);
    }

    public long resources() {
        return shapes.stream().mapToLong(shape -> shape.total().count()).sum();
    }

    long failures() {
        return shapes.stream().mapToLong(shape -> shape.total().broken).sum();
    }
}
