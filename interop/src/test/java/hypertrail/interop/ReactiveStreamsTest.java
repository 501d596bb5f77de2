package hypertrail.interop;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.crawler.Crawler;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.query.Query;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import org.testng.SkipException;

/** Runs the Reactive Streams TCK, which is written for TestNG, on each publisher that users can get. */
class ReactiveStreamsTest {

    @AutoClose
    final Hypertrail chains = Hypertrail.builder("http://api.test/")
            .transport(ReactiveStreamsTest::chain)
            .warnings(warning -> {})
            .build();

    /** At {@code /n} is a page with one member, and a link to {@code /n-1} down to 1. */
    private static CompletableFuture<Response> chain(Request request) {
        long left = Long.parseLong(request.url().path().substring(1));
        String json =
                "{\"items\":[" + (left > 0 ? "1" : "") + "]" + (left > 1 ? ",\"next\":\"/" + (left - 1) + "\"}" : "}");
        return CompletableFuture.completedFuture(
                Response.of(request.url(), 200, Headers.of("Content-Type", "application/json"), Body.of(json)));
    }

    @TestFactory
    Stream<DynamicTest> query() {
        return tck(count -> Query.of("[]").publisher(chains, chains.fetch("/" + count)));
    }

    @TestFactory
    Stream<DynamicTest> crawl() {
        return tck(count ->
                Crawler.on(chains).paths("/" + Math.max(1, count), "/*").publisher());
    }

    @TestFactory
    Stream<DynamicTest> body() {
        return tck(count -> Body.of(
                        new InputStream() {
                            private long left = count;

                            @Override
                            public int read() {
                                return left-- > 0 ? 0 : -1;
                            }

                            @Override
                            public int read(byte[] into, int offset, int length) {
                                return read() < 0 ? -1 : 1;
                            }
                        },
                        count)
                .publisher());
    }

    private static <T> Stream<DynamicTest> tck(java.util.function.LongFunction<Flow.Publisher<T>> publishers) {
        FlowPublisherVerification<T> verification =
                new FlowPublisherVerification<>(new TestEnvironment(5000, 60, 20), 500) {
                    @Override
                    public Flow.Publisher<T> createFlowPublisher(long elements) {
                        return publishers.apply(elements);
                    }

                    /** Nothing is tried before there is demand, so none of ours has failed when it is subscribed to. */
                    @Override
                    public Flow.Publisher<T> createFailedFlowPublisher() {
                        return null;
                    }
                };
        return Stream.of(verification.getClass().getMethods())
                .filter(method -> method.getName().matches("(required|stochastic)_.*"))
                .sorted(Comparator.comparing(Method::getName))
                .map(method -> DynamicTest.dynamicTest(method.getName(), () -> {
                    verification.setUp();
                    try {
                        method.invoke(verification);
                    } catch (InvocationTargetException e) {
                        Assumptions.assumeFalse(
                                e.getCause() instanceof SkipException,
                                e.getCause().getMessage());
                        throw e.getCause();
                    }
                }));
    }
}
