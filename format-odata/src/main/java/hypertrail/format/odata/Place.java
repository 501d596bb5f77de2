package hypertrail.format.odata;

import hypertrail.internal.text.Percent;
import java.util.List;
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
        String path) {
    static Place of(Model.EntitySet set, String service) {
        return new Place(service + Percent.encodeData(set.name()), set.type(), set.type(), !set.isSingleton(), set, "");
    }

    static Place nowhere(String type, boolean isCollection) {
        return new Place(null, type, type, isCollection, null, "");
    }

    Place as(String derived) {
        return new Place(address, addressed, derived, isCollection, set, path);
    }

    Place at(@Nullable String own) {
        return new Place(own, addressed, type, false, set, path);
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
        String inSet = path + property.name();
        String below = below(model, declaring, property.name());
        if (!property.navigates() || property.contains()) {
            return new Place(below, property.type(), property.type(), property.isCollection(), set, inSet + "/");
        }
        Model.EntitySet target = target(model, inSet);
        return target != null
                ? of(target, service).as(property.type())
                : new Place(below, property.type(), property.type(), property.isCollection(), null, "");
    }

    /** The one entity set that the bindings name for a path. Casts in their paths are passed over. */
    private Model.@Nullable EntitySet target(Model model, String inSet) {
        List<String> targets = set == null
                ? List.of()
                : set.bindings().entrySet().stream()
                        .filter(binding -> binding.getKey()
                                .replaceAll("[^/]*\\.[^/]*/", "")
                                .equals(inSet))
                        .map(binding -> binding.getValue().replaceFirst("^[^/]*\\.[^/]*/", ""))
                        .distinct()
                        .toList();
        return targets.size() == 1 ? model.sets.get(targets.get(0)) : null;
    }
}
