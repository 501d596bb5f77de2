package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.http.Request;
import hypertrail.http.Response;
import java.util.Set;

/**
 * A response on its way back through the stages. Unless the call is raw, its body has been read.
 *
 * @param request what was asked for, after redirects and without the client's headers
 * @param tokenRenewable whether a 401 refused a token for which another can be had
 * @param note what a message about this answer should add, such as why it was not tried again
 */
record Reply(
        Request request,
        Response response,
        BodyReader body,
        boolean redirected,
        boolean cached,
        boolean tokenRenewable,
        String note) {
    Reply(Request request, Response response, BodyReader body, String note) {
        this(request, response, body, false, false, false, note);
    }

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    int status() {
        return response.status();
    }

    Headers headers() {
        return response.headers();
    }

    Reply to(Request asked, boolean afterRedirect) {
        return new Reply(asked, response, body, afterRedirect, cached, tokenRenewable, note);
    }

    Reply asCached() {
        return new Reply(request, response, body, redirected, true, tokenRenewable, note);
    }

    Reply withRenewableToken() {
        return new Reply(request, response, body, redirected, cached, true, note);
    }

    Reply withNote(String text) {
        if (text.isEmpty()) {
            return this;
        }
        return new Reply(request, response, body, redirected, cached, tokenRenewable, (note + " " + text).strip());
    }

    boolean isRedirect() {
        return REDIRECTS.contains(status()) && headers().first("Location").isPresent();
    }
}
