package hypertrail.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** However a query is stopped, its request under way is aborted and those that wait are never sent. */
@Timeout(60)
class StoppingTest {
    private static final Query SKUS = Query.of("[].sku");

    @AutoClose
    final TestServer server = new TestServer()
            .get("/", "[{'href':'/1'},{'href':'/2'},{'href':'/3'}]")
            .otherwise(request -> Reply.stall());

    @AutoClose
    final Hypertrail api = Hypertrail.builder(server.url())
            .concurrency(1)
            .warnings(warning -> {})
            .build();

    private void awaitTheStall() {
        TestServer.await(
                "the first member is asked for", () -> server.received().size() == 2);
    }

    /** The client has one slot, so a request that was left in its queue would go before this one. */
    private void assertNothingIsLeft() {
        TestServer.await("the connection is closed", () -> server.openConnections() == 0);
        api.root();
        assertThat(server.lines()).containsExactly("GET /", "GET /1", "GET /");
    }

    /**
     * Interrupts work once it waits for the stalled request, and gives its error and whether its thread kept the
     * interrupt.
     */
    private String interrupted(Runnable work) {
        CompletableFuture<String> outcome = new CompletableFuture<>();
        Thread thread = new Thread(() -> outcome.complete(
                catchThrowableOfType(HypertrailException.class, work::run).getMessage() + " " + Thread.interrupted()));
        thread.start();
        awaitTheStall();
        thread.interrupt();
        return outcome.join();
    }

    @Test
    void cancellingTheFutureStopsTheRun() {
        CompletableFuture<QueryResult> run = SKUS.runAsync(api);
        awaitTheStall();
        run.cancel(false);

        assertNothingIsLeft();
    }

    @Test
    void cancellingATypedQueryStopsTheRun() {
        CompletableFuture<List<String>> run = SKUS.into(String.class).listAsync(api);
        awaitTheStall();
        run.cancel(false);

        assertNothingIsLeft();
    }

    @Test
    void anInterruptStopsABlockingRun() {
        assertThat(interrupted(() -> SKUS.run(api))).startsWith("Interrupted").endsWith("true");
        assertNothingIsLeft();
    }

    @Test
    void anInterruptStopsAStreamThatWaits() {
        assertThat(interrupted(() -> SKUS.stream(api).forEach(sku -> {})))
                .startsWith("Interrupted")
                .endsWith("true");
        assertNothingIsLeft();
    }

    @Test
    void closingAStreamFromAnotherThreadEndsItsReader() {
        Stream<Node> skus = SKUS.stream(api);
        CompletableFuture<List<Node>> read = CompletableFuture.supplyAsync(skus::toList);
        awaitTheStall();
        skus.close();

        assertThat(read.join()).isEmpty();
        assertNothingIsLeft();
    }

    @Test
    void cancellingASubscriptionStopsTheRun() {
        CompletableFuture<Flow.Subscription> subscribed = new CompletableFuture<>();
        List<Object> signals = new CopyOnWriteArrayList<>();
        SKUS.publisher(api).subscribe(new Flow.Subscriber<>() {
            @Override
            public void onSubscribe(Flow.Subscription subscription) {
                subscription.request(1);
                subscribed.complete(subscription);
            }

            @Override
            public void onNext(Node item) {
                signals.add(item);
            }

            @Override
            public void onError(Throwable error) {
                signals.add(error);
            }

            @Override
            public void onComplete() {
                signals.add("complete");
            }
        });
        awaitTheStall();
        subscribed.join().cancel();

        assertNothingIsLeft();
        assertThat(signals).isEmpty();
    }

    @Test
    void aDeadlineLeavesTheResultIncomplete() {
        QueryResult result = SKUS.run(api.withDeadline(Duration.ofSeconds(1)), api.root());

        assertThat(result.isComplete()).isFalse();
        assertThat(result.problems())
                .isNotEmpty()
                .allMatch(problem -> problem.message().contains("deadline"));
        assertNothingIsLeft();
    }

    @Test
    void closingTheClientLeavesTheResultIncomplete() {
        CompletableFuture<QueryResult> run = SKUS.runAsync(api);
        awaitTheStall();
        api.close();

        assertThat(run.join().problems())
                .hasSize(3)
                .allMatch(problem -> problem.isFailure() && problem.message().contains("client is closed"));
        assertThat(server.lines()).containsExactly("GET /", "GET /1");
    }
}
