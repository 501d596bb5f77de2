package hypertrail.cli;

import static java.util.Objects.requireNonNull;

import hypertrail.Hypertrail;
import hypertrail.SyntaxException;
import hypertrail.crawler.CrawlMap;
import hypertrail.crawler.CrawlResult;
import hypertrail.crawler.Crawler;
import hypertrail.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Fetch every matching resource and print one JSON object a line.",
        footer = {
            "",
            "Examples:",
            "  hypertrail crawl demo:/users/ida /users/ida/following '/users/*'",
            "  hypertrail crawl demo: --exclude '/places/**' --map api.html",
            "  hypertrail crawl https://shop.example/api --state crawl --out all.jsonl"
        })
final class CrawlCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "URL", description = "The first start point, or demo:.")
    String url = "";

    @Parameters(
            index = "1..*",
            paramLabel = "PATTERN",
            description = "A further start point, or a wildcard with * or **. Default: the whole origin.")
    List<String> patterns = new ArrayList<>();

    @Option(names = "--regex", paramLabel = "R", description = "Also take the paths in which this expression is found.")
    List<String> expressions = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "PATTERN", description = "Follow no link to what this wildcard matches.")
    List<String> excludes = new ArrayList<>();

    @Option(
            names = "--skip-rel",
            paramLabel = "REL",
            split = ",",
            description = "Follow no link of this rel, as for those that log out, delete or unsubscribe.")
    List<String> skippedRels = new ArrayList<>();

    @Option(
            names = "--follow-rel",
            paramLabel = "REL",
            split = ",",
            description = "Follow a rel that is passed over by default.")
    List<String> followedRels = new ArrayList<>();

    @Option(
            names = "--drop-param",
            paramLabel = "NAME",
            split = ",",
            description = "Remove this query or ; parameter from every address.")
    List<String> droppedParameters = new ArrayList<>();

    @Option(names = "--max-depth", paramLabel = "N", description = "Go at most this many links from a start point.")
    int maxDepth = Integer.MAX_VALUE;

    @Option(names = "--max-resources", paramLabel = "N", description = "End when this many are listed.")
    long maxResources = Long.MAX_VALUE;

    @Option(names = "--max-time", paramLabel = "TIME", description = "End after this time, such as 10m.")
    @Nullable
    String maxTime;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the lines to a new file.")
    @Nullable
    String out;

    @Option(names = "--errors", paramLabel = "FILE", description = "Write one line of JSON for each failure.")
    @Nullable
    String errors;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Keep the crawl here. The same command then resumes it.")
    @Nullable
    String state;

    @Option(names = "--map", paramLabel = "FILE", description = "Draw the API as one HTML page.")
    @Nullable
    String map;

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "This machine's address in a cluster.")
    @Nullable
    String listen;

    @Option(
            names = "--cluster",
            paramLabel = "HOST:PORT",
            split = ",",
            description = "The members that share the crawl, on a trusted network.")
    List<String> cluster = new ArrayList<>();

    @Mixin
    ClientOptions client = new ClientOptions();

    private final Console console;

    CrawlCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if ((listen == null) != cluster.isEmpty()) {
            throw new UsageException(
                    "A cluster needs both --listen with this machine's address and --cluster with those of the members.");
        }
        if (listen != null && state != null) {
            throw new UsageException("A cluster keeps its state in its members' memory, so it takes no --state.");
        }
        client.preferTransport("vertx");
        ReportFile.distinct(out, map);
        ReportFile.distinct(out, errors);
        ReportFile.distinct(errors, map);
        ReportFile mapFile = ReportFile.of("--map", map);
        CrawlMap drawing = map == null ? null : new CrawlMap();
        try (CommandClient session = new CommandClient(url, client, console);
                CrawlWatch watch = new CrawlWatch(console, state != null)) {
            Crawler alone = UsageException.preparing(() -> crawler(session.api, drawing));
            try (ClusterMember member = listen == null ? null : new ClusterMember(listen, cluster)) {
                if (member != null) {
                    console.say("The cluster has " + Messages.count(member.size(), "member") + " now.");
                }
                CrawlResult result = watch.run(member == null ? alone : member.share(alone));
                mapFile.write(() -> requireNonNull(drawing).html());
                return result.end() != CrawlResult.End.STOPPED
                                && result.progress().failed() == 0
                        ? Main.COMPLETE
                        : Main.FAILED;
            }
        }
    }

    private Crawler crawler(Hypertrail api, @Nullable CrawlMap drawing) {
        Crawler crawler = Crawler.on(api)
                .start("")
                .paths(
                        patterns.isEmpty() && expressions.isEmpty()
                                ? new String[] {"/**"}
                                : patterns.toArray(new String[0]))
                .exclude(excludes.toArray(new String[0]))
                .skipRel(skippedRels.toArray(new String[0]))
                .followRel(followedRels.toArray(new String[0]))
                .dropParam(droppedParameters.toArray(new String[0]))
                .maxDepth(maxDepth)
                .maxResources(maxResources);
        for (String expression : expressions) {
            try {
                crawler = crawler.regex(Pattern.compile(expression));
            } catch (PatternSyntaxException e) {
                throw new SyntaxException("--regex: " + e.getDescription(), expression, Math.max(0, e.getIndex()));
            }
        }
        crawler = maxTime == null ? crawler : crawler.maxTime(Arguments.duration("--max-time", maxTime));
        crawler = state == null ? crawler : crawler.state(Arguments.file(state));
        crawler = errors == null ? crawler : crawler.errors(Arguments.file(errors));
        crawler = drawing == null ? crawler : crawler.map(drawing);
        return out == null || out.equals("-") ? crawler.output(console.results()) : crawler.output(Arguments.file(out));
    }
}
