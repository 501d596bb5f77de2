package hypertrail.benchmarks;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.http.Body;
import hypertrail.http.Response;
import hypertrail.query.Query;
import hypertrail.spi.Transport;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How time grows with documents whose parts refer to each other. Ten times the parts should take ten times as long. */
final class LargeDocuments {
    private static final int SMALL = 4000;
    private static final Executor SLOWLY = CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS);

    private LargeDocuments() {}

    static void run() throws Exception {
        race(
                "An object of many links",
                "numbers[]",
                "application/json",
                size -> "{'numbers':[" + each(size, "#") + "]," + each(size, "'k#':{'href':'/k'}") + "}");
        race(
                "JSON:API posts whose one author lists them all",
                "[].{n, author.name}",
                "application/vnd.api+json",
                size -> "{'data':["
                        + each(
                                size,
                                "{'type':'p','id':'#','attributes':{'n':#},'relationships':{'author':{'data':{'type':'u','id':'1'}}}}")
                        + "],'included':[{'type':'u','id':'1','attributes':{'name':'Ida'},'relationships':{'posts':{'data':["
                        + each(size, "{'type':'p','id':'#'}") + "]}}}]}");
        race(
                "Members that all wait for one link of 50 ms",
                "[].{n, owner.name}",
                "application/json",
                size -> "{'items':[" + each(size, "{'n':#,'_links':{'owner':{'href':'/slow'}}}") + "]}");
    }

    /** The text so many times, with commas between and its number in place of #. */
    private static String each(int count, String text) {
        return IntStream.range(0, count)
                .mapToObj(n -> text.replace("#", String.valueOf(n)))
                .collect(Collectors.joining(","));
    }

    private static void race(String title, String path, String type, IntFunction<String> document) throws Exception {
        Race race = new Race(title + ", warm");
        for (int size : List.of(SMALL, 10 * SMALL)) {
            Transport server = serving(type, document.apply(size).replace('\'', '"'));
            race.add(String.format(Locale.ROOT, "%,d parts", size), Race.Answer.upTo(size), Race.inProcess(() -> {
                try (Hypertrail api = Hypertrail.builder("http://shop.test/")
                        .transport(server)
                        .build()) {
                    return Race.Answer.of(Query.of(path).strict().stream(api)
                            .mapToLong(result ->
                                    (result.json().isObject() ? result.json().path("n") : result.json()).longValue()));
                }
            }));
        }
        race.run(5, 5);
    }

    /** Answers from memory: the root at once, and any other address slowly. */
    private static Transport serving(String type, String root) {
        Headers headers = Headers.of("Content-Type", type);
        Body body = Body.of(root);
        return request -> request.url().path().equals("/")
                ? CompletableFuture.completedFuture(Response.of(request.url(), 200, headers, body))
                : CompletableFuture.supplyAsync(
                        () -> Response.of(request.url(), 200, headers, Body.of("{\"name\":\"Ida\"}")), SLOWLY);
    }
}
