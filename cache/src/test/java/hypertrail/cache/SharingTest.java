package hypertrail.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.spi.Cache;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharingTest extends OnServer {
    private final CompletableFuture<Boolean> release = new CompletableFuture<>();

    /** The first answer is made at once, and is then held back until the release. */
    private void serveHeld(String headers) {
        server.on("GET /", request -> {
            boolean first = server.lines().equals(List.of("GET /"));
            Reply reply = counted(headers);
            if (first) {
                release.join();
            }
            return reply;
        });
    }

    private CompletableFuture<Node> begin(Hypertrail api) {
        CompletableFuture<Node> first = api.fetchAsync("/");
        TestServer.await("the request has arrived", () -> server.received().size() == 1);
        return first;
    }

    @ParameterizedTest
    @CsvSource({"X-Nothing: about caching,1", "Cache-Control: no-store,9", "Set-Cookie: own=1,9", "Vary: *,9"})
    void callersWhoAskAtOnceShareOneRequestUnlessItsAnswerIsForOneAlone(String headers, int requests) {
        serveHeld(headers);
        Hypertrail api = client(memory());
        CompletableFuture<Node> first = begin(api.withNewSession());
        List<CompletableFuture<Node>> others = Stream.generate(
                        () -> api.withNewSession().fetchAsync("/"))
                .limit(8)
                .toList();
        release.complete(true);

        assertThat(Stream.concat(Stream.of(first), others.stream())
                        .map(answer -> answer.join().json())
                        .distinct())
                .hasSize(requests);
        assertThat(server.received()).hasSize(requests);
    }

    @Test
    void oneCallerWhoGivesUpFailsNoOther() {
        serveHeld("");
        Hypertrail api = client(inFolder());
        CompletableFuture<Node> first = begin(api);
        CompletableFuture<Node> second = api.fetchAsync("/");
        first.cancel(false);

        assertThat(second.join().status()).isEqualTo(200);
        release.complete(true);
    }

    @Test
    void aCallerWhoWaitsForAnotherKeepsItsOwnDeadline() {
        serveHeld("");
        Hypertrail api = client(memory());
        CompletableFuture<Node> first = begin(api);

        assertThatThrownBy(() -> api.withDeadline(Duration.ofMillis(50)).root()).hasMessageContaining("deadline");
        release.complete(true);
        assertThat(first.join().status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "folder", "two caches in one folder"})
    void aReadThatAWriteOvertookIsNeitherJoinedNorKept(String kind) {
        serveHeld("Cache-Control: max-age=600");
        server.on("DELETE /", Reply.status(204));
        Hypertrail api = client(kind.equals("memory") ? memory() : inFolder());
        CompletableFuture<Node> old = begin(kind.startsWith("two") ? client(inFolder()) : api);
        api.send("DELETE", Link.of("self", server.url() + "/"), null);
        int afterWrite = read(api, "/");
        release.complete(true);
        int before = old.join().json().path("n").intValue();

        assertThat(List.of(afterWrite, read(api, "/"))).doesNotContain(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "folder"})
    void aSlowOldAnswerDoesNotReplaceANewerOne(String kind) throws InterruptedException {
        serveHeld("Cache-Control: max-age=600");
        Hypertrail api = client(kind.equals("memory") ? memory() : inFolder());
        CompletableFuture<Node> old = begin(api);
        Thread.sleep(2);
        int newer = read(api.withHeader("Cache-Control", "no-cache"), "/");
        release.complete(true);
        old.join();
        assertThat(read(api, "/")).isEqualTo(newer);
    }

    @Test
    void anAnswerThatMustBeValidatedIsNotSharedWithALaterCaller() {
        serveHeld("Cache-Control: no-cache");
        Hypertrail api = client(memory());
        CompletableFuture<Node> first = begin(api);
        CompletableFuture<Node> later = api.fetchAsync("/");
        release.complete(true);
        assertThat(later.join().json()).isNotEqualTo(first.join().json());
    }

    @Test
    void aCallerWhoWaitsForAnotherClientKeepsItsOwnTimeout() {
        serveHeld("");
        Cache cache = memory();
        begin(client(cache));
        Hypertrail quick = client(cache, builder -> builder.timeout(Duration.ofMillis(50)));
        assertThatThrownBy(quick::root).hasMessageContaining("timed out after 50 ms");
        release.complete(true);
    }
}
