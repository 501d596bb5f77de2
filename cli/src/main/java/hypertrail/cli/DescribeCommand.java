package hypertrail.cli;

import hypertrail.Hypertrail;
import hypertrail.description.Description;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Print what is inferred from an OpenAPI document, as a description to keep and edit.",
        footer = {"", "Example:", "  hypertrail describe openapi.yaml > api.yaml"})
final class DescribeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE|URL", description = "The OpenAPI document.")
    String source = "";

    @Mixin
    ClientOptions client = new ClientOptions();

    private final Console console;

    DescribeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Description description = UsageException.preparing(() -> DescriptionOptions.read(
                source, () -> client.apply(Hypertrail.builder(source)).proxyFromEnvironment(System.getenv())));
        description.warnings().forEach(warning -> console.warn("Warning: " + warning));
        console.print(description.toYaml().stripTrailing());
        return Main.COMPLETE;
    }
}
