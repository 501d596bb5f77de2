package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.http.Request;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.concurrent.CompletableFuture;

/** Sends a session's cookies, and keeps those that an answer sets for the user whom the request was from. */
final class Cookies implements Stage {
    private final Stage next;

    Cookies(Stage next) {
        this.next = next;
    }

    @Override
    public CompletableFuture<Reply> send(Hop hop) {
        CookieJar jar = hop.call().session.user.cookies();
        if (jar == null) {
            return next.proceed(hop);
        }
        if (!hop.isRead()) {
            jar.notePossibleSignIn();
        }
        Visit visit = new Visit(jar, hop);
        return next.proceed(hop.with(visit.withJarCookies).withWire(visit));
    }

    /** The Cookie header that the jar would give a request now. It is empty if the jar adds nothing to the user's own. */
    static String fromJar(Hop hop, Headers given) {
        CookieJar jar = hop.call().session.user.cookies();
        if (jar == null || jar.isEmpty()) {
            return "";
        }
        Visit visit = new Visit(jar, hop.with(hop.request().withHeaders(given)));
        return visit.fromJar(visit.withJarCookies);
    }

    /** One request. An interceptor may give it other credentials, and it then gets that user's cookies instead. */
    private static final class Visit implements Hop.Wire {
        private final CookieJar jar;
        private final Hop hop;
        private final Request withJarCookies;
        private volatile Headers added = Headers.of();

        Visit(CookieJar jar, Hop hop) {
            this.jar = jar;
            this.hop = hop;
            this.withJarCookies = withCookies(hop.request());
        }

        CookieJar.Sender sender() {
            RunSession session = hop.call().session;
            boolean hasOwn = session.engine.hasCredentials()
                    || !Identities.of(session.user.headers()).isEmpty();
            Request own = hop.call().fetch.request();
            // A key in the query counts as a credential only in a raw request. In a link, the server chose it.
            Headers credentials =
                    hop.call().raw == null ? own.headers() : own.headers().with(Identities.inQuery(own.url()));
            return new CookieJar.Sender(
                    Identities.of(credentials.with(added)),
                    hasOwn,
                    hop.request().headers().first("Cookie").orElse(""));
        }

        /**
         * Whether the request has credentials beyond those of its client and session, in a header or in its address.
         */
        boolean hasOwnCredentials() {
            return !sender().user().isEmpty()
                    || !hop.call()
                            .session
                            .engine
                            .settings
                            .keysInRoot()
                            .containsAll(
                                    Secrets.sensitivePairs(hop.url().query().orElse("")));
        }

        private Request withCookies(Request request) {
            if (jar.isEmpty()) {
                return request;
            }
            String cookies = jar.header(hop.url(), sender());
            return request.withHeaders(
                    cookies.isEmpty()
                            ? request.headers().without("Cookie")
                            : request.headers().with("Cookie", cookies));
        }

        private String fromJar(Request request) {
            String sent = request.headers().first("Cookie").orElse("");
            return sent.equals(hop.request().headers().first("Cookie").orElse("")) ? "" : sent;
        }

        @Override
        public void answered(Headers headers) {
            if (hop.call().fetch.keepsCookies() && headers.first("Set-Cookie").isPresent()) {
                if (hasOwnCredentials()) {
                    jar.notePossibleSignIn();
                }
                jar.store(hop.url(), headers, sender());
            }
        }

        @Override
        public Request sending(Request request) {
            Request sent = request == withJarCookies ? request : afterInterceptors(request);
            hop.call().sentCookies(fromJar(sent));
            return sent;
        }

        private Request afterInterceptors(Request request) {
            added = request.url().equals(withJarCookies.url()) ? added : added.with(Identities.inQuery(request.url()));
            request.headers().forEach((name, value) -> {
                if (!withJarCookies.headers().all(name).contains(value)) {
                    added = added.plus(name, value);
                }
            });
            if (added.first("Cookie").isPresent()) {
                return request;
            }
            Request sent = Identities.of(added).isEmpty() ? request : withCookies(request);
            if (!fromJar(sent).isEmpty() && !hop.call().session.user.hasOnlyPassiveInterceptors()) {
                added.forEach((name, value) -> warnIfUnclassified(name));
            }
            return sent;
        }

        private void warnIfUnclassified(String header) {
            if (!Identities.isAboutMessage(header) && !Identities.namesUser(header)) {
                hop.call()
                        .session
                        .warnOnce(
                                "cookies and an interceptor's header",
                                "An interceptor adds the header " + Messages.shorten(header, 80)
                                        + " while a cookie is in use, and the cookie is sent whatever that header says."
                                        + " If the header tells users apart, give each a view with withHeader(), which has cookies of its own.");
            }
        }
    }
}
