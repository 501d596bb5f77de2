package hypertrail.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;

/** Runs contenders in alternating rounds, checks every answer, and prints medians and their ratios to the first. */
final class Race {
    /** The count and the sum of the numbers that a workload gives. */
    record Answer(long count, long sum) {
        /** The answer that the numbers from 0 up to the count make. */
        static Answer upTo(long count) {
            return new Answer(count, count * (count - 1) / 2);
        }

        static Answer of(LongStream numbers) {
            java.util.LongSummaryStatistics all = numbers.summaryStatistics();
            return new Answer(all.getCount(), all.getSum());
        }
    }

    /** The work is timed. What it returns reads its answer afterwards. */
    interface Work {
        Callable<Answer> run() throws Exception;
    }

    private record Contender(String name, int every, Answer expected, Work work, List<Double> millis) {}

    private final String title;
    private final List<Contender> contenders = new ArrayList<>();

    Race(String title) {
        this.title = title;
    }

    static Work inProcess(Callable<Answer> work) {
        return () -> {
            Answer answer = work.call();
            return () -> answer;
        };
    }

    Race add(String name, Answer expected, Work work) {
        return add(name, 1, expected, work);
    }

    /** A slow contender runs only in every so many rounds. */
    Race add(String name, int every, Answer expected, Work work) {
        contenders.add(new Contender(name, every, expected, work, new ArrayList<>()));
        return this;
    }

    void run(int warmUps, int rounds) throws Exception {
        List<Contender> order = new ArrayList<>(contenders);
        for (int round = -warmUps; round < rounds; round++) {
            for (Contender contender : order) {
                if (round % contender.every == 0 && (round >= 0 || contender.every == 1)) {
                    long start = System.nanoTime();
                    Callable<Answer> result = contender.work.run();
                    double millis = (System.nanoTime() - start) / 1e6;
                    Answer answer = result.call();
                    if (!answer.equals(contender.expected)) {
                        throw new IllegalStateException(
                                contender.name + " gave " + answer + ", not " + contender.expected);
                    }
                    if (round >= 0) {
                        contender.millis.add(millis);
                    }
                }
            }
            Collections.rotate(order, 1);
        }
        Map<String, List<Double>> times = new LinkedHashMap<>();
        contenders.forEach(contender -> times.put(contender.name, contender.millis));
        print(title, times);
    }

    static void print(String title, Map<String, List<Double>> times) {
        System.out.println("\n" + title);
        double base = median(times.values().iterator().next());
        times.forEach((name, millis) -> System.out.printf(
                Locale.ROOT,
                "  %-36s %,10.1f ms  %6.2f x   (%,.0f to %,.0f in %d rounds)%n",
                name,
                median(millis),
                median(millis) / base,
                Collections.min(millis),
                Collections.max(millis),
                millis.size()));
    }

    static double median(List<Double> millis) {
        return millis.stream().sorted().toList().get(millis.size() / 2);
    }
}
