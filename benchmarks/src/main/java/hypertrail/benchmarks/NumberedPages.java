package hypertrail.benchmarks;

import hypertrail.Hypertrail;
import hypertrail.query.Query;
import java.nio.file.Files;
import java.util.List;

/** 200 numbered pages of 50 ms each, one by one and in parallel. As a program, it is the hand-written loop. */
public final class NumberedPages {
    private static final String FIRST = "/numbered/200/100/50?page=0";
    private static final Race.Answer RIGHT = Race.Answer.upTo(20_000);

    private NumberedPages() {}

    public static void main(String[] args) {
        Race.Answer answer = Loops.pages(Loops.okHttp(args[0], 1), FIRST);
        System.out.println(answer.count() + "\n" + answer.sum());
        System.exit(0);
    }

    static void run(String server, Children children) throws Exception {
        Query ids = Query.of("[].id").strict().parallelPages();
        try (Loops.Getter loop = Loops.okHttp(server, 1);
                Hypertrail api = Hypertrail.create(server + FIRST)) {
            new Race("200 pages of 50 ms, warm, 32 in flight")
                    .add(
                            "Hypertrail with parallel pages",
                            RIGHT,
                            Race.inProcess(() -> Race.Answer.of(
                                    ids.stream(api).mapToLong(id -> id.json().longValue()))))
                    .add("hand-written next loop", 5, RIGHT, Race.inProcess(() -> Loops.pages(loop, FIRST)))
                    .run(5, 11);
        }
        new Race("The same, whole process")
                .add(
                        "hypertrail query --parallel-pages",
                        RIGHT,
                        () -> children.hypertrail("", "query", server + FIRST, "[].id", "--parallel-pages")
                                .finish()::numbers)
                .add("hand-written next loop", 5, RIGHT, () -> {
                    List<String> lines = Files.readAllLines(
                            children.program("okhttp|okio|kotlin|jackson|vertx", List.of(), NumberedPages.class, server)
                                    .finish()
                                    .out());
                    return () -> new Race.Answer(Long.parseLong(lines.get(0)), Long.parseLong(lines.get(1)));
                })
                .run(1, 9);
    }
}
