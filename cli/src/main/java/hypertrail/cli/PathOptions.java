package hypertrail.cli;

import hypertrail.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that follow a path take: its start, and the values of its parameters. */
final class PathOptions {
    @Parameters(index = "0", paramLabel = "URL|FILE|-", description = "The start: a URL, demo:, or a saved document.")
    String source = "";

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "Give $NAME a value.")
    List<String> parameters = new ArrayList<>();

    @Option(names = "--base", paramLabel = "URL", description = "The address that a saved document came from.")
    @Nullable
    String base;

    Query query(String path) {
        Query query = Query.of(path);
        for (String parameter : parameters) {
            Map.Entry<String, String> pair = Arguments.pair(parameter, '=', "--param takes NAME=VALUE");
            query = query.param(pair.getKey(), pair.getValue());
        }
        return query;
    }

    PathStart open(ClientOptions client, Console console) {
        return PathStart.open(source, base, client, console);
    }
}
