package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.Node;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What becomes of a query's queued requests when it is stopped, its token expires, or a callback of another caller
 * runs.
 */
@Timeout(60)
class QueuedWorkTest {
    private static final int MEMBERS = 20;
    private static final ThreadLocal<String> USER = new ThreadLocal<>();

    @AutoClose
    final TestServer server = new TestServer()
            .get(
                    "/",
                    IntStream.range(0, MEMBERS)
                            .mapToObj(i -> "{'n':" + i + ",'_links':{'pay':{'href':'/pay/" + i + "','method':'POST'}}}")
                            .collect(Collectors.joining(",", "{'items':[", "]}")));

    private HypertrailBuilder builder(String transport) {
        return Hypertrail.builder(server.url()).transport(transport).warnings(warning -> {});
    }

    @ParameterizedTest
    @CsvSource({"okhttp,close", "okhttp,cancel", "vertx,close", "vertx,cancel"})
    void theSlotsThatAStopFreesLetNoQueuedWriteOut(String transport, String stop) {
        server.otherwise(request -> Reply.stall());
        for (int round = 1; round <= 5; round++) {
            AtomicInteger started = new AtomicInteger();
            int before = server.lines().size();
            try (Hypertrail api = builder(transport)
                    .concurrency(4)
                    .interceptor((request, next) -> {
                        started.addAndGet(request.method().equals("POST") ? 1 : 0);
                        return next.apply(request);
                    })
                    .build()) {
                CompletableFuture<QueryResult> writes = Query.of("items[].@pay").runAsync(api);
                TestServer.await("four writes", () -> server.lines().size() == before + 5);
                if (stop.equals("cancel")) {
                    writes.cancel(false);
                    api.root();
                }
            }
            assertThat(started).hasValue(4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "vertx"})
    void anExpiredTokenCostsOneQueuedWrite(String transport) {
        server.otherwise(request ->
                Reply.json("{}").withStatus("Bearer t1".equals(request.header("Authorization")) ? 401 : 200));
        AtomicInteger tokens = new AtomicInteger();
        try (Hypertrail api = builder(transport)
                .concurrency(1)
                .bearerToken(() -> "t" + tokens.incrementAndGet())
                .build()) {
            assertThat(Query.of("items[].@pay").run(api).nodes()).hasSize(MEMBERS - 1);
        }
    }

    @Test
    void aCheckedExceptionFromOnlyEndsItsQuery() {
        try (Hypertrail api = builder("okhttp").build()) {
            Query query = Query.of("items[]").only((name, value) -> sneak(new Exception("from the test")));
            assertThatThrownBy(() -> query.run(api)).hasMessageContaining("from the test");
            assertThat(api.root().status()).isEqualTo(200);
        }
    }

    /** Throws a checked exception unchecked, as Kotlin can. */
    @SuppressWarnings({"unchecked", "DoNotCallSuggester"})
    private static <E extends Throwable> boolean sneak(Throwable error) throws E {
        throw (E) error;
    }

    @Test
    void aQueuedRequestsInterceptorNeverRunsOnTheThreadOfTheCallerWhoFreedItsSlot() {
        server.on("GET /ann", Reply.stall()).get("/bob", "{}");
        Queue<String> seen = new ConcurrentLinkedQueue<>();
        try (Hypertrail api = builder("okhttp")
                .concurrency(1)
                .interceptor((request, next) -> {
                    seen.add(request.url().path() + " " + USER.get());
                    return next.apply(request);
                })
                .build()) {
            CompletableFuture<Node> ann = api.fetchAsync("/ann");
            CompletableFuture<Node> bob = api.fetchAsync("/bob");
            TestServer.await("the first request", () -> server.lines().size() == 1);
            USER.set("ann");
            ann.cancel(false);
            USER.remove();
            bob.join();
        }
        assertThat(seen).containsExactly("/ann null", "/bob null");
    }
}
