package hypertrail.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.Link;
import hypertrail.fixtures.KeyFiles;
import hypertrail.fixtures.Reply;
import hypertrail.http.Body;
import hypertrail.http.Response;
import hypertrail.http.Tls;
import hypertrail.http.Token;
import hypertrail.http.TokenSource;
import hypertrail.spi.Cache;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import hypertrail.spi.TransportSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsersTest extends OnServer {
    private static final String FRESH = "Cache-Control: max-age=600";

    @Test
    void eachCredentialAndEachHeaderHasItsOwnAnswer() {
        serve("/", FRESH);
        Cache cache = memory();
        List<Supplier<Hypertrail>> users = List.of(
                () -> client(cache),
                () -> client(cache, builder -> builder.basicAuth("ann", "pw")),
                () -> client(cache, builder -> builder.bearerToken(() -> "first")),
                () -> client(cache, builder -> builder.bearerToken(() -> "second")),
                () -> client(cache).withHeader("X-Shop", "7"),
                () -> client(cache).withHeader("Cookie", "a=1"));

        for (int round = 0; round < 2; round++) {
            assertThat(users.stream().map(user -> read(user.get(), "/"))).containsExactly(1, 2, 3, 4, 5, 6);
        }
    }

    @Test
    void aTokenSourceThatNamesItsOwnerIsNotAskedForAHit() {
        serve("/", FRESH);
        AtomicInteger tokens = new AtomicInteger();
        TokenSource source = new TokenSource() {
            @Override
            public Token next(Hypertrail http) {
                return Token.of("token" + tokens.incrementAndGet());
            }

            @Override
            public Optional<String> owner() {
                return Optional.of("ann");
            }
        };
        read(client(inFolder(), builder -> builder.tokenSource(source)), "/");

        assertThat(read(client(HttpCache.offline(folder), builder -> builder.tokenSource(source)), "/"))
                .isEqualTo(1);
        assertThat(tokens).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST"})
    void aSessionCookieKeepsUsersApart(String method) {
        server.otherwise(request ->
                counted(FRESH + " | Set-Cookie: who=" + request.target().substring(1)));
        server.on("GET /me", request -> with(Reply.json("'" + request.header("Cookie") + "'"), FRESH));
        Hypertrail api = client(memory());

        for (String name : List.of("ann", "bob", "ann")) {
            Hypertrail user = api.withNewSession();
            user.send(method, Link.of("login", server.url() + "/" + name), null);
            assertThat(user.fetch("/me").json().stringValue()).isEqualTo("who=" + name);
        }
        assertThat(api.fetch("/me").json().stringValue()).isEqualTo("null");
    }

    @Test
    void offlineACookieFromAReadDoesNotCountButOneFromASignInDoes() {
        serve("/", "Set-Cookie: balancer=7");
        server.on("POST /login", counted("Set-Cookie: who=ann"))
                .get("/open", "{'n':8}")
                .get("/me", "{}");
        Hypertrail api = client(inFolder());
        read(api, "/");
        read(api, "/open");
        api.send("POST", Link.of("login", server.url() + "/login"), null);
        api.fetch("/me");
        Hypertrail offline = client(HttpCache.offline(folder));

        assertThat(read(offline, "/open")).isEqualTo(8);
        assertThatThrownBy(() -> offline.fetch("/me")).hasMessageContaining("offline");
    }

    @Test
    void offlineAnAnswerThatVariesByACookieIsNotGiven() {
        serve("/login", "Set-Cookie: who=ann");
        serve("/me", "Vary: Accept, cookie");
        Hypertrail api = client(inFolder());
        read(api, "/login");
        read(api, "/me");

        assertThatThrownBy(() -> client(HttpCache.offline(folder)).fetch("/me")).hasMessageContaining("offline");
    }

    @Test
    void anInterceptorSeesEveryReadAlsoAfterOneThatItLeftAlone() {
        server.on("GET /", request -> with(Reply.json("'" + request.header("X-Shop") + "'"), FRESH));
        AtomicReference<String> shop = new AtomicReference<>();
        Hypertrail api = client(
                memory(),
                builder -> builder.interceptor((request, next) ->
                        next.apply(shop.get() == null ? request : request.withHeader("X-Shop", shop.get()))));
        api.root();

        for (String name : List.of("one", "two")) {
            shop.set(name);
            assertThat(api.root().json().stringValue()).isEqualTo(name);
        }
        assertThat(warnings).singleElement().asString().contains("passiveInterceptor", "withHeader");
    }

    @Test
    void anAnswerThatAnInterceptorRewroteReachesNobodyElse() {
        serve("/", FRESH);
        AtomicReference<String> user = new AtomicReference<>("1");
        Hypertrail api = client(
                memory(),
                builder -> builder.interceptor((request, next) -> next.apply(request)
                        .thenApply(response -> {
                            response.close();
                            return Response.of(
                                    request.url(),
                                    200,
                                    Headers.of("Cache-Control", "max-age=60", "Content-Type", "application/json"),
                                    Body.of(user.get()));
                        })));
        api.root();
        user.set("2");

        assertThat(api.root().json().intValue()).isEqualTo(2);
    }

    @Test
    void anAnswerIsNotStoredIfAPassiveInterceptorAddedCredentialsAllTheSame() {
        serve("/", FRESH);
        Hypertrail api = client(
                memory(),
                builder -> builder.passiveInterceptor(
                        (request, next) -> next.apply(request.withHeader("Authorization", "ann"))));

        assertThat(List.of(read(api, "/"), read(api, "/"))).containsExactly(1, 2);
    }

    @Test
    void anOfflineClientSaysThatItsInterceptorIsInTheWay(@TempDir Path folder) {
        HttpCache.inFolder(folder, 1 << 20);
        Hypertrail api = client(
                HttpCache.offline(folder), builder -> builder.interceptor((request, next) -> next.apply(request)));

        assertThatThrownBy(api::root).hasMessageContaining("passiveInterceptor");
    }

    @Test
    void aPassiveInterceptorLeavesTheCacheOn() {
        serve("/", FRESH);
        Hypertrail api = client(
                memory(),
                builder -> builder.passiveInterceptor(
                        (request, next) -> next.apply(request.withHeader("traceparent", "00-1"))));

        assertThat(List.of(read(api, "/"), read(api, "/"))).containsExactly(1, 1);
    }

    @Test
    void eachClientCertificateHasItsOwnAnswer(@TempDir Path keys) {
        serve("/", FRESH);
        Cache cache = memory();
        List<Tls> users = Stream.of("ann", "bob", "ann")
                .map(name -> Tls.builder()
                        .pkcs12(KeyFiles.create(keys, name, "127.0.0.1"), KeyFiles.PASSWORD)
                        .build())
                .toList();

        assertThat(users.stream().map(tls -> read(client(cache, builder -> builder.tls(tls)), "/")))
                .containsExactly(1, 2, 1);
    }

    @Test
    void anAnswerIsFiledUnderTheCookiesThatWereSent() {
        serve("/in", "Set-Cookie: sid=ann");
        server.on(
                "GET /receipt",
                request -> with(
                        Reply.json("'" + request.header("Cookie") + "'"), FRESH + " | Set-Cookie: sid=; Max-Age=0"));
        Hypertrail api = client(memory());
        Hypertrail ann = api.withNewSession();
        ann.fetch("/in");
        ann.fetch("/receipt");
        Hypertrail stranger = api.withNewSession();
        stranger.fetch("/receipt");
        assertThat(stranger.fetch("/receipt").json().stringValue()).isEqualTo("null");
        assertThat(server.received()).hasSize(4);
    }

    @Test
    void offlineEachSignInLinkLeadsToItsOwnAnswers() {
        server.otherwise(request -> Reply.redirect(302, "/me")
                        .header("Set-Cookie", "sid=" + request.target().substring(1)))
                .on("GET /me", request -> Reply.json("'" + request.header("Cookie") + "'"))
                .get("/bobs", "{}");
        client(inFolder()).fetch("/ann");
        Hypertrail bob = client(inFolder());
        bob.fetch("/bob");
        bob.fetch("/bobs");
        assertThat(client(HttpCache.offline(folder)).fetch("/bob").json().stringValue())
                .isEqualTo("sid=bob");
        Hypertrail ann = client(HttpCache.offline(folder));
        assertThat(ann.fetch("/ann").json().stringValue()).isEqualTo("sid=ann");
        assertThatThrownBy(() -> ann.fetch("/bobs")).hasMessageContaining("offline");
    }

    @Test
    void whatAnUnverifiedServerSaidIsNotGivenToAClientThatVerifies() {
        AtomicInteger count = new AtomicInteger();
        Transport inMemory = request -> CompletableFuture.completedFuture(Response.of(
                request.url(),
                200,
                Headers.of("Cache-Control", "max-age=600"),
                Body.of("{\"n\":" + count.incrementAndGet() + "}")));
        TransportProvider provider = new TransportProvider() {
            @Override
            public String name() {
                return "memory";
            }

            @Override
            public Transport create(TransportSettings settings) {
                return inMemory;
            }
        };
        Tls insecure = Tls.builder().insecure().build();
        Function<Cache, HypertrailBuilder> secure = cache ->
                Hypertrail.builder("https://127.0.0.1/").transport(provider).cache(cache);
        assertThat(read(secure.apply(inFolder()).tls(insecure).build(), "/")).isEqualTo(1);
        assertThat(read(secure.apply(HttpCache.offline(folder)).tls(insecure).build(), "/"))
                .isEqualTo(1);
        assertThatThrownBy(secure.apply(HttpCache.offline(folder)).build()::root)
                .hasMessageContaining("offline");
        assertThat(read(secure.apply(inFolder()).build(), "/")).isEqualTo(2);
    }

    @Test
    void offlineASignInAfterASharedStartLeadsToItsOwnAnswers() {
        serve("/", "Set-Cookie: balancer=1");
        server.otherwise(request -> Reply.json("{}")
                        .header("Set-Cookie", "sid=" + request.target().substring(1)))
                .on("GET /me", request -> Reply.json("'" + request.header("Cookie") + "'"));
        BiFunction<Cache, String, String> visit = (cache, link) -> {
            Hypertrail api = client(cache);
            api.root();
            api.fetch(link);
            return api.fetch("/me").json().stringValue();
        };
        List<String> online = Stream.of("/", "/ann", "/bob")
                .map(link -> visit.apply(inFolder(), link))
                .toList();
        assertThat(Stream.of("/", "/ann", "/bob").map(link -> visit.apply(HttpCache.offline(folder), link)))
                .isEqualTo(online);
    }

    @Test
    void offlineOneSessionReadsWhatSeveralHaveFetchedBehindALoadBalancer() {
        server.otherwise(request -> counted(request.header("Cookie") == null ? "Set-Cookie: balancer=1" : ""));
        Hypertrail first = client(inFolder());
        List<Integer> online = List.of(read(first, "/a"), read(client(inFolder()), "/b"), read(first, "/a1"));
        Hypertrail offline = client(HttpCache.offline(folder));
        assertThat(Stream.of("/a", "/b", "/a1").map(target -> read(offline, target)))
                .isEqualTo(online);
    }
}
