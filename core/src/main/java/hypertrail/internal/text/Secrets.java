package hypertrail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Headers;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Keeps credentials out of what is shown: by the names they go under, and by the values that have been seen. A run's
 * secrets include those of its client.
 */
public final class Secrets {
    public static final String MASK = "***";

    /** Shorter values would match ordinary words. They are still masked wherever they stand under their name. */
    private static final int SHORTEST = 4;

    /** Values that the user gave are never forgotten. Of those that came from servers, the oldest are. */
    private static final int MOST_SEEN = 10_000;

    private static final int LONGEST_CHAIN = 64;

    private static final List<String> WORDS = List.of(
            "password",
            "passwd",
            "passphrase",
            "secret",
            "token",
            "cookie",
            "authorization",
            "apikey",
            "accesskey",
            "privatekey",
            "subscriptionkey",
            "sessionid",
            "signature",
            "credential");
    private static final Set<String> NAMES =
            Set.of("pass", "pw", "pwd", "pin", "auth", "xauth", "jwt", "sig", "sid", "otp", "bearer");

    private static final Pattern COMPOUND_NAME =
            Pattern.compile("(?i).*[-_](auth|pass|pwd|jwt)|x-(?!idempotency|request|cache|partition).*-key");
    private static final Pattern PARAMETER = Pattern.compile("(?<![^?&#])([^?&#=]*+)=([^&#]*+)");
    private static final Pattern PATH_PARAMETER = Pattern.compile(";([^;/?=]*+)=[^;/?]*+");

    private final UnaryOperator<String> outer;
    private final Consumer<String> shared;
    /** For a view's secrets: those of its client, and how many views lie between. */
    private @Nullable Secrets ofClient;

    private int depth;

    private final Set<String> given = new HashSet<>(0);
    private final Set<String> seen = new LinkedHashSet<>(0);

    public Secrets() {
        this(UnaryOperator.identity(), secret -> {});
    }

    /**
     * @param outer masks what is known beyond these secrets
     * @param shared is told of each secret that is added here
     */
    public Secrets(UnaryOperator<String> outer, Consumer<String> shared) {
        this.outer = outer;
        this.shared = shared;
    }

    /**
     * Secrets that include these, and that these do not learn of. A program may make each view from the one before, so
     * a long chain starts again from the client's secrets and the headers that are still in use.
     */
    public Secrets nested(Headers inUse) {
        Secrets client = ofClient != null ? ofClient : this;
        Secrets around = depth < LONGEST_CHAIN ? this : client;
        Secrets nested = new Secrets(around::mask, secret -> {});
        nested.ofClient = client;
        nested.depth = around.depth + 1;
        if (around != this) {
            inUse.forEach(nested::addHeader);
        }
        return nested;
    }

    /** Whether a header, parameter or member of this name usually holds a credential. */
    public static boolean isSensitive(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
        if (plain.endsWith("tokentype") || plain.endsWith("pagetoken") || plain.endsWith("skiptoken")) {
            return false;
        }
        for (String word : WORDS) {
            if (plain.contains(word)) {
                return true;
            }
        }
        return NAMES.contains(plain)
                || (plain.length() < name.length()
                        && COMPOUND_NAME.matcher(name).matches());
    }

    /** Text that was meant as a URL, fit to show. Whatever could be a user, a password or a key in it is masked. */
    public static String maskMalformed(String url) {
        return maskForm(maskPath(withoutUserInfo(url)));
    }

    private static String maskPath(String address) {
        return address.indexOf(';') < 0
                ? address
                : PATH_PARAMETER
                        .matcher(address)
                        .replaceAll(pair -> Matcher.quoteReplacement(
                                isSensitive(pair.group(1)) ? ";" + pair.group(1) + "=" + MASK : pair.group()));
    }

    /** Cuts what could be a user and password out of text that may not even be a URL. */
    public static String withoutUserInfo(String url) {
        int at = url.lastIndexOf('@');
        int slashes = url.indexOf("//");
        return at < 0
                ? url
                : url.substring(0, slashes >= 0 && slashes < at ? slashes + 2 : 0) + MASK + url.substring(at);
    }

    /** A URL or href fit to show, with its user and its sensitive query parameters masked. */
    public static String maskUrl(String url) {
        int mark = url.indexOf('?');
        String address = mark < 0 ? maskForm(url) : url.substring(0, mark);
        int slashes = address.indexOf("//");
        if (slashes >= 0) {
            int slash = address.indexOf('/', slashes + 2);
            int end = slash < 0 ? address.length() : slash;
            address = withoutUserInfo(address.substring(0, end)) + address.substring(end);
        }
        return Messages.shorten(maskPath(address) + (mark < 0 ? "" : "?" + maskForm(url.substring(mark + 1))), 2000);
    }

    /** Masks the sensitive parameters of a query, fragment or form body, also inside a URL. */
    public static String maskForm(String form) {
        return PARAMETER
                .matcher(form)
                .replaceAll(pair -> Matcher.quoteReplacement(
                        isSensitiveParameter(pair.group(1), pair.group(2))
                                ? pair.group(1) + "=" + MASK
                                : pair.group()));
    }

    /** A long "code" is OAuth2's, and a short one a country's. */
    private static boolean isSensitiveParameter(String name, String value) {
        return isSensitive(name)
                || name.equals("key")
                || (name.matches("code(_verifier)?|ticket") && value.length() >= 8);
    }

    /** A copy in which the values under sensitive names are masked. Nesting that nobody would read is cut. */
    public static JsonNode maskJson(JsonNode json) {
        return maskJson(json, false, 0);
    }

