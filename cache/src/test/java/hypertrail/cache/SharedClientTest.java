package hypertrail.cache;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.fixtures.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Users read and write a few counters at once, through one cached client. */
class SharedClientTest extends OnServer {
    private static final int ADDRESSES = 2;

    @ParameterizedTest
    @ValueSource(strings = {"memory", "folder"})
    void nobodyReadsAnotherUsersAnswerOrOneFromBeforeTheirOwnWrite(String kind) throws Exception {
        AtomicIntegerArray versions = new AtomicIntegerArray(ADDRESSES);
        Random delays = new Random(27);
        server.otherwise(request -> {
            if (request.target().startsWith("/in/")) {
                return Reply.json("{}")
                        .header("Set-Cookie", "who=" + request.target().substring(4) + "; Path=/");
            }
            int address = Integer.parseInt(request.target().substring(1));
            int version = request.method().equals("PUT") ? versions.incrementAndGet(address) : versions.get(address);
            String who = Objects.requireNonNullElse(
                    request.header("X-User"),
                    String.valueOf(request.header("Cookie")).replace("who=", ""));
            return Reply.json("{'n':" + version + ",'who':'" + who + "'}")
                    .header("Cache-Control", "max-age=600")
                    .after(delays.nextInt(3));
        });
        Hypertrail api = client(kind.equals("memory") ? memory() : inFolder());
        Map<String, Hypertrail> users = Map.of(
                "ann",
                api.withNewSession(),
                "bob",
                api.withNewSession(),
                "cy",
                api.withHeader("X-User", "cy"),
                "null",
                api);
        users.get("ann").fetch("/in/ann");
        users.get("bob").fetch("/in/bob");

        List<Callable<Integer>> threads = new ArrayList<>();
        for (String name : List.of("ann", "ann", "ann", "bob", "bob", "cy", "cy", "null")) {
            Random random = new Random(threads.size());
            threads.add(() -> act(users.get(name), name, random));
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads.size());
        int reads = 0;
        try {
            for (Future<Integer> thread : pool.invokeAll(threads)) {
                reads += thread.get();
            }
        } finally {
            pool.shutdownNow();
        }
        assertThat(server.lines().stream()
                        .filter(line -> line.startsWith("GET"))
                        .count())
                .as("some reads were saved")
                .isLessThan(reads);
    }

    /** Returns the number of reads. */
    private int act(Hypertrail user, String name, Random random) {
        int[] written = new int[ADDRESSES];
        int reads = 0;
        for (int i = 0; i < 400; i++) {
            int address = random.nextInt(ADDRESSES);
            if (random.nextInt(8) == 0) {
                written[address] = user.send("PUT", Link.of("self", server.url() + "/" + address), Map.of())
                        .json()
                        .path("n")
                        .intValue();
            }
            JsonNode read = user.fetch("/" + address).json();
            reads++;
            assertThat(read.path("who").stringValue()).isEqualTo(name);
            assertThat(read.path("n").intValue()).isGreaterThanOrEqualTo(written[address]);
        }
        return reads;
    }
}
