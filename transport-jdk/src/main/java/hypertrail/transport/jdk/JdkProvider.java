package hypertrail.transport.jdk;

import hypertrail.HypertrailException;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import hypertrail.spi.TransportSettings;

/**
 * The transport {@code jdk}. It has no dependencies, and so no version conflicts. Any other that is present comes
 * before it.
 */
public final class JdkProvider implements TransportProvider {
    /** Creates the provider, as {@link java.util.ServiceLoader} does. */
    public JdkProvider() {}

    @Override
    public String name() {
        return "jdk";
    }

    @Override
    public int priority() {
        return Integer.MIN_VALUE;
    }

    @Override
    public Transport create(TransportSettings settings) {
        if (settings.localAddress().isPresent()) {
            throw new HypertrailException("The transport jdk cannot bind a local address. Use okhttp or vertx.");
        }
        String retriesAll = System.getProperty("jdk.httpclient.enableAllMethodRetry", "false");
        if (retriesAll.isEmpty() || Boolean.parseBoolean(retriesAll)) {
            throw new HypertrailException(
                    "With jdk.httpclient.enableAllMethodRetry, the JDK may send a write twice. Unset it, or use another transport than jdk.");
        }
        return new JdkTransport(settings);
    }
}
