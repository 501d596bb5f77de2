package hypertrail.query;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Compares random filters over random members with a small evaluator, in which a null Boolean is "unknown". */
class RandomFiltersTest {
    private static final List<String> KEYS = List.of("a", "not", "in");
    private static final List<Object> SINGLES = Arrays.asList(
            null,
            1,
            2,
            "1",
            "x",
            "xy",
            true,
            "true",
            "2024-01-01T12:00:00Z",
            "2024-01-01T13:00:00+01:00",
            "2024-01-01T12:30:00+01:00");

    /** An object whose one attribute is x, and how the member holds it. */
    private record Thing(String heldAs, Object x) {}

    private record Filter(String text, Function<Map<String, Object>, Boolean> test) {}

    @AutoClose
    final TestServer server =
            new TestServer().otherwise(request -> Reply.status(request.method().equals("GET") ? 404 : 204));

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).warnings(warning -> {}).build();

    private final Random random = new Random(26_062);

    @Test
    void filtersAgreeWithTheEvaluatorAndWriteOnlyToMembersThatPass() {
        int written = 0;
        int refused = 0;
        for (int round = 0; round < 1200; round++) {
            List<Map<String, Object>> members =
                    Stream.generate(this::member).limit(1 + random.nextInt(4)).toList();
            Filter filter = filter(2);
            String document = IntStream.range(0, members.size())
                    .mapToObj(id -> write(id, members.get(id)))
                    .toList()
                    .toString();
            server.get("/", document);
            List<Boolean> truths = members.stream().map(filter.test).toList();
            List<Integer> passing = IntStream.range(0, members.size())
                    .filter(id -> Boolean.TRUE.equals(truths.get(id)))
                    .boxed()
                    .toList();
            boolean certain = truths.stream().allMatch(Objects::nonNull);
            String example = filter.text + " on " + document;

            QueryResult read = Query.of("[" + filter.text + "].id").run(api);
            assertThat(read.as(Integer.class)).as(example).isEqualTo(passing);
            assertThat(read.isComplete()).as(example).isEqualTo(certain);

            int before = server.lines().size();
            QueryResult write = Query.of("[" + filter.text + "].@remove").run(api);
            List<Integer> deleted = server.lines().stream()
                    .skip(before)
                    .filter(line -> line.startsWith("DELETE"))
                    .map(line -> Integer.valueOf(line.substring("DELETE /".length())))
                    .sorted()
                    .toList();
            assertThat(deleted).as(example).isEqualTo(write.isComplete() ? passing : List.of());
            if (!certain || read.problems().isEmpty()) {
                assertThat(write.isComplete()).as(example).isEqualTo(certain);
            }
            written += deleted.size();
            refused += certain ? 0 : passing.size();
        }
        assertThat(List.of(written, refused)).allMatch(count -> count > 100);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Map<String, Object> member() {
        Map<String, Object> member = new HashMap<>();
        for (String key : KEYS) {
            switch (random.nextInt(8)) {
                case 0 -> member.remove(key);
                case 1 ->
                    member.put(
                            key,
                            Stream.generate(() -> any(SINGLES))
                                    .limit(random.nextInt(3))
                                    .toList());
                case 2, 3 ->
                    member.put(
                            key, new Thing(any(List.of("attribute", "embedded", "link", "broken link")), any(SINGLES)));
                default -> member.put(key, any(SINGLES));
            }
        }
        return member;
    }

    private String write(int id, Map<String, Object> member) {
        StringJoiner attributes = new StringJoiner(",").add("'id':" + id);
        StringJoiner embedded = new StringJoiner(",");
        StringJoiner links = new StringJoiner(",").add("'remove':{'href':'/" + id + "','method':'DELETE'}");
        member.forEach((key, value) -> {
            String heldAs = value instanceof Thing thing ? thing.heldAs : "attribute";
            String address = "/" + id + "/" + key;
            switch (heldAs) {
                case "attribute" -> attributes.add("'" + key + "':" + literal(value));
                case "embedded" -> embedded.add("'" + key + "':" + literal(value));
                default -> links.add("'" + key + "':{'href':'" + address + "'}");
            }
            server.on("GET " + address, heldAs.equals("link") ? Reply.json(literal(value)) : Reply.status(404));
        });
        return "{" + attributes + ",'_embedded':{" + embedded + "},'_links':{" + links + "}}";
    }

    private static String literal(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(RandomFiltersTest::literal).toList().toString();
        }
        if (value instanceof Thing thing) {
            return "{'x':" + literal(thing.x) + "}";
        }
        return value instanceof String ? "'" + value + "'" : String.valueOf(value);
    }

    private Filter filter(int depth) {
        int form = depth == 0 ? 0 : random.nextInt(5);
        if (form < 2) {
            return test();
        }
        Filter left = filter(depth - 1);
        if (form == 2) {
            return new Filter("not (" + left.text + ")", member -> not(left.test.apply(member)));
        }
        Filter right = filter(depth - 1);
        return form == 3
                ? new Filter(
                        "(" + left.text + " or " + right.text + ")",
                        member -> or(left.test.apply(member), right.test.apply(member)))
                : new Filter(
                        left.text + " and " + right.text,
                        member -> not(or(not(left.test.apply(member)), not(right.test.apply(member)))));
    }

    private Filter test() {
        String key = any(KEYS);
        boolean inside = random.nextInt(4) == 0;
        String operator = any(List.of("=", "=", "!=", "!=", "<", ">=", "in", "contains"));
        Object one = any(SINGLES);
        Object other = any(SINGLES);
        String operand = operator.equals("in") ? "(" + literal(one) + ", " + literal(other) + ")" : literal(one);
        return new Filter(key + (inside ? ".x " : " ") + operator + " " + operand, member -> {
            Object value = member.get(key);
            if (value instanceof Thing thing ? thing.heldAs.equals("broken link") : (inside && value != null)) {
                return null;
            }
            Object tested = (inside && value instanceof Thing thing) ? thing.x : value;
            return switch (operator) {
                case "=" -> equal(tested, one);
                case "!=" -> not(equal(tested, one));
                case "in" -> or(equal(tested, one), equal(tested, other));
                case "contains" -> contains(tested, one);
                default ->
                    (tested == null || one == null)
                            ? Boolean.FALSE
                            : operator.equals("<") ? less(tested, one) : not(less(tested, one));
            };
        });
    }

    private static Boolean not(Boolean truth) {
        return truth == null ? null : !truth;
    }

    private static Boolean or(Boolean left, Boolean right) {
        if (Boolean.TRUE.equals(left) || Boolean.TRUE.equals(right)) {
            return true;
        }
        return (left == null || right == null) ? null : false;
    }

    private static Boolean equal(Object value, Object operand) {
        if (value == null || operand == null) {
            return value == null && operand == null;
        }
        if (value instanceof List || value instanceof Thing) {
            return null;
        }
        return (isTime(value) && isTime(operand))
                ? time(value).isEqual(time(operand))
                : value.toString().equals(operand.toString());
    }

    private static Boolean less(Object value, Object operand) {
        if (isTime(value) && isTime(operand)) {
            return time(value).isBefore(time(operand));
        }
        if (value instanceof String left && operand instanceof String right) {
            return (isTime(right) && !left.equals("1")) ? null : left.compareTo(right) < 0;
        }
        boolean numbers =
                Stream.of(value, operand).allMatch(side -> side.toString().matches("\\d"));
        return numbers ? new BigDecimal(value.toString()).compareTo(new BigDecimal(operand.toString())) < 0 : null;
    }

    private static Boolean contains(Object value, Object operand) {
        if (value instanceof List<?> list) {
            return list.stream().anyMatch(element -> equal(element, operand));
        }
        if (value instanceof String text && (operand instanceof String || operand instanceof Integer)) {
            return text.contains(operand.toString());
        }
        return value == null ? false : null;
    }

    private static boolean isTime(Object value) {
        return value instanceof String text && text.startsWith("2024");
    }

    private static OffsetDateTime time(Object value) {
        return OffsetDateTime.parse((String) value);
    }
}
