package hypertrail.transport.okhttp;

import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Transport;
import hypertrail.spi.TransportSettings;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Call;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * Runs each call on a daemon thread of its own. OkHttp's dispatcher is left out: it would queue the sixth request to a
 * host, and its threads keep the JVM alive.
 */
final class OkHttpTransport implements Transport {
    private static final Pattern UNENDED_LINE = Pattern.compile("not found: limit=([1-9][0-9]{0,8}) ");

    private static final Pattern REFUSED_TUNNEL =
            Pattern.compile("Failed to authenticate with proxy|Unexpected response code for CONNECT: ([34][0-9][0-9])");

    private final Clients clients;
    private final @Nullable String proxyAuthorization;
    private final Set<Call> open = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        // It inherits no thread-local from the caller who happens to start it.
        Thread thread = new Thread(null, task, "hypertrail-okhttp", 0, false);
        thread.setDaemon(true);
        return thread;
    });

    OkHttpTransport(Clients clients, TransportSettings settings) {
        this.clients = clients;
        this.proxyAuthorization = Clients.proxyAuthorization(settings).orElse(null);
    }

    @Override
    public CompletableFuture<Response> send(Request request) {
        CompletableFuture<Response> result = new CompletableFuture<>();
        try {
            threads.execute(() -> exchange(request, result));
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(new IllegalStateException("The transport is closed", e));
        }
        return result;
    }

    private void exchange(Request request, CompletableFuture<Response> result) {
        Call call = null;
        FirstHere executor = new FirstHere();
        try {
            call = clients.forUrl(request.url()).newCall(translate(request, result));
            Call started = call;
            open.add(call);
            result.whenComplete((response, error) -> {
                if (error != null) {
                    started.cancel();
                }
            });
            if (threads.isShutdown()) {
                call.cancel();
            }
            okhttp3.Response answer = call.execute();
            List<String> lengths = answer.headers("Content-Length");
            if (lengths.size() > 1 && Set.copyOf(lengths).size() > 1) {
                call.cancel();
                answer.close();
                throw new IOException("the response declares several lengths");
            }
            Response response =
                    Response.of(request.url(), answer.code(), headers(answer.headers()), body(answer, call, executor));
            if (!result.complete(response)) {
                response.close();
            }
        } catch (Throwable e) {
            if (call != null) {
                open.remove(call);
            }
            result.completeExceptionally(explained(e));
        }
        executor.runPending();
    }

    private Body body(okhttp3.Response answer, Call call, Executor executor) {
        boolean head = answer.request().method().equals("HEAD");
        if (!head && answer.code() != 204 && answer.code() != 304) {
            return Body.of(
                    new Download(answer, call, () -> open.remove(call)),
                    answer.body().contentLength(),
                    executor);
        }
        // These have no body, whatever their headers say. OkHttp would wait for one, so that connection is given up.
        boolean promisesBody =
                answer.header("Transfer-Encoding") != null || !"0".equals(answer.header("Content-Length", "0"));
        if (!head && promisesBody && answer.protocol() != Protocol.HTTP_2) {
            call.cancel();
        }
        answer.close();
        open.remove(call);
        return Body.of(new byte[0]);
    }

    static boolean hasPartOfAnswer(IOException error) {
        return explained(error) != error;
    }

    /**
     * OkHttp reports headers past its limit as a stream that ended. Only the length of the last line tells them apart.
     */
    static Throwable explained(Throwable error) {
        Matcher tunnel = REFUSED_TUNNEL.matcher(String.valueOf(error.getMessage()));
        if (tunnel.matches()) {
            return TransportSettings.tunnelRefused(tunnel.group(1) == null ? 407 : Integer.parseInt(tunnel.group(1)));
        }
        Matcher line = UNENDED_LINE.matcher(
                error.getCause() instanceof EOFException end ? String.valueOf(end.getMessage()) : "");
        if (!line.find()) {
            return error;
        }
        String tooLarge = "its response's headers are larger than the fixed limit of 256 KiB";
        return Integer.parseInt(line.group(1)) > 128 * 1024
                ? new HypertrailException(tooLarge + ".", error)
                : new IOException("it ended early, or " + tooLarge, error);
    }

    private okhttp3.Request translate(Request request, CompletableFuture<Response> result) {
        okhttp3.Request.Builder builder =
                new okhttp3.Request.Builder().url(HttpUrl.get(request.url().toString()));
        request.headers().forEach(builder::addHeader);
        if (request.headers().first("Accept-Encoding").isEmpty()) {
            // Otherwise OkHttp asks for gzip and unpacks it out of sight.
            builder.header("Accept-Encoding", "identity");
        }
        if (proxyAuthorization != null && request.url().scheme().equals("http")) {
            builder.header("Proxy-Authorization", proxyAuthorization);
        }
        boolean read = request.method().equals("GET") || request.method().equals("HEAD");
        return builder.method(
                        request.method(),
                        read ? null : new Upload(request.body().orElseGet(() -> Body.of(new byte[0])), result))
                .build();
    }

    private static Headers headers(okhttp3.Headers received) {
        String[] lines = new String[received.size() * 2];
        for (int i = 0; i < received.size(); i++) {
            lines[2 * i] = received.name(i);
            lines[2 * i + 1] = received.value(i);
        }
        return Headers.of(lines);
    }

    @Override
    public void retireConnections(Url url) {
        clients.renewPool();
    }

    @Override
    public boolean neverBlocks() {
        return true;
    }

    @Override
    public void close() {
        threads.shutdown();
        open.forEach(Call::cancel);
        clients.close();
    }

    /** A body that is asked for as soon as the headers are in is read by the thread that has them, with no hop. */
    private final class FirstHere implements Executor {
        private @Nullable Thread owner = Thread.currentThread();
        private @Nullable Runnable pending;

        @Override
        public void execute(Runnable task) {
            if (Thread.currentThread().equals(owner) && pending == null) {
                pending = task;
                return;
            }
            try {
                threads.execute(task);
            } catch (RejectedExecutionException closed) {
                // The call is cancelled, so the task fails at once and tells its reader.
                task.run();
            }
        }

        void runPending() {
            owner = null;
            if (pending != null) {
                pending.run();
            }
        }
    }
}
