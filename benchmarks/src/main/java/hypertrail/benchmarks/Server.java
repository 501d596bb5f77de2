package hypertrail.benchmarks;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * Serves the workloads on loopback from one thread, until its input ends or two hours have passed.
 *
 * <pre>
 * /bank/hal/ACCOUNTS/INVOICES/DELAY/  accounts, their invoices, and a payment for each
 * /tree/SIZE/DELAY/0                  resources with ten children and a parent each
 * /pages/PAGES/MEMBERS/DELAY/0        one collection
 * /numbered/PAGES/MEMBERS/DELAY?page=0  the same with page numbers and a link to the last
 * /fresh/..., /etag/...               any of the above, good for an hour or to be validated each time
 * /odata/                             the bank as an OData service of 20 ms, with $expand
 * /chain/0                            an endless row of next links
 * /slow, /bytes/COUNT                 a body that takes 3 seconds, and a long one; a PUT is answered with its length
 * </pre>
 */
public final class Server {
    static final String NOTE = "\"note\":\"" + "n".repeat(300) + "\"";
    private static final String TAG = "\"1\"";
    private static final Buffer CHUNK = Buffer.buffer(new byte[1 << 16]);

    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));

    private Server() {}

    public static void main(String[] args) throws IOException {
        Server server = new Server();
        server.vertx.setTimer(TimeUnit.HOURS.toMillis(2), timer -> System.exit(0));
        int port = server.vertx
                .createHttpServer(new HttpServerOptions().setAcceptBacklog(4096).setHttp2ClearTextEnabled(false))
                .requestHandler(server::serve)
                .listen(0, "127.0.0.1")
                .await()
                .actualPort();
        System.out.println("http://127.0.0.1:" + port);
        System.in.transferTo(OutputStream.nullOutputStream());
        System.exit(0);
    }

    private void serve(HttpServerRequest request) {
        String mode =
                request.path().startsWith("/fresh/") ? "/fresh" : request.path().startsWith("/etag/") ? "/etag" : "";
        String[] path = request.path().substring(mode.length()).split("/", -1);
        HttpServerResponse response = request.response();
        switch (path[1]) {
            case "bank" -> send(request, mode, path[5], bank(path));
            case "tree" -> send(request, mode, path[3], tree(path));
            case "pages" -> send(request, mode, path[4], page(path, Long.parseLong(path[5]), prefix(path, 4), false));
            case "numbered" ->
                send(
                        request,
                        mode,
                        path[4],
                        page(path, Long.parseLong(request.getParam("page")), String.join("/", path) + "?page=", true));
            case "odata" -> {
                boolean isMetadata = path[2].equals("$metadata");
                String body = isMetadata
                        ? ODataBank.METADATA
                        : ODataBank.answer(
                                request.path().substring(ODataBank.ROOT.length()), request.getParam("$expand", ""));
                response.putHeader("Content-Type", isMetadata ? "application/xml" : "application/json");
                vertx.setTimer(20, timer -> response.end(body));
            }
            case "chain" ->
                response.putHeader("Content-Type", "application/json")
                        .end("{\"id\":" + path[2] + ",\"links\":{\"next\":{\"href\":\"/chain/"
                                + (Long.parseLong(path[2]) + 1) + "\",\"method\":\"GET\"}}}");
            case "slow" -> {
                response.setChunked(true).write("a");
                vertx.setTimer(3000, timer -> response.end("z"));
            }
            case "bytes" ->
                request.handler(ignored -> {}).endHandler(end -> {
                    if (request.bytesRead() > 0) {
                        response.end(String.valueOf(request.bytesRead()));
                    } else {
                        pour(response.putHeader("Content-Length", path[2]), Long.parseLong(path[2]));
                    }
                });
            default -> response.setStatusCode(404).end();
        }
    }

    private static void pour(HttpServerResponse response, long length) {
        while (response.bytesWritten() < length && !response.writeQueueFull()) {
            response.write(CHUNK);
        }
        if (response.bytesWritten() < length) {
            response.drainHandler(room -> pour(response, length));
        } else if (!response.ended()) {
            response.end();
        }
    }

    private void send(HttpServerRequest request, String mode, String delay, String document) {
        HttpServerResponse response = request.response().putHeader("Content-Type", "application/hal+json");
        boolean unchanged = !mode.isEmpty() && TAG.equals(request.getHeader("If-None-Match"));
        String body =
                unchanged ? "" : mode.isEmpty() ? document : document.replace("\"href\":\"", "\"href\":\"" + mode);
        if (!mode.isEmpty()) {
            response.setStatusCode(unchanged ? 304 : 200)
                    .putHeader("ETag", TAG)
                    .putHeader("Cache-Control", mode.equals("/etag") ? "no-cache" : "max-age=3600");
        }
        if (delay.equals("0")) {
            response.end(body);
        } else {
            vertx.setTimer(Long.parseLong(delay), timer -> response.end(body));
        }
    }

    private static String link(String rel, String href) {
        return "\"" + rel + "\":{\"href\":\"" + href + "\"}";
    }

    private static String prefix(String[] path, int segments) {
        return String.join("/", Arrays.copyOf(path, segments + 1)) + "/";
    }

    static String list(long from, long to, java.util.function.LongFunction<String> member) {
        StringJoiner members = new StringJoiner(",", "[", "]");
        LongStream.range(from, to).forEach(n -> members.add(member.apply(n)));
        return members.toString();
    }

    private static String bank(String[] path) {
        String base = prefix(path, 5);
        long each = Long.parseLong(path[4]);
        long id = path.length > 7 ? Long.parseLong(path[7]) : 0;
        String self = "{\"_links\":{" + link("self", String.join("/", path));
        return switch (path[6]) {
            case "accounts" ->
                self + "},\"_embedded\":{\"item\":"
                        + list(0, Long.parseLong(path[3]), n -> member(base, n, "account", "invoices")) + "}}";
            case "invoices" ->
                self + "},\"_embedded\":{\"item\":"
                        + list(id * each, (id + 1) * each, n -> member(base, n, "invoice", "payment")) + "}}";
            case "payment" -> self + "},\"amount\":" + id + "," + NOTE + "}";
            default -> self + "," + link("accounts", base + "accounts") + "}}";
        };
    }

    private static String member(String base, long id, String kind, String rel) {
        return "{\"id\":" + id + ",\"_links\":{" + link("self", base + kind + "/" + id) + ","
                + link(rel, base + rel + "/" + id) + "}}";
    }

    static String tree(String[] path) {
        String base = prefix(path, 3);
        long id = Long.parseLong(path[4]);
        return "{\"id\":" + id + "," + NOTE + ",\"_links\":{" + link("self", base + id) + ","
                + link("up", base + Math.max(0, id - 1) / 10) + ",\"item\":"
                + list(
                        id * 10 + 1,
                        Math.min(id * 10 + 11, Long.parseLong(path[2])),
                        n -> "{\"href\":\"" + base + n + "\"}")
                + "}}";
    }

    private static String page(String[] path, long number, String beforeNumber, boolean linksToLast) {
        long size = Long.parseLong(path[3]);
        long last = Long.parseLong(path[2]) - 1;
        return "{\"_embedded\":{\"item\":"
                + list(number * size, (number + 1) * size, n -> "{\"id\":" + n + "," + NOTE + "}") + "},\"_links\":{"
                + link("self", beforeNumber + number) + (linksToLast ? "," + link("last", beforeNumber + last) : "")
                + (number < last ? "," + link("next", beforeNumber + (number + 1)) : "") + "}}";
    }
}
