package hypertrail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.spi.Transport;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits hold, and the slot is freed, wherever a transport blocks. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BlockingTransportTest {
    private final CompletableFuture<Boolean> never = new CompletableFuture<>();

    @AfterEach
    void releaseTheThreads() {
        never.complete(true);
    }

    /** It blocks in all that ends an exchange, and also in the step of this name. No interrupt frees it. */
    private Transport blockingFrom(String step) {
        return new Transport() {
            @Override
            public CompletableFuture<Response> send(Request request) {
                if (request.url().path().equals("/fine")) {
                    return CompletableFuture.completedFuture(
                            Response.of(request.url(), 200, Headers.of(), Body.of("{}")));
                }
                blockAt("send");
                if (step.equals("headers")) {
                    return new CompletableFuture<>() {
                        @Override
                        public boolean cancel(boolean interrupt) {
                            return never.join();
                        }
                    };
                }
                return CompletableFuture.completedFuture(
                        Response.of(request.url(), 200, Headers.of(), Body.of(this::subscribe, -1)));
            }

            private void subscribe(Flow.Subscriber<? super ByteBuffer> reader) {
                blockAt("subscribe");
                reader.onSubscribe(new Flow.Subscription() {
                    @Override
                    public void request(long count) {
                        blockAt("request");
                    }

                    @Override
                    public void cancel() {
                        never.join();
                    }
                });
            }

            private void blockAt(String here) {
                if (step.equals(here)) {
                    never.join();
                }
            }

            @Override
            public void retireConnections(Url url) {
                never.join();
            }

            @Override
            public void close() {
                never.join();
            }
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"send", "headers", "subscribe", "request", "body"})
    void theTimeoutAndTheDeadlineHold(String step) {
        Hypertrail api = Hypertrail.builder("https://127.0.0.1/")
                .transport(blockingFrom(step))
                .concurrency(1)
                .timeout(Duration.ofMillis(500))
                .build();
        assertThatThrownBy(api::root).hasMessageContaining("timed out");
        assertThatThrownBy(api.withDeadline(Duration.ofMillis(20))::root).hasMessageContaining("deadline");
        assertThat(api.fetch("/fine").status()).isEqualTo(200);
    }
}
