package hypertrail.transport.jdk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Passes a response's body from the JDK to its one reader, at that reader's pace. It may end before the reader comes.
 */
final class Download implements HttpResponse.BodySubscriber<Boolean>, Flow.Publisher<ByteBuffer> {
    /** Completes when the body can be asked for. */
    final CompletableFuture<Flow.Subscription> source = new CompletableFuture<>();

    /** Completes when nothing more will come, whatever the reason. */
    final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    private Flow.@Nullable Subscriber<? super ByteBuffer> reader;

    /** The response is ready with its headers. */
    @Override
    public CompletionStage<Boolean> getBody() {
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        source.complete(subscription);
    }

    @Override
    public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
        synchronized (this) {
            reader = subscriber;
        }
        subscriber.onSubscribe(new Flow.Subscription() {
            @Override
            public void request(long count) {
                if (!ended.isDone()) {
                    source.thenAccept(upstream -> upstream.request(count));
                }
            }

            @Override
            public void cancel() {
                abort(new IOException("The response is closed"));
            }
        });
        ended.whenComplete((done, error) -> finish(error));
    }

    /** The JDK hands over several buffers for each one that is asked for, so they are joined. */
    @Override
    public synchronized void onNext(List<ByteBuffer> buffers) {
        if (reader == null) {
            return;
        }
        if (buffers.size() == 1) {
            reader.onNext(buffers.get(0));
            return;
        }
        ByteBuffer joined = ByteBuffer.allocate(
                buffers.stream().mapToInt(ByteBuffer::remaining).sum());
        buffers.forEach(joined::put);
        reader.onNext(joined.flip());
    }

    @Override
    public void onError(Throwable error) {
        ended.completeExceptionally(error instanceof IOException ? error : new IOException(error));
    }

    @Override
    public void onComplete() {
        ended.complete(true);
    }

    void abort(IOException reason) {
        if (ended.completeExceptionally(reason)) {
            source.thenAccept(Flow.Subscription::cancel);
        }
    }

    private synchronized void finish(@Nullable Throwable error) {
        Flow.Subscriber<? super ByteBuffer> last = requireNonNull(reader);
        reader = null;
        if (error == null) {
            last.onComplete();
        } else {
            last.onError(error);
        }
    }
}
