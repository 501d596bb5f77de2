package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.internal.text.HeaderSyntax;
import hypertrail.internal.text.HttpDates;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Cookies by RFC 6265, except that each belongs to the one origin that set it, and to that origin's upgrade to https.
 * The Domain attribute is therefore ignored. Each also belongs to the per-request credentials that it was set under.
 */
final class CookieJar {
    private static final int MOST = 3000;
    private static final int LONGEST = 8192;

    /** The bounds for cookies that are sent together. A server refuses every request once their header is too long. */
    private static final int MOST_TOGETHER = 100;

    private static final int LONGEST_TOGETHER = 30 * 1024;

    private static final int MOST_SIGN_INS = 16;

    /**
     * Who a request is from.
     *
     * @param user its own credentials, or an empty string
     * @param sessionHasCredentials whether a request with none of its own still goes out as somebody
     * @param given the Cookie header that the user gave, or an empty string
     */
    record Sender(String user, boolean sessionHasCredentials, String given) {}

    private record Key(String user, String origin, String path, String name) {}

    private record Cookie(Url setBy, String value, boolean secure, Instant expires, String given) {}

    private final Map<Key, Cookie> cookies = new LinkedHashMap<>();
    private volatile boolean empty = true;

    /** The first per-request credentials that were seen, and whether there have been others. */
    private String firstUser = "";

    private boolean severalUsers;

    private volatile boolean mayBeSignedIn;
    private volatile String visit = "";

    boolean isEmpty() {
        return empty;
    }

    /**
     * Whether a request was made that could be a sign-in. Cookies from plain reads, such as a load balancer's, do not
     * count as one.
     */
    boolean mayBeSignedIn() {
        return mayBeSignedIn;
    }

    void notePossibleSignIn() {
        mayBeSignedIn = true;
    }

    /** Names the visit that these cookies belong to, by the addresses that may have signed somebody in. */
    String visit() {
        return visit;
    }

    /** An offline client gets no cookies, and goes on with the visit of an answer that would have set some. */
    void continueVisit(String stored) {
        visit = stored;
    }

    synchronized void store(Url url, Headers headers, Sender sender) {
        recordSender(sender);
        List<Key> set = new ArrayList<>(2);
        Set<Key> before = visit.lines().count() < MOST_SIGN_INS ? Set.copyOf(cookies.keySet()) : null;
        for (String line : headers.all("Set-Cookie")) {
            store(url, line.split(";", -1), sender, set);
        }
        // A load balancer renews its cookie with any answer. A sign-in sets a new one, or redirects.
        if (before != null
                && (!before.containsAll(set) || headers.first("Location").isPresent())) {
            visit += url.normalize() + "\n";
        }
    }

    private void recordSender(Sender sender) {
        firstUser = firstUser.isEmpty() ? sender.user : firstUser;
        severalUsers |= !sender.user.isEmpty() && !sender.user.equals(firstUser);
    }

