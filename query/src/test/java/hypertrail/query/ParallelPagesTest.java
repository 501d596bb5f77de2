package hypertrail.query;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.fixtures.Received;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.http.Exchange;
import hypertrail.http.Listener;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ParallelPagesTest {
    @AutoClose
    private final TestServer server = new TestServer();

    private HypertrailBuilder builder(String target) {
        return Hypertrail.builder(server.url() + target).retries(0).warnings(warning -> {});
    }

    private static int number(Received request, int otherwise) {
        Matcher digits = Pattern.compile("[0-9]+").matcher(request.target());
        return digits.find() ? Integer.parseInt(digits.group()) : otherwise;
    }

    private static String ids(int from, int count) {
        return IntStream.range(from, from + count)
                .mapToObj(id -> "{'id':" + id + "}")
                .collect(Collectors.joining(",", "[", "]"));
    }

    /** Page n of this many, counted from 1, with ten members each. */
    private static Reply linked(int n, int pages) {
        return Reply.hal("{'_embedded':{'rows':" + ids(10 * (n - 1), 10) + "},'_links':{'last':{'href':'/r?page="
                + pages + "'}" + (n < pages ? ",'next':{'href':'/r?page=" + (n + 1) + "'}" : "") + "}}");
    }

    private static Reply page(String style, Received request) {
        int n = number(request, style.contains("offset") ? 0 : 1);
        return switch (style) {
            case "links" -> linked(n, 12);
            case "header" ->
                Reply.json(ids(10 * (n - 1), 10))
                        .header(
                                "Link",
                                "</r?x=a&page=12>; rel=last"
                                        + (n < 12 ? ", </r?page=" + (n + 1) + "&x=a>; rel=next" : ""));
            case "path" ->
                Reply.json("{'count':120,'results':" + ids(10 * (n - 1), 10) + ",'next':"
                        + (n < 12 ? String.format("'/r/page-%03d.json'", n + 1) : null) + "}");
            case "linked offset" ->
                Reply.json("{'count':120,'results':" + ids(n, 10) + ",'next':"
                        + (n < 110 ? "'/r?offset=" + (n + 10) + "'" : null) + "}");
            case "bare offset" -> Reply.json("{'offset':" + n + ",'limit':10,'total':120,'items':" + ids(n, 10) + "}");
            default -> Reply.json("{'page':" + n + ",'total_pages':12,'items':" + ids(10 * (n - 1), 10) + "}");
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"links", "header", "path", "linked offset", "bare offset", "bare number"})
    void thePagesAheadTravelTogetherAndNoneIsWasted(String style) {
        CountDownLatch together = new CountDownLatch(4);
        server.otherwise(request -> {
            // The pages after the second are answered only once four of them have been asked for.
            if (number(request, 0) > (style.contains("offset") ? 10 : 2)) {
                together.countDown();
                TestServer.await("four pages are under way", () -> together.getCount() == 0);
            }
            return page(style, request);
        });
        try (Hypertrail api = builder("/r").concurrency(5).build()) {
            assertThat(Query.of("[].id").parallelPages().into(Integer.class).list(api))
                    .isEqualTo(IntStream.range(0, 120).boxed().toList());
        }
        assertThat(server.received()).hasSize(12);
        assertThat(server.peak()).isBetween(4, 5);
    }

    @Test
    void itIsOffUnlessAskedFor() {
        server.otherwise(request -> linked(number(request, 1), 12).after(5));
        try (Hypertrail api = builder("/r").build()) {
            assertThat(Query.of("[].id").run(api).nodes()).hasSize(120);
        }
        assertThat(server.peak()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "[0].id,,1",
        "[10].id,,2",
        "[0:30].id,,3",
        "[5:31].id,,4",
        "[-1].id,,2",
        "[-15:].id,,50",
        "[].id,10,1",
        "[].id,40,4",
        "[].id,41,5",
        "[id>14].id,6,3"
    })
    void positionsAndLimitsReadNoMoreThanTheyNeed(String path, Long limit, int requests) {
        server.otherwise(request -> linked(number(request, 1), 50).after(10));
        try (Hypertrail api = builder("/r").parallelPages().build()) {
            Query.of(path)
                    .strict()
                    .limit(limit == null ? Long.MAX_VALUE : limit)
                    .run(api);
        }
        assertThat(server.received()).hasSize(requests);
    }

    @Test
    void aPageThatFailedForComingEarlyIsAskedForAgainInItsTurn() {
        server.otherwise(request -> linked(number(request, 1), 6)).on("GET /r?page=4", Reply.status(409), linked(4, 6));
        try (Hypertrail api = builder("/r").parallelPages().build()) {
            assertThat(Query.of("[].id").strict().run(api).nodes()).hasSize(60);
        }
    }

    @Test
    void aPageThatIsEmptyForComingEarlyIsAskedForAgainInItsTurn() {
        server.otherwise(request -> linked(number(request, 1), 6))
                .on("GET /r?page=4", Reply.hal("{'_embedded':{'rows':[]}}"), linked(4, 6));
        try (Hypertrail api = builder("/r").parallelPages().build()) {
            assertThat(Query.of("[].id").strict().run(api).nodes()).hasSize(60);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 429})
    void aWrongPredictionLeavesNeitherACookieNorAClosedOrigin(int status) {
        server.on("GET /r", linked(1, 5))
                .on("GET /r?page=2", linked(2, 2).after(200))
                .otherwise(request -> linked(3, 5)
                        .withStatus(status)
                        .header("Set-Cookie", "wrong=1")
                        .header("Retry-After", "3600"));
        try (Hypertrail api = builder("/r").parallelPages().build()) {
            assertThat(Query.of("[].id").strict().run(api).nodes()).hasSize(20);
            api.root();
        }
        assertThat(server.last().header("Cookie")).isNull();
    }

    @Test
    void pagesThatSetCookiesAreReadOneByOne() {
        server.otherwise(request -> {
            int n = number(request, 1);
            boolean inTurn = n == 1 || ("seen=" + (n - 1)).equals(request.header("Cookie"));
            return linked(inTurn ? n : 9, 6).header("Set-Cookie", "seen=" + n);
        });
        try (Hypertrail api = builder("/r").parallelPages().build()) {
            assertThat(Query.of("[].id").into(Integer.class).list(api))
                    .isEqualTo(IntStream.range(0, 60).boxed().toList());
        }
    }

    @Test
    void aStreamThatNobodyReadsStopsPredicting() {
        server.otherwise(request -> linked(number(request, 1), 50_000));
        try (Hypertrail api = builder("/r").parallelPages().concurrency(8).build();
                Stream<Node> ids = Query.of("[].id").stream(api)) {
            assertThat(ids.iterator().next().json().intValue()).isZero();
            TestServer.await("the window is full", () -> server.received().size() > 200);
            Query.of("[0]").run(api);
            assertThat(server.received().size()).isLessThan(230);
        }
    }

    /**
     * Next links that skip, turn back or change their spelling, pages that fail or are empty, and wrong totals and last
     * links.
     */
    private static Map<String, Reply> irregularList(Random random) {
        int step = random.nextBoolean() ? 1 : 3;
        String prefix = step == 1 ? "/r?page=" : "/r?offset=";
        int first = step == 1 ? 1 : 0;
        int pages = 1 + random.nextInt(14);
        int stated = random.nextInt(3) == 0 ? 1 + random.nextInt(20) : pages;
        int style = random.nextInt(3);
        Map<String, Reply> replies = new HashMap<>();
        for (int n = 0; n < pages + 3; n++) {
            int jump = random.nextInt(7) == 0 ? random.nextInt(7) - 2 : 1;
            String next = prefix + (first + Math.max(0, n + jump) * step) + (random.nextInt(15) == 0 ? "&again=a" : "");
            String body = "{'items':" + ids(10 * n, random.nextInt(8) == 0 ? random.nextInt(5) : 3)
                    + (style > 0 ? ",'total':" + 3 * stated : "")
                    + (style == 2
                            ? ",'" + (step == 1 ? "page" : "offset") + "':" + (first + n * step)
                            : ",'_links':{'self':{'href':'" + prefix + (first + n * step) + "'}"
                                    + (n + 1 < pages ? ",'next':{'href':'" + next + "'}" : "")
                                    + (style == 0
                                            ? ",'last':{'href':'" + prefix + (first + (stated - 1) * step) + "'}"
                                            : "")
                                    + "}")
                    + "}";
            Reply reply = switch (n == 0 ? -1 : random.nextInt(30)) {
                case 0 -> Reply.status(500);
                case 1 -> Reply.of("text/html", "busy");
                case 2 -> Reply.redirect(302, prefix + (first + (n + 1) * step));
                default -> Reply.hal(body).after(random.nextInt(2));
            };
            replies.put(prefix + (first + n * step), reply);
            replies.put(prefix + (first + n * step) + "&again=a", reply);
        }
        replies.put("/r", replies.get(prefix + first));
        return replies;
    }

    private static String outcome(Query query, Hypertrail api) {
        try {
            QueryResult result = query.run(api);
            return result.json() + " "
                    + result.problems().stream().map(Problem::message).toList() + " "
                    + result.visited().stream().map(Node::url).toList();
        } catch (HypertrailException e) {
            return e.getMessage();
        }
    }

    @Test
    void parallelAndSerialPagingAgreeOnIrregularLists() {
        AtomicInteger predicted = new AtomicInteger();
        AtomicInteger dropped = new AtomicInteger();
        Listener counting = new Listener() {
            @Override
            public void onExchange(Exchange exchange) {}

            @Override
            public void onPagePredicted(Url page, Url ahead) {
                predicted.incrementAndGet();
            }

            @Override
            public void onPredictionDropped(Url ahead) {
                dropped.incrementAndGet();
            }
        };
        List<String> paths = List.of("[].id", "items[].id", "[2:20].id", "[-2:].id", "[id>30].id", "[].{id}");
        try (Hypertrail api = builder("/r").concurrency(6).listener(counting).build()) {
            for (int seed = 0; seed < 300; seed++) {
                Random random = new Random(seed * 7919L);
                Map<String, Reply> replies = irregularList(random);
                server.otherwise(request -> replies.getOrDefault(request.target(), Reply.status(404)));
                Query query = Query.of(paths.get(random.nextInt(paths.size())))
                        .limit(random.nextInt(4) == 0 ? 17 : Long.MAX_VALUE);
                query = random.nextBoolean() ? query.strict() : query;

                assertThat(outcome(query.parallelPages(), api))
                        .as("seed " + seed)
                        .isEqualTo(outcome(query, api));
            }
        }
        assertThat(dropped.get()).isBetween(100, predicted.get() - 300);
    }

    @Test
    void signedAddressesAreNotPredicted() {
        server.otherwise(request -> {
            int n = number(request, 1);
            return Reply.hal("{'_embedded':{'rows':" + ids(n, 1) + "},'_links':{'last':{'href':'/r?page=9&sig=j'}"
                    + (n < 9 ? ",'next':{'href':'/r?page=" + (n + 1) + "&sig=" + (char) ('b' + n) + "'}" : "") + "}}");
        });
        try (Hypertrail api = builder("/r").build()) {
            assertThat(Query.of("[].id").parallelPages().run(api).nodes()).hasSize(9);
        }
        assertThat(server.lines()).hasSize(9);
    }

    @Test
    void aPageThatWasEmptyWhenPredictedIsAskedForPastAnyCache() {
        server.otherwise(request -> number(request, 1) == 3 && !"no-cache".equals(request.header("Cache-Control"))
                ? Reply.hal("{'_embedded':{'rows':[]}}")
                : linked(number(request, 1), 4));
        try (Hypertrail api = builder("/r").build()) {
            assertThat(Query.of("[].id").parallelPages().run(api).nodes()).hasSize(40);
        }
    }

    @Test
    void anInsertLosesNoMemberToAPageThatCameEarly() throws IOException {
        List<Integer> rows = new CopyOnWriteArrayList<>(List.of(1, 2, 3, 4, 5, 6, 7, 8));
        CompletableFuture<Boolean> thirdWasRead = new CompletableFuture<>();
        try (TestServer shifting = new TestServer().otherwise(request -> {
                    int page = Integer.parseInt(request.target().substring("/r?page=".length()));
                    if (page == 2 && thirdWasRead.join()) {
                        rows.add(0, 0);
                    }
                    Reply reply = Reply.json(rows.stream()
                                    .skip(page * 3L - 3)
                                    .limit(3)
                                    .map(id -> "{'id':" + id + "}")
                                    .toList()
                                    .toString())
                            .header(
                                    "Link",
                                    "</r?page=3>; rel=last"
                                            + (page < 3 ? ", </r?page=" + (page + 1) + ">; rel=next" : ""));
                    if (page == 3) {
                        thirdWasRead.complete(true);
                    }
                    return reply;
                });
                Hypertrail client = Hypertrail.builder(shifting.url() + "/r?page=1")
                        .parallelPages()
                        .build()) {
            assertThat(Query.of("[].id").run(client).as(Integer.class)).containsExactly(1, 2, 3, 3, 4, 5, 6, 7, 8);
        }
    }
}
