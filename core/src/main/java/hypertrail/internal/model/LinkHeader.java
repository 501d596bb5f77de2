package hypertrail.internal.model;

import hypertrail.Link;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Tokenizes the Link header of RFC 8288, in one pass. A malformed link is skipped and spoils no other. */
public final class LinkHeader {
    private final String text;
    private int at;

    private LinkHeader(String text) {
        this.text = text;
    }

    /** One link for each rel. Links that are anchored at another resource than the base are left out. */
    public static List<Link> parse(List<String> lines, Url base) {
        List<Link> links = new ArrayList<>();
        forEach(lines, base, (href, parameters) -> add(links, href, parameters));
        return links;
    }

    /**
     * Gives the action the href and the parameters of each link about the base, also those that a {@link Link} has no
     * place for.
     */
    public static void forEach(List<String> lines, Url base, BiConsumer<String, Map<String, String>> action) {
        for (String line : lines) {
            new LinkHeader(line).forEach(base, action);
        }
    }

    private void forEach(Url base, BiConsumer<String, Map<String, String>> action) {
        while (at < text.length()) {
            skip(" \t,");
            if (!take('<')) {
                value(",");
                continue;
            }
            String href = until("<>");
            if (!take('>')) {
                continue;
            }
            Map<String, String> parameters = parameters();
            if (isAbout(base, parameters.get("anchor"))) {
                action.accept(href, parameters);
            }
        }
    }

    private static void add(List<Link> links, String href, Map<String, String> parameters) {
        String title = title(parameters);
        for (String rel : parameters.getOrDefault("rel", "").split("[ \t]+", -1)) {
            if (!rel.isEmpty()) {
                // Registered rels are case-insensitive. A URI is kept, to be written in a path as it stands.
                links.add(Link.builder(rel.indexOf(':') < 0 ? rel.toLowerCase(Locale.ROOT) : rel, href)
                        .title(title)
                        .type(parameters.get("type"))
                        .name(parameters.get("name"))
                        .profile(parameters.get("profile"))
                        .hreflang(parameters.get("hreflang"))
                        .method(parameters.get("method"))
                        .build());
            }
        }
    }

    private Map<String, String> parameters() {
        Map<String, String> parameters = new HashMap<>();
        for (skip(" \t"); take(';'); skip(" \t")) {
            String name = until("=;,").strip().toLowerCase(Locale.ROOT);
            parameters.putIfAbsent(name, take('=') ? value(";,") : "");
        }
        return parameters;
    }

    private String value(String ends) {
        skip(" \t");
        if (!take('"')) {
            return until(ends).strip();
        }
        StringBuilder value = new StringBuilder();
        while (at < text.length() && !take('"')) {
            take('\\');
            if (at < text.length()) {
                value.append(text.charAt(at++));
            }
        }
        return value.toString();
    }

    private static boolean isAbout(Url base, @Nullable String anchor) {
        try {
            Url about = anchor == null ? base : base.resolve(anchor);
            return about.fragment().isEmpty() && about.normalize().equals(base.normalize());
        } catch (SyntaxException malformed) {
            return false;
        }
    }

    private static @Nullable String title(Map<String, String> parameters) {
        String[] extended = parameters.getOrDefault("title*", "").split("'", 3);
        return extended.length == 3 && extended[0].equalsIgnoreCase("UTF-8")
                ? Percent.decode(extended[2])
                : parameters.get("title");
    }

    private String until(String ends) {
        int start = at;
        while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    private void skip(String characters) {
        while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    private boolean take(char c) {
        boolean there = at < text.length() && text.charAt(at) == c;
        at += there ? 1 : 0;
        return there;
    }
}
