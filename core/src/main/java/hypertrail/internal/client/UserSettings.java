package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.http.Interceptor;
import hypertrail.http.Listener;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.Secrets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one user of a shared client has of their own.
 *
 * @param headers those for the home origin
 * @param cookies null if none are kept
 * @param deadline the time for each run, or null
 */
record UserSettings(
        Headers headers,
        @Nullable CookieJar cookies,
        Secrets secrets,
        List<Listener> listeners,
        List<Interceptor> interceptors,
        @Nullable Duration deadline,
        boolean usesCache) {
    /**
     * Adds the value to this view's {@link Secrets} in place. On a view that others share, call {@link #withOwnSecrets}
     * first.
     */
    UserSettings withHeader(String name, String value) {
        HeaderSyntax.check(name, value);
        secrets.addHeader(name, value);
        return new UserSettings(
                headers.with(name, value), cookies, secrets, listeners, interceptors, deadline, usesCache);
    }

    /** A view whose further secrets this one does not learn, and so does not hold on to. */
    UserSettings withOwnSecrets() {
        return new UserSettings(
                headers, cookies, secrets.nested(headers), listeners, interceptors, deadline, usesCache);
    }

    UserSettings withEmptyCookieJar() {
        return new UserSettings(
                headers,
                cookies == null ? null : new CookieJar(),
                secrets,
                listeners,
                interceptors,
                deadline,
                usesCache);
    }

    UserSettings withoutCache() {
        return new UserSettings(headers, cookies, secrets, listeners, interceptors, deadline, false);
    }

    UserSettings withListener(Listener listener) {
        List<Listener> all = new ArrayList<>(listeners);
        all.add(listener);
        return new UserSettings(headers, cookies, secrets, all, interceptors, deadline, usesCache);
    }

    UserSettings withInterceptor(Interceptor first) {
        return new UserSettings(
                headers,
                cookies,
                secrets,
                listeners,
                Stream.concat(Stream.of(first), interceptors.stream()).toList(),
                deadline,
                usesCache);
    }

    UserSettings withDeadline(Duration time) {
        return new UserSettings(
                headers,
                cookies,
                secrets,
                listeners,
                interceptors,
                deadline != null && deadline.compareTo(time) < 0 ? deadline : time,
                usesCache);
    }

    /** Any other interceptor may say who is asking, change the answer or refuse. */
    boolean hasOnlyPassiveInterceptors() {
        return interceptors.isEmpty() || interceptors.stream().allMatch(PassiveInterceptor.class::isInstance);
    }

    /** Whether a request runs code of the user's. */
    boolean callsUser() {
        return !listeners.isEmpty() || !interceptors.isEmpty();
    }
}
