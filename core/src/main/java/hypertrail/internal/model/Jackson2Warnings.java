package hypertrail.internal.model;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Warns once for each type that has annotations of Jackson 2's databind, which Jackson 3 passes over in silence. */
public final class Jackson2Warnings {
    private static final String PACKAGE = "com.fasterxml.jackson.databind.annotation";

    private final Set<Class<?>> checked = ConcurrentHashMap.newKeySet();
    private final Consumer<String> warnings;

    Jackson2Warnings(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** A module that checks each bean as the mapper first reads or writes it. */
    JacksonModule module() {
        return new SimpleModule("hypertrail-jackson2-warnings")
                .setDeserializerModifier(new ValueDeserializerModifier() {
                    private static final long serialVersionUID = 1L;

                    @Override
                    public ValueDeserializer<?> modifyDeserializer(
                            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
                        check(bean.getBeanClass());
                        return reader;
                    }
                })
                .setSerializerModifier(new ValueSerializerModifier() {
                    private static final long serialVersionUID = 1L;

                    @Override
                    public ValueSerializer<?> modifySerializer(
                            SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> writer) {
                        check(bean.getBeanClass());
                        return writer;
                    }
                });
    }

    private void check(Class<?> type) {
        if (!checked.add(type)) {
            return;
        }
        List<String> names = declarations(type)
                .flatMap(declaration -> Stream.of(declaration.getAnnotations()))
                .map(Annotation::annotationType)
                .filter(annotation -> annotation.getPackageName().equals(PACKAGE))
                .map(annotation -> "@" + annotation.getSimpleName())
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            warnings.accept(type.getName() + " has Jackson 2's " + String.join(", ", names)
                    + ", which Jackson 3 ignores, so properties may be null or misnamed."
                    + " Use those of tools.jackson.databind.annotation, or @JsonProperty, which both read.");
        }
    }

    /** Whether the type names a deserializer, converter or builder for Jackson 2, and none for Jackson 3 beside it. */
    public static boolean hasSkippedDeserializer(Class<?> type) {
        return declarations(type)
                .filter(declaration -> !declaration.isAnnotationPresent(JsonDeserialize.class))
                .flatMap(declaration -> Stream.of(declaration.getAnnotations()))
                .filter(annotation -> annotation.annotationType().getName().equals(PACKAGE + ".JsonDeserialize"))
                .anyMatch(Jackson2Warnings::namesCode);
    }

    /** The other settings, such as {@code as}, only choose a class, and Jackson fails where it needs one. */
    private static boolean namesCode(Annotation deserialize) {
        try {
            for (Method setting : deserialize.annotationType().getDeclaredMethods()) {
                if (!setting.getName().matches("as|.*As")
                        && !Objects.equals(setting.invoke(deserialize), setting.getDefaultValue())) {
                    return true;
                }
            }
            return false;
        } catch (ReflectiveOperationException unreadable) {
            return true;
        }
    }

    private static Stream<AnnotatedElement> declarations(Class<?> type) {
        return Stream.<Class<?>>iterate(
                        type, owner -> owner != null && !owner.getName().startsWith("java."), Class::getSuperclass)
                .flatMap(owner -> Stream.<List<? extends AnnotatedElement>>of(
                        List.of(owner),
                        List.of(owner.getDeclaredFields()),
                        List.of(owner.getDeclaredMethods()),
                        Stream.of(owner.getDeclaredConstructors())
                                .flatMap(creator -> Stream.of(creator.getParameters()))
                                .toList()))
                .flatMap(List::stream);
    }
}
