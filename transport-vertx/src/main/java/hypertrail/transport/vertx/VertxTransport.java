package hypertrail.transport.vertx;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportSettings;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.ext.web.client.WebClient;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Runs all exchanges on one event-loop context of its own, whatever thread or verticle asks for them. */
final class VertxTransport implements Transport {
    private final @Nullable Vertx owned;
    private final Context context;
    private final Sender sender;
    private final Set<VertxExchange> open = new HashSet<>();
    private final Connections connections = new Connections();
    private volatile boolean closed;

    VertxTransport(@Nullable Vertx given, @Nullable WebClient webClient, TransportSettings settings) {
        Vertx vertx = given != null
                ? given
                : Vertx.vertx(new VertxOptions()
                        .setUseDaemonThread(true)
                        .setEventLoopPoolSize(1)
                        .setFileSystemOptions(new FileSystemOptions()
                                .setFileCachingEnabled(false)
                                .setClassPathResolvingEnabled(false)));
        this.owned = given == null ? vertx : null;
        this.context = newContext(vertx);
        // The loop's thread starts now, and so inherits no thread-local from whoever sends first.
        context.runOnContext(nothing -> {});
        try {
            this.sender =
                    webClient == null ? new DirectSender(vertx, settings) : new WebClientSender(webClient, settings);
        } catch (IllegalAccessError e) {
            throw new HypertrailException(
                    "To use your own WebClient on the module path, start Java with"
                            + " --add-exports io.vertx.web.client/io.vertx.ext.web.client.impl=hypertrail.transport.vertx",
                    e);
        }
    }

    /**
     * Vert.x gives its own threads the context that they run on, which may be a worker's. Any other thread gets a new
     * event-loop context.
     */
    private static Context newContext(Vertx vertx) {
        return CompletableFuture.supplyAsync(
                        vertx::getOrCreateContext,
                        task -> new Thread(null, task, "hypertrail-vertx-start", 0, false).start())
                .join();
    }

    @Override
    public CompletableFuture<Response> send(Request request) {
        VertxExchange exchange = new VertxExchange(request, this::onContext, open, connections);
        if (closed) {
            return CompletableFuture.failedFuture(new IllegalStateException("The transport is closed"));
        }
        onContext(() -> exchange.start(sender));
        return exchange.response;
    }

    @Override
    public void retireConnections(Url url) {
        onContext(() -> connections.retire(url));
    }

    private void onContext(Runnable task) {
        if (Vertx.currentContext() == context && Context.isOnEventLoopThread()) {
            task.run();
            return;
        }
        try {
            context.runOnContext(nothing -> task.run());
        } catch (RejectedExecutionException stopped) {
            // The event loop is gone, so nothing else touches the state, and the task can only report the end.
            task.run();
        }
    }

    @Override
    public boolean isEventLoop() {
        return Context.isOnEventLoopThread();
    }

    @Override
    public boolean neverBlocks() {
        return true;
    }

    @Override
    public void close() {
        closed = true;
        onContext(() -> {
            List.copyOf(open).forEach(exchange -> exchange.abort(new IOException("The transport is closed")));
            sender.close();
            if (owned != null) {
                owned.close();
            }
        });
    }
}
