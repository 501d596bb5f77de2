package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import hypertrail.spi.Transport;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QueueingTest extends OnServer {

    @Test
    void retryAfterHoldsBackTheWholeOriginUpToItsLimit() {
        server.on("GET /busy", Reply.status(429).header("Retry-After", "1"))
                .on("GET /long", Reply.status(503).header("Retry-After", "3600"));
        Hypertrail api = builder().retries(0).build();
        long start = System.nanoTime();
        assertThatThrownBy(() -> api.fetch("/busy")).hasMessageContaining("429");
        api.root();
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        assertThatThrownBy(() -> api.fetch("/long")).hasMessageContaining("--max-retry-after");
    }

    @Test
    void concurrencyAndRateAreBounded() {
        server.otherwise(request -> Reply.json("{}").after(10));
        Hypertrail api = builder().concurrency(3).rate(100).build();
        long start = System.nanoTime();
        IntStream.range(0, 21).mapToObj(i -> api.fetchAsync("/" + i)).toList().forEach(CompletableFuture::join);
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(200));
        assertThat(server.peak()).isBetween(1, 3);
    }

    private static List<CompletableFuture<Node>> fetchAll(Hypertrail api, int count) {
        return IntStream.range(0, count).mapToObj(i -> api.fetchAsync("/" + i)).toList();
    }

    @Test
    void asManyRequestsAreInFlightAsTheConcurrencyAllows() {
        server.otherwise(request -> Reply.json("{}").after(150));
        fetchAll(builder().concurrency(3).build(), 12).forEach(CompletableFuture::join);
        assertThat(server.peak()).isEqualTo(3);
    }

    @Test
    void aWaitThatIsTooLongFailsThatUsersQueuedRequestsUnsent() {
        server.otherwise(
                request -> Reply.status(429).header("Retry-After", "900").after(100));
        Hypertrail api = builder().concurrency(1).build();
        for (CompletableFuture<Node> request : fetchAll(api.withHeader("Authorization", "ann-1"), 6)) {
            assertThatThrownBy(request::join).hasMessageContaining("asks to wait 900 s");
        }
        assertThat(api.withHeader("Authorization", "bob-2").root().status()).isEqualTo(200);
        assertThat(server.lines()).hasSize(2);
    }

    @Test
    void aWaitThatIsTooLongSparesAUserWhoSignedInWithAnotherCookie() {
        server.on("POST /in", request -> Reply.status(204).header("Set-Cookie", "sid=" + request.body()))
                .on("GET /quota", Reply.status(429).header("Retry-After", "900"));
        Hypertrail api = builder().build();
        Hypertrail ann = api.withNewSession();
        Hypertrail bob = api.withNewSession();
        ann.send("POST", link("/in"), "ann");
        assertThatThrownBy(() -> ann.fetch("/quota")).hasMessageContaining("429");

        bob.send("POST", link("/in"), "bob");
        assertThat(bob.root().status()).isEqualTo(200);
        assertThatThrownBy(ann::root).hasMessageContaining("was not sent");
    }

    @Test
    void aWaitThatIsTooLongForAnInterceptorsCredentialsEndsOnlyThatRun() {
        server.on("GET /quota", Reply.status(429).header("Retry-After", "900"));
        Hypertrail api = builder()
                .interceptor((request, next) -> next.apply(request.withHeader("Authorization", "of the caller")))
                .build();
        try (Session run = api.begin()) {
            assertThatThrownBy(run.send(Fetch.get(link("/quota").url()))::join).hasMessageContaining("429");

            assertThat(api.root().status()).isEqualTo(200);
            assertThatThrownBy(run.send(Fetch.get(link("/").url()))::join).hasMessageContaining("was not sent");
        }
    }

    @Test
    void a429WithNoHintHalvesTheConcurrencyUntilItRecovers() {
        Queue<CompletableFuture<Response>> open = new ConcurrentLinkedQueue<>();
        Transport held = request -> {
            CompletableFuture<Response> answer = new CompletableFuture<>();
            open.add(answer);
            return answer;
        };
        java.util.function.IntConsumer answer = status ->
                open.remove().complete(Response.of(Url.parse(server.url()), status, Headers.of(), Body.of("{}")));
        fetchAll(builder().transport(held).concurrency(8).retries(0).build(), 200);
        assertThat(open).hasSize(8);
        IntStream.range(0, 8).forEach(i -> answer.accept(429));
        assertThat(open).hasSize(4);
        IntStream.range(0, 40).forEach(i -> answer.accept(200));
        assertThat(open).hasSize(8);
    }

    @Test
    void noQueuedWriteGoesOutWhenTheClientOrTheRunIsClosed() {
        server.otherwise(request -> Reply.stall());
        Hypertrail api = builder().concurrency(2).build();
        Session run = api.begin();
        for (AutoCloseable closed : List.of(run, api)) {
            int before = server.lines().size();
            Session sender = closed == run ? run : api.begin();
            List<CompletableFuture<Node>> writes = IntStream.range(0, 30)
                    .mapToObj(i -> sender.send(
                            Fetch.of(Request.of("POST", link("/" + i).url()))))
                    .toList();
            TestServer.await("two writes", () -> server.lines().size() == before + 2);
            org.junit.jupiter.api.Assertions.assertDoesNotThrow(closed::close);
            assertThat(writes).allMatch(CompletableFuture::isCompletedExceptionally);
        }
        builder().build().root();
        assertThat(server.lines()).filteredOn(line -> line.startsWith("POST")).hasSize(4);
    }
}
