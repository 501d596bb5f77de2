package hypertrail.cli;

import hypertrail.HypertrailException;
import hypertrail.http.Exchange;
import hypertrail.internal.text.Messages;
import hypertrail.walker.Script;
import hypertrail.walker.StepResult;
import hypertrail.walker.WalkException;
import hypertrail.walker.WalkReport;
import hypertrail.walker.Walker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Test an API through its links with .walk scripts.",
        footer = {
            "",
            "Examples:",
            "  hypertrail walk demo: examples/invoices.walk",
            "  hypertrail walk demo: examples --set password='\"open-sesame\"' --html report.html"
        })
final class WalkCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "URL", description = "The service's root, or demo:.")
    String url = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "SCRIPT",
            description = "A .walk file, or a folder of them.")
    List<String> files = new ArrayList<>();

    @Option(names = "--set", paramLabel = "NAME=JSON", description = "Start each script with this value.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--verbose", description = "Show each request and response, and a curl line that repeats it.")
    boolean verbose;

    @Option(names = "--junit", paramLabel = "FILE", description = "Write the results as JUnit XML.")
    @Nullable
    String junit;

    @Option(names = "--html", paramLabel = "FILE", description = "Write the results as one HTML page.")
    @Nullable
    String html;

    @Mixin
    ClientOptions client = new ClientOptions();

    private final Console console;

    WalkCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (client.cache.offline) {
            throw new UsageException(
                    "A walk tests the server and never reads from a cache, so it cannot run --offline.");
        }
        Map<String, JsonNode> values = values();
        List<Script> scripts = UsageException.preparing(() -> files.stream()
                .flatMap(file -> Script.readAll(Arguments.file(file)).stream())
                .toList());
        ReportFile.distinct(junit, html);
        ReportFile junitFile = ReportFile.of("--junit", junit);
        ReportFile htmlFile = ReportFile.of("--html", html);
        WalkReport report = new WalkReport();
        boolean passed = true;
        try (CommandClient session = new CommandClient(url, client, console);
                OrderlyExit exit = new OrderlyExit()) {
            Walker base = Walker.on(session.api).report(report).onStep(this::show);
            List<Walker> walks = scripts.stream().map(base::script).toList();
            for (int i = 0; i < walks.size(); i++) {
                console.print(Messages.printable(scripts.get(i).name()));
                try {
                    walks.get(i).invoke(values);
                } catch (WalkException shownWithItsStep) {
                    passed = false;
                } catch (HypertrailException e) {
                    if (!Thread.currentThread().isInterrupted()) {
                        throw e;
                    }
                    passed = false;
                }
            }
            exit.tidyUp();
            console.printNow("\n" + report + "\n" + report.coverage());
            junitFile.write(report::junitXml);
            htmlFile.write(report::html);
        }
        return passed ? Main.COMPLETE : Main.FAILED;
    }

    private Map<String, JsonNode> values() {
        Map<String, JsonNode> values = new HashMap<>();
        for (String assignment : assignments) {
            Map.Entry<String, String> pair = Arguments.pair(assignment, '=', "--set takes NAME=JSON");
            String name = pair.getKey().strip();
            if (name.equals("root")) {
                throw new UsageException("The name root always means the service's root. Give --set another.");
            }
            values.put(name, Arguments.json("The value of --set " + Messages.shorten(name, 40), pair.getValue()));
        }
        return values;
    }

    private void show(StepResult step) {
        List<Exchange> sent = step.exchanges();
        String mark = switch (step.outcome()) {
            case PASSED -> "  ok   ";
            case FAILED -> "  FAIL ";
            case SKIPPED -> "  skip ";
        };
        String number = String.valueOf(step.line());
        int status = sent.isEmpty() ? 0 : sent.get(sent.size() - 1).status();
        console.printNow(mark + " ".repeat(Math.max(0, 3 - number.length())) + number + "  " + step.text()
                + (sent.isEmpty()
                        ? ""
                        : "  (" + (status == 0 ? "no answer" : status) + ", "
                                + step.duration().toMillis() + " ms)"));
        if (verbose) {
            step.transcripts().forEach(transcript -> console.say(transcript + "\n"));
        }
        step.failure().ifPresent(console::say);
    }
}
