package hypertrail.internal.model;

import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.module.SimpleModule;

/**
 * Has a mapper fill a bean's own list or map through its getter, as generated classes expect. A getter with no field of
 * its name works its value out, and is left alone.
 */
final class GetterOnlyLists extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    private GetterOnlyLists() {}

    static void addTo(MapperBuilder<?, ?> mapper) {
        if (!mapper.isEnabled(MapperFeature.USE_GETTERS_AS_SETTERS)) {
            mapper.enable(MapperFeature.USE_GETTERS_AS_SETTERS)
                    .addModule(new SimpleModule("hypertrail-getter-only-lists")
                            .setDeserializerModifier(new GetterOnlyLists()));
        }
    }

    /** Whether a property that has nothing to set it with is filled through its getter. */
    static boolean isFilled(JavaType bean, BeanPropertyDefinition property) {
        return property.hasGetter()
                && !bean.isRecordType()
                && (property.getPrimaryType().isCollectionLikeType()
                        || property.getPrimaryType().isMapLikeType())
                && Beans.fields(bean, property.getInternalName()).findAny().isPresent();
    }

    @Override
    public BeanDeserializerBuilder updateBuilder(
            DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
        for (BeanPropertyDefinition property : bean.get().findProperties()) {
            boolean leftAlone = property.getMutator() == null && !isFilled(bean.getType(), property);
            if (leftAlone && builder.removeProperty(property.getFullName()) != null) {
                builder.addIgnorable(property.getName());
            }
        }
        return builder;
    }
}
