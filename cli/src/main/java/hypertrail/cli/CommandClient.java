package hypertrail.cli;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.Url;
import hypertrail.cli.demo.DemoServer;
import hypertrail.spi.Session;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The client of one command, with the demo API behind it and the explanation after it when they are asked for. */
final class CommandClient implements AutoCloseable {
    private static final String DEMO = "demo:";

    final Hypertrail api;
    /** The requests that have ended. They are counted only for a terminal. */
    final AtomicLong requests = new AtomicLong();

    private final Hypertrail owner;
    private final Console console;
    private final @Nullable DemoServer demo;
    private final @Nullable Explanation explanation;

    /** A null URL gives a client with no root. */
    CommandClient(@Nullable String url, ClientOptions options, Console console) {
        this.console = console;
        this.demo = url != null && url.startsWith(DEMO) ? DemoServer.start(0) : null;
        this.explanation = options.explain ? new Explanation() : null;
        String root = url != null && demo != null
                ? Url.parse(demo.url()).resolve(url.substring(DEMO.length())).toString()
                : url;
        try {
            Duration deadline = options.deadline == null ? null : Arguments.duration("--deadline", options.deadline);
            this.owner = UsageException.preparing(() -> {
                HypertrailBuilder builder = builder(root, options);
                options.descriptions.apply(builder, () -> builder(root, options));
                return builder.build();
            });
            this.api = deadline == null ? owner : UsageException.preparing(() -> owner.withDeadline(deadline));
        } catch (UsageException e) {
            stopDemo();
            throw e;
        }
    }

    private HypertrailBuilder builder(@Nullable String root, ClientOptions options) {
        HypertrailBuilder builder = options.apply(root == null ? Hypertrail.builder() : Hypertrail.builder(root));
        if (demo == null) {
            builder.proxyFromEnvironment(System.getenv());
        }
        if (console.isTerminal()) {
            builder.listener(exchange -> requests.incrementAndGet());
        }
        if (explanation != null) {
            builder.listener(explanation);
        }
        return builder.warnings(warning -> console.warn("Warning: " + warning));
    }

    static boolean isUrl(String text) {
        return text.startsWith(DEMO) || text.contains("://");
    }

    String mask(String text) {
        try (Session run = api.begin()) {
            return run.mask(text);
        }
    }

    private void stopDemo() {
        if (demo != null) {
            demo.close();
        }
    }

    @Override
    public void close() {
        owner.close();
        stopDemo();
        if (explanation != null) {
            console.say(explanation.render());
        }
    }
}
