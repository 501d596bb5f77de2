package hypertrail;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import hypertrail.internal.text.Percent;
import hypertrail.internal.text.Secrets;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An absolute URL that resolves references by RFC 3986.
 *
 * <p>Unlike {@link URI} it accepts what servers really send: illegal characters are percent-encoded, existing escapes
 * are kept, and a host may hold an underscore. Scheme and host are lower-cased and a default port is dropped. A user
 * and password are available from {@link #userInfo()} alone, so printing a URL never shows them.
 */
public final class Url {
    private final Authority authority;
    private final String path;
    private final @Nullable String query;
    private final @Nullable String fragment;
    private final String text;

    private Url(Authority authority, String path, @Nullable String query, @Nullable String fragment) {
        this.authority = authority;
        // Without a host, a path that starts with two slashes would read back as one.
        this.path = !authority.isPresent() && path.startsWith("//") ? "/%2F" + path.substring(2) : path;
        this.query = query;
        this.fragment = fragment;
        String address = authority.origin().concat(this.path);
        address = query == null ? address : address.concat("?").concat(query);
        this.text = fragment == null ? address : address.concat("#").concat(fragment);
    }

    /**
     * Parses an absolute URL.
     *
     * @throws SyntaxException if it has no scheme, or a malformed host or port
     */
    @JsonCreator
    public static Url parse(String url) {
        return resolve(null, url);
    }

    /**
     * Resolves a reference, relative or absolute, against this URL.
     *
     * @throws SyntaxException if it has a malformed host or port
     */
    public Url resolve(String reference) {
        return resolve(this, reference);
    }

    private static Url resolve(@Nullable Url base, String reference) {
        String rest = reference.strip();
        String fragment = null;
        String query = null;
        int hash = rest.indexOf('#');
        if (hash >= 0) {
            fragment = Percent.encodeIllegal(rest.substring(hash + 1));
            rest = rest.substring(0, hash);
        }
        int mark = rest.indexOf('?');
        if (mark >= 0) {
            query = Percent.encodeIllegal(rest.substring(mark + 1));
            rest = rest.substring(0, mark);
        }
        if (base != null && base.authority.opens(rest)) {
            Authority same = base.authority.withoutUserInfo();
            return new Url(same, cleanPath(rest.substring(same.origin().length())), query, fragment);
        }
        int colon = schemeEnd(rest);
        String scheme;
        if (colon > 0) {
            scheme = rest.substring(0, colon).toLowerCase(Locale.ROOT);
            rest = rest.substring(colon + 1);
        } else if (base == null) {
            throw new SyntaxException(
                    "A URL starts with its scheme, such as https://", Secrets.maskMalformed(reference), 0);
        } else if (rest.startsWith("//")) {
            scheme = base.scheme();
        } else if (rest.isEmpty()) {
            return new Url(base.authority, base.path, query == null ? base.query : query, fragment);
        } else {
            return new Url(base.authority, cleanPath(base.merge(rest)), query, fragment);
        }
        if (!rest.startsWith("//")) {
            return new Url(Authority.none(scheme), cleanPath(rest), query, fragment);
        }
        int slash = rest.indexOf('/', 2);
        int end = slash < 0 ? rest.length() : slash;
        Authority parsed = Authority.parse(scheme, rest.substring(2, end), reference);
        return new Url(parsed, cleanPath(rest.substring(end)), query, fragment);
    }

    private static int schemeEnd(String reference) {
        for (int i = 0; i < reference.length(); i++) {
            char c = reference.charAt(i);
            if (c == ':') {
                return i;
            }
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && (i == 0 || !((c >= '0' && c <= '9') || c == '+' || c == '-' || c == '.'))) {
                break;
            }
        }
        return -1;
    }

    private String merge(String relative) {
        if (relative.charAt(0) == '/') {
            return relative;
        }
        return path.isEmpty() && authority.isPresent()
                ? "/" + relative
                : path.substring(0, path.lastIndexOf('/') + 1) + relative;
    }

    /** Encodes what is illegal and removes dot segments, escaped ones too, as HTTP clients and servers do. */
    private static String cleanPath(String raw) {
        String path = Percent.encodeIllegal(raw);
        if (path.indexOf('.') < 0 && path.indexOf('%') < 0) {
            return path;
        }
        boolean rooted = path.startsWith("/");
        String[] segments = path.substring(rooted ? 1 : 0).split("/", -1);
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < segments.length; i++) {
            String dots = segments[i].length() <= 6 ? Percent.normalize(segments[i]) : segments[i];
            if (!dots.equals(".") && !dots.equals("..")) {
                kept.add(segments[i]);
                continue;
            }
            if (dots.length() == 2 && !kept.isEmpty()) {
                kept.remove(kept.size() - 1);
            }
            if (i == segments.length - 1) {
                kept.add("");
            }
        }
        return (rooted ? "/" : "") + String.join("/", kept);
    }

    /** The scheme, in lower case. */
    public String scheme() {
        return authority.scheme();
    }

    /** The host in lower-case ASCII, an IPv6 address without its brackets, or an empty string. */
    public String host() {
        return authority.host();
    }

    /** The port: the one given, else 80 for http, 443 for https and -1 for any other scheme. */
    public int port() {
        return authority.port();
    }

    /** The decoded {@code user:password} that stood before the host. */
    public Optional<String> userInfo() {
        return Optional.ofNullable(authority.userInfo());
    }

    /** Scheme, host and any port that is not the default, such as {@code https://bank.example:8443}. */
    public String origin() {
        return authority.origin();
    }

    /** The encoded path, which may be empty. */
    public String path() {
        return path;
    }

    /** The encoded query, without its question mark. */
    public Optional<String> query() {
        return Optional.ofNullable(query);
    }

    /** The encoded fragment, without its hash. */
    public Optional<String> fragment() {
        return Optional.ofNullable(fragment);
    }

    /** The path and query as a request line carries them. */
    public String pathAndQuery() {
        String rooted = path.isEmpty() ? "/" : path;
        return query == null ? rooted : rooted + "?" + query;
    }

    /** This URL without its fragment. */
    public Url withoutFragment() {
        return fragment == null ? this : new Url(authority, path, query, null);
    }

    /**
     * The one spelling that all URLs of this resource share: no fragment, a path of at least {@code /}, escapes in
     * upper case, and no escape for a letter, digit or {@code -._~}.
     */
    public Url normalize() {
        boolean bare = path.isEmpty() && authority.isPresent();
        if (!bare && fragment == null && text.indexOf('%') < 0) {
            return this;
        }
        return new Url(
                authority, bare ? "/" : Percent.normalize(path), query == null ? null : Percent.normalize(query), null);
    }

    /** URLs are equal when they print alike. Compare {@link #normalize()} to ask whether they name one resource. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Url url && text.equals(url.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** The URL without any user and password. */
    @Override
    @JsonValue
    public String toString() {
        return text;
    }
}
