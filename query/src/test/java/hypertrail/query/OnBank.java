package hypertrail.query;

import hypertrail.Hypertrail;
import hypertrail.fixtures.TestServer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;

/** Two accounts with their owners and bills, and a client for them. */
abstract class OnBank {
    @AutoClose
    final TestServer server = new TestServer()
            .get("/", "{'title':'Bank','_links':{'accounts':{'href':'/accounts'}}}")
            .get(
                    "/accounts",
                    "{'_embedded':{'accounts':["
                            + "{'no':'A','code':'7','vat':19,'tags':['x','y'],'boss':null,'_links':{'owner':{'href':'/p/1'},'bills':{'href':'/a'}}},"
                            + "{'no':'B','code':'10.50','tags':[],'boss':null,'_links':{'owner':{'href':'/p/2'},'bills':{'href':'/b'}}}]}}")
            .get("/p/1", "{'name':'Ida','age':41}")
            .get("/p/2", "{'name':'Bo','age':29}")
            .get("/a", "{'_embedded':{'bills':[{'id':1,'due':0}]},'_links':{'next':{'href':'/a2'}}}")
            .get("/a2", "{'_embedded':{'bills':[{'id':2,'due':70}]}}")
            .get("/b", "{'_embedded':{'bills':[]}}");

    final List<String> warnings = new CopyOnWriteArrayList<>();

    @AutoClose
    final Hypertrail api =
            Hypertrail.builder(server.url()).retries(0).warnings(warnings::add).build();
}
