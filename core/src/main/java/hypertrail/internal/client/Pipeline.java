package hypertrail.internal.client;

import hypertrail.spi.Cache;
import java.util.List;
import java.util.function.UnaryOperator;

/** The stages that every request passes, in order. Each releases what it took, however the request ends. */
final class Pipeline {
    private Pipeline() {}

    static Stage of(Engine engine) {
        Credentials credentials = new Credentials(engine.settings, engine.tokens);
        Cache cache = engine.settings.cache;
        List<UnaryOperator<Stage>> stages = List.of(
                next -> new Redirects(engine.settings, next),
                next -> new Retries(engine.settings, engine.transport::retireConnections, next),
                next -> cache == null ? next : new Caching(cache, credentials, next),
                next -> new Queueing(engine.gates, engine.settings, next),
                credentials::before,
                next -> new Cookies(next),
                next -> new TimeLimit(engine.settings.timeout, engine.transport::retireConnections, next));
        // The last stage runs the user's interceptors and the transport, and reads the body.
        Stage stage = hop -> new Attempt(hop, engine.transport, engine.settings).start();
        for (int i = stages.size() - 1; i >= 0; i--) {
            stage = stages.get(i).apply(stage);
        }
        return stage;
    }
}
