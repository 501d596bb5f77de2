package hypertrail.internal.client;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.http.Tls;
import hypertrail.internal.text.MessageHeaders;
import hypertrail.internal.text.Secrets;
import hypertrail.internal.text.Words;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells the headers that say who a request is from, and those that are only about one message. */
final class Identities {
    private static final Set<String> WHO = Set.of(
            "user",
            "username",
            "userid",
            "tenant",
            "account",
            "customer",
            "client",
            "org",
            "organization",
            "subject",
            "behalf",
            "impersonate");
    /** These are about one message too, but are secrets of one origin. */
    private static final Set<String> ANTI_FORGERY = Set.of(
            "csrf-token",
            "x-csrf-token",
            "x-csrftoken",
            "x-csrf",
            "xsrf-token",
            "x-xsrf-token",
            "requestverificationtoken");

    private static final Pattern KEY_PARAMETER =
            Pattern.compile("(?i)(key|(api|app|access|auth|private)[-_]?(key|token))=.+");

    private Identities() {}

    /** Text that is the same for headers that stand for the same user, and empty if they name none. */
    static String of(Headers headers) {
        return lines(headers, Identities::namesUser);
    }

    /** The same for all headers that could stand for a user, whether or not their names say so. */
    static String ofAll(Headers headers) {
        return lines(headers, name -> !isAboutMessage(name));
    }

    static boolean namesUser(String header) {
        return !isAboutMessage(header) && (Secrets.isSensitive(header) || !Collections.disjoint(Words.of(header), WHO));
    }

    private static String lines(Headers headers, Predicate<String> counts) {
        Set<String> lines = new TreeSet<>();
        headers.forEach((name, value) -> {
            if (counts.test(name)) {
                lines.add(name.toLowerCase(Locale.ROOT) + ": " + value);
            }
        });
        return String.join("\n", lines);
    }

    /** The same for the certificates that a client may present. */
    static String of(Tls tls) {
        Set<String> certificates = new TreeSet<>();
        tls.keyManager().ifPresent(keys -> {
            for (String type : List.of("RSA", "RSASSA-PSS", "EC", "EdDSA", "DSA")) {
                for (String alias : Objects.requireNonNullElse(keys.getClientAliases(type, null), new String[0])) {
                    certificates.add(
                            Base64.getEncoder().encodeToString(keys.getCertificateChain(alias)[0].getSignature()));
                }
            }
            // A key manager that lists no keys is identified by the object itself, so no other client shares its
            // answers.
            if (certificates.isEmpty()) {
                certificates.add(keys.getClass().getName() + "@" + System.identityHashCode(keys) + "@"
                        + ProcessHandle.current().pid());
            }
        });
        return String.join("\n", certificates);
    }

    /** The keys in an address's query, as if they were headers. */
    static Headers inQuery(Url url) {
        Headers keys = Headers.of();
        for (String pair : url.query().orElse("").split("&", -1)) {
            if (KEY_PARAMETER.matcher(pair).matches()) {
                keys = keys.plus("Authorization-In-Query", pair);
            }
        }
        return keys;
    }

    static boolean isAboutMessage(String name) {
        return MessageHeaders.includes(name) || ANTI_FORGERY.contains(name.toLowerCase(Locale.ROOT));
    }
}
