package hypertrail.http;

import hypertrail.Hypertrail;
import java.util.Optional;

/**
 * Gives bearer tokens. The client asks when it first needs one, shortly before a token expires, and after a 401, each
 * time once for all the requests that wait. A token is shared by all callers of the client.
 */
@FunctionalInterface
public interface TokenSource {
    /**
     * A new token. This may block, for as long as the client's timeout; the thread is then interrupted.
     *
     * @param http a client on the same transport for raw requests to any address. It has no headers, credentials,
     *     cookies or interceptors
     */
    Token next(Hypertrail http);

    /**
     * Text that is the same for all sources whose tokens stand for the same user with the same rights, and for no
     * others. A cache keeps answers under its hash. Without it, they are kept under each token, and so are lost when
     * that is renewed.
     */
    default Optional<String> owner() {
        return Optional.empty();
    }
}
