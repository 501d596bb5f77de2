package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.fixtures.Reply;
import hypertrail.http.Body;
import hypertrail.http.Response;
import hypertrail.http.Token;
import hypertrail.spi.Session;
import hypertrail.spi.Transport;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client keeps stays bounded, and its users stay apart, however long it is used. */
class LongUseTest extends OnServer {
    @Test
    void aServerThatSetsEverMoreCookiesKeepsItsSession() {
        AtomicInteger count = new AtomicInteger();
        server.on(
                "GET /",
                request -> Reply.json("{}")
                        .header(
                                "Set-Cookie",
                                count.getAndIncrement() == 0 ? "auth_session=ann" : "auth_n" + count + "=x"));
        Hypertrail api = builder().build();
        for (int i = 0; i < 150; i++) {
            api.root();
        }
        assertThat(server.last().header("Cookie").split("; ", -1))
                .hasSize(100)
                .contains("auth_session=ann", "auth_n149=x");
    }

    @Test
    void aCookieIsKeptThoughItsBodyBreaksOff() {
        server.on(
                "GET /a",
                Reply.json("{'n':12345}").header("Set-Cookie", "sid=two").cutAt(3),
                Reply.json("{}"));
        builder().build().fetch("/a");
        assertThat(server.last().header("Cookie")).isEqualTo("sid=two");
    }

    @ParameterizedTest
    @CsvSource({"X-Dynatrace-Tenant,", "If-Tenant,", "traceparent, sid=ann", "X-CSRF-Token, sid=ann"})
    void aViewKeepsTheCookiesOnlyForAHeaderThatIsKnownToBeAboutOneMessage(String header, String cookie) {
        server.on("GET /in", Reply.json("{}").header("Set-Cookie", "sid=ann"));
        Hypertrail api = builder().build();
        api.fetch("/in");
        api.withHeader(header, "bob").root();
        assertThat(server.last().header("Cookie")).isEqualTo(cookie);
    }

    @Test
    void anInterceptorsUnknownHeaderBesideACookieIsWarnedOfOnce() {
        server.on("GET /in", Reply.json("{}").header("Set-Cookie", "sid=ann"));
        Hypertrail api = builder()
                .interceptor((request, next) ->
                        next.apply(request.withHeader("traceparent", "1").withHeader("X-Workspace-Id", "a")))
                .build();
        api.fetch("/in");
        assertThat(warnings).isEmpty();
        api.root();
        api.root();
        assertThat(warnings).singleElement().asString().contains("X-Workspace-Id", "withHeader");
    }

    @Test
    void oneViewsQuotaDoesNotFailAnother() {
        server.on("GET /a", Reply.status(429).header("Retry-After", "3600"));
        Hypertrail api = builder().build();
        assertThatThrownBy(() -> api.withHeader("X-Workspace-Id", "a").fetch("/a"))
                .hasMessageContaining("429");
        assertThat(api.withHeader("X-Workspace-Id", "b").root().status()).isEqualTo(200);
    }

    @Test
    void aLongChainOfViewsStillMasksTheSecretsInUse() {
        server.on("GET /a", Reply.of("text/plain", "no key-one, no token-19999").withStatus(404));
        Hypertrail view = builder().build().withHeader("X-Api-Key", "key-one");
        for (int i = 0; i < 20_000; i++) {
            view = view.withHeader("Authorization", "Bearer token-" + i);
        }
        Hypertrail last = view;
        assertThatThrownBy(() -> last.fetch("/a")).hasMessageEndingWith("no ***, no ***");
    }

    @Test
    void anOriginsRateLimitOutlastsTheOriginsThatAreForgotten() {
        Transport inMemory = request -> CompletableFuture.completedFuture(
                request.url().host().equals("127.0.0.1")
                        ? Response.of(request.url(), 429, Headers.of("Retry-After", "3600"), Body.of(""))
                        : Response.of(request.url(), 200, Headers.of(), Body.of("{}")));
        Hypertrail api = Hypertrail.builder("http://127.0.0.1/")
                .transport(inMemory)
                .allowOrigin("*")
                .build();
        assertThatThrownBy(api::root).hasMessageContaining("429");
        for (int i = 0; i < 1200; i++) {
            api.fetch("http://h" + i + ".invalid/");
        }
        assertThatThrownBy(api::root).hasMessageContaining("was not sent");
    }

    @Test
    void closingASessionsClientLeavesTheSharedOneOpen() {
        Hypertrail api = builder().build();
        try (Session run = api.withHeader("X-User", "ann").begin()) {
            run.client().close();
        }
        assertThat(api.root().status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST"})
    void resourcesThatRefuseEveryTokenDoNotCostOneEach(String method) {
        server.on(method + " /a", Reply.status(401));
        AtomicInteger asked = new AtomicInteger();
        Hypertrail api =
                builder().bearerToken(() -> "token-" + asked.incrementAndGet()).build();
        for (int i = 0; i < 20; i++) {
            api.root();
            assertThatThrownBy(() -> api.send(method, link("/a"), null)).hasMessageContaining("401");
        }
        assertThat(asked.get()).isBetween(2, 8);
    }

    @Test
    void writesThatMetExpiredTokensDoNotPauseTheRenewalForARead() {
        AtomicInteger valid = new AtomicInteger();
        server.otherwise(request -> request.header("Authorization").equals("Bearer token-" + valid.get())
                ? Reply.json("{}")
                : Reply.status(401));
        Hypertrail api = builder().bearerToken(() -> "token-" + valid.get()).build();
        for (int i = 0; i < 4; i++) {
            api.fetch("/before");
            valid.incrementAndGet();
            assertThatThrownBy(() -> api.send("POST", link("/a"), null)).hasMessageContaining("401");
        }
        assertThat(api.fetch("/after").status()).isEqualTo(200);
    }

    @Test
    void aValidTokenOutlivesAnEarlyRenewalThatFails() throws InterruptedException {
        AtomicInteger asked = new AtomicInteger();
        Hypertrail api = builder()
                .tokenSource(http -> {
                    if (asked.incrementAndGet() > 1) {
                        throw new IllegalStateException("the issuer is away");
                    }
                    return Token.of("first", Duration.ofSeconds(5));
                })
                .build();
        while (asked.get() < 2) {
            assertThat(api.root().status()).isEqualTo(200);
            Thread.sleep(20);
        }
        assertThat(server.last().header("Authorization")).isEqualTo("Bearer first");
    }
}
