package hypertrail.cli;

import hypertrail.cli.demo.DemoServer;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        sortOptions = false,
        description = "Serve the demo API on loopback until stopped, and print its URL.",
        footer = {
            "",
            "Sign in as ida with the password " + DemoServer.PASSWORD + ". Changes last until the server stops."
        })
final class DemoCommand implements Callable<Integer> {
    @Option(names = "--port", paramLabel = "PORT", description = "Default: any free port.")
    int port;

    @Mixin
    HelpOption help = new HelpOption();

    private final Console console;

    DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        try (DemoServer server = UsageException.preparing(() -> DemoServer.start(port))) {
            console.print(server.url());
            console.say("Serving the demo API. Try: hypertrail links " + server.url() + "\nStop it with Ctrl-C.");
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Main.COMPLETE;
    }
}
