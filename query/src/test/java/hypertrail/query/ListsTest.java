package hypertrail.query;

import static hypertrail.fixtures.Quotes.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.Url;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.http.Exchange;
import hypertrail.http.Listener;
import hypertrail.spi.NextPage;
import hypertrail.spi.PagingRule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How lists end: whole, stopped by the user, or cut. In the tables, pages are split by {@code >>} and start with their
 * target.
 */
class ListsTest {
    @AutoClose
    final TestServer server = new TestServer();

    private QueryResult run(String pages, String path, String paging) {
        try (Hypertrail api = serve(pages).paging(paging).build()) {
            return Query.of(path).run(api);
        }
    }

    /** A page is a target, perhaps a status, a body, and perhaps a header after a tilde. */
    private HypertrailBuilder serve(String pages) {
        for (String page : pages.split(">>", -1)) {
            Matcher parts = Pattern.compile("(\\S+) ?([0-9]{3})? ?([^~]*)(?:~(.*?): (.*))?")
                    .matcher(page.strip());
            assertThat(parts.matches()).isTrue();
            Reply reply = Reply.json(parts.group(3))
                    .withStatus(parts.group(2) == null ? 200 : Integer.parseInt(parts.group(2)));
            server.on(
                    "GET " + parts.group(1),
                    parts.group(4) == null ? reply : reply.header(parts.group(4), parts.group(5)));
        }
        return Hypertrail.builder(server.url() + pages.strip().split(" ", 2)[0])
                .retries(1)
                .warnings(warning -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [].n      | 1, 2 | /l {'cats':[{'n':1}],'extra':'x','info':{'nextPageURL':'/l/b'}} >> /l/b {'cats':[{'n':2}],'extra':'x','info':{}}
            a.b[].n   | 1, 2 | /l {'a':{'b':[{'n':1}]},'next':'?p=2'} >> /l?p=2 {'a':{'b':[{'n':2}]}}
            [].n      | 1, 2 | /l {'_links':{'Next':{'href':'/m'}},'_embedded':{'e':[{'n':1}]}} >> /m {'_embedded':{'e':[{'n':2}]}}
            [].n      | 1, 2 | /l [{'n':1}] ~X-Next-Cursor: k >> /l?cursor=k [{'n':2}]
            [].n      | 1, 2 | /l [{'n':1}] ~X-Pagination: {"page":1,"total_pages":2} >> /l?page=2 [{'n':2}] ~X-Pagination: {"page":2,"total_pages":2}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'pages':{'current':1,'total':2}} >> /l?page=2 {'rows':[{'n':2}],'pages':{'current':2,'total':2}}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'next':'k'} >> /l?cursor=k {'rows':[{'n':2}],'next':null}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'next_page':'k'} >> /l?page=k {'rows':[{'n':2}],'next_page':null}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'page':1} >> /l?page=2 {'rows':[{'n':2}],'page':2} >> /l?page=3 {'rows':[],'page':3}
            rows[].n  | 1    | /l {'rows':[{'n':1}],'comments_paging':{'next':'/comments?p=2'}}
            [].n      | 1, 2 | /l [{'n':1}] ~X-Total-Count: 2 >> /l?offset=1 [{'n':2}] ~X-Total-Count: 2
            [].n      | 1, 2 | /l 206 [{'n':1}] ~Content-Range: 0-0/2 >> /l?offset=1 206 [{'n':2}] ~Content-Range: 1-1/2
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'page':0,'pages':2} >> /l?page=1 {'rows':[{'n':2}],'page':1,'pages':2}
            [].n      | 2    | /l?page=2 {'rows':[{'n':2}],'page':2,'per_page':1,'total':2}
            [].n      | 2    | /l?cursor=k {'rows':[{'n':2}],'next_cursor':null,'total_count':2}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'total':2,'next':'?p=2'} >> /l?p=2 {'rows':[{'n':2}],'total':3}
            [].n      | 1    | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2 {'rows':[],'next':'?p=2'}
            [].n      | 1    | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2 {'rows':null}
            [].n      | 1    | /l {'rows':[{'n':1}],'next':'?p=2','has_more':false}
            [].n      | 1    | /l [{'n':1}] ~Link: <?c=1>; rel=next; results=false
            [].n      | 1    | /l {'data':[{'n':1}],'paging':{'cursors':{'before':'a','after':'b'}}}
            entry[].n | ``   | /l {'resourceType':'Bundle','id':'b','total':0}
            [].n      | 1, 2, 3 | /l {'_embedded':{'cats':[{'n':1}],'dogs':[{'n':2}]},'page':{'size':2},'_links':{'next':{'href':'?p=1'}}} >> /l?p=1 {'_embedded':{'dogs':[{'n':3}]},'page':{'size':2}}
            dogs[].n  | 2    | /l {'_embedded':{'cats':[{'n':1}]},'page':{'totalElements':2},'_links':{'next':{'href':'?p=1'}}} >> /l?p=1 {'_embedded':{'dogs':[{'n':2}]},'page':{'totalElements':2}}
            files[].n | 1, 2 | /c {'sha':'c','up':[{'n':0}],'files':[{'n':1}]} ~Link: <?page=2>; rel=next >> /c?page=2 {'sha':'c','up':[{'n':0}],'files':[{'n':2}]}
            up[].n    | 0    | /c {'sha':'c','up':[{'n':0}],'files':[{'n':1}]} ~Link: <?page=2>; rel=next >> /c?page=2 {'sha':'c','up':[{'n':0}],'files':[{'n':2}]}
            with.cats[].n | 1, 2 | /l {'data':[{'id':1}],'with':{'cats':[{'n':1}]},'next':'?p=2'} >> /l?p=2 {'data':[{'id':2}],'with':{'cats':[{'n':2}]}}
            items[].n | 1, 2 | /feed.json {'title':'T','items':[{'n':1}],'next_url':'/old.json'} >> /old.json {'title':'T','items':[{'n':2}]}
            next*.rows[].n | 1, 2 | /l {'rows':[{'n':1}],'total':2,'next':'?p=2'} >> /l?p=2 {'rows':[{'n':2}],'total':2}
            e${v=x}[].n | 1, 2 | / {'_links':{'e':{'href':'/l{?v}'}}} >> /l?v=x {'items':[{'n':1}],'_links':{'next':{'href':'/l?p=2{&v}'}}} >> /l?p=2&v=x {'items':[{'n':2}]}
            [].n      | 1, 2 | /l {'content':[{'n':1}],'pageable':{'pageNumber':0},'totalPages':2,'number':0,'size':1} >> /l?page=1 {'content':[{'n':2}],'pageable':{'pageNumber':1},'totalPages':2,'number':1,'size':1}
            [].n      | 2, 3 | /l?page=2 {'hits':[{'n':2}],'found':3} >> /l?page=3 {'hits':[{'n':3}],'found':3}
            [].n      | 3    | /l?page=1 {'users':[{'n':3}],'start':2,'limit':2,'total':3}
            [].id     | 1, 2, 3 | /l {'rows':[{'id':1},{'id':2}],'count':3,'next':'?p=2'} >> /l?p=2 {'rows':[{'id':2},{'id':3}],'count':4}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'facets':{'has_more':false}} ~Link: </m>; rel=next >> /m {'rows':[{'n':2}]}
            [].n      | 1, 2 | /l?_limit=1 {'data':[{'n':1}],'has_more':true} >> /l?_limit=1&_skip=1 {'data':[{'n':2}],'has_more':false}
            [].n      | 1, 2 | /l?_page=1&_per_page=1 {'data':[{'n':1}],'next':2} >> /l?_per_page=1&_page=2 {'data':[{'n':2}],'next':null}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'total':2,'duration':7} >> /l?offset=1 {'rows':[{'n':2}],'total':2,'duration':8}
            [].n      | 1, 2 | /l?from=1700 {'rows':[{'n':1}],'total_count':2} >> /l?from=1700&offset=1 {'rows':[{'n':2}],'total_count':2}
            [].n      | 1    | /l?$top=1 {'@odata.count':5,'value':[{'n':1}]}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'total':2,'next':'/m'} >> /m {'rows':[{'n':2}],'total':2,'next':'/z'} >> /z 404 {}
            [1][].n   | 1, 2 | /l [{'page':1,'pages':2},[{'n':1}]] >> /l?page=2 [{'page':2,'pages':2},[{'n':2}]]
            [].n      | 1, 2, 3 | /l {'rows':[{'n':1},{'n':2}],'offset':'2'} >> /l?offset=2 {'rows':[{'n':3}]}
            [].n      | 1, 2, 3 | /l {'rows':[{'n':1},{'n':2}],'offset':2,'total':3} >> /l?offset=2 {'rows':[{'n':3}],'offset':null,'total':3}
            [].id     | 1, 2 | /l {'id':550,'page':1,'results':[{'id':1}],'total_pages':2,'total_results':2} >> /l?page=2 {'id':550,'page':2,'results':[{'id':2}],'total_pages':2,'total_results':2}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'pageKey':'k'} >> /l?pageKey=k {'rows':[{'n':2}]}
            rows[0].n | 1 | /l {'rows':[{'n':1}],'has_more':true}
            rows[].n  | 1, 1 | /l {'rows':[{'n':1}],'ads':[{'a':1}],'next':'?p=2'} >> /l?p=2 {'rows':[{'n':1}],'ads':[{'a':2}]}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'meta':{'id':'q','next_cursor':'k'}} >> /l?cursor=k {'rows':[{'n':2}],'meta':{'id':'q'}}
            a.rows[].n | 1, 2 | /l {'a':{'name':'A','rows':[{'n':1}]}} ~Link: <?page=2>; rel=next >> /l?page=2 {'a':{'name':'A','rows':[{'n':2}]}}
            a.rows[].n | 1, 2 | /l {'a':{'count':1,'rows':[{'n':1}]},'notes':[{'t':1}]} ~Link: <?page=2>; rel=next >> /l?page=2 {'a':{'count':1,'rows':[{'n':2}]},'notes':[{'t':1}]}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'feed':{'has_more':false,'next_cursor':'x'}} ~Link: </m>; rel=next >> /m {'rows':[{'n':2}]}
            [].n      | 1, 2 | /l {'rows':[{'n':1}],'cursor':'k','job':{'next':null}} >> /l?cursor=k {'rows':[{'n':2}]}
            [].id     | 1, 2 | /l {'rows':[{'id':1,'ts':5}],'next':{'id':1,'ts':5}} >> /l?id=1&ts=5 {'rows':[{'id':2,'ts':6}],'next':null}
            """)
    void aWholeListIsReadWithOneRequestForEachPage(String path, String results, String pages) {
        QueryResult result = run(pages, path, "auto");
        assertThat(result.problems()).isEmpty();
        assertThat(result.json()).hasToString("[" + results + "]");
        assertThat(server.lines()).hasSize(pages.split(">>", -1).length);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tags[].n    | /posts/1 {'title':'T','tags':[{'n':1}],'next':'/posts/2'}
            items[].n   | /orders/7 {'id':7,'items':[{'n':1}],'_links':{'next':{'href':'/orders/8'}}}
            tags[].n    | /p?id=1 {'id':1,'tags':[{'n':1}],'next':'/p?id=2'}
            items[].n   | /o {'order_no':'A','total':195,'items':[{'n':1}]}
            items[].n   | /o {'total':195,'currency':'EUR','items':[{'n':1}]}
            items[].n   | /o {'item_count':3,'total':30,'items':[{'n':1,'price':10,'quantity':3}]}
            lines[].n   | /s {'lines':[{'n':1}],'next_payment':'2031-01-01','next_invoice_number':7}
            steps[].n   | /t {'id':4,'done':false,'steps':[{'n':1}]}
            labels[].n  | /i {'id':4,'labels':[{'n':1}],'reactions':{'total_count':9},'comment_count':5}
            parts[].n   | /b {'title':'B','pages':320,'parts':[{'n':1}]}
            columns[].n | /t {'name':'T','row_count':900,'columns':[{'n':1}]}
            items[].n   | /c {'item_count':5,'currency':'EUR','items':[{'n':1}]}
            builds[].n  | /j {'name':'j','builds':[{'n':1}],'nextBuildNumber':3}
            views[].n   | /v {'count':148,'uniques':37,'views':[{'n':1,'count':148,'uniques':37}]}
            forms[].n   | /f {'file':'a.pdf','pageCount':12,'forms':[{'n':1}]}
            verses[].n  | /c {'verses':[{'n':1}],'next':{'id':'c2','number':2}}
            events[].n  | /e {'events':[{'n':1}],'nextSyncToken':'k'}
            rows[].n    | /l {'rows':[{'n':1}]} ~X-RateLimit-Remaining: 50
            [].n        | /l {'n':1,'rules':[{'k':2}]}
            """)
    void aDocumentThatOnlyLooksLikeAPageCostsNoRequest(String path, String page) {
        QueryResult result = run(page, path, "auto");
        assertThat(result.problems()).isEmpty();
        assertThat(result.json()).hasToString("[1]");
        assertThat(server.lines()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'next_cursor' is set       | /l {'rows':[{'n':1}],'next_cursor':'k'}
            'has_more' is true         | /l {'rows':[{'n':1}],'has_more':true}
            exceededTransferLimit      | /l {'rows':[{'n':1}],'properties':{'exceededTransferLimit':true}}
            'done' is false            | /l {'rows':[{'n':1}],'done':false}
            'incomplete_results' is true | /l {'rows':[{'n':1}],'incomplete_results':true}
            'meta.total' is 9          | /l {'rows':[{'n':1}],'meta':{'total':9}}
            'rows_count' is 9          | /l {'id':3,'rows':[{'n':1}],'rows_count':9}
            'total_pages' is 2         | /l {'rows':[{'n':1}],'page':1,'total_pages':2}
            'pagination.next_key' is set | /l {'rows':[{'n':1}],'pagination':{'next_key':'k','total':'0'}}
            'nextRowName' is set       | /l {'rows':[{'n':1}],'nextRowName':'k'}
            'search-continue' is set   | /l {'rows':[{'n':1}],'search-continue':1}
            'meta.hits' is 7           | /l {'rows':[{'n':1}],'meta':{'hits':7}}
            'queries.nextPage' is set  | /l {'rows':[{'n':1}],'queries':{'nextPage':[{'startIndex':2}]}}
            206                        | /l 206 {'rows':[{'n':1}]}
            repeats members            | /l {'rows':[{'n':1}],'next_cursor':'k'} >> /l?cursor=k {'rows':[{'n':1}]}
            repeats members            | /l {'rows':[{'n':1,'id':1,'at':1}],'next_cursor':'k'} >> /l?cursor=k {'rows':[{'n':1,'id':1,'at':2}]}
            another page than          | /l {'rows':[{'n':1}],'page':1,'pages':3} >> /l?page=2 {'rows':[{'n':3}],'page':3,'pages':3}
            has no members             | /l {'rows':[{'n':1}],'offset':0,'total':2} >> /l?offset=1 {'rows':[],'total':0}
            an empty body              | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2
            quota                      | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2 {'rows':[],'error':'quota'}
            without the list           | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2 {'_links':{'login':{'href':'/in'}},'providers':[{'n':7}]}
            202 Accepted               | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2 202 {'rows':[]}
            repeats a page                | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2 {'rows':[{'n':1}],'next':'?p=2'}
            in a loop                  | /l {'rows':[{'n':1}],'total_count':2,'next':'/l'}
            redirects to a page        | /l {'rows':[{'n':1}],'next':'?p=2'} >> /l?p=2 302 ~Location: /l
            'last' leads to a later    | /l {'rows':[{'n':1}],'next':'?page=2&sig=a'} ~Link: <?page=3&sig=b>; rel=last >> /l?page=2&sig=a {'rows':[],'next':null}
            'last' leads to a later    | /l?page=2 {'rows':[{'n':1}],'_links':{'last':{'href':'?page=3'}}}
            'last' leads to a later    | /l {'rows':[{'n':1}],'_links':{'last':{'href':'?offset=1'}}}
            'last' leads to a later    | /l {'rows':[{'n':1}],'_links':{'first':{'href':'?page=0'},'last':{'href':'?page=1'}}}
            Try again                  | /l {'rows':[{'n':1}],'next_cursor':'k'} >> /l?cursor=k 500 {}
            Say how the list is paged  | /l {'rows':[{'n':1}],'next_cursor':'k'} >> /l?cursor=k 403 {}
            may be a neighbour         | /a/x {'mood':'glad','rows':[{'n':1}],'next':'/a/y'} >> /a/y {'mood':'sad','rows':[{'n':2}]}
            --paging post              | /l {'rows':[{'n':1}],'links':[{'rel':'next','href':'/l','method':'POST'}]}
            repeats members            | /l {'rows':[{'n':1,'user_id':1,'at':1}],'total':2} >> /l?offset=1 {'rows':[{'n':1,'user_id':1,'at':2}],'total':2}
            repeats members            | /l {'rows':[{'n':1}],'ads':[{'a':1}],'total':2} >> /l?offset=1 {'rows':[{'n':1}],'ads':[{'a':2}],'total':2}
            'total' is 2               | /l {'rows':[{'n':1}],'total':2,'next':'?p=2'} >> /l?p=2 {'rows':[],'total':1}
            has no members             | /l {'rows':[{'n':1}],'next_cursor':'k'} >> /l?cursor=k {'rows':[]}
            X-Total-Count' is 9        | /l {'rows':[{'n':1}],'total':1} ~X-Total-Count: 9
            'total_count' is 9         | /l {'rows':[{'n':1}],'filter_count':0,'total_count':9}
            'total' is 9               | /l?limit=0 {'rows':[{'n':1}],'errors':[],'total':9}
            'total_pages' is 5         | /l {'rows':[{'n':1}],'total':1,'total_pages':5}
            """)
    void aCutListIsDeliveredAndIncompleteInEveryResultStyle(String evidence, String pages) {
        try (Hypertrail api = serve(pages).build()) {
            Query query = Query.of("rows[].n");
            QueryResult result = query.run(api);
            assertThat(result.json()).hasToString("[1]");
            assertThat(result.isComplete()).isFalse();
            assertThat(result.problems().get(0).message()).contains(server.url(), evidence);
            assertThatThrownBy(() -> query.strict().run(api)).hasMessageContaining(evidence);
            assertThatThrownBy(() -> query.stream(api).toList()).hasMessageContaining(evidence);
            assertThat(query.limit(1).strict().run(api).isComplete()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []       | several lists: cats, dogs | /l {'cats':[{'n':1}],'dogs':[{'n':2}],'next':null}
            []       | has no list of members    | /l {'byId':{'a':{'n':1}},'next_cursor':'k'}
            []       | an error in place         | /l {'error':'no'}
            []       | several lists: topics, users | /l {'users':[{'n':1}],'topics':{'rows':[{'n':2}],'more_rows_url':'/m'}}
            []       | _more_changes             | /l [{'n':1,'_more_changes':true}]
            [1][]    | 'total' is 7              | /l [{'page':1,'total':7},[{'n':1}]]
            []       | without the list          | /l [{'n':1}] ~Link: </m>; rel=next >> /m [{'errorCode':'X'}]
            cts[]    | Did you mean 'cats'       | /l {'_embedded':{'cats':[{'n':1}]},'page':{'size':2}}
            clubs[]  | rowingClubs               | / {'_links':{'clubs':{'href':'/l'}}} >> /l {'_embedded':{'clubs':[{'n':1}],'rowingClubs':[{'n':2}]}}
            s.n      | not ready                 | / {'_links':{'s':{'href':'/s'}}} >> /s 202 {'n':0}
            """)
    void anAnswerThatIsNotTheListFails(String path, String says, String pages) {
        QueryResult result = run(pages, path, "auto");
        assertThat(result.isComplete()).isFalse();
        assertThat(result.problems().get(0).message()).contains(says);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            token:from=aux.mark    | 1, 2 | /l {'rows':[{'n':1}],'aux':{'mark':'a&b'}} >> /l?from=a%26b {'rows':[{'n':2}],'aux':{}}
            token:gt=rows[-1].n    | 1, 2 | /l {'rows':[{'n':1}]} >> /l?gt=1 {'rows':[{'n':2}]} >> /l?gt=2 {'rows':[]}
            token:k=k              | 1, 2 | /l {'rows':[{'n':1}],'k':'a'} >> /l?k=a {'rows':[],'k':'b'} >> /l?k=b {'rows':[{'n':2}]}
            token:k=k              | 2    | /l {'rows':[],'k':'b'} >> /l?k=b {'rows':[{'n':2}]}
            token:k=header:X-Mark  | 1, 2 | /l {'rows':[{'n':1}]} ~X-Mark: z >> /l?k=z {'rows':[{'n':2}]}
            link:then.go           | 1, 2 | /l {'rows':[{'n':1}],'then':{'go':'m'},'next':'/no'} >> /m {'rows':[{'n':2}]}
            offset:o               | 1, 2 | /l?o=5 {'rows':[{'n':1}]} >> /l?o=6 {'rows':[{'n':2}]} >> /l?o=7 {'rows':[]}
            page:pg=1              | 1    | /l {'rows':[{'n':1}]} >> /l?pg=2 {'rows':[]}
            page:pg                | 1, 2 | /l {'rows':[{'n':1}]} >> /l?pg=1 {'rows':[{'n':2}]} >> /l?pg=2 {'rows':[]}
            page:pg                | 1, 2 | /l {'rows':[{'n':1}]} >> /l?pg=1 {'rows':[{'n':1}]} >> /l?pg=2 {'rows':[{'n':2}]} >> /l?pg=3 {'rows':[]}
            page:pg=1              | 1, 2 | /l {'rows':[{'n':1}]} ~Link: </wrong>; rel=next >> /l?pg=2 {'rows':[{'n':2}]} >> /l?pg=3 404 {}
            page:pg=1              | 1, 2 | /l {'rows':[{'n':1}]} ~Link: </m>; rel=next >> /l?pg=2 {'rows':[{'n':1}]} >> /m {'rows':[{'n':2}]}
            link:go                | 1, 2 | /l {'done':true,'rows':[{'n':1}],'go':'/m'} >> /m {'done':true,'rows':[{'n':2}]}
            link:go                | 1, 1 | /l {'rows':[{'n':1}],'go':'/m'} >> /m {'rows':[{'n':1}]}
            token-only:k=k         | 1, 2 | /l?size=1 {'rows':[{'n':1}],'k':'a'} >> /l?k=a {'rows':[{'n':2}]}
            none                   | 1    | /l {'rows':[{'n':1}],'next':'?p=2','total_count':9}
            link:go                | 1, 1 | /l {'rows':[{'n':1}],'ads':[{'a':1}],'go':'/m'} >> /m {'rows':[{'n':1}],'ads':[{'a':2}]}
            token:before=pageInfo.startCursor | 1, 2 | /l {'rows':[{'n':1}],'pageInfo':{'hasNextPage':false,'startCursor':'a'}} >> /l?before=a {'rows':[{'n':2}],'pageInfo':{'startCursor':null}}
            """)
    void theUsersRuleSaysHowAListGoesOn(String rule, String results, String pages) {
        QueryResult result = run(pages, "rows[].n", rule);
        assertThat(result.problems()).isEmpty();
        assertThat(result.json()).hasToString("[" + results + "]");
        assertThat(server.lines()).hasSize(pages.split(">>", -1).length);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "tokn:a=b",
                "token:a",
                "link:",
                "link:a..b",
                "page:",
                "none:1",
                "link:header:a b",
                "page:p=x",
                "token:body:=a"
            })
    void aMalformedRuleIsRefusedAtOnce(String rule) {
        assertThatThrownBy(() -> Hypertrail.builder().paging(rule))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("token:PARAM=PLACE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            token:from=ned | Did you mean 'end' | /l {'rows':[{'n':1}],'end':'k'}
            page:page      | another page       | /l {'rows':[{'n':1}],'offset':0} >> /l?page=2 {'rows':[{'n':3}],'offset':2}
            """)
    void aRuleThatDoesNotFitCutsTheList(String rule, String says, String pages) {
        QueryResult result = run(pages, "rows[].n", rule);
        assertThat(result.json()).hasToString("[1]");
        assertThat(result.problems().get(0).message()).contains(says);
    }

    @Test
    void withLinksAloneNoAddressIsMadeUp() {
        assertThat(run("/l {'rows':[{'n':1}],'next_cursor':'k'}", "rows[]", "links")
                        .isComplete())
                .isFalse();
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void postSendsTheLinksBodyMergedIntoTheLast() {
        server.on(
                "POST /s",
                Reply.json(
                        "{'rows':[{'n':1}],'links':[{'rel':'next','href':'/s','method':'POST','body':{'at':2},'merge':true}]}"),
                Reply.json("{'rows':[{'n':2}]}"));
        try (Hypertrail api = serve("/ {'links':[{'rel':'find','href':'/s','method':'POST'}]}")
                .paging("post")
                .build()) {
            assertThat(Query.of("@find[].n")
                            .actionParams(Map.of("q", "x"))
                            .strict()
                            .run(api)
                            .json())
                    .hasToString("[1, 2]");
        }
        assertThat(server.last().body()).isEqualTo(json("{'q':'x','at':2}"));
    }

    @Test
    void theAnswerToAPostIsNotAskedForAgainWithGet() {
        server.on("POST /s", Reply.json("{'rows':[{'n':1}],'next_cursor':'k'}"));
        assertThat(run("/ {'links':[{'rel':'find','href':'/s','method':'POST'}]}", "@find[].n", "auto")
                        .isComplete())
                .isFalse();
        assertThat(server.lines()).containsExactly("GET /", "POST /s");
    }

    @Test
    void noMemberOfACutListIsWrittenTo() {
        QueryResult result = run(
                "/l {'rows':[{'links':[{'rel':'pay','href':'/p','method':'POST'}]}],'next':'?p=2'}",
                "rows[].@pay",
                "auto");
        assertThat(result.isComplete()).isFalse();
        assertThat(server.lines()).containsExactly("GET /l", "GET /l?p=2");
    }

    @Test
    void aReadThatIsNotReadyIsAskedAgain() {
        server.on("GET /s", Reply.json("{}").withStatus(202), Reply.json("[9]"));
        assertThat(run("/ {'s_url':'/s'}", "s[]", "auto").json()).hasToString("[9]");
    }

    @Test
    void aPlugInsRuleIsAskedFirstAndNamedToListeners() {
        List<String> rules = new CopyOnWriteArrayList<>();
        PagingRule spill = (page, members) -> page.json().has("spill")
                ? Optional.of(
                        page.url().query().isEmpty()
                                ? NextPage.at(page.url().resolve("?more"))
                                : NextPage.cut("it spills"))
                : Optional.empty();
        Listener listener = new Listener() {
            @Override
            public void onExchange(Exchange exchange) {}

            @Override
            public void onNextPage(Url page, Url next, String rule) {
                rules.add(next.pathAndQuery() + " " + rule);
            }
        };
        try (Hypertrail api = serve("/l {'rows':[1],'spill':1,'next':'/no'} >> /l?more {'rows':[2],'spill':1}")
                .pagingRule(spill)
                .listener(listener)
                .build()) {
            QueryResult result = Query.of("rows[]").run(api);
            assertThat(result.json()).hasToString("[1, 2]");
            assertThat(result.problems().get(0).message()).contains("it spills");
        }
        assertThat(rules).containsExactly("/l?more the rule '" + spill.name() + "'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            m            | '/m'   | / {'m':'/m'}
            ms[]         | '/m'   | / {'ms':['/m']}
            m.n          | 1      | / {'m':'/m'} >> /m {'n':1}
            m[]          | 1      | / {'m':'/m'} >> /m [1]
            ms[n=2].n    | 2      | / {'ms':['/a','/b']} >> /a {'n':1} >> /b {'n':2}
            up*.n        | 0, 1   | / {'n':0,'up':'/a'} >> /a {'n':1,'up':null}
            m.n          | 1      | / {'m':{'k':0,'url':'/m'}} >> /m {'n':1}
            m.k          | 0      | / {'m':{'k':0,'uri':'/m'}}
            m.n?         | ``     | / {'m':{'url':'https://elsewhere.test/m'}}
            m?.n?        | ``     | / {'m':'and/or'}
            """)
    void textIsAnAddressOnlyWhenThePathGoesOn(String path, String results, String pages) {
        QueryResult result = run(pages, path, "auto");
        assertThat(result.problems()).isEmpty();
        assertThat(result.json()).hasToString("[" + json(results) + "]");
        assertThat(server.lines()).hasSize(pages.split(">>", -1).length);
    }

    @Test
    void anObjectWhoseUrlIsAWebPageIsAllThereIs() {
        server.on("GET /post", Reply.of("text/html", "<p>"));
        assertThat(run("/ {'m':{'url':'/post'}}", "m.n?", "auto").problems()).isEmpty();
    }

    @Test
    void thePagingOfAPageInsideAResourceIsNotThatOfTheResourcesOwnArray() {
        QueryResult result = run(
                "/l {'id':'a','artists':[{'n':1}],'tracks':{'items':[{'n':7}],'total':2,'limit':1,'offset':0,'next':'/t?offset=1'}}"
                        + " >> /t?offset=1 {'items':[{'n':8}],'total':2,'limit':1,'offset':1,'next':null}",
                "artists[].n",
                "auto");
        assertThat(result.json()).hasToString("[1]");
        assertThat(result.isComplete()).isTrue();
        assertThat(server.lines()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/l {'rows':[{'n':1}],'_links':{'last':{'href':'?page=1'}}}",
                "/l?offset=5 {'rows':[{'n':1}],'_links':{'last':{'href':'?offset=5'}}}",
                "/l?cursor=k {'rows':[{'n':1}],'_links':{'last':{'href':'?page=4'}}}",
                "/l {'rows':[{'n':1}],'_links':{'last':{'href':'/other?page=4'}}}",
                "/l {'rows':[{'n':1}],'total_count':1,'_links':{'last':{'href':'?page=2'}}}",
                "/l {'rows':[{'n':1}],'has_more':false,'_links':{'last':{'href':'?page=2'}}}"
            })
    void aLastLinkThatIsNotSurelyAheadCutsNothing(String page) {
        assertThat(run(page, "rows[].n", "auto").isComplete()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            items[].n    | /l {'id':'o1','item_total':2000,'currency_code':'usd','items':[{'n':1}]}
            items[].n    | /l {'id':7,'itemsTotal':2000,'total':2500,'items':[{'n':1}]}
            Boot.Order[] | /l {'Id':'1','Boot':{'BootNext':'b2','Order':[1]}}
            """)
    void aSumOfMoneyOrASettingCalledNextIsNoSignOfPaging(String path, String document) {
        QueryResult result = run(document, path, "auto");
        assertThat(result.json()).hasToString("[1]");
        assertThat(result.isComplete()).isTrue();
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void theNextPageOfANestedListMayComeInAnEnvelopeOfItsOwn() {
        QueryResult result = run(
                "/l {'d':{'__metadata':{'uri':'/l'},'Id':1,'Orders':{'results':[{'n':1}],'__next':'/l/Orders?$skiptoken=1'}}}"
                        + " >> /l/Orders?$skiptoken=1 {'d':{'results':[{'n':2}]}}",
                "Orders[].n",
                "auto");
        assertThat(result.json()).hasToString("[1, 2]");
        assertThat(result.isComplete()).isTrue();
    }

    @Test
    void aTotalThatIsOnlyALowerBoundLeavesADoubt() {
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (Hypertrail api = serve("/l {'hits':[{'n':1}],'total':{'value':1,'relation':'gte'}}")
                .warnings(warnings::add)
                .build()) {
            assertThat(Query.of("hits[].n").run(api).json()).hasToString("[1]");
        }
        assertThat(warnings).singleElement().asString().contains("may go on", "lower bound");
    }

    @Test
    void aListThatOnlyAGuessWouldContinueSaysThatGuessingIsOff() {
        QueryResult result = run("/l {'data':[{'n':1}],'skip':0,'limit':1,'total':2}", "[].n", "links");
        assertThat(result.problems().get(0).message()).contains("Leave out --paging links");
    }
}
