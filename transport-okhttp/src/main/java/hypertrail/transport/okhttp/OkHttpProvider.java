package hypertrail.transport.okhttp;

import static java.util.Objects.requireNonNull;

import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import hypertrail.spi.TransportSettings;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** The transport {@code okhttp}. It is the default when both of Hypertrail's are present, since it starts faster. */
public final class OkHttpProvider implements TransportProvider {
    private final @Nullable OkHttpClient shared;

    /** A provider whose transports each have an OkHttp client of their own. */
    public OkHttpProvider() {
        this.shared = null;
    }

    private OkHttpProvider(OkHttpClient shared) {
        this.shared = shared;
    }

    /**
     * A provider on your own client, which stays open. Its connection pool, TLS, proxy, connect timeout, authenticators
     * and interceptors apply. Its redirects, retries, other timeouts and dispatcher limits do not: those are
     * Hypertrail's.
     */
    public static OkHttpProvider using(OkHttpClient client) {
        return new OkHttpProvider(requireNonNull(client));
    }

    @Override
    public String name() {
        return "okhttp";
    }

    @Override
    public int priority() {
        return 20;
    }

    @Override
    public Transport create(TransportSettings settings) {
        if (shared != null) {
            settings.requireNoConnectionOptions("OkHttpClient");
        }
        return new OkHttpTransport(new Clients(settings, shared), settings);
    }
}
