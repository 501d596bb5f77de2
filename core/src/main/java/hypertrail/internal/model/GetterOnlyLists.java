package hypertrail.internal.model;

import hypertrail.HypertrailException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.module.SimpleModule;

/**
 * Has a mapper fill a list or map that has a final field and only a getter. The field is set, since the getter may give a
 * copy. A getter with no field of its name works its value out, and is left alone.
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

    /** Whether a property that has nothing to set it with is filled all the same. */
    static boolean isFilled(JavaType bean, BeanPropertyDefinition property) {
        return fieldOf(bean, property) != null;
    }

    private static @Nullable Field fieldOf(JavaType bean, BeanPropertyDefinition property) {
        if (!property.hasGetter()
                || bean.isRecordType()
                || !(property.getPrimaryType().isCollectionLikeType()
                        || property.getPrimaryType().isMapLikeType())) {
            return null;
        }
        return Beans.fields(bean, property.getInternalName())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                .filter(field -> property.getRawPrimaryType().isAssignableFrom(field.getType())
                        || field.getType().isAssignableFrom(property.getRawPrimaryType()))
                .findFirst()
                .orElse(null);
    }

    @Override
    public BeanDeserializerBuilder updateBuilder(
            DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
        for (BeanPropertyDefinition property : bean.get().findProperties()) {
            SettableBeanProperty throughGetter =
                    property.getMutator() == null ? builder.removeProperty(property.getFullName()) : null;
            Field field = throughGetter == null ? null : fieldOf(bean.getType(), property);
            if (throughGetter != null && field != null) {
                builder.addProperty(new ThroughField(throughGetter, field));
            } else if (throughGetter != null) {
                builder.addIgnorable(property.getName());
            }
        }
        return builder;
    }

    private static final class ThroughField extends SettableBeanProperty.Delegating {
        private final Field field;

        ThroughField(SettableBeanProperty throughGetter, Field field) {
            super(throughGetter);
            this.field = field;
        }

        @Override
        protected SettableBeanProperty withDelegate(SettableBeanProperty throughGetter) {
            return new ThroughField(throughGetter, field);
        }

        @Override
        public void deserializeAndSet(JsonParser parser, DeserializationContext context, Object bean) {
            set(context, bean, delegate.deserialize(parser, context));
        }

        @Override
        @SuppressWarnings("unchecked") // the value was read for the type of this property
        public void set(DeserializationContext context, Object bean, @Nullable Object value) {
            try {
                if (field.getType().isInstance(value)) {
                    field.set(bean, value);
                } else if (value instanceof Collection<?> members) {
                    ((Collection<Object>) field.get(bean)).addAll(members);
                } else if (value instanceof Map<?, ?> entries) {
                    ((Map<Object, Object>) field.get(bean)).putAll(entries);
                }
            } catch (IllegalAccessException e) {
                throw new HypertrailException("Cannot fill " + field, e);
            }
        }
    }
}
