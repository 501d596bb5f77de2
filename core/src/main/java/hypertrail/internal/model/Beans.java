package hypertrail.internal.model;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.util.NameTransformer;

/** Says which properties a mapper fills in users' records and beans, under which names. */
public final class Beans {
    /**
     * A property, which may belong to an unwrapped part of the bean.
     *
     * @param names the name in JSON, and then its aliases
     * @param naming how the unwrapped part that it belongs to changes names
     * @param variants null unless its value, or each of its elements, is polymorphic
     */
    public record Property(
            List<String> names,
            JavaType type,
            @Nullable Variants variants,
            AnnotatedMember member,
            boolean nullable,
            NameTransformer naming) {
        public String name() {
            return names.get(0);
        }
    }

    /** The known subtypes of a polymorphic type by their names, and how JSON says which it is. */
    public record Variants(JavaType base, JsonTypeInfo.Value info, Map<String, JavaType> byName) {
        /** Whether the object is wrapped in another, whose one property is named after the subtype. */
        public boolean isWrapped() {
            return info.getInclusionType() == JsonTypeInfo.As.WRAPPER_OBJECT;
        }

        /** The property that names the subtype, or null if the subtype is deduced. */
        public @Nullable String idProperty() {
            return info.getPropertyName() != null
                    ? info.getPropertyName()
                    : info.getIdType().getDefaultPropertyName();
        }

        /** The subtype with this name, or else all that it could be. */
        public List<JavaType> named(@Nullable String id) {
            return id != null && byName.containsKey(id)
                    ? List.of(byName.get(id))
                    : Stream.concat(Stream.of(base), byName.values().stream()).toList();
        }
    }

    private final DeserializationConfig config;
    private final AnnotationIntrospector annotations;
    private final Map<JavaType, List<Property>> properties = new ConcurrentHashMap<>();
    private final Map<JavaType, Optional<Variants>> variants = new ConcurrentHashMap<>();

    Beans(DeserializationConfig config) {
        this.config = config;
        this.annotations = config.getAnnotationIntrospector();
    }

    /** What an {@code Optional} holds, or else the type itself. */
    public static JavaType present(JavaType type) {
        return type.isReferenceType() ? type.getContentType() : type;
    }

    /** Whether JSON has the type as an array. It has bytes and characters as text. */
    public static boolean isList(JavaType type) {
        return type.isCollectionLikeType()
                || (type.isArrayType() && !type.hasRawClass(byte[].class) && !type.hasRawClass(char[].class));
    }

    /** The type of a list's elements, or else the type itself. */
    public static JavaType element(JavaType type) {
        return isList(present(type)) ? present(present(type).getContentType()) : present(type);
    }

    static boolean isScalar(JavaType type) {
        return type.isPrimitive()
                || type.isEnumType()
                || (!type.isContainerType()
                        && type.getRawClass().getName().startsWith("java.")
                        && !type.isJavaLangObject());
    }

