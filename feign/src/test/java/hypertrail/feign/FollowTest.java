package hypertrail.feign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import feign.DefaultClient;
import feign.FeignException;
import feign.Param;
import feign.RequestLine;
import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class FollowTest {
    record Invoice(int id) {}

    record Account(String no, Link self) {}

    record Payment(int amount) {}

    @feign.Headers("X-App: bank")
    interface Bank {
        @RequestLine("GET /version")
        String version();

        @Follow("accounts[no=$no].invoices[]")
        List<Invoice> invoices(@Param("no") String no);

        @Follow("accounts[no=$no]")
        Optional<Account> account(@Param("no") String no);

        @Follow("accounts[].invoices[].id")
        Stream<Integer> ids();

        @Follow("invoices[0]")
        CompletableFuture<Invoice> first(@From Account account);

        @Follow("@pay.left")
        @feign.Headers("Idempotency-Key: {key}")
        int pay(@From Invoice invoice, Payment payment, @Param("key") String key);

        @Follow("accounts[]")
        Account only();

        @Follow("partner.name")
        String partner();

        @Follow("gone")
        Optional<Node> gone();

        @Follow("{colour}")
        Optional<Node> row();

        @Follow("{gone}")
        Optional<Node> brokenRow();
    }

    @AutoClose
    final TestServer other = new TestServer().get("/", "{'name':'Post'}");

    @AutoClose
    final TestServer server = new TestServer()
            .get(
                    "/",
                    "{'_links':{'accounts':{'href':'/accounts'},'gone':{'href':'/gone'},'partner':{'href':'"
                            + other.url() + "/'}}}")
            .on("GET /version", Reply.of("text/plain", "7"))
            .get("/accounts", "{'_embedded':{'accounts':[" + account("A") + "," + account("B") + "]}}")
            .get("/B", account("B"))
            .get("/A/invoices?y=1,2", "{'_embedded':{'invoices':[{'id':1}]}}")
            .get(
                    "/B/invoices?y=1,2",
                    "{'_embedded':{'invoices':[{'id':2,'_actions':{'pay':{'href':'/pay','method':'POST'}}},{'id':3}]}}")
            .on("POST /pay", Reply.json("{'left':5}"));

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).allowOrigin(other.url()).build();

    private static String account(String no) {
        return "{'no':'" + no + "','_links':{'self':{'href':'/" + no + "'},'invoices':{'href':'/" + no
                + "/invoices?y=1,2'}}}";
    }

    private Bank bank() {
        return HypertrailFeign.builder(api).target(Bank.class, server.url());
    }

    @Test
    void ordinaryAndFollowingMethodsMix() {
        Bank bank = HypertrailFeign.builder().target(Bank.class, server.url());
        assertThat(bank.version()).isEqualTo("7");
        assertThat(bank.invoices("B")).containsExactly(new Invoice(2), new Invoice(3));
        assertThat(bank.ids()).containsExactly(1, 2, 3);
        assertThat(bank.account("Z")).isEmpty();
        assertThatThrownBy(bank::only).hasMessageContaining("Bank#only() returns one value, but its path gave 2");
    }

    @Test
    void aFieldThatIsAbsentDoesNotMakeAnOptionalEmpty() {
        assertThatThrownBy(bank()::row).hasMessageContaining("'colour'");
        assertThatThrownBy(HypertrailFeign.builder().dismiss404().target(Bank.class, server.url())::brokenRow)
                .hasMessageContaining("404");
    }

    @Test
    void aFetchedValueIsAStartAndAnActionTakesABody() {
        Bank bank = bank();
        Invoice invoice = bank.first(bank.account("B").orElseThrow()).join();
        assertThat(bank.pay(invoice, new Payment(9), "k1")).isEqualTo(5);
        assertThat(server.lines()).containsExactly("GET /", "GET /accounts", "GET /B/invoices?y=1,2", "POST /pay");
        assertThat(server.last().body()
                        + server.last().header("Idempotency-Key")
                        + server.last().header("X-App"))
                .isEqualTo("{\"amount\":9}k1bank");
    }

    @Test
    void aValueFromElsewhereStartsAtItsSelfLink() {
        assertThat(bank().first(new Account("B", Link.of("self", "/B"))).join()).isEqualTo(new Invoice(2));
    }

    @Test
    void interceptorsApplyToEveryHopOnTheTargetsOriginAndLeaveItsQueryAlone() {
        server.otherwise(request -> Reply.json(
                request.target().startsWith("/?")
                        ? "{'_links':{'partner':{'href':'/p?y=1,2&z'}}}"
                        : "{'_links':{'name':{'href':'" + other.url() + "/'}}}"));
        other.on("GET /", Reply.json("'Post'"));
        Bank bank = HypertrailFeign.builder(api)
                .requestInterceptor(
                        template -> template.header("Authorization", "Bearer t").query("key", "k"))
                .target(Bank.class, server.url());
        assertThat(bank.partner()).isEqualTo("Post");
        assertThat(server.lines()).containsExactly("GET /?key=k", "GET /p?y=1,2&z&key=k");
        assertThat(server.received()).allMatch(request -> "Bearer t".equals(request.header("Authorization")));
        assertThat(other.last().headers()).doesNotContainKeys("authorization", "x-app");
    }

    @Test
    void theErrorDecoderSeesAFailedHop() {
        server.on("GET /B/invoices?y=1,2", Reply.json("{'why':'locked'}").withStatus(409));
        assertThatThrownBy(() -> bank().invoices("B"))
                .isInstanceOf(FeignException.Conflict.class)
                .hasMessageContaining("locked");
        Bank bank = HypertrailFeign.builder(api)
                .dismiss404()
                .errorDecoder((method, response) -> new IllegalStateException(method + " " + response.status()))
                .target(Bank.class, server.url());
        assertThatThrownBy(() -> bank.ids().toList()).hasMessage("Bank#ids() 409");
        assertThatThrownBy(bank.first(bank.account("B").orElseThrow())::join)
                .cause()
                .hasMessage("Bank#first(Account) 409");
        assertThat(bank.gone()).isEmpty();
    }

    interface BadPath {
        @Follow("a[")
        String call();
    }

    interface BadName {
        @Follow("a[no=$numbr]")
        String call(@Param("number") String number);
    }

    interface Unused {
        @Follow("a")
        String call(@Param("no") String no);
    }

    interface StrayBody {
        @Follow("a")
        String call(String no);
    }

    @Test
    void mistakesShowWhenTheClientIsBuilt() {
        Map.of(
                        BadPath.class,
                        "BadPath#call(): Expected",
                        BadName.class,
                        "Did you mean $number?",
                        Unused.class,
                        "does not use the parameter no",
                        StrayBody.class,
                        "no @action")
                .forEach((type, says) -> assertThatThrownBy(
                                () -> HypertrailFeign.builder(api).target(type, server.url()))
                        .hasMessageContaining(says));
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void feignsDefaultClientCarriesAQueryAndAWrite() {
        try (Hypertrail onFeign = Hypertrail.builder(server.url())
                .transport(FeignProvider.using(new DefaultClient(null, null)))
                .build()) {
            assertThat(Query.of("accounts[1].invoices[0].@pay.left")
                            .actionParams(new Payment(1))
                            .run(onFeign)
                            .as(Integer.class))
                    .containsExactly(5);
        }
    }

    interface Unbracketed {
        @Follow("array")
        List<Invoice> array();

        @Follow("array")
        Invoice[] asArray();

        @Follow("page.invoices")
        Stream<Invoice> embedded();

        @Follow("page.invoices")
        CompletableFuture<Set<Invoice>> later();

        @Follow("last")
        List<Account> page();

        @Follow("@save")
        @feign.Headers({"If-Match: v1", "X-App: bank"})
        void save();
    }

    @Test
    void aListIsReadOverAllPagesOrFailsWhenItsPathLacksBrackets() {
        server.get("/", "{'_links':{'array':{'href':'/a'},'page':{'href':'/p'},'last':{'href':'/p2'}}}")
                .on("GET /a", Reply.json("[{'id':1}]").header("Link", "</a2>; rel=next"))
                .get("/a2", "[{'id':2}]")
                .get("/p", "{'_embedded':{'invoices':[{'id':1}]},'_links':{'next':{'href':'/p2'}}}")
                .get("/p2", "{'_embedded':{'invoices':[{'id':2}]}}");
        Unbracketed client = HypertrailFeign.builder(api).target(Unbracketed.class, server.url());
        assertThat(List.of(
                        client.array(),
                        List.of(client.asArray()),
                        client.embedded().toList(),
                        List.copyOf(client.later().join())))
                .containsOnly(List.of(new Invoice(1), new Invoice(2)));
        assertThatThrownBy(client::page).hasMessageContaining("End the path with []");
    }

    @Test
    void aDeclaredHeaderAboutTheMessageGoesToAnotherOrigin() {
        server.get("/", "{'_actions':{'save':{'href':'" + other.url() + "/','method':'PUT'}}}");
        other.on("PUT /", Reply.status(204));
        HypertrailFeign.builder(api).target(Unbracketed.class, server.url()).save();
        assertThat(other.last().headers()).containsEntry("if-match", "v1").doesNotContainKey("x-app");
    }
}
