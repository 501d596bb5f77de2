package hypertrail.interop.batching;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.interop.batching.Shop.Attitude;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Random paths on random shops give the same results and failures with and without batching. */
class SameResultsTest {
    private static final List<String> BRACKETS = List.of(
            "[]",
            "[]",
            "[]",
            "[price>1]",
            "[customer.name='customer 2']",
            "[customer=null]",
            "[customer.region.name!='region 1']",
            "[2]",
            "[-1]",
            "[-3:]",
            "[1:14]");
    private static final List<String> FIELDS = List.of(
            "id",
            "price",
            "customer",
            "customer.name",
            "customer.region",
            "customer.region.name",
            "customer.onlyAlone",
            "customer.nothing",
            "customer.{name, region.name}",
            "items[]",
            "items[].sku",
            "items[0].sku",
            "items[-1].sku",
            "items[sku!='sku 3.1'].id",
            "items[].^.price");

    private record Outcome(List<JsonNode> results, boolean isComplete, List<String> problems) {}

    @ParameterizedTest
    @EnumSource
    void onOData(Attitude attitude) throws IOException {
        compare(attitude, ODataShop::new);
    }

    @ParameterizedTest
    @EnumSource
    void onJsonApi(Attitude attitude) throws IOException {
        compare(attitude, JsonApiShop::new);
    }

    @ParameterizedTest
    @EnumSource
    void onDescribedIds(Attitude attitude) throws IOException {
        compare(attitude, IdShop::new);
    }

    private static void compare(Attitude attitude, Function<Attitude, Shop> dialect) throws IOException {
        int tried = 0;
        for (int round = 0; round < Integer.getInteger("rounds", 4); round++) {
            long seed = 100L * round + attitude.name().hashCode();
            Random random = new Random(seed);
            try (Shop shop = dialect.apply(attitude).with(8 + random.nextInt(25), 2 + random.nextInt(14))) {
                shop.pageSize = 2 + random.nextInt(10);
                shop.forbidden = random.nextInt(4);
                try (Hypertrail plain = shop.client().batching(false).build();
                        Hypertrail batched = shop.client().build()) {
                    for (int i = 0; i < 6; i++) {
                        Query query = query(random);
                        assertThat(outcome(query, batched))
                                .as("%s, seed %d", query, seed)
                                .isEqualTo(outcome(query, plain));
                    }
                }
                tried += shop.saving().size();
            }
        }
        assertThat(tried).as("requests that would save others").isPositive();
    }

    private static Query query(Random random) {
        String rest = random.nextBoolean()
                ? pick(FIELDS, random)
                : "{a: %s, b: %s, c: %s}".formatted(pick(FIELDS, random), pick(FIELDS, random), pick(FIELDS, random));
        Query query = Query.of("orders" + pick(BRACKETS, random) + (random.nextInt(12) == 0 ? "" : "." + rest));
        return switch (random.nextInt(6)) {
            case 0 -> query.isolated();
            case 1 -> query.parallelPages();
            default -> query;
        };
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A message names the page that was really read, so the parameters of that are left out. */
    private static Outcome outcome(Query query, Hypertrail api) {
        QueryResult result = query.run(api);
        return new Outcome(
                result.json(),
                result.isComplete(),
                result.problems().stream()
                        .map(problem ->
                                problem.kind() + " " + problem.message().replaceAll("/orders\\?\\S*", "/orders"))
                        .sorted()
                        .toList());
    }
}