    private static JsonNode maskJson(JsonNode json, boolean sensitive, int depth) {
        if (!json.isContainer()) {
            if (sensitive && (json.isString() || json.isNumber())) {
                return StringNode.valueOf(MASK);
            }
            return json.stringValue("").indexOf('=') < 0 ? json : StringNode.valueOf(maskForm(json.stringValue()));
        }
        if (depth > 50) {
            return StringNode.valueOf("...");
        }
        if (json.isArray()) {
            ArrayNode copy = Json.array();
            json.forEach(item -> copy.add(maskJson(item, sensitive, depth + 1)));
            return copy;
        }
        ObjectNode copy = Json.object();
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            copy.set(member.getKey(), maskJson(member.getValue(), hides(json, member.getKey(), sensitive), depth + 1));
        }
        return copy;
    }

    private static boolean hides(JsonNode object, String member, boolean inherited) {
        if (member.equals("value")) {
            String field = Json.string(object, "name");
            return inherited || (field != null && isSensitive(field));
        }
        // A link whose rel is "reset-password" is no password.
        return isSensitive(member) || (inherited && !object.has("href"));
    }

    /** Remembers a value for good, so that it is masked wherever it turns up. */
    public void add(String secret) {
        if (remember(secret, true)) {
            shared.accept(secret);
        }
    }

    /** As {@link #add}, for a value from a server, of which there may be no end. */
    public void addSeen(String secret) {
        if (remember(secret, false)) {
            shared.accept(secret);
        }
    }

    private synchronized boolean remember(String secret, boolean forGood) {
        Set<String> values = forGood ? given : seen;
        if (secret.length() < SHORTEST || !values.add(secret)) {
            return false;
        }
        values.add(Percent.encodeData(secret));
        // An API that echoes a JSON body inside a JSON string escapes it twice.
        values.add(escaped(secret));
        values.add(escaped(escaped(secret)));
        while (seen.size() > MOST_SEEN) {
            seen.remove(seen.iterator().next());
        }
        return true;
    }

    private static String escaped(String text) {
        String quoted = Json.write(StringNode.valueOf(text));
        return quoted.substring(1, quoted.length() - 1);
    }

    /** Remembers the sensitive parameters of a query. */
    public void addForm(String form) {
        sensitivePairs(form).forEach(pair -> add(Percent.decode(pair.substring(pair.indexOf('=') + 1))));
    }

    /** The {@code name=value} pairs of a query that hold a credential, as they are written. */
    public static List<String> sensitivePairs(String form) {
        return Stream.of(form.split("&", -1))
                .filter(pair -> !maskForm(pair).equals(pair))
                .toList();
    }

    /** Remembers what a header holds, if its name is a sensitive one. */
    public void addHeader(String name, String value) {
        inHeader(name, value, this::add);
    }

    /** As {@link #addHeader}, for a header from a server or an interceptor, of which there may be no end. */
    public void addSeenHeader(String name, String value) {
        inHeader(name, value, this::addSeen);
    }

    private static void inHeader(String name, String value, Consumer<String> found) {
        if (name.equalsIgnoreCase("Cookie") || name.equalsIgnoreCase("Set-Cookie")) {
            String pairs = name.equalsIgnoreCase("Cookie") ? value : value.split(";", 2)[0];
            for (String pair : pairs.split(";", -1)) {
                found.accept(pair.substring(pair.indexOf('=') + 1).strip());
            }
        } else if (isSensitive(name)) {
            String credential = value.substring(value.indexOf(' ') + 1);
            found.accept(credential);
            if (value.regionMatches(true, 0, "Basic ", 0, 6)
                    && credential.matches("[A-Za-z0-9+/]{2,}={0,2}")
                    && credential.length() % 4 == 0) {
                String pair = new String(Base64.getDecoder().decode(credential), UTF_8);
                found.accept(pair.substring(pair.indexOf(':') + 1));
            }
        }
    }

    /** Remembers the texts that stand under sensitive names in a value, or in all of it. */
    public void addJson(JsonNode json, boolean sensitive) {
        addJson(json, sensitive, false, 0);
    }

    /** As {@link #addJson}, for a user's own value, in which a number or what looks like a link is no exception. */
    public void addOwnJson(JsonNode json, boolean sensitive) {
        addJson(json, sensitive, true, 0);
    }

    private void addJson(JsonNode json, boolean sensitive, boolean own, int depth) {
        if (own && sensitive && (json.isString() || json.isNumber())) {
            add(Json.text(json));
        } else if (json.isString()) {
            if (sensitive
                    && !json.stringValue().startsWith("/")
                    && !json.stringValue().contains("://")) {
                addSeen(json.stringValue());
            }
        } else if (json.isArray() && depth < 50) {
            json.forEach(item -> addJson(item, sensitive, own, depth + 1));
        } else if (json.isObject() && depth < 50) {
            for (Map.Entry<String, JsonNode> member : json.properties()) {
                addJson(member.getValue(), hides(json, member.getKey(), sensitive), own, depth + 1);
            }
        }
    }

    /** Masks every remembered value in the text. */
    public String mask(String text) {
        List<String> found;
        synchronized (this) {
            found = given.isEmpty() && seen.isEmpty()
                    ? List.of()
                    : Stream.concat(given.stream(), seen.stream())
                            .filter(text::contains)
                            .sorted(Comparator.comparingInt(String::length).reversed())
                            .toList();
        }
        String masked = text;
        for (String value : found) {
            masked = masked.replace(value, MASK);
        }
        return outer.apply(masked);
    }
}
