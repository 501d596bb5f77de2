package hypertrail.cli;

import hypertrail.HypertrailException;
import hypertrail.SyntaxException;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It chooses the command, and turns every error into a message and an exit code. */
@Command(
        name = "hypertrail",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        description = "Query, test and crawl hypermedia APIs by following their links.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Examples (demo: is a built-in API):",
            "  hypertrail links demo:",
            "  hypertrail query demo: 'accounts[].invoices[].invoiceId'",
            "  hypertrail walk demo: examples/invoices.walk",
            "  hypertrail crawl demo:/users/ida /users/ida/following '/users/*'",
            "",
            "Exit codes: 0 complete, 1 something failed, 2 wrong usage and nothing was sent.",
            "Run 'hypertrail COMMAND --help' for a command's options."
        })
public final class Main {
    static final int COMPLETE = 0;
    static final int FAILED = 1;
    static final int USAGE = 2;

    private Main() {}

    /** Runs one command and exits with its code. */
    public static void main(String[] args) {
        Console console = new Console(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        int code;
        try {
            code = run(console, Arguments.recover(args));
        } catch (UsageException e) {
            console.say(String.valueOf(e.getMessage()));
            code = USAGE;
        }
        System.exit(code);
    }

    static int run(Console console, String... args) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("query", () -> new QueryCommand(console));
        commands.put("walk", () -> new WalkCommand(console));
        commands.put("crawl", () -> new CrawlCommand(console));
        commands.put("links", () -> new LinksCommand(console));
        commands.put("describe", () -> new DescribeCommand(console));
        commands.put("demo", () -> new DemoCommand(console));

        commands.put("completion", () -> new CompletionCommand(console));
        CommandLine line = new CommandLine(new Main());
        // Reading a command's options takes reflection, so only the command that is asked for is read.
        boolean one = args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion");
        commands.forEach((name, command) -> {
            if (!one || name.equals(args[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        line.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setOut(console.helpWriter())
                .setErr(console.errorWriter())
                .setParameterExceptionHandler((error, given) -> misused(console, error))
                .setExecutionExceptionHandler((error, command, parsed) -> failed(console, error));
        if (args.length == 0) {
            line.usage(line.getErr());
            return USAGE;
        }
        int code;
        try {
            code = line.execute(args);
        } catch (OutOfMemoryError | StackOverflowError e) {
            code = failed(console, e);
        }
        return console.finish() ? code : FAILED;
    }

    private static int misused(Console console, ParameterException error) {
        // An argument that is out of place may well be a credential, so only an option's name is repeated.
        String message = String.valueOf(error.getMessage());
        if (error instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String first = unmatched.getUnmatched().get(0);
            boolean top = error.getCommandLine().getParent() == null;
            message = first.startsWith("-") || top
                    ? "Unknown " + (first.startsWith("-") ? "option '" : "command '")
                            + Secrets.withoutUserInfo(first.split("=", 2)[0]) + "'"
                    : "Too many arguments. Put a path or header that has spaces in quotes.";
        }
        console.say(Messages.shorten(message, 500));
        UnmatchedArgumentException.printSuggestions(
                error, error.getCommandLine().getErr());
        console.say("Run '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help' for the usage.");
        return USAGE;
    }

    private static int failed(Console console, Throwable error) {
        if (error instanceof Console.ReaderLeft) {
            return COMPLETE;
        }
        if (error instanceof HypertrailException || error instanceof UsageException) {
            console.say(String.valueOf(error.getMessage()));
            return error instanceof SyntaxException || error instanceof UsageException ? USAGE : FAILED;
        }
        console.say(
                error instanceof OutOfMemoryError
                        ? "Out of memory. Give Java more with JAVA_OPTS=-Xmx2g, or lower --concurrency or --max-document-size."
                        : "Unexpected error: " + Messages.printable(error.toString()));
        return FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "hypertrail "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
