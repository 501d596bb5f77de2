package hypertrail.format.odata;

import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a service's CSDL says about types, entity sets and bound operations. {@link CsdlReader} fills it. */
final class Model {
    /** A structural or navigation property, or a parameter. The type of a collection is that of its elements. */
    record Property(String name, String type, boolean isCollection, boolean navigates, boolean contains) {}

    /** An entity type or a complex type. Its key maps the name in an address to the path of a property. */
    record Type(
            String name,
            @Nullable String base,
            boolean isOpen,
            Map<String, String> key,
            Map<String, Property> properties) {}

    /** An entity set or a singleton. Its bindings map the path of a navigation property to the set of its targets. */
    record EntitySet(String name, String type, boolean isSingleton, Map<String, String> bindings) {}

    /** An action or function. Its first parameter is the one that it is bound to. */
    record Operation(String namespace, String name, boolean isAction, List<Property> parameters) {
        String qualifiedName() {
            return namespace + "." + name;
        }
    }

    /** The type that every entity has, and that no schema declares. */
    static final String ANY_ENTITY = "Edm.EntityType";

    final Map<String, String> namespacesByAlias = new HashMap<>();
    final Map<String, Type> types = new HashMap<>();
    final Map<String, EntitySet> sets = new HashMap<>();
    final Set<String> enumerations = new HashSet<>();
    final Map<String, String> underlyingTypes = new HashMap<>();

    /** By the type of the single entity that they are bound to. */
    final Map<String, List<Operation>> operations = new HashMap<>();

    /** Why the service has given no metadata, or null. */
    @Nullable
    String whyUnknown;

    /** The name with its namespace in place of an alias. */
    String qualified(String name) {
        int dot = name.lastIndexOf('.');
        String namespace = dot < 0 ? null : namespacesByAlias.get(name.substring(0, dot));
        return namespace == null ? name : namespace + name.substring(dot);
    }

    /** A type and those that it inherits from, nearest first. It is empty for a type that is not declared. */
    List<Type> lineage(String name) {
        List<Type> lineage = new ArrayList<>(2);
        Set<String> seen = new HashSet<>(4);
        Type type = types.get(qualified(name));
        while (type != null && seen.add(type.name())) {
            lineage.add(type);
            type = type.base() == null ? null : types.get(qualified(type.base()));
        }
        return lineage;
    }

    @Nullable
    Property property(String type, String name) {
        return lineage(type).stream()
                .map(each -> each.properties().get(name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The segment that an address of one type needs before a member that another declares, or empty text. */
    String cast(String addressed, String declaring) {
        return isA(addressed, declaring) ? "" : "/" + Percent.encodeData(qualified(declaring));
    }

    boolean isA(String type, String base) {
        String name = qualified(base);
        return name.equals(ANY_ENTITY)
                || lineage(type).stream().anyMatch(each -> each.name().equals(name));
    }
}
