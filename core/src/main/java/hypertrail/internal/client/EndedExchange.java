package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.http.Exchange;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.internal.text.Secrets;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a listener is told. */
public record EndedExchange(
        Request request,
        Optional<Url> referrer,
        @Nullable Link link,
        Secrets secrets,
        int status,
        Headers headers,
        Duration duration,
        long size,
        Optional<Throwable> failure)
        implements Exchange {
    static Exchange of(
            Hop hop,
            @Nullable Response response,
            @Nullable BodyReader body,
            long startNanos,
            @Nullable Throwable failure) {
        return new EndedExchange(
                hop.request(),
                Optional.ofNullable(hop.referrer()),
                hop.call().fetch.link().orElse(null),
                hop.call().session.user.secrets(),
                response == null ? 0 : response.status(),
                response == null ? Headers.of() : response.headers(),
                Duration.ofNanos(System.nanoTime() - startNanos),
                body == null ? 0 : body.size(),
                Optional.ofNullable(failure));
    }

    @Override
    public Optional<String> rel() {
        return Optional.ofNullable(link).map(Link::rel);
    }

    @Override
    public Optional<String> template() {
        return Optional.ofNullable(link).flatMap(Link::template).map(template -> Secrets.maskUrl(template.toString()));
    }

    @Override
    public String maskedUrl() {
        return secrets.mask(Secrets.maskUrl(request.url().toString()));
    }

    @Override
    public String toString() {
        return request.method() + " " + maskedUrl() + " " + (failure.isPresent() ? "failed" : String.valueOf(status))
                + " " + duration.toMillis() + " ms";
    }
}
