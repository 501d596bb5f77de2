package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.spi.Transport;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Calls a transport that may block on worker threads, so that no caller, timer or slot is held up for long. The caller
 * waits a moment for each call to return, so a transport that does not block gets its calls in order.
 */
final class GuardedTransport implements Transport {
    private static final long PATIENCE_MILLIS = 200;

    private static final int CLOSING_SECONDS = 5;

    private final Transport transport;
    /** The calls that have outlasted the wait. While there are any, no other call is waited for. */
    private final AtomicInteger stuck = new AtomicInteger();

    private GuardedTransport(Transport transport) {
        this.transport = transport;
    }

    static Transport around(Transport transport) {
        return transport.neverBlocks() ? transport : new GuardedTransport(transport);
    }

    private <T> CompletableFuture<T> call(Supplier<T> method) {
        CompletableFuture<T> returned = CompletableFuture.supplyAsync(method, Threads.workers());
        if (stuck.get() > 0 || isEventLoop()) {
            return returned;
        }
        try {
            returned.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException blocked) {
            stuck.incrementAndGet();
            returned.whenComplete((value, error) -> stuck.decrementAndGet());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException thrown) {
            // The future carries it.
        }
        return returned;
    }

    @Override
    public CompletableFuture<Response> send(Request request) {
        CompletableFuture<Response> result = new CompletableFuture<>();
        call(() -> requireNonNull(transport.send(request), "the transport gave no future"))
                .whenComplete((exchange, thrown) -> {
                    if (thrown != null) {
                        result.completeExceptionally(Futures.cause(thrown));
                    } else {
                        connect(exchange, result);
                    }
                });
        return result;
    }

    private void connect(CompletableFuture<Response> exchange, CompletableFuture<Response> result) {
        result.whenComplete((response, error) -> {
            if (error != null && !exchange.isDone()) {
                call(() -> exchange.cancel(false));
            }
        });
        exchange.whenComplete((response, error) -> {
            if (response == null) {
                Futures.settle(result, response, error);
            } else if (!result.complete(guarded(response))) {
                Threads.workers().execute(response::close);
            }
        });
    }

    private static Response guarded(Response response) {
        Body body = response.body();
        if (body.bytes().isPresent()) {
            return response;
        }
        Flow.Publisher<ByteBuffer> source = reader -> Threads.workers().execute(() -> {
            try {
                body.publisher().subscribe(new CancelsOnWorker(reader));
            } catch (RuntimeException e) {
                reader.onError(e);
            }
        });
        return Response.of(response.url(), response.status(), response.headers(), Body.of(source, body.length()));
    }

    @Override
    public void retireConnections(Url url) {
        call(() -> {
            transport.retireConnections(url);
            return true;
        });
    }

    @Override
    public boolean isEventLoop() {
        return transport.isEventLoop();
    }

    @Override
    public void close() {
        CompletableFuture<Void> closed = CompletableFuture.runAsync(transport::close, Threads.workers());
        if (!isEventLoop()) {
            Futures.await(closed.completeOnTimeout(null, CLOSING_SECONDS, TimeUnit.SECONDS));
        }
    }

    private record CancelsOnWorker(Flow.Subscriber<? super ByteBuffer> reader) implements Flow.Subscriber<ByteBuffer> {
        @Override
        public void onSubscribe(Flow.Subscription upstream) {
            reader.onSubscribe(new Flow.Subscription() {
                @Override
                public void request(long count) {
                    upstream.request(count);
                }

                @Override
                public void cancel() {
                    Threads.workers().execute(upstream::cancel);
                }
            });
        }

        @Override
        public void onNext(ByteBuffer buffer) {
            reader.onNext(buffer);
        }

        @Override
        public void onError(Throwable error) {
            reader.onError(error);
        }

        @Override
        public void onComplete() {
            reader.onComplete();
        }
    }
}
