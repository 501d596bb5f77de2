package hypertrail.format.odata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import hypertrail.walker.Walker;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ODataMetadataTest {
    private static final String CSDL = """
            <edmx:Edmx xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx" Version="4.0"><edmx:DataServices>
            <Schema xmlns="http://docs.oasis-open.org/odata/ns/edm" Namespace="My.Zoo" Alias="Z">
              <EnumType Name="Hue"/><TypeDefinition Name="Code" UnderlyingType="Edm.String"/>
              <ComplexType Name="Tag"><Property Name="no" Type="Edm.Int32"/><NavigationProperty Name="to" Type="Z.Pen"/></ComplexType>
              <EntityType Name="Pet"><Key><PropertyRef Name="id"/></Key><Property Name="id" Type="Edm.Int64"/>
                <Property Name="n" Type="Edm.Int32"/><Property Name="tag" Type="Z.Tag"/>
                <NavigationProperty Name="to" Type="Z.Pen"/>
                <NavigationProperty Name="meals" Type="Collection(Z.Pen)" ContainsTarget="true"/></EntityType>
              <EntityType Name="Cat" BaseType="Z.Pet"><NavigationProperty Name="prey" Type="Z.Pet"/></EntityType>
              <EntityType Name="Pen"><Key><PropertyRef Name="code"/></Key><Property Name="code" Type="Z.Code"/>
                <NavigationProperty Name="to" Type="Z.Pen"/></EntityType>
              <EntityType Name="Coat"><Key><PropertyRef Name="hue"/><PropertyRef Name="tag/no" Alias="no"/><PropertyRef Name="at"/></Key>
                <Property Name="hue" Type="Z.Hue"/><Property Name="tag" Type="Z.Tag"/><Property Name="at" Type="Edm.DateTimeOffset"/>
                <NavigationProperty Name="to" Type="Z.Pen"/></EntityType>
              <Action Name="feed" IsBound="true"><Parameter Name="it" Type="Z.Pet"/></Action>
              <Action Name="purr" IsBound="true"><Parameter Name="it" Type="Z.Cat"/></Action>
              <Function Name="best" IsBound="true"><Parameter Name="it" Type="Z.Pet"/></Function>
              <Action Name="weigh" IsBound="true"><Parameter Name="it" Type="Edm.EntityType"/></Action>
              <Action Name="sell" IsBound="true"><Parameter Name="it" Type="Z.Pet"/></Action>
              <EntityContainer Name="All">
                <EntitySet Name="Wild" EntityType="Z.Pet"><NavigationPropertyBinding Path="Z.Cat/to" Target="Dens"/></EntitySet>
                <EntitySet Name="Dens" EntityType="Z.Pen"/>
                <EntitySet Name="Pets" EntityType="Z.Pet"><NavigationPropertyBinding Path="to" Target="Z.All/Pens"/></EntitySet>
                <EntitySet Name="Pens" EntityType="Z.Pen"/><EntitySet Name="Coats" EntityType="Z.Coat"/>
                <Singleton Name="Star" Type="Z.Pet"/></EntityContainer>
            </Schema><Schema Namespace="Shop"><Action Name="sell" IsBound="true"><Parameter Name="it" Type="Z.Pet"/></Action>
            </Schema></edmx:DataServices></edmx:Edmx>""";

    @AutoClose
    final TestServer server = new TestServer().otherwise(request -> Reply.json("{'n':1,'no':1}"));

    final List<String> warnings = new CopyOnWriteArrayList<>();

    private Hypertrail client(String context, String members, Reply... metadata) {
        server.on(
                "GET /s/$metadata", metadata.length == 0 ? new Reply[] {Reply.of("application/xml", CSDL)} : metadata);
        server.on(
                "GET /s/x",
                Reply.of(
                        "application/json",
                        "{\"@odata.context\":\"$metadata#" + context + "\","
                                + members.replace('\'', '"').replace('~', '\'') + "}"));
        return Hypertrail.builder(server.url() + "/s/x")
                .retries(0)
                .warnings(warnings::add)
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [].to.n         | GET /s/Pets(7)/to                    | Pets | 'value':[{'id':7}]
            to.n            | GET /s/Pets(9007199254740993)/to     | Pets/$entity | 'id':'9007199254740993'
            to.n            | GET /s/Pens('a%27%27b%2Fc')/to       | Pens/$entity | 'code':'a~b/c'
            to.n            | GET /s/Coats(hue=My.Zoo.Hue'Red',no=2,at=2031-01-01T00%3A00%3A00Z)/to | Coats/$entity | 'hue':'Red','tag':{'no':2},'at':'2031-01-01T00:00:00Z'
            to.n            | GET /s/Star/to                       | Star | 'id':7
            [].prey.n       | GET /s/Pets(7)/My.Zoo.Cat/prey       | Pets | 'value':[{'@odata.type':'#Z.Cat','id':7}]
            [].prey.n       | GET /s/Pets(7)/My.Zoo.Cat/prey       | Pets/My.Zoo.Cat | 'value':[{'id':7}]
            [].to.n         | GET /s/Pets(7)/to                    | Pets/My.Zoo.Cat(id) | 'value':[{'id':7}]
            [].to.n         | GET /s/Pets(7)/meals('a')/to         | Pets(7)/meals | 'value':[{'code':'a'}]
            meals[].to.n    | GET /s/Pets(7)/meals('a')/to         | Pets(meals())/$entity | 'id':7,'meals':[{'code':'a'}]
            to.to.n         | GET /s/Pens('a')/to                  | Pets(to())/$entity | 'id':7,'to':{'code':'a'}
            tag.to.n        | GET /s/Pets(7)/tag/to                | Pets/$entity | 'id':7,'tag':{'no':1}
            [].n            | GET /s/Pets(7)                       | Pets(id) | 'value':[{'id':7}]
            [].n            | GET /s/Pets(7)                       | Pets/Z.Cat(id) | 'value':[{'id':7}]
            [].tag.no       | GET /s/Pets(7)/tag                   | Pets(id,tag/to) | 'value':[{'id':7,'tag':{}}]
            [].to.n         | GET /s/Pens('a')/to                  | Pets | 'value':[{'@odata.context':'#Pens/$entity','id':7,'code':'a'}]
            [].meals[].to.n | GET /s/Own(1)/meals('a')/to          | Pets | 'value':[{'@odata.id':'Own(1)','id':7,'meals':[{'code':'a'}]}]
            best.n          | GET /s/Pets(7)/My.Zoo.best()         | Pets/$entity | 'id':7
            [].@feed.n      | POST /s/Pets(7)/My.Zoo.feed          | Pets/Z.Cat | 'value':[{'id':7}]
            [].@purr.n      | POST /s/Pets(7)/My.Zoo.Cat/My.Zoo.purr | Pets/Z.Cat | 'value':[{'id':7}]
            @feed.n         | POST /s/own/feed                     | Pets/$entity | 'id':7,'#Z.feed':{'target':'own/feed'}
            @feed.n         | POST /s/w/7/My.Zoo.feed              | Pets/$entity | 'id':7,'@odata.editLink':'w/7','@odata.readLink':'r/7'
            tag.to.n        | GET /s/r/7/tag/to                    | Pets/$entity | 'id':7,'@odata.editLink':'w/7','@odata.readLink':'r/7','tag':{}
            to.n            | GET /s/Pets(7)/to                    | Pets/$entity | 'id':7,'@odata.id':'urn:x:7'
            @purr.n         | POST /s/Pets(7)/Z.Cat/My.Zoo.purr    | Pets/$entity | 'id':7,'@odata.type':'#Z.Cat','@odata.editLink':'Pets(7)/Z.Cat'
            @weigh.n        | POST /s/Pets(7)/My.Zoo.weigh         | Pets/$entity | 'id':7
            @"Shop.sell".n  | POST /s/Pets(7)/Shop.sell            | Pets/$entity | 'id':7
            @sell.n         | POST /s/Pets(7)/Shop.sell            | Pets/$entity | 'id':7,'#Shop.sell':{}
            to.to.n         | GET /s/Wild(7)/to/to                 | Wild/$entity | 'id':7,'to':{'code':'a'}
            to.to.n         | GET /s/Dens('a')/to                  | Wild/$entity | 'id':7,'@odata.type':'#Z.Cat','to':{'code':'a'}
            to.to.n         | GET /s/Pens('a')/to                  | Wild/$entity | 'id':7,'to@odata.context':'#Pens/$entity','to':{'code':'a'}
            [].to.n         | GET /s/Pets(7)/to                    | Collection(Edm.EntityType) | 'value':[{'@odata.context':'#Pets/$entity','id':7}]
            to.n            | GET /s/Pens('a%2Fredfish%2F')/to/to  | Pens('a/redfish/')/to | 'code':'b'
            """)
    void aMissingNameIsFoundInTheMetadata(String path, String request, String context, String members) {
        try (Hypertrail api = client(context, members)) {
            assertThat(Query.of(path).into(Integer.class).list(api)).containsExactly(1);
        }
        assertThat(server.lines()).containsExactly("GET /s/x", "GET /s/$metadata", request);
    }

    @Test
    void metadataIsReadOnceAndOnlyForAMissingName() {
        record Pen(int n) {}
        record Pet(int id, Pen to) {}
        try (Hypertrail api = client("Pets", "'value':[{'id':7},{'id':8}]")) {
            assertThat(Query.of("[id>7].id").run(api).json()).hasToString("[8]");
            assertThat(server.lines()).containsExactly("GET /s/x");
            assertThat(Query.of("[].undeclared?").run(api).isComplete()).isTrue();
            assertThat(server.lines()).containsOnly("GET /s/x", "GET /s/$metadata");
            assertThat(Query.of("[]").into(Pet.class).list(api))
                    .containsExactly(new Pet(7, new Pen(1)), new Pet(8, new Pen(1)));
            assertThat(Query.of("[to=null].id").run(api).json()).isEmpty();
            assertThat(server.lines()).containsOnlyOnce("GET /s/$metadata");
        }
    }

    @Test
    void anEntityThatStatesItsAddressIsReadWholeUntilMetadataIsNeeded() {
        server.get("/s/Own(1)", "{'@odata.context':'$metadata#Z.Pet','@odata.id':'Own(1)','id':1,'n':5}");
        try (Hypertrail api = client("Collection(Z.Pet)", "'value':[{'@odata.id':'Own(1)','id':1}]")) {
            assertThat(Query.of("[].n").run(api).json()).hasToString("[5]");
            assertThat(server.lines()).containsExactly("GET /s/x", "GET /s/Own(1)");
            assertThat(Query.of("[].to.n").run(api).json()).hasToString("[1]");
            assertThat(Query.of("[].to.n").run(api).json()).hasToString("[1]");
        }
        assertThat(server.lines())
                .endsWith("GET /s/Own(1)", "GET /s/$metadata", "GET /s/Own(1)/to", "GET /s/x", "GET /s/Own(1)/to");
    }

    @Test
    void aContextThatNamesNoSetIsTakenFromTheAddress() {
        server.get("/s/Pets(7)/meals", "{'@odata.context':'../$metadata#Pets_meals','value':[{'code':'a'}]}");
        try (Hypertrail api = client("Pets/$entity", "'id':7")) {
            assertThat(Query.of("meals[].to?.n").run(api).json()).hasToString("[1]");
        }
        assertThat(server.lines()).contains("GET /s/Pets(7)/meals('a')/to");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @feed    | Pets/$entity | 'id':7,'#My.Zoo.feed':null
            @sell    | Pets/$entity | 'id':7
            [].@feed | Pets         | 'value':[{'@odata.context':'/other/$metadata#Pets/$entity','id':7}]
            [].to    | Pets/$delta  | 'value':[{'@odata.context':'#Pets/$deletedEntity','id':'Pets(7)'}]
            """)
    void nothingIsSentToAnAddressThatMayBeWrong(String path, String context, String members) {
        try (Hypertrail api = client(context, members)) {
            assertThat(Query.of(path).run(api).isComplete()).isFalse();
        }
        assertThat(server.lines()).containsExactly("GET /s/x", "GET /s/$metadata");
    }

    @ParameterizedTest
    @CsvSource({"a%41", "a%2541"})
    void aKeyInAContextMayBeEncodedOrNot(String key) {
        String context = "{\"@odata.context\":\"/s/$metadata#Pens('" + key + "')/to\",\"code\":\"b\"}";
        server.on("GET /s/Pens('a%2541')/to", Reply.of("application/json", context));
        try (Hypertrail api = client("Pens/$entity", "'code':'a%41'")) {
            assertThat(Query.of("to.to.n").run(api).json()).hasToString("[1]");
        }
        assertThat(server.lines()).endsWith("GET /s/Pens('a%2541')/to/to");
    }

    @Test
    void aContextThatCannotBePlacedIsWarnedOf() {
        try (Hypertrail api = client("Toys", "'value':[{'id':7}]")) {
            assertThat(Query.of("[].to?").run(api).json()).isEmpty();
        }
        assertThat(warnings.toString()).contains("does not declare 'Toys'");
    }

    @Test
    void aPropertyIsAskedForOnlyIfASelectionLeftItOut() {
        try (Hypertrail api = client("Pets", "'value':[{'id':7}]")) {
            assertThat(Query.of("[].n?").run(api).json()).isEmpty();
        }
        assertThat(server.lines()).containsExactly("GET /s/x", "GET /s/$metadata");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"Pets(n) | 'n':7", "Pets(id) | '@odata.id':null,'id':7"})
    void anEntityWithoutItsKeyIsNotGivenAnAddress(String context, String entity) {
        try (Hypertrail api = client(context, "'value':[{" + entity + "}]")) {
            assertThat(Query.of("[].tag?").run(api).problems().get(0).message()).contains("lacks its key");
            assertThat(Query.of("[].to?").run(api).problems().get(0).message()).contains("lacks its key");
            assertThatThrownBy(() -> Walker.on(api).step("DELETE root[0]").invoke())
                    .hasMessageContaining("lacks its key");
        }
        assertThat(server.lines()).containsOnly("GET /s/x", "GET /s/$metadata");
    }

    @Test
    void metadataThatFailsMakesNoNullAndIsAskedForAgain() {
        try (Hypertrail api = client("Pets", "'value':[{'id':7}]", Reply.status(500), Reply.of("text/xml", CSDL))) {
            QueryResult result = Query.of("[to=null].id").run(api);
            assertThat(result.json()).isEmpty();
            assertThat(result.problems().get(0).message()).contains("$metadata", "500");
            assertThat(Query.of("[].to.n").run(api).json()).hasToString("[1]");
        }
    }

    @ParameterizedTest
    @CsvSource({"403", "404"})
    void aServiceWithoutMetadataIsWarnedOf(int status) {
        try (Hypertrail api = client("Pets", "'value':[{'id':7}]", Reply.status(status))) {
            assertThat(Query.of("[].to?").run(api).isComplete()).isTrue();
        }
        assertThat(warnings.toString()).contains("$metadata answered " + status);
    }

    @Test
    void aDtdIsRefusedAndNotFetched() {
        String dtd = "<!DOCTYPE a SYSTEM '" + server.url() + "/a.dtd'>";
        try (Hypertrail api = client("Pets", "'value':[{'id':7}]", Reply.of("text/xml", dtd + CSDL))) {
            assertThat(Query.of("[].to").run(api).problems().get(0).message()).contains("has a DTD");
        }
        assertThat(server.lines()).doesNotContain("GET /a.dtd");
    }

    @Test
    void tenMegabytesOfMetadataAreRead() {
        StringBuilder more = new StringBuilder();
        for (int i = 0; more.length() < 10_000_000; i++) {
            more.append("<ComplexType Name='T")
                    .append(i)
                    .append("'><Property Name='p' Type='Edm.String'/></ComplexType>");
        }
        try (Hypertrail api = client(
                "Pets", "'value':[{'id':7}]", Reply.of("text/xml", CSDL.replace("</Schema>", more + "</Schema>")))) {
            assertThat(Query.of("[].to.n").run(api).json()).hasToString("[1]");
        }
    }
}
