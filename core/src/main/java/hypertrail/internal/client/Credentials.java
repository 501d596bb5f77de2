package hypertrail.internal.client;

import java.util.concurrent.CompletableFuture;
import hypertrail.Headers;
import org.jspecify.annotations.Nullable;
import hypertrail.http.Request;
import static java.util.Objects.requireNonNull;

/** Adds the client's headers and credentials. It comes after the queue, so a request takes the token of its own turn. */
final class Credentials {
    private static final Headers RAW_HEADERS = Headers.of("Accept-Encoding", "identity", "User-Agent", "hypertrail");

    private final Settings settings;
    private final @Nullable Tokens tokens;

    Credentials(Settings settings, @Nullable Tokens tokens) {
        this.settings = settings;
        this.tokens = tokens;
    }

    Stage before(Stage next) {
        return hop -> send(hop, next);
    }

    /** The headers that a request goes out with, but for a token and the jar's cookies. */
    Headers headers(Hop hop) {
        RunSession session = hop.call().session;
        Headers usual = hop.call().raw == null ? session.engine.documentHeaders : RAW_HEADERS;
        Headers headers = (hop.call().origins.isHome(hop.url()) ? usual.with(session.view.headers()) : usual).with(hop.request().headers());
        return settings.authorization != null && takesClientsCredentials(hop) ? headers.plus("Authorization", settings.authorization) : headers;
    }

    private static boolean takesClientsCredentials(Hop hop) {
        RunSession session = hop.call().session;
        return hop.call().origins.isHome(hop.url()) && !session.fetchesToken
                && session.view.headers().first("Authorization").isEmpty() && hop.request().headers().first("Authorization").isEmpty();
    }

    /** Text for the credentials that {@link #headers} does not show: the client's certificate, and whose token it sends. */
    CompletableFuture<String> owner(Hop hop) {
        String certificates = settings.tls == null ? "" : Identities.of(settings.tls);
        if (tokens == null || !takesClientsCredentials(hop)) {
            return CompletableFuture.completedFuture(certificates);
        }
        String stated = requireNonNull(settings.tokens).owner().orElse(null);
        return stated != null ? CompletableFuture.completedFuture(certificates + "\ntokens of " + stated)
                : hop.call().await(tokens.current(hop.call().session)).thenApply(token -> certificates + "\n" + token.header());
    }

    private CompletableFuture<Reply> send(Hop hop, Stage next) {
        Request request = hop.request().withHeaders(headers(hop));
        Tokens source = tokens;
        if (source == null || !takesClientsCredentials(hop)) {
            return next.proceed(hop.with(request));
        }
        return hop.call()
                .await(source.current(hop.call().session))
                .thenCompose(token -> next.proceed(hop.with(request.withHeader("Authorization", token.header())))
                        .thenApply(reply -> {
                            if (reply.status() != 401) {
                                return reply;
                            }
                            source.drop(token);
                            return reply.withRenewableToken();
                        }));
    }
}