    private void store(Url url, String[] parts, Sender sender, List<Key> set) {
        String[] pair = parts[0].split("=", 2);
        if (pair.length < 2 || pair[0].isBlank() || parts[0].length() > LONGEST || !HeaderSyntax.isValue(parts[0])) {
            return;
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] attribute = parts[i].split("=", 2);
            attributes.put(
                    attribute[0].strip().toLowerCase(Locale.ROOT), attribute.length < 2 ? "" : attribute[1].strip());
        }
        String path = attributes.getOrDefault("path", "");
        if (!path.startsWith("/")) {
            path = url.path().lastIndexOf('/') < 1
                    ? "/"
                    : url.path().substring(0, url.path().lastIndexOf('/'));
        }
        Key key = new Key(sender.user, url.origin(), path, pair[0].strip());
        cookies.entrySet()
                .removeIf(old -> old.getKey().name.equals(key.name)
                        && old.getKey().path.equals(key.path)
                        && isFor(sender, old.getKey())
                        && Origins.isAt(url, old.getValue().setBy));
        cookies.put(
                key,
                new Cookie(url, pair[1].strip(), attributes.containsKey("secure"), expiry(attributes), sender.given));
        set.add(key);
        makeRoomBeside(key, set);
        if (cookies.size() > MOST) {
            cookies.remove(cookies.keySet().iterator().next());
        }
        empty = false;
    }

    /** Drops cookies of the new one's origin and path until they fit in a header, but none that its own answer has set. */
    private void makeRoomBeside(Key added, List<Key> sameAnswer) {
        List<Key> together = cookies.keySet().stream()
                .filter(key ->
                        key.origin.equals(added.origin) && key.path.equals(added.path) && key.user.equals(added.user))
                .toList();
        int count = together.size();
        int length = together.stream().mapToInt(this::length).sum();
        List<Key> older = new ArrayList<>(together);
        older.removeAll(sameAnswer);
        for (; !older.isEmpty() && (count > MOST_TOGETHER || length > LONGEST_TOGETHER); count--) {
            Key dropped = older.remove(leastNeeded(older, added.name));
            length -= length(dropped);
            cookies.remove(dropped);
        }
    }

    /**
     * A server that sets ever more cookies names them alike. So the oldest goes whose name is as like the new one as most
     * are, and the session's own stays. If names tell nothing, one of middle age goes.
     */
    private static int leastNeeded(List<Key> oldestFirst, String name) {
        List<Integer> likeness = oldestFirst.stream()
                .map(key -> Arrays.mismatch(key.name.toCharArray(), name.toCharArray()))
                .toList();
        int usual = likeness.stream().sorted().toList().get(likeness.size() / 2);
        return usual == 0
                ? likeness.size() / 2
                : IntStream.range(0, likeness.size())
                        .filter(i -> likeness.get(i) >= usual)
                        .findFirst()
                        .orElseThrow();
    }

    private int length(Key key) {
        return key.name.length() + requireNonNull(cookies.get(key)).value.length();
    }

    /**
     * A request gets the cookies of its own credentials. It gets all others too, as long as only one credential was
     * seen and the session has none, so that a program can sign in with one request and go on without.
     */
    private boolean isFor(Sender sender, Key key) {
        return key.user.equals(sender.user) || (!severalUsers && !sender.sessionHasCredentials);
    }

    private static Instant expiry(Map<String, String> attributes) {
        String maxAge = attributes.getOrDefault("max-age", "");
        if (maxAge.matches("-?[0-9]{1,12}")) {
            return Instant.now().plusSeconds(Long.parseLong(maxAge));
        }
        return HttpDates.parse(attributes.getOrDefault("expires", "")).orElse(Instant.MAX);
    }

    /**
     * The value of the Cookie header, or an empty string. No name comes twice: the longest path counts, and a cookie
     * that the user gave counts until the server has answered it with a new one.
     */
    synchronized String header(Url url, Sender sender) {
        recordSender(sender);
        Instant now = Instant.now();
        cookies.values().removeIf(cookie -> !cookie.expires.isAfter(now));
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : sender.given.isBlank() ? new String[0] : sender.given.split(";", -1)) {
            pairs.putIfAbsent(pair.split("=", 2)[0].strip(), pair.strip());
        }
        Set<String> fromJar = new HashSet<>();
        cookies.entrySet().stream()
                .filter(entry -> isFor(sender, entry.getKey()) && matches(url, entry.getKey().path, entry.getValue()))
                .sorted(Comparator.comparingInt(entry -> -entry.getKey().path.length()))
                .forEach(entry -> {
                    String name = entry.getKey().name;
                    if ((!pairs.containsKey(name) || entry.getValue().given.equals(sender.given))
                            && fromJar.add(name)) {
                        pairs.put(name, name + "=" + entry.getValue().value);
                    }
                });
        return String.join("; ", pairs.values());
    }

    private static boolean matches(Url url, String scope, Cookie cookie) {
        String path = url.path().isEmpty() ? "/" : url.path();
        // Browsers count loopback as secure, and services under development rely on it.
        boolean secure = url.scheme().equals("https")
                || Set.of("localhost", "127.0.0.1", "::1").contains(url.host());
        return Origins.isAt(url, cookie.setBy)
                && (secure || !cookie.secure)
                && (path.equals(scope) || path.startsWith(scope.endsWith("/") ? scope : scope + "/"));
    }
}
