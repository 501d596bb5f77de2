package hypertrail.transport.vertx;

import hypertrail.HypertrailException;
import hypertrail.http.Body;
import hypertrail.spi.TransportSettings;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.internal.ContextInternal;
import io.vertx.ext.web.client.HttpRequest;
import io.vertx.ext.web.client.HttpResponse;
import io.vertx.ext.web.client.WebClient;
import io.vertx.ext.web.client.impl.ClientPhase;
import io.vertx.ext.web.client.impl.HttpContext;
import io.vertx.ext.web.client.impl.HttpResponseImpl;
import io.vertx.ext.web.client.impl.WebClientInternal;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Sends through the interceptors of the user's WebClient. That client gives a response only with its whole body, so an
 * interceptor of ours keeps the body back and passes the headers alone to the others. It ignores the user's own
 * requests.
 */
final class WebClientSender implements Sender {
    private final WebClientInternal client;
    private final long connectMillis;

    /** What one exchange's interceptor has seen last. OAuth2 may send the request a second time. */
    private static final class Tap {
        final VertxExchange exchange;

        @Nullable
        HttpClientResponse wire;

        @Nullable
        HttpResponse<?> headers;

        Tap(VertxExchange exchange) {
            this.exchange = exchange;
        }
    }

    WebClientSender(WebClient client, TransportSettings settings) {
        if (!(client instanceof WebClientInternal internal)) {
            throw new HypertrailException("Give a WebClient that Vert.x created, not a "
                    + client.getClass().getName());
        }
        this.client = internal;
        this.connectMillis = settings.connectTimeout().toMillis();
        try {
            internal.addInterceptor(WebClientSender::intercept);
        } catch (IllegalStateException addedByAnEarlierTransport) {
            // One serves all transports, since each exchange brings its own state.
        }
    }

    private static <T> void intercept(HttpContext<T> http) {
        Tap tap = http.get(Tap.class.getName());
        if (tap == null) {
            http.next();
        } else if (http.phase() == ClientPhase.SEND_REQUEST && !tap.exchange.connected(http.clientRequest())) {
            http.fail(new CancellationException());
        } else if (http.phase() == ClientPhase.RECEIVE_RESPONSE) {
            HttpClientResponse wire = http.clientResponse().pause();
            // A caching client must not keep a response that it never saw the body of.
            MultiMap headers =
                    MultiMap.caseInsensitiveMultiMap().addAll(wire.headers()).set("Cache-Control", "no-store");
            HttpResponse<T> bodiless = new HttpResponseImpl<>(
                    wire.version(),
                    wire.statusCode(),
                    wire.statusMessage(),
                    headers,
                    MultiMap.caseInsensitiveMultiMap(),
                    wire.cookies(),
                    null,
                    List.of());
            discard(tap);
            tap.wire = wire;
            tap.headers = bodiless;
            http.dispatchResponse(bodiless);
        } else {
            http.next();
        }
    }

    private static void discard(Tap tap) {
        if (tap.wire != null) {
            tap.wire.exceptionHandler(unwanted -> {}).resume();
        }
    }

    @Override
    public Future<?> send(VertxExchange exchange, RequestOptions options) {
        HttpRequest<Buffer> request =
                client.request(options).followRedirects(false).connectTimeout(connectMillis);

        Body body = exchange.request.body().orElse(null);
        Object payload = body == null
                ? null
                : body.bytes().isPresent()
                        ? Buffer.buffer(body.bytes().get())
                        : exchange.upload(body).pipe();
        Tap tap = new Tap(exchange);
        HttpContext<Buffer> http = client.createContext((ContextInternal) Vertx.currentContext());
        http.set(Tap.class.getName(), tap).prepareRequest(request, null, payload);
        return http.future().onSuccess(response -> {
            if (tap.wire != null && response == tap.headers) {
                exchange.answered(tap.wire);
            } else {
                discard(tap);
                exchange.answeredWhole(
                        response.statusCode(),
                        response.headers(),
                        response.body() == null ? new byte[0] : response.body().getBytes());
            }
        });
    }

    @Override
    public void close() {
        // The client is the user's.
    }
}
