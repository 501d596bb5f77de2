package hypertrail.format.odata;

import hypertrail.Url;
import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * A document's context URL, which names the service's metadata and what the document holds.
 *
 * @param service the service's root, with its closing slash
 * @param segments the parts of the fragment, such as {@code Orders(4)}, {@code Items} and {@code $entity}
 * @param isSelection whether properties may be left out
 */
record ContextUrl(Url metadata, String service, List<String> segments, boolean isSelection) {
    private static final String METADATA = "$metadata";

    /** The context as it is written, or empty text. Redfish has one too, and links everything itself. */
    static String writtenIn(JsonNode document) {
        String context = document.path("@odata.context")
                .stringValue(document.path("@context").stringValue(""));
        return context.contains(METADATA)
                        && context.contains("#")
                        && !context.substring(0, context.indexOf('#')).contains("/redfish/")
                ? context
                : "";
    }

    static ContextUrl of(JsonNode document, Url url) {
        String[] parts = writtenIn(document).split("#", 2);
        Url metadata = url.resolve(parts[0]);
        String folder = metadata.path().substring(0, metadata.path().lastIndexOf('/') + 1);
        // Some servers write "$metadata" as if every request were right below the root, also Orders(1)/customer.
        String service = parts[0].startsWith(METADATA) ? folder.replaceFirst("/[^/(]+(\\(|%28).*", "/") : folder;
        Url address = metadata.resolve(
                service + METADATA + metadata.query().map(query -> "?" + query).orElse(""));
        List<String> segments = split(parts[1]);
        return new ContextUrl(address, metadata.origin() + service, segments, selects(segments, url));
    }

    /** Not every server repeats the selection in its next links, or in its context. */
    private static boolean selects(List<String> segments, Url url) {
        String last = segments.get(segments.size() - (segments.size() > 1 && segments.contains("$entity") ? 2 : 1));
        return last.matches("(?s)(?!Collection\\([^)]*\\)$)[^(]*\\(.+")
                || Percent.decode(url.query().orElse("")).contains("select=");
    }

    /** Splits at the slashes that stand outside parentheses and quotes. */
    static List<String> split(String fragment) {
        List<String> segments = new ArrayList<>();
        int depth = 0;
        int from = 0;
        boolean quoted = false;
        for (int i = 0; i < fragment.length(); i++) {
            char c = fragment.charAt(i);
            quoted ^= c == '\'';
            if (!quoted && (c == '(' || c == ')')) {
                depth += c == '(' ? 1 : -1;
            } else if (!quoted && depth == 0 && c == '/') {
                segments.add(fragment.substring(from, i));
                from = i + 1;
            }
        }
        segments.add(fragment.substring(from));
        return segments;
    }
}