    boolean ignoresUnknownProperties() {
        return !config.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    public List<Property> properties(JavaType type) {
        return properties.computeIfAbsent(type, key -> introspect(key, NameTransformer.NOP, new HashSet<>()));
    }

    /** Whether the type has a place for the attributes that none of its properties takes. */
    public boolean hasAnySetter(JavaType type) {
        BeanDescription bean = describe(type);
        return bean.findAnySetterAccessor() != null
                || bean.getConstructors().stream()
                        .flatMap(creator ->
                                IntStream.range(0, creator.getParameterCount()).mapToObj(creator::getParameter))
                        .anyMatch(parameter -> Boolean.TRUE.equals(annotations.hasAnySetter(config, parameter)));
    }

    public boolean ignoresCase() {
        return config.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
    }

    /** Null unless the type is polymorphic. */
    public @Nullable Variants variants(JavaType type) {
        return variants.computeIfAbsent(type, key -> Optional.ofNullable(variants(key, classOf(key))))
                .orElse(null);
    }

    private AnnotatedClass classOf(JavaType type) {
        return config.classIntrospectorInstance().introspectClassAnnotations(type);
    }

    private @Nullable Variants variants(JavaType base, Annotated declaration) {
        JsonTypeInfo.Value info = annotations.findPolymorphicTypeInfo(config, declaration);
        if (info == null || info.getIdType() == JsonTypeInfo.Id.NONE) {
            return null;
        }
        Collection<NamedType> known = declaration instanceof AnnotatedMember member
                ? config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, member, base)
                : config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, (AnnotatedClass) declaration);
        Map<String, JavaType> byName = new LinkedHashMap<>();
        for (NamedType named : known) {
            Class<?> type = named.getType();
            if (base.isTypeOrSuperTypeOf(type)) {
                String unnamed = info.getIdType() == JsonTypeInfo.Id.CLASS
                        ? type.getName()
                        : info.getIdType() == JsonTypeInfo.Id.SIMPLE_NAME
                                ? type.getSimpleName()
                                : type.getName().substring(type.getName().lastIndexOf('.') + 1);
                byName.put(
                        named.hasName() ? named.getName() : unnamed,
                        config.getTypeFactory().constructSpecializedType(base, type));
            }
        }
        Class<?> fallback = info.getDefaultImpl();
        if (fallback != null && base.isTypeOrSuperTypeOf(fallback)) {
            byName.putIfAbsent("", config.getTypeFactory().constructSpecializedType(base, fallback));
        }
        return new Variants(base, info, byName);
    }

    private List<Property> introspect(JavaType type, NameTransformer naming, Set<JavaType> unwrapping) {
        List<Property> found = new ArrayList<>();
        if (!unwrapping.add(type)) {
            return found;
        }
        BeanDescription bean = describe(type);
        List<BeanPropertyDefinition> declaredProperties = bean.findProperties();
        Set<String> ignored = new HashSet<>(bean.getIgnoredPropertyNames());
        JsonIgnoreProperties.Value byName = config.getDefaultPropertyIgnorals(type.getRawClass(), bean.getClassInfo());
        ignored.addAll(byName == null ? Set.of() : byName.findIgnoredForDeserialization());
        for (BeanPropertyDefinition property : declaredProperties) {
            boolean throughGetter = property.getMutator() == null && GetterOnlyLists.isFilled(type, property);
            AnnotatedMember member = throughGetter ? property.getGetter() : property.getMutator();
            if (member == null
                    || ignored.contains(property.getName())
                    || annotations.hasIgnoreMarker(config, member)
                    || Boolean.TRUE.equals(annotations.hasAnySetter(config, member))) {
                continue;
            }
            JavaType declared = property.getPrimaryType();
            NameTransformer unwrapped = annotations.findUnwrappingNameTransformer(config, member);
            if (unwrapped != null) {
                found.addAll(introspect(
                        present(declared), NameTransformer.chainedTransformer(naming, unwrapped), unwrapping));
                continue;
            }
            List<PropertyName> aliases =
                    Objects.requireNonNullElse(annotations.findPropertyAliases(config, member), List.of());
            List<String> names = Stream.concat(
                            Stream.of(property.getName()), aliases.stream().map(PropertyName::getSimpleName))
                    .map(naming::transform)
                    .toList();
            found.add(new Property(
                    names,
                    declared,
                    variants(element(declared), member),
                    member,
                    throughGetter || isNullable(type, property.getInternalName()),
                    naming));
        }
        unwrapping.remove(type);
        return found;
    }

    /** A type with a builder is filled through the builder's properties. */
    private BeanDescription describe(JavaType type) {
        ClassIntrospector introspector = config.classIntrospectorInstance();
        AnnotatedClass annotated = classOf(type);
        BeanDescription bean = introspector.introspectForDeserialization(type, annotated);
        Class<?> builder = annotations.findPOJOBuilder(config, annotated);
        return builder == null
                ? bean
                : introspector.introspectForDeserializationWithBuilder(config.constructType(builder), bean);
    }

    /** Whether the field of this name has an annotation called Nullable, from whichever library. */
    private static boolean isNullable(JavaType type, String name) {
        return fields(type, name)
                .flatMap(Beans::annotationsOf)
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    /** The fields of this name in a type and its superclasses. */
    static Stream<Field> fields(JavaType type, String name) {
        return Stream.<Class<?>>iterate(type.getRawClass(), Objects::nonNull, Class::getSuperclass)
                .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
                .filter(field -> field.getName().equals(name));
    }

    private static Stream<Annotation> annotationsOf(Field field) {
        return Stream.concat(
                Stream.of(field.getAnnotations()),
                Stream.of(field.getAnnotatedType().getAnnotations()));
    }
}
