package hypertrail.crawler.hazelcast;

import static java.util.Objects.requireNonNull;

import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.core.HazelcastInstance;
import hypertrail.crawler.Crawler;
import hypertrail.crawler.spi.Frontier;
import hypertrail.crawler.spi.Terms;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Shares a crawl among the members of a Hazelcast cluster. Each member runs the same crawler:
 *
 * <pre>{@code
 * Crawler.on(api).frontier(HazelcastCrawl.frontier(hazelcast, "catalog")).output(file).run(listener);
 * }</pre>
 *
 * <p>Every resource is listed at least once, and exactly once when no member fails. A run ends when the whole crawl is
 * done. The client's rate and the limit on resources hold for all members together.
 */
public final class HazelcastCrawl {
    private HazelcastCrawl() {}

    /**
     * The frontier of the crawl with this name, for {@link Crawler#frontier}. The instance stays open. It must be a
     * member that holds data, and every member must have this module. The crawl lives in maps whose names start with
     * {@code hypertrail.} and the name, and stays there when it is done, so a new crawl needs a new name.
     */
    public static Function<Terms, Frontier> frontier(HazelcastInstance member, String name) {
        requireNonNull(member);
        requireNonNull(name);
        return terms -> new ClusterFrontier(member, "hypertrail." + name, terms);
    }

    /**
     * A configuration for a member that only crawls. It binds to the one address and connects only to the members
     * given; auto-detection, multicast and phone-home are off, and Java serialisation is limited to Hypertrail's
     * classes, Hazelcast's, and the JDK's that its errors are made of. Hazelcast's own formats are not filtered.
     * Members do not authenticate each other, so the network must be a trusted one.
     *
     * @throws IllegalArgumentException if an address is unresolved, has no port, or is the wildcard address
     */
    public static Config config(InetSocketAddress listen, List<InetSocketAddress> members) {
        Config config = new Config().setClusterName("hypertrail");
        Map.of(
                        "hazelcast.phone.home.enabled", "false",
                        "hazelcast.socket.bind.any", "false",
                        "hazelcast.socket.server.bind.any", "false",
                        "hazelcast.socket.client.bind.any", "false",
                        "hazelcast.shutdownhook.enabled", "false",
                        "hazelcast.wait.seconds.before.join", "0",
                        "hazelcast.heartbeat.interval.seconds", "1",
                        "hazelcast.max.no.heartbeat.seconds", "20",
                        "hazelcast.merge.first.run.delay.seconds", "10",
                        "hazelcast.merge.next.run.delay.seconds", "10")
                .forEach(config::setProperty);
        String own = text(listen);
        config.setProperty("hazelcast.local.localAddress", listen.getAddress().getHostAddress());
        NetworkConfig network =
                config.getNetworkConfig().setPort(listen.getPort()).setPortAutoIncrement(false);
        network.getJoin().getAutoDetectionConfig().setEnabled(false);
        network.getJoin().getMulticastConfig().setEnabled(false);
        network.getJoin()
                .getTcpIpConfig()
                .setEnabled(true)
                .setConnectionTimeoutSeconds(2)
                .setMembers(Stream.concat(members.stream().map(HazelcastCrawl::text), Stream.of(own))
                        .distinct()
                        .toList());

        JavaSerializationFilterConfig filter = new JavaSerializationFilterConfig().setDefaultsDisabled(true);
        filter.getWhitelist()
                .addClasses(PutIfAbsent.class.getName(), TakeLease.class.getName())
                .addPrefixes("com.hazelcast.");
        // Hazelcast tells a caller to retry by sending an exception. One that cannot be read leaves it waiting for
        // ever.
        filter.getWhitelist()
                .addPackages("java.lang")
                .addClasses(
                        "[Ljava.lang.StackTraceElement;",
                        "java.util.ArrayList",
                        "java.util.Collections$EmptyList",
                        "java.util.UUID",
                        "java.util.concurrent.CancellationException",
                        "java.util.concurrent.CompletionException",
                        "java.util.concurrent.ExecutionException",
                        "java.util.concurrent.RejectedExecutionException",
                        "java.util.concurrent.TimeoutException",
                        "java.io.IOException",
                        "java.io.EOFException",
                        "java.net.SocketException",
                        "java.net.ConnectException",
                        "java.nio.channels.ClosedChannelException");
        config.getSerializationConfig().setJavaSerializationFilterConfig(filter);
        config.getMetricsConfig().setEnabled(false);
        return config;
    }

    private static String text(InetSocketAddress address) {
        if (address.isUnresolved()
                || address.getPort() == 0
                || address.getAddress().isAnyLocalAddress()) {
            throw new IllegalArgumentException("A member needs one known address and a port, which "
                    + address.getHostString() + ":" + address.getPort() + " is not");
        }
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
