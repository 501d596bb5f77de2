package hypertrail.crawler.hazelcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.config.Config;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.nio.serialization.HazelcastSerializationException;
import hypertrail.Hypertrail;
import hypertrail.crawler.CrawlResult;
import hypertrail.crawler.Crawled;
import hypertrail.crawler.Crawler;
import hypertrail.fixtures.Ports;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.fixtures.Tree;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ClusterTest {
    private static final int SIZE = 600;
    private static final List<HazelcastInstance> MEMBERS = new ArrayList<>();

    private final String name = UUID.randomUUID().toString();

    @AutoClose
    final TestServer server =
            new TestServer().otherwise(request -> Tree.answer(request, SIZE).after(20));

    @BeforeAll
    static void start() {
        System.setProperty("hazelcast.logging.type", "none");
        List<InetSocketAddress> addresses = Ports.free(2);
        addresses.forEach(
                address -> MEMBERS.add(Hazelcast.newHazelcastInstance(HazelcastCrawl.config(address, addresses))));
        assertThat(MEMBERS.get(0).getCluster().getMembers()).hasSize(2);
    }

    @AfterAll
    static void stop() {
        MEMBERS.forEach(member -> member.getLifecycleService().terminate());
    }

    private Hypertrail api(double rate) {
        return Hypertrail.builder(server.url())
                .concurrency(8)
                .rate(rate)
                .bearerToken("tok-secret")
                .build();
    }

    private Crawler crawler(Hypertrail api, int member) {
        return Crawler.on(api)
                .paths("/tree/0?api_key=key-secret", "/tree/*")
                .exclude("/tree/0")
                .frontier(HazelcastCrawl.frontier(MEMBERS.get(member), name));
    }

    private List<CrawlResult> both(double rate, UnaryOperator<Crawler> options) {
        try (Hypertrail one = api(rate);
                Hypertrail other = api(rate)) {
            CompletableFuture<CrawlResult> first =
                    options.apply(crawler(one, 0)).runAsync();
            CrawlResult second = options.apply(crawler(other, 1)).run();
            return List.of(first.join(), second);
        }
    }

    private static List<String> paths(List<CrawlResult> results) {
        return results.stream()
                .flatMap(result -> result.resources().stream())
                .map(resource -> resource.url().path())
                .toList();
    }

    @Test
    void membersShareTheWorkAndListEachResourceOnce() {
        server.on("GET /tree/599", Reply.redirect(301, "/tree/598"))
                .on("GET /tree/597", Reply.redirect(301, "/tree/5000"));
        List<CrawlResult> results = both(1e6, crawler -> crawler);
        assertThat(paths(results)).hasSize(SIZE - 1).doesNotHaveDuplicates().contains("/tree/5000");
        assertThat(results)
                .allMatch(result -> result.isComplete()
                        && !result.resources().isEmpty()
                        && result.progress().done() == SIZE - 1);
    }

    @Test
    void rulesForRelsAndParametersAndTheSpellingOfAddressesHoldOnEveryMember() {
        server.otherwise(request -> Reply.json(
                        request.target().startsWith("/tree/0?")
                                ? IntStream.rangeClosed(1, 100)
                                        .mapToObj(n -> "{'href':'/tree/" + n + "?sig=%7e&sid=" + n + "'}")
                                        .collect(Collectors.joining(",", "{'_links':{'item':[", "]}}"))
                                : "{'_links':{'delete':{'href':'/tree/gone'},'audit':{'href':'/tree/log'}}}")
                .after(20));
        List<CrawlResult> results =
                both(1e6, crawler -> crawler.dropParam("sid").skipRel("audit"));

        assertThat(results).allMatch(CrawlResult::isComplete);
        assertThat(server.lines().stream().skip(1)).hasSize(100).allMatch(line -> line.endsWith("?sig=%7e"));
        assertThat(results.stream()
                        .mapToLong(result -> result.skippedLinks().getOrDefault("delete", 0L))
                        .sum())
                .isEqualTo(100);
    }

    @Test
    void theLimitOnResourcesHoldsForTheCluster() {
        List<CrawlResult> results = both(1e6, crawler -> crawler.maxResources(333));
        assertThat(paths(results)).hasSize(333).hasSameSizeAs(server.lines());
        assertThat(results).allMatch(result -> result.end() == CrawlResult.End.MAX_RESOURCES);
    }

    @Test
    void theDepthLimitHoldsForTheClusterAndItsDataHasNoCredential() {
        List<CrawlResult> results = both(1e6, crawler -> crawler.maxDepth(2));
        assertThat(paths(results)).hasSize(111).doesNotHaveDuplicates();
        assertThat(results).allMatch(result -> result.end() == CrawlResult.End.MAX_DEPTH);
        for (String map : List.of(".notes", ".done", ".open.3")) {
            assertThat(new HashMap<>(MEMBERS.get(0).getMap("hypertrail." + name + map)).toString())
                    .contains("/tree/")
                    .doesNotContain("secret");
        }
    }

    @Test
    void theRateHoldsForTheCluster() {
        long start = System.nanoTime();
        both(100, crawler -> crawler.maxTime(Duration.ofSeconds(2)));
        assertThat(server.lines().size()).isBetween(1, (int) ((System.nanoTime() - start) / 1e9 * 100) + 10);
    }

    @Test
    void aMemberThatLeavesGivesItsWorkBackAndOneWithOtherPatternsIsRefused() {
        try (Hypertrail api = api(1e6)) {
            try (Stream<Crawled> few = crawler(api, 0).stream()) {
                assertThat(few.limit(30).toList()).hasSize(30);
            }
            assertThatThrownBy(crawler(api, 1).exclude("/x")::run).hasMessageContaining("runs another crawl");
            assertThat(crawler(api, 1).run().resources()).hasSize(SIZE - 29);
        }
    }

    @Test
    void theConfigurationReachesNothingButTheAddressesGiven() {
        Config config = MEMBERS.get(0).getConfig();
        assertThat(config.getNetworkConfig().getJoin().isAutoDetectionEnabled()).isFalse();
        assertThat(config.getNetworkConfig().getJoin().getMulticastConfig().isEnabled())
                .isFalse();
        assertThat(config.getProperty("hazelcast.phone.home.enabled")
                        + config.getProperty("hazelcast.socket.server.bind.any"))
                .isEqualTo("falsefalse");
        assertThatThrownBy(() -> HazelcastCrawl.config(new InetSocketAddress(5701), List.of()))
                .hasMessageContaining("one known address");
    }

    @Test
    void aForeignClassIsNotDeserialised() {
        MEMBERS.get(0).getMap(name).set("k", new Random(1));
        assertThatThrownBy(() -> MEMBERS.get(1).getMap(name).get("k"))
                .isInstanceOf(HazelcastSerializationException.class);
    }
}
