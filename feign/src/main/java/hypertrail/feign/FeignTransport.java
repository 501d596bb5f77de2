package hypertrail.feign;

import feign.Client;
import feign.DefaultClient;
import hypertrail.Headers;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.spi.Transport;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/** Runs each blocking call of a Feign client on a worker. */
final class FeignTransport implements Transport {
    private final Client client;
    private final feign.Request.Options options;
    private final Map<Object, CompletableFuture<Response>> waiting = new ConcurrentHashMap<>();
    private final Set<Download> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    FeignTransport(Client client, feign.Request.Options options) {
        this.client = client;
        this.options = options;
    }

    @Override
    public CompletableFuture<Response> send(Request request) {
        CompletableFuture<Response> result = new CompletableFuture<>();
        Object key = new Object();
        waiting.put(key, result);
        // Cancelling interrupts the call, which stops it in the clients that heed that.
        Futures.cancelWith(result, Futures.onWorker(Threads.workers(), () -> {
            try {
                if (closed) {
                    throw new IOException("The transport is closed");
                }
                Response response = exchange(request);
                if (!result.complete(response)) {
                    response.close();
                }
            } catch (Throwable e) {
                Threads.workers().execute(() -> result.completeExceptionally(e));
            }
            return key;
        }));
        result.whenComplete((response, error) -> waiting.remove(key));
        return result;
    }

    private Response exchange(Request request) throws IOException {
        boolean read = request.method().equals("GET") || request.method().equals("HEAD");
        byte[] body = null;
        Headers headers = request.headers();
        if (!read) {
            try (InputStream in = request.body().map(Body::inputStream).orElseGet(InputStream::nullInputStream)) {
                body = in.readAllBytes();
            }
            body = client instanceof DefaultClient ? DefaultClientQuirks.unpacked(body, headers) : body;
            headers = headers.with("Content-Length", String.valueOf(body.length));
        }

        feign.Response answer = DefaultClientQuirks.execute(
                client,
                feign.Request.create(
                        FeignMessages.method(request.method()),
                        request.url().toString(),
                        FeignMessages.map(headers),
                        body,
                        null,
                        null),
                options);
        Headers received = FeignMessages.headers(answer.headers());
        if (answer.body() == null
                || request.method().equals("HEAD")
                || answer.status() == 204
                || answer.status() == 304) {
            release(answer);
            return Response.of(request.url(), answer.status(), received, Body.of(new byte[0]));
        }
        Download download = new Download(answer);
        open.add(download);
        Integer declared = answer.body().length();
        long length = declared == null || declared < 0 ? -1 : declared;
        if (!download.isPackedAs(received.first("Content-Encoding").orElse(""))) {
            // The client has unpacked the body, and left the headers that describe it packed.
            received = received.without("Content-Encoding").without("Content-Length");
            length = -1;
        }
        return Response.of(request.url(), answer.status(), received, Body.of(download, length));
    }

    /** The JDK's client drops a connection whose stream is closed before its end was seen, even an empty one. */
    private static void release(feign.Response bodiless) throws IOException {
        try (bodiless) {
            if (bodiless.body() != null) {
                bodiless.body().asInputStream().readNBytes(1);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        waiting.values().forEach(result -> result.completeExceptionally(new IOException("The transport is closed")));
        open.forEach(Download::close);
    }

    /** A client's stream may block in close, so a worker closes it. */
    private final class Download extends InputStream {
        private final feign.Response response;
        private final java.io.PushbackInputStream bytes;
        private volatile boolean abandoned;
        private volatile boolean ended;

        Download(feign.Response response) throws IOException {
            this.response = response;
            this.bytes = new java.io.PushbackInputStream(response.body().asInputStream(), 2);
        }

        boolean isPackedAs(String coding) throws IOException {
            boolean gzip = coding.equalsIgnoreCase("gzip");
            if (!gzip && !coding.equalsIgnoreCase("deflate")) {
                return true;
            }
            try {
                byte[] start = bytes.readNBytes(2);
                bytes.unread(start);
                int mark = start.length < 2 ? -1 : ByteBuffer.wrap(start).getChar();
                // The first bytes of gzip (RFC 1952) and of zlib (RFC 1950).
                return gzip ? mark == 0x1f8b : (mark & 0x8f00) == 0x0800 && mark % 31 == 0;
            } catch (IOException e) {
                close();
                throw e;
            }
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public synchronized int read(byte[] into, int offset, int length) throws IOException {
            if (abandoned) {
                throw new IOException("The response is closed");
            }
            int count = bytes.read(into, offset, length);
            if (count < 0 && abandoned) {
                throw new IOException("The response is closed");
            }
            ended = count < 0;
            return count;
        }

        @Override
        public void close() {
            abandoned = true;
            if (open.remove(this)) {
                (ended ? (Executor) Runnable::run : Threads.workers()).execute(this::release);
            }
        }

        private void release() {
            try {
                response.close();
            } catch (RuntimeException refusedDuringARead) {
                synchronized (this) {
                    response.close();
                }
            }
        }
    }
}
