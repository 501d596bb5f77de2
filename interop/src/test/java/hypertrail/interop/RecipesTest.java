package hypertrail.interop;

import hypertrail.cli.ShellExamples;
import hypertrail.fixtures.Received;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the recipes whose real servers cannot run here, on mocks. Their documents are model-written, with invented
 * values.
 */
class RecipesTest {
    @AutoClose
    final TestServer server = new TestServer();

    @TempDir
    Path folder;

    private Reply answer(Received request, String json) {
        if (!"Bearer a-test-token".equals(request.header("Authorization"))) {
            return Reply.status(401);
        }
        return (request.header("If-None-Match") == null
                        ? Reply.json(json.replace("HOST", server.url()))
                        : Reply.status(304))
                .header("ETag", "\"1\"");
    }

    @TestFactory
    List<DynamicTest> gitHub() throws IOException {
        String repo =
                "[{'id':%d,'name':'%s','stargazers_count':%d,'url':'HOST/repos/example/%2$s','issues_url':'HOST/repos/example/%2$s/issues{/number}'}]";
        List<String> repos =
                List.of(repo.formatted(1, "kiln", 41), repo.formatted(2, "loom", 7), repo.formatted(3, "mill", 0));
        server.on(
                        "GET /orgs/example",
                        request -> answer(
                                request,
                                "{'login':'example','url':'HOST/orgs/example','repos_url':'HOST/orgs/example/repos'}"))
                .on(
                        "GET /repos/example/kiln/issues?state=closed",
                        request -> answer(request, "[{'id':9,'number':12,'title':'Too hot'}]"));
        for (String query : List.of("", "?per_page=100")) {
            String numbered = "/organizations/5/repos" + (query.isEmpty() ? "?" : query + "&") + "page=";
            for (int page = 1; page <= 3; page++) {
                String links = page == 3
                        ? "<" + numbered + "1>; rel=\"first\""
                        : "<" + numbered + (page + 1) + ">; rel=\"next\", <" + numbered + "3>; rel=\"last\"";
                String json = repos.get(page - 1);
                server.on(
                        "GET " + (page == 1 ? "/orgs/example/repos" + query : numbered + page),
                        request -> answer(request, json).header("Link", links));
            }
        }
        return ShellExamples.recipes("https://api.github.com", server.url(), folder);
    }

    @TestFactory
    List<DynamicTest> jsonApi() throws IOException {
        String type = "application/vnd.api+json";
        String page =
                "{'data':[{'type':'articles','id':'%d','attributes':{'title':'%s'},'relationships':{'section':{'data':{'type':'sections','id':'9'}},'comments':{'links':{'related':'/articles/%1$d/comments'}}}}],"
                        + "'included':[{'type':'sections','id':'9','attributes':{'name':'Garden'}}],'links':{'next':%s}}";
        for (String query : List.of("", "?include=section")) {
            String next = "/articles" + (query.isEmpty() ? "?" : query + "&") + "page%5Bnumber%5D=2";
            server.on("GET /articles" + query, Reply.json(type, page.formatted(1, "Soil", "'" + next + "'")))
                    .on("GET " + next, Reply.json(type, page.formatted(2, "Seeds", "null")));
        }
        server.on(
                "GET /articles/2/comments",
                Reply.json(type, "{'data':[{'type':'comments','id':'5','attributes':{'body':'Too early'}}]}"));
        return ShellExamples.recipes("https://blog.example", server.url(), folder);
    }

    @TestFactory
    List<DynamicTest> redfish() throws IOException {
        String collection =
                "{'@odata.id':'/redfish/v1/%s','@odata.type':'#Things.ThingCollection','Members@odata.count':1,'Members':[{'@odata.id':'/redfish/v1/%1$s/1'}]}";
        server.get("/redfish/v1", "{'@odata.id':'/redfish/v1','Systems':{'@odata.id':'/redfish/v1/Systems'}}")
                .get("/redfish/v1/Systems", collection.formatted("Systems"))
                .get("/redfish/v1/Systems/1/Processors", collection.formatted("Systems/1/Processors"))
                .get(
                        "/redfish/v1/Systems/1",
                        "{'@odata.id':'/redfish/v1/Systems/1','Id':'1','PowerState':'On','Status':{'Health':'OK'},'Processors':{'@odata.id':'/redfish/v1/Systems/1/Processors'},'Actions':{'#ComputerSystem.Reset':{'target':'/redfish/v1/Systems/1/Actions/ComputerSystem.Reset'}}}")
                .get(
                        "/redfish/v1/Systems/1/Processors/1",
                        "{'@odata.id':'/redfish/v1/Systems/1/Processors/1','Id':'1','TotalCores':16}")
                .on(
                        "POST /redfish/v1/Systems/1/Actions/ComputerSystem.Reset",
                        request ->
                                Reply.status(request.body().equals("{\"ResetType\":\"GracefulRestart\"}") ? 204 : 400));
        return ShellExamples.recipes("https://bmc.example", server.url(), folder);
    }
}
