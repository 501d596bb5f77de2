package hypertrail.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrawledListsTest {
    @AutoClose
    final TestServer server = new TestServer();

    @TempDir
    Path folder;

    final List<String> warnings = new CopyOnWriteArrayList<>();

    private CrawlResult crawl(String paging, UnaryOperator<Crawler> options) {
        try (Hypertrail api = Hypertrail.builder(server.url() + "/l")
                .paging(paging)
                .retries(0)
                .warnings(warnings::add)
                .build()) {
            return options.apply(Crawler.on(api).paths("", "/m/*")).run();
        }
    }

    private static List<String> listed(CrawlResult result) {
        return result.resources().stream()
                .map(resource -> resource.url().pathAndQuery())
                .toList();
    }

    @Test
    void aNextPageIsCrawledWhereverItLiesUnlessItIsExcluded() {
        server.get("/l", "{'rows':[{'id':1}],'nextRowsUrl':'/elsewhere'}")
                .get("/elsewhere", "{'rows':[{'href':'/m/2'}]}")
                .get("/m/2", "{}");
        CrawlResult result = crawl("auto", crawler -> crawler);
        assertThat(listed(result)).containsExactly("/l", "/elsewhere", "/m/2");
        assertThat(result.resources().get(1).from().orElseThrow()).hasToString(server.url() + "/l");
        assertThat(listed(crawl("auto", crawler -> crawler.exclude("/elsewhere"))))
                .containsExactly("/l");
        assertThat(listed(crawl("none", crawler -> crawler))).containsExactly("/l");
    }

    @Test
    void aGuessIsListedOnlyIfItPassesItsChecks() {
        server.get("/l", "{'rows':[{'id':1}],'next_cursor':'k'}")
                .get("/l?cursor=k", "{'rows':[{'id':1}],'next_cursor':'k'}")
                .get("/l?start_cursor=k", "{'rows':[{'id':2}]}");
        CrawlResult result = crawl("auto", crawler -> crawler);
        assertThat(listed(result)).containsExactly("/l", "/l?start_cursor=k");
        assertThat(result.isComplete()).isTrue();
    }

    @Test
    void aCutListFailsTheCrawlUntilALaterRunIsToldHowItIsPaged() {
        server.get("/l", "{'rows':[{'id':1}],'next_cursor':'k'}").get("/l?from=k", "{'rows':[{'id':2}]}");
        CrawlResult cut = crawl("auto", crawler -> crawler.state(folder));
        assertThat(listed(cut)).containsExactly("/l");
        assertThat(cut.errors()).singleElement().asString().contains("'next_cursor' is set", "--paging");
        assertThat(crawl("auto", crawler -> crawler.state(folder)).isComplete()).isFalse();

        CrawlResult mended = crawl("token:from=next_cursor", crawler -> crawler.state(folder));
        assertThat(listed(mended)).containsExactly("/l?from=k");
        assertThat(mended.isComplete()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'rows':[{'id':2},{'id':3}],'total':3} | true
            {'rows':[{'id':2}],'total':3}          | false
            {'message':'sign in'}                  | false
            """)
    void aResumedCrawlStillChecksTheNextPage(String second, boolean complete) {
        server.get("/l", "{'rows':[{'id':1}],'total':3,'next':'/k'}").get("/k", second);
        crawl("auto", crawler -> crawler.state(folder).maxResources(1));
        assertThat(crawl("auto", crawler -> crawler.state(folder)).isComplete()).isEqualTo(complete);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'rows':[{'id':1}],'next':'?at=k'}",
                "{'name':'n','rows':[{'id':1}],'_links':{'next':{'href':'?at=k'}}}"
            })
    void aNextPageThatWasAnErrorIsListedWhenTheCrawlIsResumed(String first) {
        server.get("/l", first)
                .get("/m/2", "{}")
                .on("GET /l?at=k", Reply.json("{'error':'rate'}"), Reply.json("{'rows':[{'href':'/m/2'}]}"));
        assertThat(crawl("auto", crawler -> crawler.state(folder)).isComplete()).isFalse();
        assertThat(listed(crawl("auto", crawler -> crawler.state(folder)))).containsExactly("/l?at=k", "/m/2");
    }

    @Test
    void aPagedListDeepInAnEnvelopeIsCrawled() {
        server.get(
                        "/l",
                        "{'data':{'repo':{'name':'r','issues':{'nodes':[{'id':1}],'pageInfo':{'endCursor':'k','hasNextPage':true}}}}}")
                .get(
                        "/l?after=k",
                        "{'data':{'repo':{'name':'r','issues':{'nodes':[{'id':2}],'pageInfo':{'endCursor':'m','hasNextPage':false}}}}}");
        assertThat(listed(crawl("auto", crawler -> crawler))).containsExactly("/l", "/l?after=k");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'@odata.id':'/l','Name':'Log','Members@odata.count':2,'Members':[{'@odata.id':'/m/1'}]}",
                "{'id':'1','title':'Bug','fields':{'worklog':{'startAt':0,'maxResults':1,'total':2,'worklogs':[{'id':1}]}}}",
                "{'id':'in_1','paid':{'data':[],'has_more':false},'lines':{'object':'list','data':[{'id':1}],'has_more':true}}"
            })
    void aResourceWithANameDoesNotHideThatItsListIsCut(String document) {
        server.get("/l", document).get("/m/1", "{}");
        assertThat(crawl("auto", crawler -> crawler).errors())
                .singleElement()
                .asString()
                .contains("cut short")
                .doesNotContain("''");
    }

    @Test
    void theUsersRulePagesACollectionWithAName() {
        server.get("/l", "{'@odata.id':'/l','Name':'Log','Members@odata.count':2,'Members':[{'@odata.id':'/m/1'}]}")
                .get(
                        "/l?at=1",
                        "{'@odata.id':'/l','Name':'Log','Members@odata.count':2,'Members':[{'@odata.id':'/m/2'}]}")
                .get("/m/1", "{'id':1,'Name':'One','items':[{'n':1}]}")
                .get("/m/2", "{}");
        CrawlResult result = crawl("offset:at", crawler -> crawler);
        assertThat(listed(result)).containsExactlyInAnyOrder("/l", "/l?at=1", "/m/1", "/m/2");
        assertThat(result.isComplete()).isTrue();
    }

    @Test
    void theLastPageOfAListWithATitleIsHeldAgainstTheTotal() {
        server.get("/l", "{'title':'Hits','total_count':3,'results':[{'id':1}],'next':'/l?page=2'}")
                .get("/l?page=2", "{'title':'Hits','total_count':3,'results':[{'id':2}],'next':null}");
        assertThat(crawl("auto", crawler -> crawler).errors())
                .singleElement()
                .asString()
                .contains("ends after 2");
    }

    @Test
    void aPageInsideAResourceIsCountedAndNotTheResourcesOwnArray() {
        server.get(
                        "/l",
                        "{'id':'a','name':'A','href':'/l','artists':[{'id':'x'}],'tracks':{'href':'/t?offset=0','items':[{'id':1},{'id':2}],'total':3,'limit':2,'offset':0,'next':'/t?offset=2'}}")
                .get(
                        "/t?offset=2",
                        "{'href':'/t?offset=2','items':[{'id':3}],'total':3,'limit':2,'offset':2,'next':null}");
        CrawlResult result = crawl("auto", crawler -> crawler);
        assertThat(listed(result)).containsExactly("/l", "/t?offset=2");
        assertThat(result.errors()).isEmpty();
    }

    @Test
    void aFirstPageMayLeaveItsEmptyListOut() {
        server.get("/l", "{'nextPageToken':'k'}")
                .get("/l?pageToken=k", "{'files':[{'href':'/m/1'}]}")
                .get("/m/1", "{}");
        CrawlResult result = crawl("auto", crawler -> crawler);
        assertThat(listed(result)).containsExactly("/l", "/l?pageToken=k", "/m/1");
        assertThat(result.isComplete()).isTrue();
    }

    @Test
    void anEmptyPageBeforeTheLastCutsTheListAlsoAfterAResume() {
        server.get(
                        "/l",
                        "{'_embedded':{'rows':[{'id':1}]},'_links':{'next':{'href':'?page=2'},'last':{'href':'?page=3'}}}")
                .get("/l?page=2", "{'_embedded':{'rows':[]}}");
        crawl("auto", crawler -> crawler.state(folder).maxResources(1));
        assertThat(crawl("auto", crawler -> crawler.state(folder)).errors())
                .singleElement()
                .asString()
                .contains("'last' leads to a later page");
    }

    @Test
    void anUnfinishedListInsideTheMembersIsWarnedOfOnce() {
        String invoice = "{'id':'in','lines':{'data':[{'id':1}],'has_more':true},'paid':{'data':[],'has_more':false}}";
        server.get("/l", "{'data':[" + invoice + "," + invoice + "],'has_more':false}");
        assertThat(crawl("auto", crawler -> crawler).isComplete()).isTrue();
        assertThat(warnings).singleElement().asString().contains("'lines'", "not crawled");
    }

    @Test
    void theNextAddressOfAListInsideAMemberIsFollowed() {
        server.get(
                        "/l",
                        "{'done':true,'records':[{'Id':'a','Contacts':{'totalSize':2,'done':false,'nextRecordsUrl':'/q/1','records':[{'Id':'c'}]}}]}")
                .get("/q/1", "{'totalSize':2,'done':true,'records':[{'Id':'d'}]}");
        CrawlResult result = crawl("auto", crawler -> crawler);
        assertThat(listed(result)).containsExactly("/l", "/q/1");
        assertThat(result.errors()).isEmpty();
    }

    @Test
    void aPageThatLeadsToItselfIsWarnedOf() {
        server.get("/l", "{'rows':[{'id':1}],'next':'/l'}");
        crawl("auto", crawler -> crawler);
        assertThat(warnings).singleElement().asString().contains("paging ends at this loop");
    }

    @Test
    void aStateThatReadNoPagesIsRefusedToACrawlThatReadsThem() {
        server.get("/l", "{'rows':[{'id':1}],'next':'/k'}");
        crawl("none", crawler -> crawler.state(folder));
        assertThatThrownBy(() -> crawl("auto", crawler -> crawler.state(folder)))
                .hasMessageContaining("paging none");
    }

    @Test
    void aNeighbourIsCrawledOnlyIfItMatches() {
        server.get("/l", "{'title':'One','tags':[{'t':1}],'tags_count':9,'_links':{'next':{'href':'/two'}}}");
        CrawlResult result = crawl("auto", crawler -> crawler);
        assertThat(listed(result)).containsExactly("/l");
        assertThat(result.isComplete()).isTrue();
    }
}
