package hypertrail.format.jsonapi;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.spi.LinkExtractor;
import hypertrail.testkit.ExtractorContract;
import hypertrail.testkit.InMemoryTransport;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonApiTest extends ExtractorContract {
    private static final String BIN = json("""
            {'links':{'self':'/','next':null},
             'data':{'type':'bin','id':'1','attributes':{'label':'tin'},'relationships':{
               'owner':{'data':{'type':'person','id':'7'},'links':{'related':'/owner'}},
               'parts':{'data':[{'type':'part','id':'a'}],'links':{'related':{'href':'/parts'}}},
               'tags':{'data':[{'type':'tag','id':'x'}]},'lid':{'data':null}}},
             'included':[{'type':'person','id':'7','attributes':{'name':'Ida'},
               'relationships':{'bin':{'data':{'type':'bin','id':'1'}}}}]}""");
    private static final String PAGE =
            json("{'data':[{'type':'bin','id':'1','attributes':{'n':1}}],'links':{'next':'?p=2'}}");

    record Person(String id, String name) {}

    record Bin(String label, Person owner, Link parts) {}

    @Override
    protected LinkExtractor extractor() {
        return new JsonApiExtractor();
    }

    @Override
    protected List<String> samples() {
        return List.of(BIN, PAGE);
    }

    private static Node read(int status, String json) {
        try (Hypertrail api = Hypertrail.builder("http://api.test/")
                .transport(new InMemoryTransport().on("GET", "/", status, json))
                .build()) {
            return api.root();
        }
    }

    @Test
    void aDocumentWithOneResourceReadsAsThatResource() {
        Node bin = read(200, BIN);
        assertThat(bin.attributes()).hasToString(json("{'type':'bin','id':'1','label':'tin','lid':null}"));
        assertThat(bin.members()).hasSize(1);
        assertThat(bin.as(Bin.class).owner()).isEqualTo(new Person("7", "Ida"));
    }

    @Test
    void aRelationshipIsEmbeddedOnlyWhenAllOfItIsThereOrItHasNoLink() {
        Node bin = read(200, BIN);
        assertThat(bin.embedded().keySet()).containsExactlyInAnyOrder("owner", "tags", "data");
        assertThat(bin.link("parts").orElseThrow().href()).isEqualTo("/parts");
        assertThat(bin.embedded("owner")
                        .get(0)
                        .embedded("bin")
                        .get(0)
                        .attributes()
                        .path("label")
                        .stringValue())
                .isEqualTo("tin");
    }

    @Test
    void aCollectionHasMembersAndANextPage() {
        assertThat(read(200, PAGE).members().get(0).attributes()).hasToString(json("{'type':'bin','id':'1','n':1}"));
        assertThat(read(200, PAGE).nextPage().orElseThrow().url()).hasToString("http://api.test/?p=2");
        assertThat(read(200, json("{'jsonapi':{},'data':null}")).members()).isEmpty();
        assertThat(read(200, json("{'jsonapi':{},'errors':[{'id':'1'}],'meta':{}}"))
                        .members())
                .isEmpty();
    }

    @Test
    void errorsAreInTheMessage() {
        assertThatThrownBy(
                        () -> read(
                                422,
                                json(
                                        "{'jsonapi':{},'errors':[{'title':'Too short','source':{'pointer':'/data/a'}},{'code':'E7'}]}")))
                .hasMessageContaining("Too short (at /data/a); E7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'meta':{'paging':{'total':3}} | false
            'meta':{'count':3}            | false
            'next':'/parts?offset=1'      | false
            'meta':{'total':1,'limit':9}  | true
            """)
    void aRelationshipThatSaysItHasMoreIsReadFromItsLink(String more, boolean embedded) {
        Node bin = read(
                200,
                json(
                        "{'data':{'type':'bin','id':'1','relationships':{'parts':{'data':[{'type':'part','id':'a'}],'links':{'related':'/parts'},"
                                + more + "}}},'included':[{'type':'part','id':'a','attributes':{}}]}"));
        assertThat(bin.embedded().containsKey("parts")).isEqualTo(embedded);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'links':{'self':'/parts'},'meta':{'total':3}                | false
        'links':{'related':'/parts','first':'?p=1','last':'?p=2'}   | false
        'links':{'self':'/parts'},'meta':{'total':1}                | true
        'links':{'related':'/parts','first':'?p=1','last':'?p=1'}   | true
        """)
    void aRelationshipsOwnLinksLeadToTheRestOfIt(String rest, boolean embedded) {
        Node bin = read(
                200,
                json("{'data':{'type':'bin','id':'1','relationships':{'parts':{'data':[{'type':'part','id':'a'}],"
                        + rest + "}}},'included':[{'type':'part','id':'a','attributes':{}}]}"));
        assertThat(bin.embedded().containsKey("parts")).isEqualTo(embedded);
        assertThat(embedded || bin.link("parts").orElseThrow().href().equals("/parts"))
                .isTrue();
    }
}
