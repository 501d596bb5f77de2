package hypertrail.cli;

import hypertrail.Node;
import hypertrail.query.Query;
import hypertrail.query.internal.syntax.ParsedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Follow a path and print the values that it leads to.",
        footer = {
            "",
            "Examples:",
            "  hypertrail query demo: 'accounts[].invoices[].invoiceId'",
            "  hypertrail query demo: 'accounts[].{no, owner.name, due: invoices[].due}' --format table",
            "  hypertrail query demo: 'accounts[no=$no].invoices[due>50]' --param no=B --only invoiceId,due",
            "  hypertrail query demo: 'accounts[0].invoices[-1].@pay' --action-params '{\"amount\":70}'",
            "  hypertrail query saved.json owner.name --base https://bank.example/api"
        })
final class QueryCommand implements Callable<Integer> {
    @Mixin
    PathOptions pathOptions = new PathOptions();

    @Parameters(index = "1", paramLabel = "PATH", description = "Steps joined by dots. Put it in single quotes.")
    String path = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "jsonl (the default), json, raw, csv or table.")
    String format = "jsonl";

    @Option(names = "--strict", description = "Stop at the first missing name or failed request.")
    boolean strict;

    @Option(names = "--isolated", description = "Print one nested list for each member of the outermost fan-out.")
    boolean isolated;

    @Option(names = "--only", paramLabel = "NAME", split = ",", description = "Keep only these properties.")
    List<String> only = new ArrayList<>();

    @Option(names = "--action-params", paramLabel = "JSON", description = "The values that @action steps submit.")
    @Nullable
    String actionParams;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after this many results.")
    long limit = Long.MAX_VALUE;

    @Mixin
    ClientOptions client = new ClientOptions();

    private final Console console;

    QueryCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Query query = UsageException.preparing(this::query);
        ResultWriter writer = ResultWriter.of(format, columns(), console);
        try (PathStart start = pathOptions.open(client, console);
                Stream<Node> results = start.stream(query)) {
            console.whenBroken(results::close);
            boolean complete = false;
            try (QueryProgress progress = new QueryProgress(console, start.session().requests::get)) {
                results.forEach(result -> {
                    progress.countResult();
                    writer.write(result.json());
                });
                complete = true;
            } finally {
                writer.finish(complete);
            }
        }
        return Main.COMPLETE;
    }

    /** The columns that are known before the first result. Isolated results may be lists. */
    private List<String> columns() {
        return isolated ? List.of() : only.isEmpty() ? ParsedPath.parse(path).keys() : kept();
    }

    private List<String> kept() {
        return only.stream().map(String::strip).toList();
    }

    private Query query() {
        Query query = pathOptions.query(path).limit(limit);
        query = strict ? query.strict() : query;
        query = isolated ? query.isolated() : query;
        query = only.isEmpty() ? query : query.only(kept().toArray(String[]::new));
        return actionParams == null ? query : query.actionParams(Arguments.json("--action-params", actionParams));
    }
}
