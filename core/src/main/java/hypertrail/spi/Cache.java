package hypertrail.spi;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import java.util.concurrent.CompletableFuture;

/**
 * Keeps the answers to reads. The module {@code hypertrail-cache} has one by RFC 9111. It stands before the queue, so
 * what it answers takes no slot and no rate. It is called from many threads at once.
 */
public interface Cache {
    /** One GET for a document. Only the client implements this. */
    interface Read {
        /** The request, with all the headers that the user gave. They may hold credentials. */
        Request request();

        /** Secret text for all else that the answer depends on, such as a token or a certificate. It must match. */
        String sender();

        /**
         * Secret text for what the client adds by itself: its usual headers and the session's cookies. {@link #send}
         * may change it. It must match too, unless the cache is offline.
         */
        String additions();

        /**
         * Asks the server, with these further headers. The response's body is {@linkplain Body#bytes() in hand}. It
         * fails if the cache is offline.
         */
        CompletableFuture<Response> send(Headers conditions);

        /** Gives the user a warning, unless the client has warned of this subject before. */
        void warnOnce(String subject, String warning);
    }

    /** The response from {@link Read#send}, or a stored one whose body is made of bytes. It must not block. */
    CompletableFuture<Response> answer(Read read);

    /** Forgets this address for all users, since a write may change it. Reads under way must not bring it back. */
    void invalidate(Url url);

    /** Whether the client must send nothing at all. */
    boolean isOffline();
}
