package hypertrail.benchmarks;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the benchmarks named, or all. {@code --server URL} uses another server of the same workloads, on loopback. */
public final class Main {
    private interface Benchmark {
        void run(String server, Children children) throws Exception;
    }

    private Main() {}

    public static void main(String[] args) throws Exception {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("fan-out", (server, children) -> FanOut.capped(server));
        all.put("no-cap", (server, children) -> FanOut.uncapped(server));
        all.put("expand", (server, children) -> FanOut.expanded(server));
        all.put("cold", ColdFanOut::run);
        all.put("pages", NumberedPages::run);
        all.put("cache", CachedFanOut::run);
        all.put("crawl", Crawls::beside);
        all.put("growth", Crawls::growth);
        all.put("large", (server, children) -> LargeDocuments.run());
        all.put("results", Commands::results);
        all.put("start", Commands::start);
        all.put("script", Commands::script);
        all.put("streams", Streams::run);
        all.put("cluster", Cluster::run);
        all.put("micro", (server, children) -> Micro.run());
        List<String> names = new ArrayList<>(List.of(args));
        int option = names.indexOf("--server");
        String given = option >= 0 && option + 1 < names.size() ? names.remove(option + 1) : null;
        names.remove("--server");
        if (!all.keySet().containsAll(names)
                || (given != null
                        && !InetAddress.getByName(Url.parse(given).host()).isLoopbackAddress())) {
            System.err.println("Usage: benchmarks/run [--server LOOPBACK_URL] " + all.keySet());
            System.exit(2);
        }
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        try (Children children = new Children()) {
            String server = given != null ? given : children.server();
            for (String name : names.isEmpty() ? all.keySet() : names) {
                requireNonNull(all.get(name)).run(server, children);
            }
        }
    }
}
