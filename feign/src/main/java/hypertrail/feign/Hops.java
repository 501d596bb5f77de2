package hypertrail.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import feign.DefaultContract;
import feign.MethodMetadata;
import feign.RequestInterceptor;
import feign.RequestTemplate;
import feign.Target;
import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.internal.text.MessageHeaders;
import hypertrail.internal.text.Percent;
import hypertrail.spi.Session;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows each request to the target's origin to Feign's interceptors, and to the target itself. */
final class Hops {
    private final Hypertrail api;
    private final Target<?> target;
    private final String origin;
    private final List<RequestInterceptor> interceptors;
    private final MethodMetadata metadata;

    /** Feign makes metadata only by parsing an interface. */
    interface Blank {
        @feign.RequestLine("GET")
        void call();
    }

    Hops(Hypertrail api, Target<?> target, List<RequestInterceptor> interceptors, Signature signature) {
        this.api = api;
        this.target = target;
        this.origin = api.settings().rewrite(Url.parse(target.url())).origin();
        this.interceptors = interceptors;
        this.metadata = new DefaultContract()
                .parseAndValidateMetadata(Blank.class)
                .get(0)
                .configKey(signature.key)
                .targetType(target.type())
                .method(signature.method)
                .returnType(signature.method.getGenericReturnType());
    }

    /** The client for one call. Feign's interceptors may block, so they run on a worker, in the caller's context. */
    Hypertrail client(Map<String, String> headers) {
        if (interceptors.isEmpty() && headers.isEmpty() && target.getClass() == Target.HardCodedTarget.class) {
            return api;
        }
        try (Session call = api.begin()) {
            return call.withInterceptor((request, next) ->
                            request.url().origin().equals(origin)
                                    ? CompletableFuture.supplyAsync(() -> apply(request, headers), call.workers())
                                            .thenCompose(next)
                                    : next.apply(elsewhere(request, headers)))
                    .client();
        }
    }

    /** Of the declared headers, another origin gets those that are only about the message. */
    private static Request elsewhere(Request request, Map<String, String> declared) {
        Request changed = request;
        for (Map.Entry<String, String> header : declared.entrySet()) {
            if (MessageHeaders.includes(header.getKey()) && suits(request, header.getKey())) {
                changed = changed.withHeader(header.getKey(), header.getValue());
            }
        }
        return changed;
    }

    private static boolean suits(Request request, String header) {
        return request.body().isPresent() || !header.equalsIgnoreCase("Content-Type");
    }

    private Request apply(Request request, Map<String, String> declared) {
        RequestTemplate template =
                new RequestTemplate().methodMetadata(metadata).feignTarget(target);
        template.method(FeignMessages.method(request.method()))
                .target(origin)
                .uri(request.url().pathAndQuery());
        request.headers().forEach(template::headerLiteral);
        declared.forEach((name, value) -> {
            if (suits(request, name)) {
                template.removeHeader(name).headerLiteral(name, value);
            }
        });
        byte[] body = request.body().flatMap(Body::bytes).orElse(null);
        if (body != null) {
            template.body(body, UTF_8);
        }
        RequestTemplate resolved =
                template.resolve(Map.of()).methodMetadata(metadata).feignTarget(target);
        Url before = Url.parse(resolved.url());
        interceptors.forEach(interceptor -> interceptor.apply(resolved));
        feign.Request after = target.apply(resolved);
        Headers headers = FeignMessages.headers(after.headers()).without("Content-Length");

        return request.withUrl(changed(request.url(), before, Url.parse(after.url())))
                .withHeaders(headers)
                .withBody(after.body() == null ? null : Body.of(after.body()));
    }

    /** Feign writes a query its own way, so only what the interceptors changed is taken from it. */
    private Url changed(Url original, Url before, Url after) {
        if (after.equals(before)) {
            return original;
        }
        if (!after.origin().equals(origin)) {
            throw new HypertrailException("an interceptor moved the request to " + after.origin()
                    + ". Use rewrite() on the Hypertrail builder for that.");
        }
        Map<String, List<String>> query = pairs(original);
        Map<String, List<String>> old = pairs(before);
        Map<String, List<String>> now = pairs(after);
        query.keySet().removeIf(name -> old.containsKey(name) && !now.containsKey(name));
        now.forEach((name, pairs) -> {
            if (!pairs.equals(old.get(name))) {
                query.put(name, pairs.stream().distinct().toList());
            }
        });
        String joined = query.values().stream().flatMap(List::stream).collect(Collectors.joining("&"));
        return Url.parse(origin
                + (after.path().equals(before.path()) ? original : after).path()
                + (joined.isEmpty() ? "" : "?" + joined));
    }

    private static Map<String, List<String>> pairs(Url url) {
        return Stream.of(url.query().orElse("").split("&", -1))
                .filter(pair -> !pair.isEmpty())
                .collect(Collectors.groupingBy(
                        pair -> Percent.decode(pair.split("=", 2)[0]), LinkedHashMap::new, Collectors.toList()));
    }
}
