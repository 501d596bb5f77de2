package hypertrail.internal.client;

import hypertrail.Url;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Transport;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A transport has one proxy at most, so this keeps one for each proxy that the environment names, and one for none. */
final class ProxyRouter implements Transport {
    private final ProxyVariables variables;
    private final Function<Optional<Url>, Transport> create;
    private final Map<Optional<Url>, Transport> byProxy = new ConcurrentHashMap<>();

    ProxyRouter(ProxyVariables variables, Function<Optional<Url>, Transport> create) {
        this.variables = variables;
        this.create = create;
    }

    private Transport transport(Url url) {
        return byProxy.computeIfAbsent(variables.proxyFor(url), create);
    }

    @Override
    public CompletableFuture<Response> send(Request request) {
        return transport(request.url()).send(request);
    }

    @Override
    public void retireConnections(Url url) {
        transport(url).retireConnections(url);
    }

    @Override
    public boolean isEventLoop() {
        return byProxy.values().stream().anyMatch(Transport::isEventLoop);
    }

    @Override
    public void close() {
        byProxy.values().forEach(Transport::close);
    }

    /** The transports behind this one are guarded already. */
    @Override
    public boolean neverBlocks() {
        return true;
    }
}
