package hypertrail.query.internal.evaluation;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.model.Beans;
import hypertrail.internal.model.Binding;
import hypertrail.internal.model.Jackson2Warnings;
import hypertrail.internal.text.Messages;
import hypertrail.query.Via;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.PathParser;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * Extends a path by the shape that fetches all that a Java type holds. The text grows with it, so that errors can point
 * at a property.
 */
public final class TypeShape {
    private final Binding binding;
    private final StringBuilder text;

    /** The types whose shapes are being written, outermost first. */
    private final List<JavaType> open = new ArrayList<>();

    /** Whether the types that are open are filled by the user's own shape, which may hold a type that contains itself. */
    private boolean inUsersShape;

    private TypeShape(Binding binding, String path) {
        this.binding = binding;
        this.text = new StringBuilder(path);
    }

    /** A type with no properties of its own leaves the path as it is. A shape that ends the path must fill the type. */
    public static ParsedPath extend(ParsedPath path, Type type, Binding binding) {
        TypeShape shape = new TypeShape(binding, path.text());
        JavaType target = Beans.present(binding.typeOf(type));
        if (Beans.isList(target) && !shape.beansOf(Beans.element(target), null).isEmpty()) {
            throw new HypertrailException("into takes the type of one result. End the path with [], and give it "
                    + name(Beans.element(target)) + ".");
        }
        List<Step> steps = new ArrayList<>(path.steps());
        shape.addShape(steps, target, null);
        return new ParsedPath(shape.text.toString(), steps);
    }

    /** The beans that a value of the type may be. There are none for a type that Jackson reads in one piece. */
    private List<JavaType> beansOf(JavaType type, Beans.@Nullable Variants declared) {
        Beans.Variants variants = declared != null ? declared : binding.beans().variants(type);
        if (variants != null && (variants.isWrapped() || variants.byName().isEmpty())) {
            throw new HypertrailException("into cannot tell what to fetch for " + name(type)
                    + ". Name its subtypes with @JsonSubTypes, and have a property of the object say which it is.");
        }
        return (variants == null ? List.of(type) : variants.named(null))
                .stream().filter(binding::isBean).toList();
    }

    private void addShape(List<Step> steps, JavaType type, Beans.@Nullable Variants declared) {
        List<JavaType> beans = beansOf(type, declared);
        Beans.Variants variants = declared != null ? declared : binding.beans().variants(type);
        refuseUnfillable(type, beans, variants != null);
        Step last = steps.get(steps.size() - 1);
        if (beans.isEmpty()) {
            return;
        }
        if (last.special() instanceof Step.Shape given) {
            steps.set(steps.size() - 1, Step.of(last.start(), last.end(), fitted(given, beans)));
            return;
        }
        if (inUsersShape && open.contains(type)) {
            return;
        }
        if (open.contains(type) || open.size() == PathParser.DEEPEST) {
            throw new HypertrailException(
                    "The type " + name(type) + " contains itself, or lies more than " + PathParser.DEEPEST + " deep: "
                            + open.stream().map(TypeShape::name).collect(Collectors.joining(" > ")) + " > " + name(type)
                            + ". Filling it might never end. Declare the property that leads back as Link, and follow it when you need it.");
        }
        open.add(type);
        int start = text.append('.').length();
        text.append('{');
        List<Step.Field> fields = fields(beans, variants);
        text.append('}');
        if (!fields.isEmpty()) {
            steps.add(Step.of(
                    start,
                    text.length(),
                    new Step.Shape(
                            fields,
                            true,
                            variants == null ? null : variants.idProperty(),
                            beans.stream().anyMatch(binding.beans()::hasAnySetter))));
        }
        open.remove(open.size() - 1);
    }

    /** Binding such a type would succeed, and leave out what the results hold. */
    private void refuseUnfillable(JavaType type, List<JavaType> beans, boolean hasSubtypes) {
        for (JavaType bean : type.isEnumType() ? List.of(type) : beans) {
            if (Jackson2Warnings.hasSkippedDeserializer(bean.getRawClass())) {
                throw new HypertrailException(
                        name(bean) + " has Jackson 2's @JsonDeserialize, which Jackson 3 would skip."
                                + " Add that of tools.jackson.databind.annotation, or give mapper() a deserializer for the type.");
            }
        }
        if (!hasSubtypes
                && !beans.isEmpty()
                && binding.beans().properties(type).isEmpty()
                && !binding.beans().hasAnySetter(type)) {
            throw new HypertrailException(name(type) + " has no property that into could fill."
                    + " Make it a record, or give it setters, public fields or a @JsonCreator.");
        }
    }

