package hypertrail.internal.client;

import hypertrail.http.Interceptor;
import hypertrail.http.Request;
import hypertrail.http.Response;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** An interceptor that the user has declared to have no bearing on the answer, so a cache may answer in its place. */
public record PassiveInterceptor(Interceptor declared) implements Interceptor {
    @Override
    public CompletableFuture<Response> intercept(Request request, Function<Request, CompletableFuture<Response>> next) {
        return declared.intercept(request, next);
    }
}
