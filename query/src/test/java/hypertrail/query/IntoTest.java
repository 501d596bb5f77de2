package hypertrail.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.SyntaxException;
import hypertrail.fixtures.Reply;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class IntoTest extends OnBank {
    record Owner(String name, int age) {}

    record Bill(int id, @Via("^.owner.name") String payer) {}

    record Account(String no, Owner owner, List<Bill> bills, List<String> tags, Integer vat, Owner boss) {}

    final TypedQuery<Account> accounts = Query.of("accounts[]").into(Account.class);

    @Test
    void aTypeIsFilledAcrossLinksAndPagesInEveryForm() {
        List<Account> expected = List.of(
                new Account(
                        "A",
                        new Owner("Ida", 41),
                        List.of(new Bill(1, "Ida"), new Bill(2, "Ida")),
                        List.of("x", "y"),
                        19,
                        null),
                new Account("B", new Owner("Bo", 29), List.of(), List.of(), null, null));
        assertThat(accounts.list(api)).isEqualTo(expected);
        assertThat(server.lines()).hasSize(7).doesNotHaveDuplicates();
        assertThat(accounts.listAsync(api).join()).isEqualTo(expected);
        assertThat(accounts.stream(api, api.root())).isEqualTo(expected);
        assertThat(Query.of("accounts[0]")
                        .into(Account.class)
                        .oneAsync(api, api.root())
                        .join())
                .isEqualTo(expected.get(0));
    }

    @Test
    void everyFormThrowsWhenAPartFails() {
        server.on("GET /a2", Reply.status(500));
        assertThatThrownBy(() -> accounts.list(api))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("500");
        assertThatThrownBy(() -> accounts.stream(api).toList()).isInstanceOf(QueryException.class);
        assertThatThrownBy(() -> accounts.listAsync(api).join()).hasCauseInstanceOf(QueryException.class);
        assertThatThrownBy(() ->
                        Query.of("accounts[0]").lenient().into(Account.class).optional(api))
                .isInstanceOf(QueryException.class);
    }

    @Test
    void aStepThatSomeMembersLackThrows() {
        assertThatThrownBy(() -> Query.of("accounts[].vat").into(Integer.class).list(api))
                .isInstanceOf(QueryException.class);
        assertThat(Query.of("accounts[].vat?").into(Integer.class).list(api)).containsExactly(19);
    }

    @Test
    void oneAndOptionalCountTheResults() {
        assertThatThrownBy(() -> accounts.one(api)).hasMessageContaining("gave 2");
        TypedQuery<String> none = Query.of("accounts[no='Z'].no").into(String.class);
        assertThatThrownBy(() -> none.one(api)).hasMessageContaining("gave none");
        assertThat(none.optionalAsync(api).join()).isEmpty();
        assertThat(Query.of("accounts[0].boss").into(Owner.class).optional(api)).isEmpty();
    }

    @Test
    void aPropertyThatNoResultHasThrowsUnlessItMayBeAbsent() {
        record Misspelt(String cdoe) {}
        record Lenient(
                Optional<String> colour,
                @org.jspecify.annotations.Nullable Owner heir,
                @Via("heir.name") Optional<String> no) {}
        assertThatThrownBy(() -> Query.of("accounts[]").into(Misspelt.class).list(api))
                .hasMessageContaining("Did you mean 'code'")
                .hasMessageContaining("Optional");
        assertThat(Query.of("accounts[0]").into(Lenient.class).one(api))
                .isEqualTo(new Lenient(Optional.empty(), null, Optional.empty()));
    }

    @Test
    void aLinkIsNeverFollowed() {
        record Linked(
                Link owner,
                List<Link> bills,
                Link pay,
                List<Link> cars,
                @Via("^.accounts") Link all) {}
        Linked linked = Query.of("accounts[0]").into(Linked.class).one(api);
        assertThat(linked.owner()).hasToString("owner -> /p/1");
        assertThat(linked.bills())
                .singleElement()
                .extracting(link -> link.url().path())
                .isEqualTo("/a");
        assertThat(linked.pay()).isNull();
        assertThat(linked.cars()).isEmpty();
        assertThat(linked.all().href()).isEqualTo("/accounts");
        assertThat(server.lines()).containsExactly("GET /", "GET /accounts");
    }

    @Test
    void aPartialResourceIsCompletedForALinkThatItLacks() {
        record Linked(Link owner) {}
        server.get("/", "{'_embedded':{'all':[{'n':1,'_links':{'self':{'href':'/whole'}}}]}}")
                .get("/whole", "{'_links':{'owner':{'href':'/p/2'}}}");
        assertThat(Query.of("all[]").into(Linked.class).one(api).owner().href()).isEqualTo("/p/2");
    }

    @Test
    void anAttributeComesBeforeALinkAndOneLinkInAnArrayIsOneResource() {
        record Mixed(
                String owner,
                Owner heir,
                Node node,
                @Via("heir.age") List<Integer> ages) {}
        server.get(
                "/",
                "{'owner':'me','_links':{'owner':{'href':'/no'},'heir':[{'href':'/p/2'}],'node':{'href':'/p/1'}}}");
        Mixed mixed = Query.of(".").into(Mixed.class).one(api);
        assertThat(mixed.owner()).isEqualTo("me");
        assertThat(mixed.heir()).isEqualTo(new Owner("Bo", 29));
        assertThat(mixed.node().url().path()).isEqualTo("/p/1");
        assertThat(mixed.ages()).containsExactly(29);
    }

    @Test
    void anIgnoredPropertyIsNotFetchedAndALinkByAPathMayBeAbsent() {
        @JsonIgnoreProperties("bills")
        record Bare(
                String no,
                @JsonIgnore Owner owner,
                List<Bill> bills,
                @Via("^.help") Link help) {}
        assertThat(Query.of("accounts[0]").into(Bare.class).one(api)).isEqualTo(new Bare("A", null, null, null));
        assertThat(server.lines()).containsExactly("GET /", "GET /accounts");
    }

    @Test
    void oneLinkIsNotTheFirstOfSeveral() {
        record Single(Link pal) {}
        server.get("/", "{'_links':{'pal':[{'href':'/p/1'},{'href':'/p/2'}]}}");
        assertThatThrownBy(() -> Query.of(".").into(Single.class).one(api)).hasMessageContaining("Single.pal");
    }

    record Person(String name, List<Pet> pets) {}

    record Pet(Person owner) {}

    @Test
    void aTypeThatContainsItselfOrAPathThatWritesIsRefusedWithNothingSent() {
        record Writing(@Via("@close") String closed) {}
        assertThatThrownBy(() -> Query.of("a").into(Person.class).list(api))
                .hasMessageContaining("Person > Pet > Person")
                .hasMessageContaining("as Link");
        assertThatThrownBy(() -> Query.of("a").into(Writing.class).list(api)).isInstanceOf(SyntaxException.class);
        assertThat(server.lines()).isEmpty();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Cash.class, name = "cash")
    })
    interface Means {}

    record Card(
            @JsonAlias("owner") Owner holder,
            @JsonUnwrapped(prefix = "x_") Extra extra) implements Means {}

    record Extra(Owner heir) {}

    record Cash(Amount amount) implements Means {}

    record Amount(String text) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        static Amount of(Map<String, String> parts) {
            return new Amount(parts.get("v") + parts.get("unit"));
        }
    }

    @Test
    void jacksonsAnnotationsSayWhatToFetch() {
        server.get(
                "/",
                "[{'kind':'card','_links':{'owner':{'href':'/p/1'},'x_heir':{'href':'/p/2'}}},{'kind':'cash','amount':{'v':'5','unit':'kr'}}]");
        assertThat(Query.of("[]").into(Means.class).list(api))
                .containsExactly(
                        new Card(new Owner("Ida", 41), new Extra(new Owner("Bo", 29))), new Cash(new Amount("5kr")));
    }

    @Test
    void theClientsMapperNamesTheProperties() {
        record Named(Owner mainOwner) {}
        server.get("/", "{'_links':{'main_owner':{'href':'/p/2'}}}");
        JsonMapper mapper = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build();
        try (Hypertrail snake = Hypertrail.builder(server.url()).mapper(mapper).build()) {
            assertThat(Query.of(".").into(Named.class).one(snake).mainOwner().name())
                    .isEqualTo("Bo");
        }
    }

    @Test
    void everyFormTakesAStart() {
        Node root = api.root();
        TypedQuery<String> title = Query.of("title").into(new TypeReference<String>() {});

        assertThat(List.of(title.list(api, root), title.listAsync(api, root).join()))
                .containsOnly(List.of("Bank"));
        assertThat(List.of(title.one(api, root), title.oneAsync(api, root).join()))
                .containsOnly("Bank");
        assertThat(List.of(
                        title.optional(api, root),
                        title.optionalAsync(api, root).join()))
                .containsOnly(Optional.of("Bank"));
        assertThat(server.lines()).containsExactly("GET /");
    }

    @Test
    void aListOfRecordsIsRefusedWithTheAdviceToUseBrackets() {
        assertThatThrownBy(() -> Query.of("accounts")
                        .into(new TypeReference<List<Owner>>() {})
                        .list(api))
                .hasMessageContaining("End the path with []");
    }

    @Test
    void aTypeCannotBeCombinedWithAProjection() {
        assertThatThrownBy(() -> Query.of("accounts[]").only("no").into(Account.class))
                .hasMessageContaining("the type decides");
    }

    @Test
    void tooManyResultsOfWritesSayThatTheWritesWereMade() {
        server.get(
                        "/",
                        "{'items':[{'links':{'pay':{'href':'/1','method':'POST'}}},{'links':{'pay':{'href':'/2','method':'POST'}}}]}")
                .otherwise(request -> Reply.json("1"));
        assertThatThrownBy(() -> Query.of("items[].@pay").into(Integer.class).one(api))
                .hasMessageContainingAll("gave 2", "were submitted, so do not run it again");
    }
}