    /** The user's shape, once it has a field for each property that needs one, with what those hold in turn. */
    private Step.Shape fitted(Step.Shape given, List<JavaType> beans) {
        List<List<String>> lacking =
                beans.stream().map(bean -> unfilled(given, bean)).toList();
        if (lacking.stream().noneMatch(List::isEmpty)) {
            String property = lacking.get(0).get(0);
            List<String> keys = given.fields().stream().map(Step.Field::key).toList();
            throw new HypertrailException("The shape has no field for the property '" + property + "' of "
                    + name(beans.get(0))
                    + ". Its keys are " + Messages.list(keys) + ".\nGive a field that key, as in {" + quoted(property)
                    + ": a.b}, or declare the property as Optional or @Nullable.");
        }
        boolean outer = inUsersShape;
        inUsersShape = true;
        List<Step.Field> fields = new ArrayList<>();
        for (Step.Field field : given.fields()) {
            List<Step> steps = new ArrayList<>(field.steps());
            binding.beans().properties(beans.get(0)).stream()
                    .filter(property -> fills(field, property))
                    .findFirst()
                    .ifPresent(property -> extendField(steps, property));
            fields.add(new Step.Field(field.key(), steps));
        }
        inUsersShape = outer;
        return new Step.Shape(fields, false, null, false);
    }

    /** A list of beans is filled member by member, also if its field lacks the brackets. */
    private void extendField(List<Step> steps, Beans.Property property) {
        Step last = steps.get(steps.size() - 1);
        JavaType element = Beans.element(property.type());
        if (isList(property)
                && last.name() != null
                && steps.stream().noneMatch(Step::fansOut)
                && last.selector() == null
                && !beansOf(element, property.variants()).isEmpty()) {
            steps.set(steps.size() - 1, last.withBrackets());
        }
        addShape(steps, element, property.variants());
    }

    private List<String> unfilled(Step.Shape given, JavaType bean) {
        return binding.beans().properties(bean).stream()
                .filter(property -> !mayBeAbsent(property)
                        && !Beans.element(property.type()).hasRawClass(Link.class))
                .filter(property -> given.fields().stream().noneMatch(field -> fills(field, property)))
                .map(Beans.Property::name)
                .toList();
    }

    private boolean fills(Step.Field field, Beans.Property property) {
        return property.names().stream()
                .anyMatch(name ->
                        binding.beans().ignoresCase() ? name.equalsIgnoreCase(field.key()) : name.equals(field.key()));
    }

    private static boolean mayBeAbsent(Beans.Property property) {
        return property.nullable() || property.type().isReferenceType();
    }

    /** A property of a subtype must be present only on the nodes that say that they are of that subtype. */
    private List<Step.Field> fields(List<JavaType> beans, Beans.@Nullable Variants variants) {
        Map<String, Beans.Property> properties = new LinkedHashMap<>();
        for (JavaType bean : beans) {
            for (Beans.Property property : binding.beans().properties(bean)) {
                Beans.Property other = properties.putIfAbsent(property.name(), property);
                if (other != null && !fetchesAlike(other, property)) {
                    throw new HypertrailException("The property '" + property.name() + "' is declared in two ways in "
                            + name(bean) + " and its kin, so into cannot tell what to fetch. Give it one type.");
                }
            }
        }
        List<Step.Field> fields = new ArrayList<>();
        for (Beans.Property property : properties.values()) {
            text.append(fields.isEmpty() ? "" : ", ");
            Set<String> subtypes = variants == null ? null : subtypesThatNeed(property.name(), variants);
            boolean optional = subtypes == null ? mayBeAbsent(property) : subtypes.isEmpty();
            fields.add(new Step.Field(property.name(), steps(property, optional), subtypes));
        }
        String id = variants == null ? null : variants.idProperty();
        if (id != null && !properties.containsKey(id)) {
            text.append(fields.isEmpty() ? "" : ", ");
            fields.add(new Step.Field(id, List.of(named(List.of(id), Step.Wanted.VALUE, false, true))));
        }
        return fields;
    }

