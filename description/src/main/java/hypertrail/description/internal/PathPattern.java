package hypertrail.description.internal;

import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A key under {@code paths}, such as {@code /orders/{id}}. */
record PathPattern(List<Segment> segments, List<String> variables) {
    private static final Pattern VARIABLE = Pattern.compile("\\{(\\+?)([^{}/?&#,*+\\s]+)}");

    /** In the order in which they win. */
    enum Kind {
        LITERAL,
        /** Text and variables, as in {@code {id}.json}. */
        MIXED,
        VARIABLE,
        /** A {@code {+name}}, which takes the rest of the path. */
        REST
    }

    /** One segment, as the decoded texts before, between and after its variables. */
    record Segment(Kind kind, List<String> texts) {
        /** The values of the variables in a decoded segment, or null if it does not match. */
        @Nullable
        List<String> match(String segment) {
            String suffix = texts.get(texts.size() - 1);
            if (!segment.startsWith(texts.get(0)) || !segment.endsWith(suffix)) {
                return null;
            }
            List<String> values = new ArrayList<>(1);
            int from = texts.get(0).length();
            for (int i = 1; i < texts.size(); i++) {
                int to = i == texts.size() - 1
                        ? segment.length() - suffix.length()
                        : segment.indexOf(texts.get(i), from + 1);
                if (to <= from) {
                    return null;
                }
                values.add(segment.substring(from, to));
                from = to + texts.get(i).length();
            }
            return values;
        }
    }

    /** A mistake throws IllegalArgumentException, with a phrase that follows the key. */
    static PathPattern parse(String path) {
        List<Segment> segments = new ArrayList<>();
        List<String> variables = new ArrayList<>();
        List<String> written = split(path);
        for (String segment : written) {
            if (segment.matches(":\\w+")) {
                throw new IllegalArgumentException("must write its variable as {" + segment.substring(1) + "}");
            }
            List<MatchResult> found = VARIABLE.matcher(segment).results().toList();
            found.forEach(variable -> variables.add(variable.group(2)));
            List<String> texts = List.of(VARIABLE.split(segment, -1));
            if (texts.stream().anyMatch(text -> text.contains("{") || text.contains("}"))) {
                throw new IllegalArgumentException("has a brace that encloses no name, as in {id}");
            }
            Kind kind = kindOf(texts, found);
            if (kind == Kind.REST && (segments.size() < written.size() - 1 || !texts.equals(List.of("", "")))) {
                throw new IllegalArgumentException("may have {+name} only as its whole last segment");
            }
            segments.add(new Segment(kind, texts.stream().map(Percent::decode).toList()));
        }
        if (Set.copyOf(variables).size() < variables.size()) {
            throw new IllegalArgumentException("has two variables of one name");
        }
        return new PathPattern(segments, variables);
    }

    private static Kind kindOf(List<String> texts, List<MatchResult> variables) {
        if (variables.isEmpty()) {
            return Kind.LITERAL;
        }
        if (variables.stream().anyMatch(variable -> !variable.group(1).isEmpty())) {
            return Kind.REST;
        }
        return texts.equals(List.of("", "")) ? Kind.VARIABLE : Kind.MIXED;
    }

    /** The segments of a path. A closing slash makes none. */
    static List<String> split(String path) {
        List<String> segments = new ArrayList<>();
        for (int from = 1; from < path.length(); ) {
            int slash = path.indexOf('/', from);
            int to = slash < 0 ? path.length() : slash;
            segments.add(path.substring(from, to));
            from = to + 1;
        }
        return segments;
    }
}
