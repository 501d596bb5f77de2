package hypertrail.query.internal.syntax;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One step of a path, with its place in the text. Steps form a tree: a shape's fields and a filter's key are paths too.
 *
 * @param name null for a step that is only brackets, and for a shape, {@code ^} and {@code .}
 * @param listName the name under which a member list is looked for first
 * @param selector null for a step without brackets
 * @param special null for an ordinary name or brackets
 */
public record Step(
        int start,
        int end,
        @Nullable String name,
        @Nullable String listName,
        boolean action,
        List<Argument> arguments,
        @Nullable Selector selector,
        boolean optional,
        boolean repeated,
        @Nullable Special special) {

    /** A literal, or the name of a parameter with any path after it. */
    public record Operand(
            @Nullable JsonNode literal, @Nullable String parameter, int position) {}

    public record Argument(String name, Operand value) {}

    /**
     * Positions among the members that pass the filters. Negative ones count from the end.
     *
     * @param from null for the start
     * @param to null for the end, and for a single position
     */
    public record Selector(
            List<Condition> filters,
            @Nullable Operand from,
            @Nullable Operand to,
            boolean single) {
        public static final Selector ALL = new Selector(List.of(), null, null, false);
    }

    /** What a step does if it is no ordinary name or brackets. */
    public sealed interface Special {}

    /** A move that reads nothing. */
    public enum Move implements Special {
        /** {@code .} */
        STAY,
        /** {@code ^} */
        OUT
    }

    /**
     * One object made of several fields. A shape that stands for a Java type also keeps the node's other attributes.
     *
     * @param subtypeKey the attribute that names a node's subtype, if the Java type has subtypes
     * @param keepsAll whether the Java type also takes the attributes that it has no field for
     */
    public record Shape(
            List<Field> fields, boolean typed, @Nullable String subtypeKey, boolean keepsAll) implements Special {}

    /**
     * One field of a shape.
     *
     * @param subtypes the subtypes that must have this field, or null if every node must
     */
    public record Field(
            String key, List<Step> steps, @Nullable Set<String> subtypes) {
        public Field(String key, List<Step> steps) {
            this(key, steps, null);
        }
    }

    /** Fills a property of a Java type from the first of these names that the node has. */
    public record Property(List<String> names, Wanted wanted) implements Special {}

    /** What the type of a property can take. */
    public enum Wanted {
        VALUE,
        RESOURCE,
        LINK
    }

    /** A step that is nothing but a shape or a move. */
    public static Step of(int start, int end, Special special) {
        return new Step(start, end, null, null, false, List.of(), null, false, false, special);
    }

    /** Whether the step can give any number of results, whatever the documents hold. */
    public boolean fansOut() {
        return repeated || (selector != null && !selector.single);
    }

    public Step asOptional() {
        return new Step(start, end, name, listName, action, arguments, selector, true, repeated, special);
    }

    /** The step with {@code []} after its name. */
    public Step withBrackets() {
        return new Step(start, end, name, listName, action, arguments, Selector.ALL, optional, repeated, special);
    }

    /** One round of a repeated step. */
    public Step once() {
        return new Step(start, end, name, listName, action, arguments, selector, true, false, special);
    }

    /** What is left to do when the name has been dealt with. */
    public Step bracketsOnly() {
        return new Step(start, end, null, listName, false, List.of(), selector, optional, false, null);
    }

    public List<Condition> filters() {
        return selector == null ? List.of() : selector.filters;
    }

    /** The tests in this step's own filters. */
    public Stream<Condition.Test> tests() {
        return filters().stream().flatMap(Condition::tests);
    }

    /** The operands that stand for positions. */
    public Stream<Operand> positions() {
        return selector == null
                ? Stream.empty()
                : Stream.concat(Stream.ofNullable(selector.from), Stream.ofNullable(selector.to));
    }

    /** This step, and all steps in its filters and fields. */
    public Stream<Step> tree() {
        Stream<List<Step>> fields =
                special instanceof Shape shape ? shape.fields.stream().map(Field::steps) : Stream.empty();
        Stream<List<Step>> paths = Stream.concat(tests().map(Condition.Test::key), fields);
        return Stream.concat(Stream.of(this), paths.flatMap(List::stream).flatMap(Step::tree));
    }

    /** The parameters of this step itself. */
    public List<Operand> parameters() {
        Stream<Operand> values = Stream.concat(
                arguments.stream().map(Argument::value), tests().flatMap(test -> test.operands().stream()));
        return Stream.concat(values, positions())
                .filter(operand -> operand.parameter != null)
                .toList();
    }
}