    private Set<String> subtypesThatNeed(String name, Beans.Variants variants) {
        Set<String> subtypes = new HashSet<>();
        variants.byName().forEach((id, subtype) -> {
            if (variants.idProperty() != null
                    && !name.equals(variants.idProperty())
                    && binding.isBean(subtype)
                    && binding.beans().properties(subtype).stream()
                            .anyMatch(property -> property.name().equals(name) && !mayBeAbsent(property))) {
                subtypes.add(id);
            }
        });
        return subtypes;
    }

    private boolean fetchesAlike(Beans.Property one, Beans.Property other) {
        boolean values =
                wanted(one) == Step.Wanted.VALUE && wanted(other) == Step.Wanted.VALUE && isList(one) == isList(other);
        return (values || one.type().equals(other.type())) && Objects.equals(via(one), via(other));
    }

    private List<Step> steps(Beans.Property property, boolean optional) {
        Step.Wanted wanted = wanted(property);

        Via via = via(property);
        List<Step> steps = new ArrayList<>();
        if (via == null) {
            // A Link property is optional, since many links are offered only in some states of a resource.
            steps.add(named(
                    property.names(),
                    wanted,
                    isList(property) && wanted != Step.Wanted.LINK,
                    optional || wanted == Step.Wanted.LINK));
        } else {
            steps.addAll(parsed(property, via, wanted));
            steps.replaceAll(step -> optional ? step.asOptional() : step);
        }
        addShape(steps, Beans.element(property.type()), property.variants());
        return steps;
    }

    private Step named(List<String> names, Step.Wanted wanted, boolean list, boolean optional) {
        int start = text.length();
        String name = names.get(0);
        text.append(quoted(name)).append(list ? "[]" : "").append(optional ? "?" : "");
        return new Step(
                start,
                text.length(),
                name,
                name,
                false,
                List.of(),
                list ? Step.Selector.ALL : null,
                optional,
                false,
                new Step.Property(names, wanted));
    }

    /** The annotation's path, with [] added for a list if it lacks a fan-out. A Link is not followed at its end. */
    private List<Step> parsed(Beans.Property property, Via via, Step.Wanted wanted) {
        int start = text.append(quoted(property.name())).append(": ").length();
        List<Step> steps = parse(start, via.value());
        if (isList(property)
                && wanted != Step.Wanted.LINK
                && steps.stream().noneMatch(Step::fansOut)
                && steps.get(steps.size() - 1).name() != null) {
            steps = parse(start, via.value() + "[]");
        }
        Step last = steps.get(steps.size() - 1);
        String name = last.name();
        if (wanted == Step.Wanted.LINK
                && name != null
                && last.selector() == null
                && !last.repeated()
                && last.arguments().isEmpty()) {
            steps.set(
                    steps.size() - 1,
                    new Step(
                            last.start(),
                            last.end(),
                            name,
                            name,
                            false,
                            List.of(),
                            null,
                            true,
                            false,
                            new Step.Property(List.of(name), wanted)));
        }
        return steps;
    }

    private List<Step> parse(int start, String path) {
        text.setLength(start);
        Scanner in = new Scanner(text.append(path).toString());
        in.moveTo(start);
        List<Step> steps = new ArrayList<>(PathParser.steps(in, open.size()));
        in.skipSpace();
        if (!in.atEnd()) {
            throw in.error("Expected a dot or the end of the path in @Via");
        }
        return steps;
    }

    private Step.Wanted wanted(Beans.Property property) {
        JavaType element = Beans.element(property.type());
        if (element.hasRawClass(Link.class)) {
            return Step.Wanted.LINK;
        }
        return element.hasRawClass(Node.class)
                        || !beansOf(element, property.variants()).isEmpty()
                ? Step.Wanted.RESOURCE
                : Step.Wanted.VALUE;
    }

    private static boolean isList(Beans.Property property) {
        return Beans.isList(Beans.present(property.type()));
    }

    private static @Nullable Via via(Beans.Property property) {
        return property.member().getAnnotation(Via.class);
    }

    private static String quoted(String name) {
        return name.matches("\\w+") ? name : "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    private static String name(JavaType type) {
        return type.getRawClass().getSimpleName();
    }
}
