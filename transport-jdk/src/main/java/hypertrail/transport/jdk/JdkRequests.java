package hypertrail.transport.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Turns a request into the JDK's form. */
final class JdkRequests {
    private JdkRequests() {}

    static HttpRequest of(Request request, @Nullable Url proxy, HttpClient.Version version) {
        HttpRequest.Builder builder = HttpRequest.newBuilder(uri(request.url()))
                .version(version)
                .method(request.method(), body(request.body().orElse(null)));
        request.headers().without("Content-Length").forEach((name, value) -> {
            try {
                builder.header(name, value);
            } catch (IllegalArgumentException refused) {
                // The cause quotes the value, which may be a secret.
                throw new HypertrailException(
                        "the JDK's client does not send the header " + name + " with this value. Use okhttp or vertx.");
            }
        });
        if (proxy != null) {
            proxy.userInfo()
                    .ifPresent(user -> builder.setHeader(
                            "Proxy-Authorization",
                            "Basic "
                                    + Base64.getEncoder()
                                            .encodeToString(URLDecoder.decode(user.replace("+", "%2B"), UTF_8)
                                                    .getBytes(UTF_8))));
        }
        return builder.build();
    }

    private static URI uri(Url url) {
        URI uri = URI.create(url.withoutFragment().toString());
        if (uri.getHost() == null) {
            throw new HypertrailException("the JDK's client does not take this host name. Use okhttp or vertx.");
        }
        return uri;
    }

    private static HttpRequest.BodyPublisher body(@Nullable Body body) {
        if (body == null || body.length() == 0) {
            return HttpRequest.BodyPublishers.noBody();
        }
        return body.bytes()
                .map(HttpRequest.BodyPublishers::ofByteArray)
                .orElseGet(() -> body.length() < 0
                        ? HttpRequest.BodyPublishers.fromPublisher(body.publisher())
                        : HttpRequest.BodyPublishers.fromPublisher(body.publisher(), body.length()));
    }
}
