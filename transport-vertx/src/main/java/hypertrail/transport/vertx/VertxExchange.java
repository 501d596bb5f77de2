package hypertrail.transport.vertx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.StaleConnectionException;
import hypertrail.spi.TransportSettings;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.TooLongFrameException;
import io.vertx.core.MultiMap;
import io.vertx.core.http.GoAway;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.http.StreamResetException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One request and its response. All its state belongs to the transport's context. */
final class VertxExchange {
    private static final int CANCEL = 0x8;
    private static final int REFUSED_STREAM = 0x7;
    private static final Pattern REFUSED_TUNNEL = Pattern.compile(", status: ([34][0-9][0-9])");

    final Request request;
    final CompletableFuture<Response> response = new CompletableFuture<>();
    final Executor context;
    private final Set<VertxExchange> open;
    private final Connections connections;
    private boolean reused;
    private @Nullable HttpClientRequest wire;
    private @Nullable Upload upload;
    private @Nullable Download download;
    private boolean over;

    VertxExchange(Request request, Executor context, Set<VertxExchange> open, Connections connections) {
        this.connections = connections;
        this.request = request;
        this.context = context;
        this.open = open;
    }

    void start(Sender sender) {
        open.add(this);
        response.whenComplete((answer, error) -> {
            if (error != null) {
                context.execute(() -> abort(error));
            }
        });
        try {
            if (!over) {
                sender.send(this, options()).onFailure(this::abort);
            }
        } catch (Throwable e) {
            response.completeExceptionally(e);
        }
    }

    private RequestOptions options() {
        Url url = request.url();
        MultiMap headers = MultiMap.caseInsensitiveMultiMap();
        request.headers().forEach(headers::add);
        boolean read = request.method().equals("GET") || request.method().equals("HEAD");
        long length = request.body().map(Body::length).orElse(read ? -1L : 0L);
        if (length >= 0) {
            headers.set("Content-Length", Long.toString(length));
        }
        return new RequestOptions()
                .setMethod(HttpMethod.valueOf(request.method()))
                .setSsl(url.scheme().equals("https"))
                .setHost(url.host().contains(":") ? "[" + url.host() + "]" : url.host())
                .setPort(url.port())
                .setURI(url.pathAndQuery())
                .setHeaders(headers);
    }

    /** Returns false when the exchange was given up while its connection was being opened. */
    boolean connected(HttpClientRequest request) {
        wire = request.exceptionHandler(reportedByTheResponse -> {});
        reused = !connections.add(this.request.url(), request.connection());
        if (over) {
            request.reset(CANCEL);
        }
        return !over;
    }

    Upload upload(Body body) {
        upload = new Upload(body, this);
        return upload;
    }

    void answered(HttpClientResponse answer) {
        if (answer.statusCode() < 200) {
            // The real answer is still to come, and the next request on this connection must not get it.
            answer.exceptionHandler(reported -> {}).request().connection().close();
            abort(new HypertrailException("Vert.x cannot read past the interim status " + answer.statusCode()
                    + ". Use the transport okhttp for this server."));
            return;
        }
        download = new Download(answer, this);
        boolean none = request.method().equals("HEAD") || answer.statusCode() == 204 || answer.statusCode() == 304;
        complete(
                answer.statusCode(),
                answer.headers(),
                Body.of(download, none ? 0 : length(answer.getHeader("Content-Length"))));
        download.holdUnlessRead();
    }

    void answeredWhole(int status, MultiMap headers, byte[] body) {
        finished();
        complete(status, headers, Body.of(body));
    }

    private void complete(int status, MultiMap headers, Body body) {
        List<String> lines = new ArrayList<>();
        headers.forEach(header -> {
            lines.add(header.getKey());
            lines.add(utf8(header.getValue()));
        });
        if (!response.complete(
                Response.of(request.url(), status, Headers.of(lines.toArray(new String[lines.size()])), body))) {
            body.close();
        }
    }

    /** Netty reads header bytes as Latin-1, while a server that sends others than ASCII means UTF-8. */
    private static String utf8(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) > 127) {
                return new String(value.getBytes(ISO_8859_1), UTF_8);
            }
        }
        return value;
    }

    private static long length(@Nullable String header) {
        try {
            return header == null ? -1 : Long.parseLong(header);
        } catch (NumberFormatException unknown) {
            return -1;
        }
    }

    /** The response has come in whole. A server that answers early wants no more of the request. */
    void finished() {
        over = true;
        open.remove(this);
        if (upload != null && upload.cancel() && wire != null) {
            wire.reset(CANCEL);
        }
    }

    void abort(Throwable error) {
        if (over) {
            return;
        }
        finished();
        Throwable failure = download == null && isStale(error)
                ? new StaleConnectionException(error, isRefused(error))
                : translate(error);
        response.completeExceptionally(failure);
        if (download != null) {
            download.fail(failure);
        }
        if (wire != null) {
            wire.reset(CANCEL);
        }
    }

    private boolean isStale(Throwable error) {
        return isRefused(error) || (reused && (error instanceof HttpClosedException || error instanceof IOException));
    }

    /** HTTP/2 says so by resetting the stream, or by a GOAWAY that names an earlier stream as the last. */
    private boolean isRefused(Throwable error) {
        if (error instanceof StreamResetException reset) {
            return reset.getCode() == REFUSED_STREAM;
        }
        GoAway goAway = error instanceof HttpClosedException closed ? closed.goAway() : null;
        return goAway != null && wire != null && (wire.streamId() < 0 || wire.streamId() > goAway.getLastStreamId());
    }

    private static Throwable translate(Throwable error) {
        Matcher tunnel = REFUSED_TUNNEL.matcher(String.valueOf(error.getMessage()));
        if (error instanceof ConnectException && tunnel.find()) {
            return TransportSettings.tunnelRefused(Integer.parseInt(tunnel.group(1)));
        }
        if (error instanceof TooLongFrameException) {
            return new HypertrailException("its response's headers are larger than the fixed limit of 256 KiB.", error);
        }
        if (error instanceof ConnectTimeoutException || error instanceof TimeoutException) {
            return new SocketTimeoutException(error.getMessage()).initCause(error);
        }
        return error instanceof IOException || error instanceof Error || error instanceof HypertrailException
                ? error
                : new IOException(error.getMessage(), error);
    }
}
