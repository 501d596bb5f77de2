package hypertrail.query.internal.evaluation;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.model.Beans;
import hypertrail.internal.model.Binding;
import hypertrail.query.Via;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.PathParser;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private TypeShape(Binding binding, String path) {
        this.binding = binding;
        this.text = new StringBuilder(path);
    }

    /** A path that ends in a shape already, or a type with no properties of its own, leaves the path as it is. */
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
        if (beans.isEmpty() || steps.get(steps.size() - 1).special() instanceof Step.Shape) {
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
        List<Step.Field> fields =
                fields(beans, declared != null ? declared : binding.beans().variants(type));
        steps.add(Step.of(start, text.append('}').length(), new Step.Shape(fields, true)));
        open.remove(open.size() - 1);
    }

    /** A property of a subtype may be absent, since the node may be of another. */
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
            fields.add(new Step.Field(property.name(), steps(property, variants != null)));
        }
        String id = variants == null ? null : variants.idProperty();
        if (id != null && !properties.containsKey(id)) {
            text.append(fields.isEmpty() ? "" : ", ");
            fields.add(new Step.Field(id, List.of(named(List.of(id), Step.Wanted.VALUE, false, true))));
        }
        return fields;
    }

    private boolean fetchesAlike(Beans.Property one, Beans.Property other) {
        boolean values =
                wanted(one) == Step.Wanted.VALUE && wanted(other) == Step.Wanted.VALUE && isList(one) == isList(other);
        return (values || one.type().equals(other.type())) && Objects.equals(via(one), via(other));
    }

    private List<Step> steps(Beans.Property property, boolean ofSubtype) {
        Step.Wanted wanted = wanted(property);
        boolean optional = ofSubtype || property.nullable() || property.type().isReferenceType();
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
