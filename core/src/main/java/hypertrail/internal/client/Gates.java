package hypertrail.internal.client;

import hypertrail.Url;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The gate of each origin that a client has used. Once there are many, the idle ones are forgotten. */
final class Gates {
    private static final int KEPT = 512;

    private final Settings settings;
    private final Map<String, Gate> byOrigin = new ConcurrentHashMap<>();
    private volatile int rateShares = 1;
    private volatile int sweepAbove = KEPT;

    Gates(Settings settings) {
        this.settings = settings;
    }

    Gate of(Url url) {
        Gate gate = byOrigin.get(url.origin());
        if (gate != null && !gate.isRetired()) {
            return gate;
        }
        if (byOrigin.size() > sweepAbove) {
            byOrigin.values().removeIf(Gate::retireIfIdle);
            sweepAbove = Math.max(KEPT, 2 * byOrigin.size());
        }
        return byOrigin.compute(
                url.origin(),
                (origin, known) -> known != null && !known.isRetired()
                        ? known
                        : new Gate(
                                settings.concurrency, () -> (long) Math.min(1e9 * rateShares / settings.rate, 1e17)));
    }

    void shareRate(int clients) {
        rateShares = Math.max(1, clients);
    }
}
