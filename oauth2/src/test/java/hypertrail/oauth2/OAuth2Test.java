package hypertrail.oauth2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import hypertrail.Hypertrail;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OAuth2Test {
    @AutoClose
    final TestServer api = new TestServer().otherwise(request -> Reply.json("{}"));

    @AutoClose
    final TestServer issuer = new TestServer();

    private Hypertrail client(OAuth2 grant) {
        return Hypertrail.builder(api.url())
                .header("X-Team", "north")
                .tokenSource(grant.build())
                .build();
    }

    @Test
    void clientCredentialsAreExchangedOnceForAllWhoWait() {
        issuer.on(
                "POST /t",
                Reply.json("{'access_token':'t-1','token_type':'Bearer','expires_in':600}")
                        .after(50));
        try (Hypertrail client = client(
                OAuth2.clientCredentials(issuer.url() + "/t", "shop", "a:b").scope("read", "write"))) {
            IntStream.range(0, 10)
                    .mapToObj(i -> client.fetchAsync("/" + i))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
        assertThat(issuer.received()).singleElement().satisfies(request -> {
            assertThat(request.body()).isEqualTo("grant_type=client_credentials&scope=read+write");
            assertThat(request.headers())
                    .containsEntry("authorization", "Basic c2hvcDphJTNBYg==")
                    .doesNotContainKey("x-team");
        });
        assertThat(api.received())
                .hasSize(10)
                .allMatch(request -> "Bearer t-1".equals(request.header("Authorization")));
    }

    @Test
    void aTokenIsRenewedBeforeItExpiresWithTheLatestRefreshToken() throws InterruptedException {
        issuer.on(
                "POST /t",
                Reply.json("{'access_token':'t-1','expires_in':'1','refresh_token':'r-2'}"),
                Reply.json("{'access_token':'t-2'}"));
        List<String> stored = new CopyOnWriteArrayList<>();
        try (Hypertrail client = client(
                OAuth2.refreshToken(issuer.url() + "/t", "app", null, "r-1").onRefreshToken(stored::add))) {
            client.root();
            Thread.sleep(900);
            client.root();
        }
        assertThat(issuer.last().body()).isEqualTo("grant_type=refresh_token&client_id=app&refresh_token=r-2");
        assertThat(api.last().header("Authorization")).isEqualTo("Bearer t-2");
        assertThat(stored).containsExactly("r-2");
    }

    @Test
    void anEndpointThatAsksForAPauseGetsIt() {
        issuer.on(
                "POST /t",
                request -> Reply.json("{'error':'" + request.header("Authorization") + "'}")
                        .withStatus(429)
                        .header("Retry-After", "300"));
        try (Hypertrail client = client(OAuth2.clientCredentials(issuer.url() + "/t", "shop", "pw-4471"))) {
            assertThatThrownBy(client::root).hasMessageEndingWith("429: Basic ***");
            assertThatThrownBy(client::root).hasMessageContaining("asked not to be called");
        }
        assertThat(issuer.lines()).hasSize(1);
    }

    @Test
    void aRefusalSaysWhyAndShowsNoSecret() {
        issuer.on(
                "POST /t",
                Reply.json("{'error':'invalid_client','error_description':'pw-4471 is wrong'}")
                        .withStatus(401));
        try (Hypertrail client = client(
                OAuth2.clientCredentials(issuer.url() + "/t", "shop", "pw-4471").secretInBody())) {
            assertThatThrownBy(client::root).hasMessageEndingWith("/t answered 401: invalid_client *** is wrong");
        }
        assertThat(issuer.last().body()).contains("client_secret=pw-4471");
        assertThat(api.lines()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"client, 503, 2", "client, 0, 2", "refresh, 429, 2", "refresh, 504, 1", "refresh, 0, 1"})
    void theEndpointIsTriedAgainUnlessARefreshTokenMayBeSpent(String grant, int status, int tries) {
        issuer.on("POST /t", status == 0 ? Reply.hangUp() : Reply.status(status), Reply.json("{'access_token':'t-1'}"));
        String url = issuer.url() + "/t";
        try (Hypertrail client = client(
                grant.equals("client")
                        ? OAuth2.clientCredentials(url, "shop", "pw")
                        : OAuth2.refreshToken(url, "app", null, "r-1"))) {
            assertThat(catchThrowable(client::root) == null).isEqualTo(tries == 2);
            assertThat(catchThrowable(client::root) == null).isEqualTo(tries == 2);
        }
        assertThat(issuer.lines()).hasSize(tries);
    }

    @Test
    void aRefusedSecretIsNotSentForEachCall() {
        issuer.on("POST /t", Reply.json("{'error':'invalid_client'}").withStatus(400));
        try (Hypertrail client = client(OAuth2.clientCredentials(issuer.url() + "/t", "shop", "a+b"))) {
            for (int i = 0; i < 30; i++) {
                assertThatThrownBy(client::root).hasMessageContainingAll("invalid_client", "--oauth2-secret-in-body");
            }
        }
        assertThat(issuer.lines()).hasSizeLessThan(6);
    }

    @ParameterizedTest
    @CsvSource({"BearerToken, true", "bot, true", "DPoP, false", "mac, false"})
    void aTokenOfAnyTypeIsUsedUnlessThatNeedsAProof(String type, boolean used) {
        issuer.on("POST /t", Reply.json("{'access_token':'t-1','token_type':'" + type + "'}"));
        try (Hypertrail client = client(OAuth2.clientCredentials(issuer.url() + "/t", "shop", "pw"))) {
            assertThat(catchThrowable(client::root) == null).isEqualTo(used);
        }
    }
}
