package hypertrail.transport.vertx;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.net.SocketException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Looks names up with the JVM's resolver and tries each of their addresses, where Vert.x would use a resolver of its
 * own and only the first address. It belongs to the transport's context.
 */
final class Hosts {
    /** The JVM has a cache with its own rules. This one only spares each request a trip to a worker thread. */
    private static final long KEPT_NANOS = TimeUnit.SECONDS.toNanos(5);

    private record Lookup(Future<List<String>> addresses, long started) {}

    private final Vertx vertx;
    private final Map<String, Lookup> lookups = new HashMap<>();

    /** The address of each name that took the latest connection, which is tried first. */
    private final Map<String, String> working = new HashMap<>();

    Hosts(Vertx vertx) {
        this.vertx = vertx;
    }

    <T> Future<T> connect(String host, Function<String, Future<T>> connect) {
        Lookup lookup = lookups.get(host);
        if (lookup == null
                || lookup.addresses.failed()
                || (lookup.addresses.succeeded() && System.nanoTime() - lookup.started > KEPT_NANOS)) {
            lookup = new Lookup(
                    vertx.executeBlocking(
                            () -> Stream.of(InetAddress.getAllByName(host))
                                    .map(InetAddress::getHostAddress)
                                    .toList(),
                            false),
                    System.nanoTime());
            lookups.put(host, lookup);
        }
        return lookup.addresses.compose(all -> all.size() == 1
                ? connect.apply(all.get(0))
                : tryInTurn(
                        host,
                        all.stream()
                                .sorted(Comparator.comparing(address -> !address.equals(working.get(host))))
                                .iterator(),
                        connect));
    }

    private <T> Future<T> tryInTurn(String host, Iterator<String> rest, Function<String, Future<T>> connect) {
        String address = rest.next();
        return connect.apply(address)
                .onSuccess(connected -> working.put(host, address))
                .recover(error -> rest.hasNext() && isUnreachable(error)
                        ? tryInTurn(host, rest, connect)
                        : Future.failedFuture(error));
    }

    private static boolean isUnreachable(Throwable error) {
        return error instanceof SocketException || error instanceof java.nio.channels.UnsupportedAddressTypeException;
    }
}
