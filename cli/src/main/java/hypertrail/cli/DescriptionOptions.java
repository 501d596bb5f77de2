package hypertrail.cli;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.Url;
import hypertrail.description.Description;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that give links to an API that has none. */
final class DescriptionOptions {
    @Option(
            names = "--api",
            paramLabel = "FILE|URL",
            description = "A description of the API, or its OpenAPI document. A later one wins over an earlier.")
    List<String> sources = new ArrayList<>();

    @Option(
            names = "--link",
            paramLabel = "NAME=TEMPLATE",
            description = "A link that the API lacks, such as 'customer=/customers/{customerId}'.")
    List<String> links = new ArrayList<>();

    /** @param client starts a client like the command's own, for a description that is at a URL */
    void apply(HypertrailBuilder builder, Supplier<HypertrailBuilder> client) {
        Stream.concat(
                        sources.stream().map(source -> read(source, client)),
                        links.stream().map(DescriptionOptions::link))
                .reduce(Description::and)
                .ifPresent(builder::describer);
    }

    static Description read(String source, Supplier<HypertrailBuilder> client) {
        if (!source.matches("(?is)https?://.*")) {
            return Description.read(Arguments.file(source));
        }
        // The origin is allowed for this one request, and gets credentials only if it is the API's own.
        try (Hypertrail fetching =
                client.get().allowOrigin(Url.parse(source).origin()).build()) {
            return Description.fetch(fetching, source);
        }
    }

    private static Description link(String text) {
        Map.Entry<String, String> link =
                Arguments.pair(text, '=', "--link takes NAME=TEMPLATE, such as 'customer=/customers/{customerId}'");
        return Description.builder()
                .link(link.getKey().strip(), link.getValue())
                .build();
    }
}
