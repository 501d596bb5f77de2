package hypertrail.crawler.internal.scope;

import hypertrail.Url;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Session;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Warns when one path comes with so many different parameters that they are likely to be facets or session ids. */
final class Floods {
    private static final int MANY = 100;
    private static final int MANY_SESSIONS = 5;
    private static final int MOST_KEPT = 20_000;
    private static final int MOST_WARNINGS = 5;
    private static final Pattern SESSION = Pattern.compile("(?i).*sess(ion)?[-_]?(id|key)?|sid");

    /** Addresses that differ only in these name different resources or pages. */
    private static final Pattern MEANINGFUL = Pattern.compile(
            "(?i:.*(page|offset|cursor|skip|start|after|before).*|(.*[-_.\\[])?(id|uuid|key|slug)]?)|.*[a-z]I[dD]");

    private final Session session;

    /** The addresses of each path that was seen lately. */
    private final Map<String, Set<Url>> byPath = new LinkedHashMap<>(16, 0.75f, true);

    private final Set<List<String>> warned = new HashSet<>();
    private int kept;

    Floods(Session session) {
        this.session = session;
    }

    void note(Url url) {
        if ((url.query().isEmpty() && url.path().indexOf(';') < 0) || warned.size() >= MOST_WARNINGS) {
            return;
        }
        String path = url.origin() + UrlParameters.barePath(url);
        Set<Url> variants = byPath.computeIfAbsent(path, first -> new HashSet<>());
        if (!variants.add(url)) {
            return;
        }
        kept++;
        if (variants.size() == MANY_SESSIONS || variants.size() == MANY) {
            judge(url, variants);
        }
        // A path that was judged is counted anew, since its facets may come after its pages.
        if (variants.size() == MANY) {
            byPath.remove(path);
            kept -= MANY;
        }
        for (Iterator<Set<Url>> oldest = byPath.values().iterator(); kept > MOST_KEPT; oldest.remove()) {
            kept -= oldest.next().size();
        }
    }

    private void judge(Url example, Set<Url> variants) {
        List<Map<String, String>> all = variants.stream().map(UrlParameters::of).toList();
        List<String> varying = all.stream()
                .flatMap(each -> each.keySet().stream())
                .distinct()
                .sorted()
                .filter(name -> all.stream()
                                .map(each -> each.getOrDefault(name, ""))
                                .distinct()
                                .count()
                        > 1)
                .toList();
        List<String> sessions =
                varying.stream().filter(SESSION.asMatchPredicate()).toList();
        List<String> blamed = !sessions.isEmpty() || variants.size() < MANY
                ? sessions
                : varying.stream()
                        .filter(MEANINGFUL.asMatchPredicate().negate())
                        .toList();
        if (blamed.isEmpty() || !warned.add(blamed)) {
            return;
        }
        String path = UrlParameters.barePath(example);
        String drop = blamed.stream()
                .limit(10)
                .map(name -> "--drop-param " + inShell(name))
                .collect(Collectors.joining(" "));
        session.warn(Messages.shorten(path, 300) + " is linked with " + variants.size()
                + " or more different sets of parameters, and each is crawled. If they show the same data, crawl with "
                + drop
                + (sessions.isEmpty()
                        ? ". To leave all of them out, its further pages too, use --exclude "
                                + inShell(
                                        example.path().contains(";")
                                                ? example.path().split(";", 2)[0] + ";**"
                                                : path + "?**")
                        : "")
                + ". In Java, use dropParam()" + (sessions.isEmpty() ? " or exclude()." : "."));
    }

    private static String inShell(String word) {
        return word.matches("\\w[\\w.-]*")
                ? word
                : "'" + Messages.shorten(word, 300).replace("'", "'\\''") + "'";
    }
}
