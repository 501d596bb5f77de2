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
         * Secret text for what the client adds by itself: its usual headers and the cookies for this address. After
         * {@link #send} it stands for what was really sent, and fits no other read if the answer set a new cookie. It must
         * match too, unless the cache is offline.
         */
        String additions();

        /**
         * Asks the server, with these further headers. The response's body is {@linkplain Body#bytes() in hand}. It
         * fails if the cache is offline, and if the client rejects the answer, which must then change nothing that is stored.
         */
        CompletableFuture<Response> send(Headers conditions);

        /** Whether the client checks that it speaks to the right server. One that does not may be given forged answers. */
        default boolean verifiesServer() {
            return true;
        }

        /**
         * Secret text for the visit that the session's cookies belong to: a line for each address that may have signed
         * somebody in. After {@link #send} it is that of the cookies which were sent.
         */
        default String visit() {
            return "";
        }

        /** After {@link #send}, the {@link #visit} once the answer has set its cookies. */
        default String nextVisit() {
            return visit();
        }

        /** Makes this the session's {@link #visit}. An offline cache calls it for an answer that would have set cookies. */
        default void continueVisit(String visit) {}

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
