package hypertrail.crawler;

import hypertrail.RequestException;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Secrets;
import org.jspecify.annotations.Nullable;

/** When a session expires, servers redirect every request to a sign-in page, which must not pass for the resource. */
final class SignInPages {

    private SignInPages() {}

    /** Throws if the request was redirected to such a page, be it at an origin that the crawl does not go to. */
    static void refuse(Url asked, Resource answer) {
        Url target = answer.status() >= 300 ? location(answer) : answer.json().isContainer() ? null : answer.url();
        if (target != null && Addresses.ledToSignIn(asked, target)) {
            throw new RequestException(
                    "GET " + Secrets.maskUrl(asked.toString()) + " was redirected to "
                            + Secrets.maskUrl(target.toString())
                            + ". The API seems to want you to sign in, so check that your credentials still hold.",
                    "GET",
                    asked,
                    null);
        }
    }

    private static @Nullable Url location(Resource redirect) {
        try {
            return redirect.headers()
                    .first("Location")
                    .map(redirect.url()::resolve)
                    .orElse(null);
        } catch (SyntaxException malformed) {
            return null;
        }
    }
}
