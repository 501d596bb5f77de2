package hypertrail.benchmarks;

import hypertrail.Hypertrail;
import hypertrail.query.Query;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The fan-out with no cap, each side in a JVM of its own. As a program, it prints the milliseconds of each of its runs.
 */
public final class ColdFanOut {
    private static final int PROCESSES = 7;
    private static final int LATER_RUNS = 30;
    private static final List<String> SIDES =
            List.of("hand-written Vert.x", "Hypertrail on vertx", "hand-written OkHttp", "Hypertrail on okhttp");

    private ColdFanOut() {}

    /** The first run includes making the client. */
    public static void main(String[] args) {
        long start = System.nanoTime();
        Supplier<Race.Answer> work = work(args[0], args[1]);
        for (int run = 0; run <= LATER_RUNS; run++) {
            if (!work.get().equals(FanOut.RIGHT)) {
                throw new IllegalStateException(args[1] + " gave a wrong answer");
            }
            System.out.println((System.nanoTime() - start) / 1e6);
            start = System.nanoTime();
        }
        System.exit(0);
    }

    private static Supplier<Race.Answer> work(String server, String side) {
        if (side.startsWith("hand")) {
            Loops.Getter http =
                    side.endsWith("OkHttp") ? Loops.okHttp(server, FanOut.NO_CAP) : Loops.vertx(server, FanOut.NO_CAP);
            return () -> Loops.fanOut(http, FanOut.ROOT);
        }
        Hypertrail api = Hypertrail.builder(server + FanOut.ROOT)
                .transport(side.substring(side.lastIndexOf(' ') + 1))
                .concurrency(FanOut.NO_CAP)
                .build();
        Query amounts = Query.of(FanOut.PATH).strict();
        return () -> FanOut.sum(amounts, api);
    }

    static void run(String server, Children children) throws Exception {
        Map<String, List<Double>> first = new LinkedHashMap<>();
        Map<String, List<Double>> later = new LinkedHashMap<>();
        for (int round = 0; round < PROCESSES; round++) {
            for (String side : SIDES) {
                Path out = children.program(
                                "okhttp|okio|kotlin|vertx|netty|jackson|hypertrail-(core|paging|query|format|transport)",
                                List.of(),
                                ColdFanOut.class,
                                server,
                                side)
                        .finish()
                        .out();
                List<Double> millis =
                        Files.readAllLines(out).stream().map(Double::valueOf).toList();
                first.computeIfAbsent(side, name -> new ArrayList<>()).add(millis.get(0));
                later.computeIfAbsent(side, name -> new ArrayList<>())
                        .add(Race.median(millis.subList(1, millis.size())));
            }
        }
        Race.print("Fan-out, no cap, first run in a new JVM", first);
        Race.print("The median of the next 30 runs", later);
    }
}
