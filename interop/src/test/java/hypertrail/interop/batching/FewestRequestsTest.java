package hypertrail.interop.batching;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.interop.batching.Shop.Attitude;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import hypertrail.walker.Walker;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FewestRequestsTest {
    private static final String TREE = "orders[].{id, customer.name, customer.region.name, items[].sku}";

    record Customer(String name) {}

    record Order(int id, Customer customer) {}

    /** The requests that one client makes for these queries, which must be complete. */
    private static List<String> requests(Shop shop, Query... queries) throws IOException {
        try (shop;
                Hypertrail api = shop.client().build()) {
            for (Query query : queries) {
                QueryResult result = query.run(api);
                assertThat(result.isComplete()).as("%s", result.problems()).isTrue();
            }
            return shop.server.lines();
        }
    }

    private static List<String> requests(Shop shop, String path) throws IOException {
        return requests(shop, Query.of(path));
    }

    @Test
    void oDataExpandsWhatTheRestOfThePathNeeds() throws IOException {
        assertThat(requests(new ODataShop(Attitude.HONOURS).with(20, 9), TREE))
                .containsExactly(
                        "GET /",
                        "GET /orders",
                        "GET /$metadata",
                        "GET /orders?$expand=customer($expand=region),items",
                        "GET /orders?$expand=customer($expand=region),items&$skiptoken=10");
    }

    @Test
    void jsonApiIncludesWhatAFilterNeeds() throws IOException {
        assertThat(requests(new JsonApiShop(Attitude.HONOURS).with(20, 9), "orders[customer.name='customer 2'].id"))
                .containsExactly(
                        "GET /",
                        "GET /orders",
                        "GET /orders?include=customer",
                        "GET /orders?include=customer&offset=10");
    }

    @Test
    void jsonApiIncludesNothingToSaveFewerThanFive() throws IOException {
        assertThat(requests(new JsonApiShop(Attitude.HONOURS).with(5, 9), "orders[].customer.name"))
                .noneMatch(line -> line.contains("include"));
        assertThat(requests(new JsonApiShop(Attitude.HONOURS).with(6, 9), "orders[].customer.name"))
                .hasSize(3);
    }

    @Test
    void intoExpandsWhatItsTypeNeeds() throws IOException {
        try (Shop shop = new ODataShop(Attitude.HONOURS).with(6, 9);
                Hypertrail api = shop.client().build()) {
            assertThat(Query.of("orders[]").into(Order.class).list(api))
                    .hasSize(6)
                    .startsWith(new Order(1, new Customer("customer 2")));
            assertThat(shop.server.lines()).hasSize(4).endsWith("GET /orders?$expand=customer");
        }
    }

    @Test
    void aResourceThatIsAResultIsFetchedByItself() throws IOException {
        assertThat(requests(new ODataShop(Attitude.HONOURS).with(6, 9), "orders[].customer"))
                .noneMatch(line -> line.contains("$expand"));
    }

    @Test
    void anAddressKeepsItsOwnExpansion() throws IOException {
        try (Shop shop = new ODataShop(Attitude.HONOURS).with(6, 9);
                Hypertrail api = Hypertrail.create(shop.server.url() + "/orders?$expand=items")) {
            assertThat(Query.of("[].customer.name").run(api).json()).hasSize(6);
            assertThat(shop.saving()).containsExactly("GET /orders?$expand=items");
        }
    }

    @Test
    void aDescriptionGivesLargerPagesBatchesAndWholeLists() throws IOException {
        assertThat(requests(new IdShop(Attitude.HONOURS).with(20, 6), "orders[].customer.{name, region.name}"))
                .containsExactly("GET /orders?limit=25", "GET /customers?ids=2,3,4,5,6,1", "GET /regions");
    }

    @Test
    void withNoSeparatorTheParameterIsRepeated() throws IOException {
        IdShop shop = new IdShop(Attitude.HONOURS);
        shop.customers = list -> list.batch("ids", "", 2);
        assertThat(requests(shop.with(5, 9), "orders[].customer.name"))
                .containsExactlyInAnyOrder(
                        "GET /orders?limit=25",
                        "GET /customers?ids=2&ids=3",
                        "GET /customers?ids=4&ids=5",
                        "GET /customers/6");
    }

    @Test
    void aMemberThatLacksANameIsFetchedByItself() throws IOException {
        assertThat(requests(new IdShop(Attitude.HONOURS).with(2, 9), "orders[].customer.onlyAlone"))
                .containsExactlyInAnyOrder(
                        "GET /orders?limit=25", "GET /customers?ids=2,3", "GET /customers/2", "GET /customers/3");
    }

    @Test
    void aBatchsAddressStaysBelow2000Characters() throws IOException {
        IdShop shop = new IdShop(Attitude.HONOURS);
        shop.pageSize = 1000;
        shop.orders = list -> {};
        shop.customers = list -> list.batch("ids", ",".repeat(20), 1000);
        assertThat(requests(shop.with(300, 300), "orders[].customer.name"))
                .hasSizeLessThan(8)
                .allMatch(line -> line.replace("GET ", shop.server.url()).length() < 2000);
    }

    static Stream<Function<Attitude, Shop>> dialects() {
        return Stream.of(ODataShop::new, JsonApiShop::new, IdShop::new);
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void aRefusalCostsAClientOneRequest(Function<Attitude, Shop> dialect) throws IOException {
        for (Attitude attitude : List.of(Attitude.REFUSES, Attitude.IGNORES)) {
            Shop shop = dialect.apply(attitude).with(30, 20);
            requests(shop, Query.of(TREE), Query.of(TREE));
            assertThat(shop.saving()).as("%s", attitude).hasSize(1);
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void aPositionOrLimitReadsLittle(Function<Attitude, Shop> dialect) throws IOException {
        for (Query query : List.of(
                Query.of("orders[1].customer.name"),
                Query.of("orders[].customer.name").limit(2))) {
            assertThat(requests(dialect.apply(Attitude.HONOURS).with(300, 20), query))
                    .as("%s", query)
                    .hasSizeLessThan(16)
                    .noneMatch(line -> line.matches(".*(expand|include|limit)=.*"));
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void walksWritesAndAClientWithoutBatchingMakeThePlainRequests(Function<Attitude, Shop> dialect) throws IOException {
        try (Shop shop = dialect.apply(Attitude.HONOURS).with(6, 9);
                Hypertrail api = shop.client().build();
                Hypertrail plain = shop.client().batching(false).build()) {
            assertThat(Query.of(TREE).run(plain).json()).hasSize(6);
            Walker.on(api)
                    .step("DELETE root.orders[customer.name='customer 2'] emits 204")
                    .invoke();
            assertThat(Query.of("orders[].customer.name.@remove").run(api).isComplete())
                    .isFalse();
            assertThat(shop.server.lines()).noneMatch(line -> line.matches(".*(expand|include|ids|limit)=.*"));
        }
    }

    @Test
    void theLastMemberIsReadWithoutThePagesBetween() throws IOException {
        IdShop shop = new IdShop(Attitude.HONOURS);
        shop.orders = list -> {};
        try (shop;
                Hypertrail api = shop.with(95, 9).client().build()) {
            assertThat(Query.of("orders[-1].id").into(int.class).list(api)).containsExactly(95);
            assertThat(shop.server.lines()).containsExactly("GET /orders", "GET /orders?offset=90");
        }
    }
}
