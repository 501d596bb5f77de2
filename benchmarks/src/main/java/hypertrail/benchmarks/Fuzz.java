package hypertrail.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.SyntaxException;
import hypertrail.UriTemplate;
import hypertrail.Url;
import hypertrail.crawler.internal.scope.Wildcard;
import hypertrail.internal.model.LinkHeader;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.walker.Script;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Jazzer's target. A parser must give a value or our own error. Now and then a part of the input is repeated to 400,000
 * characters, which work that is worse than linear cannot finish within the time limit.
 */
public final class Fuzz {
    private static final int PUMPED = 400_000;
    private static final Url BASE = Url.parse("http://a.test/b/c?d");
    private static final Map<String, Object> VALUES = Map.of("a", "x/y", "b", List.of(1, 2), "c", Map.of("k", "v"));
    private static final List<String> FILTER_WORDS = List.of(
            "a",
            "b",
            "c",
            ".",
            "^",
            "[",
            "]",
            "[]",
            "?",
            "*",
            " ",
            "(",
            ")",
            ",",
            " and ",
            " or ",
            "not ",
            " in ",
            " contains ",
            "=",
            "!=",
            "<",
            ">=",
            "7",
            "'7'",
            "null",
            "true",
            "$p",
            "'2024-01-01T00:00:00Z'");
    private static final Map<String, Consumer<String>> PARSERS = Map.of(
            "path",
            Query::of,
            "shape",
            Fuzz::shape,
            "filter",
            Fuzz::filter,
            "script",
            text -> Script.parse("fuzz.walk", text),
            "template",
            text -> {
                UriTemplate.parse(text).expand(VALUES);
                Link.of("rel", text).withBase(BASE).url(VALUES);
            },
            "url",
            Fuzz::url,
            "link",
            text -> LinkHeader.parse(List.of(text), BASE),
            "wildcard",
            Fuzz::wildcard);

    private static Consumer<String> parser = Fuzz::url;

    private Fuzz() {}

    public static void fuzzerInitialize(String[] args) {
        parser = requireNonNull(PARSERS.get(args[0]), "no such parser");
    }

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        parse(text);
        int hash = text.hashCode() & Integer.MAX_VALUE;
        if (!text.isEmpty() && hash % 1021 == 0) {
            int from = hash / 1021 % text.length();
            int to = Math.min(text.length(), from + 1 + hash / 65_537 % 8);
            parse(text.substring(0, from) + text.substring(from, to).repeat(PUMPED / (to - from)) + text.substring(to));
        }
    }

    private static void parse(String text) {
        try {
            parser.accept(text);
        } catch (HypertrailException refused) {
            requireNonNull(refused.getMessage());
        }
    }

    /**
     * The text is the fields of a shape, which runs on a document in hand. Each member must give one row with the
     * shape's keys.
     */
    private static void shape(String fields) {
        String path = "a[].{" + fields + "}";
        List<String> keys = ParsedPath.parse(path).keys();
        List<JsonNode> rows = Query.of(path).run(Offline.API, Offline.DOCUMENT).json();
        if (rows.size() != 3
                || !rows.stream()
                        .allMatch(row -> List.copyOf(row.propertyNames()).equals(keys))) {
            throw new AssertionError(path + " gives " + rows);
        }
    }

    /**
     * The bytes pick the words of a filter, which runs on a document in hand. No member may pass both the filter and its
     * negation, and each passes one of them unless the result is incomplete.
     */
    private static void filter(String picks) {
        String filter = picks.chars()
                .mapToObj(pick -> FILTER_WORDS.get(pick % FILTER_WORDS.size()))
                .collect(Collectors.joining());
        ParsedPath path = ParsedPath.parse("a[" + filter + "]");
        if (path.steps().size() > 1
                || path.last().filters().size() != 1
                || path.last().positions().findAny().isPresent()
                || path.last().repeated()) {
            return;
        }
        QueryResult passing = Query.of(path.text()).param("p", List.of(7)).run(Offline.API, Offline.DOCUMENT);
        QueryResult failing =
                Query.of("a[not (" + filter + ")]").param("p", List.of(7)).run(Offline.API, Offline.DOCUMENT);
        boolean allDecided = passing.nodes().size() + failing.nodes().size() == 3;
        if (!Collections.disjoint(passing.json(), failing.json()) || allDecided != passing.isComplete()) {
            throw new AssertionError(filter + " gives " + passing.json() + ", and its negation " + failing.json());
        }
    }

    /** Made on first use, since the other parsers need no client. The document has no links, so nothing is sent. */
    private static final class Offline {
        static final Hypertrail API =
                Hypertrail.builder().warnings(warning -> {}).build();
        static final JsonNode DOCUMENT = JsonMapper.shared()
                .readTree("{\"b\":1,\"a\":[{\"a\":[{\"b\":\"7\"},2],\"b\":{\"c\":null}},{\"c\":[[]]},null]}");

        private Offline() {}
    }

    private static void url(String text) {
        Url url = BASE.resolve(text);
        Url again;
        try {
            again = Url.parse(url.toString());
        } catch (SyntaxException e) {
            throw new AssertionError(url + " does not read back", e);
        }
        if (!again.equals(url) || !url.normalize().normalize().equals(url.normalize())) {
            throw new AssertionError(url + " reads back as " + again);
        }
    }

    /** The first line, up to 12 characters, is the pattern. On short text it must agree with a regular expression. */
    private static void wildcard(String input) {
        String[] parts = input.split("\n", 2);
        String pattern = parts[0].substring(0, Math.min(parts[0].length(), 12));
        String text = parts[parts.length - 1];
        boolean matches = new Wildcard(pattern).matches(text);
        if (text.length() < 24 && (pattern + text).chars().noneMatch(c -> Character.isSurrogate((char) c))) {
            String expression = Pattern.compile("\\*+|[^*]+")
                    .matcher(pattern)
                    .results()
                    .map(java.util.regex.MatchResult::group)
                    .map(part -> part.equals("*") ? "[^/]+" : part.startsWith("*") ? ".*" : Pattern.quote(part))
                    .collect(Collectors.joining());
            if (matches
                    != Pattern.compile(expression, Pattern.DOTALL).matcher(text).matches()) {
                throw new AssertionError(pattern + " on " + text + " gave " + matches);
            }
        }
    }
}
