package hypertrail.description.internal;

import hypertrail.description.internal.PathPattern.Kind;
import hypertrail.description.internal.PathPattern.Segment;
import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the routes of a path in a tree of segments, so that their number does not matter. */
final class Routes {
    private static final Comparator<Segment> BY_PRECEDENCE = Comparator.comparing(Segment::kind)
            .thenComparing(segment -> -String.join("", segment.texts()).length())
            .thenComparing(segment -> String.join("{}", segment.texts()));

    private final List<Route> ending = new ArrayList<>(0);
    private final Map<String, Routes> literals = new HashMap<>(0);
    private final Map<Segment, Routes> variables = new TreeMap<>(BY_PRECEDENCE);

    static Routes of(List<Route> routes) {
        Routes top = new Routes();
        for (Route route : routes) {
            Routes level = top;
            for (Segment segment : route.pattern().segments()) {
                level = segment.kind() == Kind.LITERAL
                        ? level.literals.computeIfAbsent(segment.texts().get(0), text -> new Routes())
                        : level.variables.computeIfAbsent(segment, same -> new Routes());
            }
            level.ending.add(route);
        }
        return top;
    }

    /** The routes for an encoded path. */
    Match match(String path) {
        List<String> segments = PathPattern.split(path);
        segments.replaceAll(Percent::decode);
        return match(segments, List.of());
    }

    private Match match(List<String> rest, List<String> values) {
        if (rest.isEmpty()) {
            return ending.isEmpty() ? Match.NONE : new Match(ending, values);
        }
        List<String> after = rest.subList(1, rest.size());
        Routes literal = literals.get(rest.get(0));
        Match found = literal == null ? Match.NONE : literal.match(after, values);
        for (Map.Entry<Segment, Routes> branch : variables.entrySet()) {
            boolean takesRest = branch.getKey().kind() == Kind.REST;
            List<String> taken = found.routes().isEmpty()
                    ? branch.getKey().match(takesRest ? String.join("/", rest) : rest.get(0))
                    : null;
            if (taken != null) {
                List<String> all = new ArrayList<>(values);
                all.addAll(taken);
                found = branch.getValue().match(takesRest ? List.of() : after, all);
            }
        }
        return found;
    }
}
