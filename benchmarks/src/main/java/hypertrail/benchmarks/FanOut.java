package hypertrail.benchmarks;

import hypertrail.Hypertrail;
import hypertrail.description.Description;
import hypertrail.query.Query;
import tools.jackson.databind.JsonNode;

/** 602 requests of 20 ms each, 4 deep, in one warm process. */
final class FanOut {
    static final String ROOT = "/bank/hal/100/5/20/";
    static final String PATH = "accounts[].invoices[].payment.amount";

    /** No more than 500 requests can be in flight. */
    static final int NO_CAP = 512;

    static final Race.Answer RIGHT = Race.Answer.upTo(500);

    private FanOut() {}

    static void capped(String server) throws Exception {
        run(server, 64, new Race("Fan-out, warm, 64 in flight"), true);
    }

    static void uncapped(String server) throws Exception {
        run(server, NO_CAP, new Race("Fan-out, warm, no cap"), false);
    }

    static void expanded(String server) throws Exception {
        Query amounts = Query.of(PATH).strict();
        String root = server + ODataBank.ROOT;
        try (Loops.Getter vertx = Loops.vertx(server, 32);
                Hypertrail plain = Hypertrail.builder(root)
                        .transport("okhttp")
                        .concurrency(32)
                        .batching(false)
                        .build();
                Hypertrail api = Hypertrail.builder(root)
                        .transport("okhttp")
                        .concurrency(32)
                        .build()) {
            new Race("Fan-out on OData, warm, 32 in flight")
                    .add("hand-written Vert.x", RIGHT, Race.inProcess(() -> Loops.oDataFanOut(vertx, ODataBank.ROOT)))
                    .add("Hypertrail without batching", RIGHT, Race.inProcess(() -> sum(amounts, plain)))
                    .add("Hypertrail", RIGHT, Race.inProcess(() -> sum(amounts, api)))
                    .run(10, 21);
        }
    }

    private static void run(String server, int cap, Race race, boolean peers) throws Exception {
        Query amounts = Query.of(PATH).strict();
        Query rows =
                Query.of("accounts[].{id, amounts: invoices[].payment.amount}").strict();
        try (Loops.Getter vertx = Loops.vertx(server, cap);
                Loops.Getter okHttp = Loops.okHttp(server, cap);
                Hypertrail onVertx = Hypertrail.builder(server + ROOT)
                        .transport("vertx")
                        .concurrency(cap)
                        .build();
                Hypertrail onOkHttp = Hypertrail.builder(server + ROOT)
                        .transport("okhttp")
                        .concurrency(cap)
                        .build();
                Hypertrail described = Hypertrail.builder(server + ROOT)
                        .transport("okhttp")
                        .concurrency(cap)
                        .describer(thousandPaths())
                        .build();
                Hypertrail onJdk = Hypertrail.builder(server + ROOT)
                        .transport("jdk")
                        .concurrency(cap)
                        .build()) {
            race.add("hand-written Vert.x", RIGHT, Race.inProcess(() -> Loops.fanOut(vertx, ROOT)))
                    .add("Hypertrail on Vert.x", RIGHT, Race.inProcess(() -> sum(amounts, onVertx)))
                    .add("hand-written OkHttp", RIGHT, Race.inProcess(() -> Loops.fanOut(okHttp, ROOT)))
                    .add("Hypertrail on OkHttp", RIGHT, Race.inProcess(() -> sum(amounts, onOkHttp)))
                    .add("Hypertrail on OkHttp, 1,000 paths", RIGHT, Race.inProcess(() -> sum(amounts, described)))
                    .add("Hypertrail on OkHttp, as a shape", RIGHT, Race.inProcess(() -> amountsInRows(rows, onOkHttp)))
                    .add("Hypertrail on the JDK's client", RIGHT, Race.inProcess(() -> sum(amounts, onJdk)));
            if (peers) {
                race.add("Spring Traverson", 10, RIGHT, Race.inProcess(() -> Peers.springTraverson(server + ROOT)))
                        .add("edison-hal", 10, RIGHT, Race.inProcess(() -> Peers.edisonHal(server + ROOT)));
            }
            race.run(30, peers ? 21 : 41);
        }
    }

    /** Every answer of the fan-out matches one of the paths, and gets a link from it. */
    private static Description thousandPaths() {
        Description.Builder description = Description.builder().base(ROOT);
        for (int i = 1; i < 1000; i++) {
            description.path("/list" + i + "/{id}", path -> path.link("owner", "/owners/{ownerId}"));
        }
        return description
                .path("/{+rest}", path -> path.link("notes", "/notes/{+rest}"))
                .build();
    }

    private static Race.Answer amountsInRows(Query rows, Hypertrail api) {
        return Race.Answer.of(rows.run(api).json().stream()
                .flatMap(row -> row.path("amounts").valueStream())
                .mapToLong(JsonNode::longValue));
    }

    static Race.Answer sum(Query amounts, Hypertrail api) {
        return Race.Answer.of(amounts.run(api).json().stream().mapToLong(JsonNode::longValue));
    }
}
