package hypertrail.benchmarks;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.LongStream;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Asynchronous GETs as one would write them by hand: no policy, no limits, no formats. */
final class Loops {
    /** Fetches a path of the server as a tree. */
    interface Getter extends AutoCloseable {
        CompletableFuture<JsonNode> get(String path);

        @Override
        void close();
    }

    private Loops() {}

    /** The fan-out workload, with every branch concurrent. */
    static Race.Answer fanOut(Getter http, String root) {
        return Race.Answer.of(follow(http, http.get(root).join(), "accounts")
                .thenCompose(accounts -> each(
                        accounts,
                        account -> follow(http, account, "invoices")
                                .thenCompose(invoices -> each(
                                        invoices,
                                        invoice -> follow(http, invoice, "payment")
                                                .thenApply(payment -> List.of(
                                                        payment.get("amount").longValue()))))))
                .join()
                .stream()
                .mapToLong(Long::longValue));
    }

    /** The same on the OData service, with a request for each navigation property. */
    static Race.Answer oDataFanOut(Getter http, String root) {
        Function<JsonNode, CompletableFuture<List<Long>>> ofInvoice =
                invoice -> http.get(root + "invoices(" + invoice.get("id") + ")/payment")
                        .thenApply(payment -> List.of(payment.get("amount").longValue()));
        Function<JsonNode, CompletableFuture<List<Long>>> ofAccount =
                account -> http.get(root + "accounts(" + account.get("id") + ")/invoices")
                        .thenCompose(invoices -> each(invoices, ofInvoice));
        return Race.Answer.of(
                http.get(root + "accounts").thenCompose(accounts -> each(accounts, ofAccount)).join().stream()
                        .mapToLong(Long::longValue));
    }

    /** The ids of a list, by following each page's next link. */
    static Race.Answer pages(Getter http, String first) {
        LongStream.Builder ids = LongStream.builder();
        for (String path = first; !path.isEmpty(); ) {
            JsonNode page = http.get(path).join();
            page.get("_embedded")
                    .get("item")
                    .forEach(member -> ids.add(member.get("id").longValue()));
            path = page.path("_links").path("next").path("href").stringValue("");
        }
        return Race.Answer.of(ids.build());
    }

    private static CompletableFuture<JsonNode> follow(Getter http, JsonNode from, String rel) {
        return http.get(from.get("_links").get(rel).get("href").stringValue());
    }

    private static CompletableFuture<List<Long>> each(
            JsonNode page, Function<JsonNode, CompletableFuture<List<Long>>> work) {
        JsonNode members =
                page.has("value") ? page.get("value") : page.get("_embedded").get("item");
        List<CompletableFuture<List<Long>>> parts =
                members.valueStream().map(work).toList();
        return CompletableFuture.allOf(parts.toArray(new CompletableFuture<?>[0]))
                .thenApply(done ->
                        parts.stream().flatMap(part -> part.join().stream()).toList());
    }

    static Getter okHttp(String server, int cap) {
        OkHttpClient client = new OkHttpClient.Builder()
                .connectionPool(new ConnectionPool(cap, 5, TimeUnit.MINUTES))
                .build();
        client.dispatcher().setMaxRequests(cap);
        client.dispatcher().setMaxRequestsPerHost(cap);
        return new Getter() {
            @Override
            public CompletableFuture<JsonNode> get(String path) {
                CompletableFuture<JsonNode> tree = new CompletableFuture<>();
                client.newCall(new Request.Builder().url(server + path).build()).enqueue(new Callback() {
                    @Override
                    public void onResponse(Call call, Response response) {
                        try (response) {
                            tree.complete(
                                    JsonMapper.shared().readTree(response.body().bytes()));
                        } catch (IOException e) {
                            tree.completeExceptionally(e);
                        }
                    }

                    @Override
                    public void onFailure(Call call, IOException e) {
                        tree.completeExceptionally(e);
                    }
                });
                return tree;
            }

            @Override
            public void close() {
                client.dispatcher().executorService().shutdown();
                client.connectionPool().evictAll();
            }
        };
    }

    static Getter vertx(String server, int cap) {
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        io.vertx.core.Context loop = vertx.getOrCreateContext();
        HttpClient client = vertx.createHttpClient(new PoolOptions().setHttp1MaxSize(cap));
        URI address = URI.create(server);
        return new Getter() {
            @Override
            public CompletableFuture<JsonNode> get(String path) {
                if (!io.vertx.core.Context.isOnEventLoopThread()) {
                    return CompletableFuture.completedFuture(path)
                            .thenComposeAsync(this::get, task -> loop.runOnContext(nothing -> task.run()));
                }
                return client.request(HttpMethod.GET, address.getPort(), address.getHost(), path)
                        .compose(request -> request.send().compose(HttpClientResponse::body))
                        .map(body -> JsonMapper.shared().readTree(body.getBytes()))
                        .toCompletionStage()
                        .toCompletableFuture();
            }

            @Override
            public void close() {
                client.close().await();
                vertx.close().await();
            }
        };
    }
}
