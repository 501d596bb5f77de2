package hypertrail.interop;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Links and nodes in users' types, under Jackson's annotations and in mappers that know nothing of Hypertrail. */
class OwnMappersTest {
    private static final String DOG =
            "{'kind':'dog','n':1.50,'_links':{'vet':{'href':'/v{?q}','title':'Vet'},'x_home':{'href':'/h'}},'_embedded':{'toys':[{'name':'ball'}]}}";

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(Dog.class))
    interface Animal {}

    @JsonTypeName("dog")
    record Dog(
            @JsonAlias("vet") Link doctor,
            List<Toy> toys,
            @JsonUnwrapped(prefix = "x_") Place place) implements Animal {}

    record Toy(String name) {}

    record Place(Link home) {}

    record Answer(Node node, Url url) {}

    @AutoClose
    final TestServer server = new TestServer().otherwise(request -> Reply.json(DOG));

    @AutoClose
    final Hypertrail api = Hypertrail.create(server.url());

    private static void assertWhole(Animal animal) {
        Dog dog = (Dog) animal;
        assertThat(dog.doctor().title()).contains("Vet");
        assertThat(dog.toys()).containsExactly(new Toy("ball"));
        assertThat(dog.place().home().href()).isEqualTo("/h");
    }

    @Test
    void subtypesAliasesAndUnwrappedPartsGetTheirLinksAndEmbeddedResources() {
        assertWhole(api.root().as(Animal.class));
    }

    @Test
    void aPropertyMayDeclareItsOwnSubtypesInAWrapper() {
        record Kennel(
                @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
                List<Animal> all) {}
        server.get("/", "{'all':[{'dog':" + DOG + "}]}");
        assertWhole(api.root().as(Kennel.class).all().get(0));
    }

    @Test
    void aPlainMapperOfEitherJacksonWritesALinkAndReadsItBack() throws IOException {
        Place place = new Place(api.root().link("vet").orElseThrow());
        String written =
                json("{'home':{'rel':'vet','href':'" + server.url() + "/v{?q}','templated':true,'title':'Vet'}}");
        com.fasterxml.jackson.databind.ObjectMapper two = new com.fasterxml.jackson.databind.ObjectMapper();
        assertThat(List.of(two.writeValueAsString(place), JsonMapper.shared().writeValueAsString(place)))
                .containsOnly(written);
        for (Place read :
                List.of(two.readValue(written, Place.class), JsonMapper.shared().readValue(written, Place.class))) {
            assertThat(read.home().url(Map.of("q", 1))).hasToString(server.url() + "/v?q=1");
            assertThat(two.writeValueAsString(read)).isEqualTo(written);
        }
        assertThat(two.readValue(json("{'home':'/h'}"), Place.class).home().href())
                .isEqualTo("/h");
    }

    @Test
    void aPlainMapperOfEitherJacksonWritesANodeAsItsJson() throws IOException {
        Answer answer = new Answer(api.root(), Url.parse("http://a.test/"));
        assertThat(List.of(
                        new com.fasterxml.jackson.databind.ObjectMapper().writeValueAsString(answer),
                        JsonMapper.shared().writeValueAsString(answer)))
                .containsOnly(json("{'node':" + DOG + ",'url':'http://a.test/'}"));
    }

    @Test
    void jackson2sOwnAnnotationsAreWarnedOfOnceForEachType() {
        @com.fasterxml.jackson.databind.annotation.JsonNaming(
                com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy.class)
        record Read(String kind) {}
        record Written(
                @com.fasterxml.jackson.databind.annotation.JsonSerialize
                String kind) {}
        List<String> warnings = new ArrayList<>();
        try (Hypertrail own =
                Hypertrail.builder(server.url()).warnings(warnings::add).build()) {
            own.node(own.root().as(Read.class));
            own.node(List.of(new Written("a"), new Toy("b")));
        }
        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("Read has Jackson 2's @JsonNaming"),
                        second -> assertThat(second).contains("Written", "@JsonSerialize"));
    }

    @Test
    void anObjectOfOneMemberDescribesALink() {
        Link link = Link.builder("a", "/a")
                .method("PUT")
                .describedBy(JsonMapper.shared().readTree(json("{'title':'T'}")))
                .build();
        assertThat(link.title()).contains("T");
        assertThat(link.method()).contains("PUT");
    }

    @Test
    void optionalsAndArraysAmongArgumentsAreOpened() {
        api.follow(
                api.root(), "vet", Map.of("q", Optional.of("x"), "none", Optional.empty(), "n", OptionalInt.empty()));
        assertThat(server.last().target()).isEqualTo("/v?q=x");
        api.follow(api.root(), "vet", Map.of("q", Optional.empty(), "id", new int[] {1, 2}));
        assertThat(server.last().target()).isEqualTo("/v?id=1&id=2");
    }

    @Test
    void intoRefusesATypeWhoseJackson2DeserializerWouldBeSkipped() {
        record Skipped(
                @com.fasterxml.jackson.databind.annotation.JsonDeserialize(
                        using = com.fasterxml.jackson.databind.deser.std.StringDeserializer.class)
                String kind) {}
        assertThatThrownBy(() -> Query.of(".").into(Skipped.class).one(api))
                .hasMessageContaining("Jackson 2's @JsonDeserialize");
    }
}
