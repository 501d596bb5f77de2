package hypertrail.spring;

import static java.util.Objects.requireNonNull;

import hypertrail.spi.Transport;
import hypertrail.spi.TransportProvider;
import hypertrail.spi.TransportSettings;
import org.springframework.http.client.ClientHttpRequestFactory;

/**
 * Any of Spring's request factories as a transport, such as the application's own or one over MockMvc. It needs
 * spring-web.
 *
 * <p>The factory brings its own habits. Turn its redirects and retries off, or it may send a write twice, or take
 * credentials to another origin.
 */
public final class RequestFactoryProvider implements TransportProvider {
    private final ClientHttpRequestFactory factory;

    private RequestFactoryProvider(ClientHttpRequestFactory factory) {
        this.factory = factory;
    }

    /** A provider on this factory, which stays open. Its TLS, proxy and connect timeout apply. */
    public static RequestFactoryProvider using(ClientHttpRequestFactory factory) {
        return new RequestFactoryProvider(requireNonNull(factory));
    }

    @Override
    public String name() {
        return "spring";
    }

    @Override
    public Transport create(TransportSettings settings) {
        settings.requireNoConnectionOptions("ClientHttpRequestFactory");
        return new RequestFactoryTransport(factory);
    }
}
