package hypertrail.transport.okhttp;

import static java.util.Objects.requireNonNull;

import hypertrail.spi.StaleConnectionException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import okhttp3.Connection;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Response;

/**
 * Makes OkHttp send each request exactly once.
 *
 * <p>Even with retries off it repeats a request after some statuses, so those pass its follow-up logic in disguise. And
 * with retries off it fails a request on a pooled connection that the server has closed, so a connection that may have
 * been closed is probed first, while another can still be taken with nothing sent.
 */
final class SendOnce {
    private static final int DISGUISE = 1000;
    private static final long RECENT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long CLOSED = Long.MIN_VALUE;

    private final Map<Connection, Long> lastUse = Collections.synchronizedMap(new WeakHashMap<>());

    private static final class Stale extends IOException {
        private static final long serialVersionUID = 1L;
    }

    void install(OkHttpClient.Builder builder) {
        builder.addInterceptor(SendOnce::aboveFollowUps);
        builder.networkInterceptors().add(0, this::belowFollowUps);
    }

    private static Response aboveFollowUps(Interceptor.Chain chain) throws IOException {
        while (true) {
            try {
                Response response = chain.proceed(chain.request());
                return response.code() < DISGUISE
                        ? response
                        : response.newBuilder().code(response.code() - DISGUISE).build();
            } catch (Stale takeAnother) {
                // Each round closes one pooled connection, and a new connection is never probed.
            }
        }
    }

    private Response belowFollowUps(Interceptor.Chain chain) throws IOException {
        Connection connection = requireNonNull(chain.connection());
        long now = System.nanoTime();
        Long used = lastUse.put(connection, now);
        if (connection.protocol() != Protocol.HTTP_2) {
            boolean write = !chain.request().method().equals("GET");
            if (used != null
                    && (used == CLOSED || ((write || now - used > RECENT_NANOS) && isClosed(connection.socket())))) {
                connection.socket().close();
                throw new Stale();
            }
        }
        Response response = send(chain, used != null);
        if (response.protocol() == Protocol.HTTP_1_0 && !"keep-alive".equalsIgnoreCase(response.header("Connection"))) {
            lastUse.put(connection, CLOSED);
        }
        int code = response.code();
        boolean repeats = code == 503
                || code == 421
                || (code == 407 && connection.route().proxy().type() != Proxy.Type.HTTP);
        return repeats ? response.newBuilder().code(code + DISGUISE).build() : response;
    }

    private static Response send(Interceptor.Chain chain, boolean reused) throws IOException {
        try {
            return chain.proceed(chain.request());
        } catch (IOException e) {
            boolean reset = isReset(e);
            boolean refused = wasRefused(e);
            boolean lost = reused && !reset && !(e instanceof ProtocolException) && !OkHttpTransport.hasPartOfAnswer(e);
            throw (refused || lost) && !chain.call().isCanceled() ? new StaleConnectionException(e, refused) : e;
        }
    }

    /**
     * OkHttp does not export these classes, so they are known by name. OkHttpWordingTest fails if an upgrade changes
     * one.
     */
    static boolean wasRefused(IOException error) {
        return error.getClass().getSimpleName().equals("ConnectionShutdownException")
                || (isReset(error) && String.valueOf(error.getMessage()).endsWith("REFUSED_STREAM"));
    }

    private static boolean isReset(IOException error) {
        return error.getClass().getSimpleName().equals("StreamResetException");
    }

    /** An idle connection is silent. Anything that can be read from it, its end included, means it is of no use. */
    private static boolean isClosed(Socket socket) {
        try {
            int timeout = socket.getSoTimeout();
            socket.setSoTimeout(1);
            try {
                socket.getInputStream().read();
                return true;
            } catch (SocketTimeoutException silent) {
                socket.setSoTimeout(timeout);
                return false;
            }
        } catch (IOException reset) {
            return true;
        }
    }
}
