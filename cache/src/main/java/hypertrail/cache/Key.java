package hypertrail.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Url;
import hypertrail.http.Request;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What an answer is stored under. Both parts are hashes, since either may hold a secret.
 *
 * @param variant stands for the credentials and all the user's headers, whether or not {@code Vary} names them
 */
record Key(String address, String variant) {
    static Key of(Request request, String sender) {
        List<Map.Entry<String, String>> lines = new ArrayList<>();
        request.headers().forEach((name, value) -> {
            if (!name.equalsIgnoreCase("Cache-Control") && !name.equalsIgnoreCase("Pragma")) {
                lines.add(Map.entry(name.toLowerCase(Locale.ROOT), value));
            }
        });
        lines.sort(Map.Entry.comparingByKey());
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> line : lines) {
            text.append(line.getKey()).append(':').append(line.getValue()).append('\n');
        }
        return new Key(
                address(request.url()), hash(text.append('\n').append(sender).toString()));
    }

    /** Where an entry of this key is kept for its own visit, once that of another visit has taken its place. */
    Key inVisit(String visit) {
        return new Key(address, hash(variant + visit));
    }

    static String address(Url url) {
        return hash(url.normalize().toString());
    }

    /** The first 160 bits of the SHA-256, in hex. */
    static String hash(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 20);
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new AssertionError(everyJavaHasIt);
        }
    }
}
