package hypertrail.cache;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import hypertrail.spi.Cache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server, a folder, and clients that report what their cache does. */
@Timeout(60)
abstract class OnServer {
    @AutoClose
    final TestServer server = new TestServer();

    @TempDir
    Path folder;

    final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<Hypertrail> clients = new CopyOnWriteArrayList<>();

    /** The count goes up with each request, so a number that stays the same comes from the cache. */
    private final AtomicInteger answers = new AtomicInteger();

    @AfterEach
    void closeClients() {
        clients.forEach(Hypertrail::close);
    }

    Hypertrail client(Cache cache) {
        return client(cache, builder -> {});
    }

    Hypertrail client(Cache cache, Consumer<HypertrailBuilder> more) {
        HypertrailBuilder builder = Hypertrail.builder(server.url())
                .cache(cache)
                .warnings(warnings::add)
                .retries(0);
        more.accept(builder);
        Hypertrail client = builder.build();
        clients.add(client);
        return client;
    }

    static Cache memory() {
        return HttpCache.inMemory(1 << 20);
    }

    Cache inFolder() {
        return HttpCache.inFolder(folder, 1 << 20);
    }

    /** An answer with the next number, and header lines joined by bars. */
    Reply counted(String headers) {
        return with(Reply.json("{'n':" + answers.incrementAndGet() + "}"), headers);
    }

    static Reply with(Reply reply, String headers) {
        for (String line : headers.isEmpty() ? new String[0] : headers.split(" ?\\| ?", -1)) {
            reply.header(line.split(": ", 2)[0], line.split(": ", 2)[1]);
        }
        return reply;
    }

    void serve(String target, String headers) {
        server.on("GET " + target, request -> counted(headers));
    }

    static int read(Hypertrail api, String target) {
        return api.fetch(target).json().path("n").intValue();
    }

    List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
