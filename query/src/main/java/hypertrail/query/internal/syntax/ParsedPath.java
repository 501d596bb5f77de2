package hypertrail.query.internal.syntax;

import hypertrail.SyntaxException;
import hypertrail.internal.text.Messages;
import java.util.List;
import java.util.stream.Stream;

/** Steps, and the text that their positions refer to: a path, or the line of a script that holds one. */
public record ParsedPath(String text, List<Step> steps) {

    /** Parses text that is nothing but a path. */
    public static ParsedPath parse(String text) {
        Scanner scanner = new Scanner(text);
        ParsedPath path = PathParser.parse(scanner);
        scanner.skipSpace();
        if (!scanner.atEnd()) {
            throw scanner.error(
                    scanner.peek() == ']'
                            ? "This bracket closes nothing"
                            : scanner.peek() == '{'
                                    ? "Expected a dot before the shape"
                                    : "Expected a dot or the end of the path. Put a name with other characters in quotes");
        }
        return path;
    }

    public ParsedPath with(List<Step> others) {
        return new ParsedPath(text, others);
    }

    public Step last() {
        return steps.get(steps.size() - 1);
    }

    /** Whether the path can give any number of results, whatever the documents hold. */
    public boolean fansOut() {
        return steps.stream().anyMatch(Step::fansOut);
    }

    /** Every step, with those in filters and fields. */
    public Stream<Step> tree() {
        return steps.stream().flatMap(Step::tree);
    }

    public List<Step.Operand> parameters() {
        // A parameter is written with a dollar sign, and most paths have none.
        return text.indexOf('$') < 0
                ? List.of()
                : tree().flatMap(step -> step.parameters().stream()).toList();
    }

    /** The keys of the shape that the path ends in, or none. */
    public List<String> keys() {
        return last().special() instanceof Step.Shape shape
                ? shape.fields().stream().map(Step.Field::key).toList()
                : List.of();
    }

    /** Whether this place in the text lies in a test of a filter. */
    public boolean isInFilter(int position) {
        return tree().flatMap(Step::tests).anyMatch(test -> test.keyStart() <= position && position < test.end());
    }

    /** Refuses a path that is longer than the client allows. */
    public void checkLength(int most) {
        if (!steps.isEmpty() && last().end() - steps.get(0).start() > most) {
            throw new SyntaxException(
                    "The path is longer than " + Messages.count(most, "character") + ". "
                            + Messages.raise("--max-path-length", "maxPathLength"),
                    text,
                    steps.get(0).start() + most);
        }
    }
}
