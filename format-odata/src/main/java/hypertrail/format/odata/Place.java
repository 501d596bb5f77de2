package hypertrail.format.odata;

import hypertrail.internal.text.Percent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an entity, a complex value or a collection of them stands in a service.
 *
 * @param address null if it has none that can be worked out
 * @param addressed the type that the address has without a cast
 * @param type the type that the value has
 * @param set the entity set whose bindings apply, and {@code path} leads from its entity to the value
 */
record Place(
        @Nullable String address,
        String addressed,
        String type,
        boolean isCollection,
        Model.@Nullable EntitySet set,
        List<Segment> path) {
    /** A property, and the type of the value that has it. */
    record Segment(String holder, String name) {}

    static Place of(Model.EntitySet set, String service) {
        return new Place(
                service + Percent.encodeData(set.name()), set.type(), set.type(), !set.isSingleton(), set, List.of());
    }

    static Place nowhere(String type, boolean isCollection) {
        return new Place(null, type, type, isCollection, null, List.of());
    }

    Place as(String derived) {
        return new Place(address, addressed, derived, isCollection, set, path);
    }

    /** This entity at an address that the server gave, which may end in a cast. */
    Place at(Model model, @Nullable String own) {
        String last = own == null ? "" : Percent.decode(own.substring(own.lastIndexOf('/') + 1));
        return new Place(own, model.lineage(last).isEmpty() ? addressed : last, type, false, set, path);
    }

    /** The member of this collection that has a key. */
    Place member(@Nullable String predicate) {
        return new Place(
                address == null || predicate == null ? null : address + predicate, addressed, type, false, set, path);
    }

    /** The address of a property that a type declares, below this value. */
    @Nullable
    String below(Model model, String declaring, String name) {
        return address == null ? null : address + model.cast(addressed, declaring) + "/" + Percent.encodeData(name);
    }

    /** The place of a property's value, or null if the type has no such property. */
    @Nullable
    Place property(Model model, String name, String service) {
        for (Model.Type declaring : model.lineage(type)) {
            Model.Property property = declaring.properties().get(name);
            if (property != null) {
                return of(model, declaring.name(), property, service);
            }
        }
        return null;
    }

    private Place of(Model model, String declaring, Model.Property property, String service) {
        List<Segment> inSet = Stream.concat(path.stream(), Stream.of(new Segment(type, property.name())))
                .toList();
        String below = below(model, declaring, property.name());
        if (!property.navigates() || property.contains()) {
            return new Place(below, property.type(), property.type(), property.isCollection(), set, inSet);
        }
        Model.EntitySet target = target(model, inSet);
        return target != null
                ? of(target, service).as(property.type())
                : new Place(below, property.type(), property.type(), property.isCollection(), null, List.of());
    }

    /** The entity set of the most specific binding for a path. A binding for only some of the targets leaves it open. */
    private Model.@Nullable EntitySet target(Model model, List<Segment> inSet) {
        String target = null;
        int best = -1;
        for (Map.Entry<String, String> binding : set == null
                ? Set.<Map.Entry<String, String>>of()
                : set.bindings().entrySet()) {
            int fit = fit(model, binding.getKey(), inSet);
            if (fit > best) {
                best = fit;
                target = binding.getKey().matches(".*\\.[^/]*")
                        ? null
                        : binding.getValue().replaceFirst("^[^/]*\\.[^/]*/", "");
            }
        }
        return target == null ? null : model.sets.get(target);
    }

    /** How far the casts in a binding's path narrow it, or -1 if it is about another path or other types. */
    private static int fit(Model model, String written, List<Segment> path) {
        int at = 0;
        int narrowness = 0;
        for (String segment : written.split("/", -1)) {
            boolean isCast = segment.contains(".");
            boolean fits = at == path.size()
                    ? isCast
                    : isCast
                            ? model.isA(path.get(at).holder, segment)
                            : path.get(at).name.equals(segment);
            if (!fits) {
                return -1;
            }
            narrowness += isCast ? model.lineage(segment).size() : 0;
            at += isCast ? 0 : 1;
        }
        return at == path.size() ? narrowness : -1;
    }
}
