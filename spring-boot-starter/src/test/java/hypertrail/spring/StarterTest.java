package hypertrail.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.fixtures.KeyFiles;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.http.Interceptor;
import hypertrail.http.Tls;
import hypertrail.query.Query;
import hypertrail.spi.LinkExtractor;
import hypertrail.testkit.InMemoryTransport;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.SenderContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.ssl.SslAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class StarterTest {
    @AutoClose
    final TestServer server = new TestServer()
            .on(
                    "GET /",
                    Reply.hal("{'_links':{'part':[{'href':'/1'},{'href':'/2'}]}}")
                            .header("Set-Cookie", "sid=aaaa"))
            .get("/1", "{'n':1}")
            .get("/2", "{'n':2}")
            .on("POST /token", Reply.json("{'access_token':'t-4711','token_type':'Bearer'}"));

    final ApplicationContextRunner bare = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(HypertrailAutoConfiguration.class, SslAutoConfiguration.class));
    final ApplicationContextRunner runner = bare.withPropertyValues("hypertrail.url=" + server.url());

    private static List<Integer> parts(Hypertrail api) {
        return Query.of("part.n").into(Integer.class).list(api);
    }

    @Test
    void theUrlAloneGivesAClientThatKeepsNoCookies() {
        bare.run(context -> assertThat(context).doesNotHaveBean(Hypertrail.class));
        runner.run(
                context -> assertThat(parts(context.getBean(Hypertrail.class))).containsExactly(1, 2));
        assertThat(server.last().header("Cookie")).isNull();
    }

    @Test
    void aDescriptionGivesItsClientLinks(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), "hypertrail: 1\nlinks:\n  second: /2\n");
        runner.withPropertyValues("hypertrail.descriptions=" + file.toUri())
                .run(context -> assertThat(
                                Query.of("second.n").into(Integer.class).list(context.getBean(Hypertrail.class)))
                        .containsExactly(2));
    }

    @Test
    void openApiAndODataAreReadWhereTheirModulesArePresent(@TempDir Path folder) throws IOException {
        server.get("/cars", "{'@odata.context':'$metadata#cars','value':[{'no':4}]}")
                .get("/cars(4)/maker", "{'n':7}")
                .on("GET /$metadata", Reply.of("application/xml", """
                        <Schema Namespace="S"><EntitySet Name="cars" EntityType="S.Car"/>
                        <EntityType Name="Car"><Key><PropertyRef Name="no"/></Key><Property Name="no" Type="Edm.Int32"/>
                        <NavigationProperty Name="maker" Type="S.Maker"/></EntityType></Schema>"""));
        Path file = Files.writeString(folder.resolve("a.yaml"), "openapi: 3.0.3\npaths:\n  /cars:\n    get: {}\n");
        runner.withPropertyValues("hypertrail.descriptions=" + file.toUri())
                .run(context -> assertThat(
                                Query.of("cars[].maker.n").into(Integer.class).list(context.getBean(Hypertrail.class)))
                        .containsExactly(7));
    }

    @Test
    void namedClientsHaveTheirOwnPropertiesAndTheDefaultIsPrimary() {
        runner.withPropertyValues(
                        "hypertrail.headers.X-Key=main",
                        "hypertrail.clients.shop.url=" + server.url(),
                        "hypertrail.clients.shop.concurrency=3",
                        "hypertrail.clients.shop.max-document-size=1KB",
                        "hypertrail.clients.shop.oauth2.token-url=" + server.url() + "/token",
                        "hypertrail.clients.shop.oauth2.client-id=a",
                        "hypertrail.clients.shop.oauth2.client-secret=b")
                .run(context -> {
                    context.getBean(Hypertrail.class).root();
                    assertThat(server.last().header("X-Key")).isEqualTo("main");
                    Hypertrail shop = context.getBean("shop", Hypertrail.class);
                    shop.root();
                    assertThat(server.last().header("X-Key")).isNull();
                    assertThat(server.last().header("Authorization")).isEqualTo("Bearer t-4711");
                    assertThat(List.of(
                                    shop.settings().concurrency(),
                                    shop.settings().maxDocumentSize()))
                            .containsExactly(3, 1024);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hypertrail.concurency=3            | hypertrail.concurency
            hypertrail.concurrency=0           | hypertrail.concurrency is wrong
            hypertrail.descriptions=none.yaml  | Cannot read the description none.yaml
            hypertrail.bearer-token=${NO_SUCH} | bearer-token has a placeholder
            hypertrail.bearer-token=           | Set the property hypertrail.bearer-token
            hypertrail.username=ida            | Set the property hypertrail.password
            hypertrail.oauth2.client-id=a      | hypertrail.oauth2.token-url
            hypertrail.clients.shop.retries=1  | hypertrail.clients.shop.url
            hypertrail.ssl-bundle=none         | 'none'
            """)
    void aWrongPropertyStopsTheStartAndIsNamed(String property, String says) {
        runner.withPropertyValues(property)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(says));
    }

    @Test
    void environmentVariablesChangeTheClientThatAFileDeclares() {
        Map<String, Object> variables = Map.of(
                "HYPERTRAIL_CLIENTS_MYSHOP_BEARERTOKEN",
                "t-4711",
                "HYPERTRAIL_CLIENTS_MYSHOP_HEADERS_X_TENANT",
                "north");
        bare.withPropertyValues(
                        "hypertrail.clients.my-shop.url=" + server.url(),
                        "hypertrail.clients.my-shop.headers.X-Tenant=south")
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new org.springframework.core.env.SystemEnvironmentPropertySource(
                                "systemEnvironment", variables)))
                .run(context -> assertThat(context.getBean(Hypertrail.class))
                        .isSameAs(context.getBean("my-shop"))
                        .extracting(Hypertrail::root)
                        .isNotNull());
        assertThat(List.of(server.last().header("Authorization"), server.last().header("X-Tenant")))
                .containsExactly("Bearer t-4711", "north");
    }

    @Test
    void beansAreTheTransportInterceptorsFormatsAndCustomizers() {
        InMemoryTransport transport =
                new InMemoryTransport().get("/", "{\"to\":\"x\"}").get("/x", "{\"n\":7}");
        runner.withBean(InMemoryTransport.class, () -> transport)
                .withBean(Interceptor.class, () -> (request, next) -> next.apply(request.withHeader("X-Seen", "yes")))
                .withBean(
                        LinkExtractor.class,
                        () -> (source, findings) -> findings.link(
                                Link.of("part", "/" + source.json().path("to").stringValue(""))))
                .withBean(HypertrailCustomizer.class, () -> (name, builder) -> builder.header("X-Name", name))
                .run(context ->
                        assertThat(parts(context.getBean(Hypertrail.class))).containsExactly(7));
        assertThat(transport.requests().get(1).headers().first("X-Seen")).contains("yes");
        assertThat(transport.requests().get(1).headers().first("X-Name")).contains("hypertrail");
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void aRunAndEachExchangeAreObservedByRelWithTheCallersMdc() {
        List<Observation.Context> stopped = new CopyOnWriteArrayList<>();
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler(new ObservationHandler<>() {
            @Override
            public boolean supportsContext(Observation.Context context) {
                return true;
            }

            @Override
            public void onStart(Observation.Context context) {
                if (context instanceof SenderContext<?> sender) {
                    sender.getSetter().set(null, "X-Trace", MDC.get("user"));
                }
            }

            @Override
            public void onStop(Observation.Context context) {
                stopped.add(context);
            }
        });
        runner.withBean(ObservationRegistry.class, () -> registry).run(context -> {
            MDC.put("user", "ida");
            try {
                parts(context.getBean(Hypertrail.class));
            } finally {
                MDC.clear();
            }
        });
        assertThat(stopped)
                .extracting(Observation.Context::getContextualName)
                .containsExactly("GET", "GET part", "GET part", null);
        assertThat(stopped.get(1).getAllKeyValues())
                .extracting(tag -> tag.getKey() + "=" + tag.getValue())
                .containsExactlyInAnyOrder("client=hypertrail", "method=GET", "rel=part", "status=200");
        assertThat(stopped.get(1).getParentObservation().getContextView()).isSameAs(stopped.get(3));
        assertThat(server.last().header("X-Trace")).isEqualTo("ida");
    }

    @Test
    void anSslBundleSaysWhomToTrust(@TempDir Path folder) throws Exception {
        Path store = KeyFiles.create(folder, "key", "127.0.0.1");
        HttpsServer secure =
                HttpsServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(
                Tls.builder().pkcs12(store, "secret").build().sslContext()));
        secure.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(204, -1);
            }
        });
        secure.start();
        try {
            ApplicationContextRunner https = bare.withPropertyValues(
                    "hypertrail.url=https://127.0.0.1:" + secure.getAddress().getPort(),
                    "spring.ssl.bundle.jks.own.truststore.location=" + store.toUri(),
                    "spring.ssl.bundle.jks.own.truststore.password=secret");
            https.run(context ->
                    assertThatThrownBy(context.getBean(Hypertrail.class)::root).hasMessageContaining("TLS"));
            https.withPropertyValues("hypertrail.ssl-bundle=own")
                    .run(context -> assertThat(
                                    context.getBean(Hypertrail.class).root().status())
                            .isEqualTo(204));
        } finally {
            secure.stop(0);
        }
    }

    @Test
    void anIdeFindsEachPropertyWithItsDescription() throws IOException {
        JsonNode metadata = JsonMapper.shared()
                .readTree(Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json")));
        assertThat(metadata.path("properties").valueStream())
                .allMatch(property -> property.has("description"))
                .extracting(property -> property.path("name").stringValue())
                .contains("hypertrail.url", "hypertrail.oauth2.client-id", "hypertrail.clients");
    }
}
