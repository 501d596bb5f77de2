package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.http.Request;
import hypertrail.internal.text.MessageHeaders;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Adds the client's headers and credentials. It comes after the queue, so a request takes the token of its own turn.
 */
final class Credentials {
    private static final Headers RAW_HEADERS = Headers.of("Accept-Encoding", "identity", "User-Agent", "hypertrail");

    private final Settings settings;
    private final String keysInRoot;
    private final @Nullable Tokens tokens;

    Credentials(Settings settings, @Nullable Tokens tokens) {
        this.settings = settings;
        this.keysInRoot = String.join("&", settings.keysInRoot());
        this.tokens = tokens;
    }

    Stage before(Stage next) {
        return hop -> send(hop, next);
    }

    /** The headers that the user gave for this request, its session or its client. */
    Headers givenHeaders(Hop hop) {
        Headers own = hop.request().headers();
        Headers users = hop.call().session.user.headers();
        Headers headers = (hop.call().origins.isHome(hop.url()) ? users : MessageHeaders.among(users)).with(own);
        return settings.authorization != null && takesClientsCredentials(hop)
                ? headers.plus("Authorization", settings.authorization)
                : headers;
    }

    private static boolean takesClientsCredentials(Hop hop) {
        RunSession session = hop.call().session;
        return hop.call().origins.isHome(hop.url())
                && !session.fetchesToken
                && session.user.headers().first("Authorization").isEmpty()
                && hop.request().headers().first("Authorization").isEmpty();
    }

    /**
     * Text for the credentials that {@link #givenHeaders} does not show: a key in the root's address, a certificate,
     * and whose token it sends.
     */
    CompletableFuture<String> owner(Hop hop) {
        String fixed = keysInRoot + (settings.tls == null ? "" : Identities.of(settings.tls));
        if (tokens == null || !takesClientsCredentials(hop)) {
            return CompletableFuture.completedFuture(fixed);
        }
        String stated = requireNonNull(settings.tokens).owner().orElse(null);
        return stated != null
                ? CompletableFuture.completedFuture(fixed + "\ntokens of " + stated)
                : hop.call().await(tokens.current(hop.call().session)).thenApply(token -> fixed + "\n" + token.header);
    }

    private CompletableFuture<Reply> send(Hop hop, Stage next) {
        Headers usual = hop.call().raw == null ? hop.call().session.engine.documentHeaders : RAW_HEADERS;
        Request request = hop.request().withHeaders(usual.with(givenHeaders(hop)));
        Tokens source = tokens;
        if (source == null || !takesClientsCredentials(hop)) {
            return next.proceed(hop.with(request));
        }
        return hop.call()
                .await(source.current(hop.call().session))
                .thenCompose(token -> next.proceed(hop.with(request.withHeader("Authorization", token.header)))
                        .thenApply(reply -> {
                            boolean wasRefusedBefore = hop.call().hadTokenRefused();
                            if (reply.status() != 401) {
                                if (wasRefusedBefore) {
                                    source.renewalHelped();
                                }
                                return reply;
                            }
                            hop.call().markTokenRefused();
                            return source.refused(token, Retries.mayRetry(hop), wasRefusedBefore)
                                    ? reply.withRenewableToken()
                                    : reply;
                        }));
    }
}
