package hypertrail.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Response;
import hypertrail.spi.Cache;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A stored answer. Times are in milliseconds since 1970.
 *
 * @param additions the hash of the {@link Cache.Read#additions} that a read must have to reuse it
 * @param bornAt when its age was 0
 * @param staleAt when it must be validated again
 */
@SuppressWarnings("ArrayRecordComponent") // entries are never compared, and their bytes never change
record StoredAnswer(
        int status,
        Headers headers,
        byte[] body,
        String additions,
        long receivedAt,
        long bornAt,
        long staleAt,
        Provenance provenance) {
    /**
     * Failures that say something about the address. Only an offline client is given them, as paging may hinge on one.
     */
    private static final Set<Integer> LASTING_FAILURES = Set.of(400, 404, 410, 422);

    /** The three forms of RFC 9110, section 5.6.7. A date in another zone would be read as a wrong time. */
    private static final Pattern HTTP_DATE = Pattern.compile(
            "(?i)[a-z]+, \\d\\d?[ -][a-z]{3}[ -](\\d\\d){1,2} \\d\\d:\\d\\d:\\d\\d GMT|[a-z]{3} [a-z]{3} [ \\d]\\d \\d\\d:\\d\\d:\\d\\d \\d{4}");

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    /** Headers about one connection (RFC 9111, section 3.1), and those that carry a session. */
    private static final List<String> NOT_STORED = List.of(
            "Connection",
            "Keep-Alive",
            "Proxy-Connection",
            "TE",
            "Transfer-Encoding",
            "Upgrade",
            "Proxy-Authenticate",
            "Proxy-Authentication-Info",
            "Set-Cookie",
            "Authorization",
            "Authentication-Info");

    /** Whether an answer with this status takes the place of what is stored. A 202 or a 503 does not. */
    static boolean isLasting(int status) {
        return (status / 100 == 2 && status != 202) || REDIRECTS.contains(status) || LASTING_FAILURES.contains(status);
    }

    /**
     * Works out age and freshness by RFC 9111, sections 4.2.1 and 4.2.3. Where the server states none, none is guessed.
     */
    static StoredAnswer of(
            int status, Headers received, byte[] body, String additions, Provenance provenance, long receivedAt) {
        Directives directives = Directives.of(received);
        long ageOnArrival = Directives.secondsInMillis(
                        received.first("Age").orElse("").split(",", 2)[0].strip())
                + receivedAt
                - provenance.askedAt();
        boolean mayBeFresh = status < 400
                && !directives.has("no-cache")
                && !tokens(received, "Vary").contains("*")
                && (directives.has("max-age") || received.first("Expires").isPresent());
        long bornAt = receivedAt - ageOnArrival;
        long lifetime = 0;
        if (mayBeFresh) {
            long date = received.date("Date").map(Instant::toEpochMilli).orElse(receivedAt);
            bornAt = Math.min(bornAt, date);
            lifetime = directives.has("max-age")
                    ? directives.millis("max-age")
                    : received.date("Expires").map(Instant::toEpochMilli).orElse(date) - date;
        }
        return new StoredAnswer(
                status, storable(received), body, additions, receivedAt, bornAt, bornAt + lifetime, provenance);
    }

    private static Headers storable(Headers received) {
        Headers kept = received;
        for (String name : tokens(received, "Connection")) {
            kept = kept.without(name);
        }
        for (String name : NOT_STORED) {
            kept = kept.without(name);
        }
        return kept;
    }

    private static List<String> tokens(Headers headers, String name) {
        List<String> tokens = new ArrayList<>();
        for (String line : headers.all(name)) {
            for (String token : line.split(",", -1)) {
                tokens.add(token.strip());
            }
        }
        return tokens;
    }

    /** An answer from a server that was not verified is only for a client that would not verify it either. */
    boolean isTrustedBy(Cache.Read read) {
        return provenance.verified() || !read.verifiesServer();
    }

    boolean variesOn(String header) {
        return tokens(headers, "Vary").stream().anyMatch(header::equalsIgnoreCase);
    }

    /** Whether a caller who waited for this answer can have it too. That is not so if the server says that it is stale. */
    boolean canBeShared() {
        Directives directives = Directives.of(headers);
        boolean statesLifetime = directives.has("no-cache")
                || directives.has("max-age")
                || headers.first("Expires").isPresent();
        return status < 400 && !variesOn("*") && (!statesLifetime || isFresh(receivedAt, Directives.of(Headers.of())));
    }

    /** Whether this answer takes the place of the one that is stored under its key. */
    boolean replaces(@Nullable StoredAnswer stored) {
        if (stored == null) {
            return true;
        }
        long askedAt = stored.provenance.askedAt();
        return askedAt <= provenance.askedAt() || askedAt > System.currentTimeMillis();
    }

    /** Whether this may be a maintenance page, or the way to one. That must not cost an offline client its copy. */
    boolean standsInFor(StoredAnswer stored) {
        boolean detour =
                (status == 302 || status == 307) && stored.staleAt <= receivedAt && additions.equals(stored.additions);
        return stored.status < 300 && stored.mayBeJson() && (detour || (status < 300 && !mayBeJson()));
    }

    /** Many servers label JSON as text. */
    private boolean mayBeJson() {
        String type = headers.first("Content-Type").orElse("").toLowerCase(Locale.ROOT);
        if (type.contains("json") || body.length == 0) {
            return true;
        }
        return headers.first("Content-Encoding").isPresent()
                ? !type.contains("html")
                : new String(body, 0, Math.min(body.length, 64), ISO_8859_1).matches("(?s)[^!-~]*[\\[{].*");
    }

    private boolean hasMalformedExpiry() {
        return headers.all("Expires").stream()
                        .anyMatch(date -> !HTTP_DATE.matcher(date.strip()).matches())
                && !Directives.of(headers).has("max-age");
    }

    /** A clock that was set back says nothing about the age. */
    boolean isFresh(long now, Directives asked) {
        return now >= receivedAt
                && now + asked.millis("min-fresh") < staleAt
                && !asked.has("no-cache")
                && !hasMalformedExpiry()
                && (!asked.has("max-age") || now - bornAt < asked.millis("max-age"));
    }

    /** The headers that ask the server whether this is still current. */
    Headers conditions() {
        Headers conditions = Headers.of();
        if (status / 100 != 2) {
            return conditions;
        }
        String tag = headers.first("ETag").orElse("");
        if (isSendable(tag)) {
            conditions = conditions.plus("If-None-Match", tag);
        }
        String modified = headers.first("Last-Modified").orElse("");
        return isSendable(modified) && wasModifiedBeforeItsSecond()
                ? conditions.plus("If-Modified-Since", modified)
                : conditions;
    }

    /** Dates count whole seconds, so they cannot show a second change within the second of the answer. */
    private boolean wasModifiedBeforeItsSecond() {
        Instant answered = headers.date("Date").orElseGet(() -> Instant.ofEpochSecond(receivedAt / 1000));
        return headers.date("Last-Modified").filter(answered::isAfter).isPresent();
    }

    private static boolean isSendable(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) < ' ' || value.charAt(i) > '~') {
                return false;
            }
        }
        return !value.isEmpty();
    }

    /** Whether a 304 with these headers is about this entry, and not about another version (section 4.3.4). */
    boolean isConfirmedBy(Headers notModified) {
        String own = headers.first("ETag").orElse(null);
        String named = notModified.first("ETag").orElse(null);
        if (own != null && named != null) {
            return withoutWeakness(own).equals(withoutWeakness(named));
        }
        Optional<Instant> modified = notModified.date("Last-Modified");
        return own != null || modified.isEmpty() || modified.equals(headers.date("Last-Modified"));
    }

    private static String withoutWeakness(String tag) {
        return tag.startsWith("W/") ? tag.substring(2) : tag;
    }

    /** The stored headers, updated by those of a 304 (section 3.2). The ones that say how to read the body stay. */
    Headers updatedBy(Headers notModified) {
        return headers.without("Age")
                .without("Date")
                .with(notModified
                        .without("Content-Length")
                        .without("Content-Encoding")
                        .without("Content-Type")
                        .without("Content-Range"));
    }

    /** Whether this update of an entry is not worth writing: it is stale at once, and only its date is new. */
    boolean addsNothingTo(StoredAnswer earlier) {
        return staleAt <= receivedAt
                && earlier.staleAt <= receivedAt
                && additions.equals(earlier.additions)
                && provenance.verified() == earlier.provenance.verified()
                && provenance.visit().equals(earlier.provenance.visit())
                && provenance.nextVisit().equals(earlier.provenance.nextVisit())
                && lastingHeaders().equals(earlier.lastingHeaders());
    }

    private Set<Map.Entry<String, String>> lastingHeaders() {
        Set<Map.Entry<String, String>> lines = new HashSet<>();
        headers.without("Date").without("Age").forEach((name, value) -> lines.add(Map.entry(name, value)));
        return lines;
    }

    /** The entry as an answer that the server was not asked for. */
    Response toResponse(Url url, long now) {
        return Response.of(
                url, status, headers.with("Age", Long.toString(Math.max(0, now - bornAt) / 1000)), Body.of(body));
    }
}
