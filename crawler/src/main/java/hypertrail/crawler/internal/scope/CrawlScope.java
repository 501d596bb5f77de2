package hypertrail.crawler.internal.scope;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Url;
import hypertrail.crawler.spi.Terms;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.Describer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which addresses a crawl takes, and how they are written into a frontier. */
public final class CrawlScope {
    private final ClientSettings settings;
    private final List<Url> starts;
    private final SkippedRels skippedRels;
    private final Set<String> dropped;
    private final List<Rule> includes;
    private final List<Rule> excludes;

    /** The credentials in the start points' queries, and what stands for each where it could be stored or shared. */
    private final Map<String, String> standIns = new LinkedHashMap<>();

    public CrawlScope(
            ClientSettings settings,
            List<Url> starts,
            List<Rule> patterns,
            List<Rule> excludes,
            SkippedRels skippedRels,
            Set<String> dropped) {
        this.settings = settings;
        this.skippedRels = skippedRels;
        this.dropped = dropped;
        Map<Url, Url> asWritten = new LinkedHashMap<>();
        starts.forEach(start -> asWritten.putIfAbsent(normal(start), toRequest(start)));
        this.starts = List.copyOf(asWritten.values());
        this.includes = Stream.concat(
                        patterns.stream(), asWritten.keySet().stream().map(Rule::start))
                .toList();
        this.excludes = excludes;
        // States hold the stand-ins by number, so those of the normal forms must stay first.
        asWritten.keySet().forEach(this::hideCredentialsOf);
        asWritten.values().forEach(this::hideCredentialsOf);
    }

    private void hideCredentialsOf(Url start) {
        for (String pair : Secrets.sensitivePairs(start.query().orElse(""))) {
            // A long value is hidden under any name. A short one would be found everywhere.
            String value = pair.substring(pair.indexOf('=') + 1);
            String name = value.length() < 8 ? pair.substring(0, pair.indexOf('=') + 1) : "";
            standIns.putIfAbsent(name + value, name + "{" + standIns.size() + "}");
        }
    }

    /** The address that is asked for. It keeps its spelling, on which a signature may depend. */
    public Url toRequest(Url url) {
        return UrlParameters.without(settings.rewrite(url), dropped);
    }

    /** The form by which duplicates are found and patterns are matched. */
    public Url normal(Url url) {
        return toRequest(url).normalize();
    }

    /** The start points, as they are asked for. */
    public List<Url> starts() {
        return starts;
    }

    public boolean skips(String rel) {
        return skippedRels.contains(rel);
    }

    /** Whether a normalised address may be fetched at all, as the target of a redirect may. */
    public boolean permits(Url url) {
        return settings.allows(url) && !any(excludes, url);
    }

    public boolean excludes(Url url) {
        return any(excludes, url);
    }

    /** Whether a link to a normalised address is followed. */
    public boolean takes(Url url) {
        return permits(url) && any(includes, url);
    }

    private static boolean any(List<Rule> rules, Url url) {
        for (Rule rule : rules) {
            if (rule.test().test(url)) {
                return true;
            }
        }
        return false;
    }

    public String address(Url url) {
        return hide(url.toString());
    }

    private String hide(String text) {
        String hidden = text;
        for (Map.Entry<String, String> secret : standIns.entrySet()) {
            hidden = hidden.replace(secret.getKey(), secret.getValue());
        }
        return hidden;
    }

    public Url url(String address) {
        String text = address;
        for (Map.Entry<String, String> secret : standIns.entrySet()) {
            text = text.replace(secret.getValue(), secret.getKey());
        }
        return starts.get(0).resolve(text).withoutFragment();
    }

    /**
     * Only none is part of a crawl's id. It marks lists as done unread, while a list that another rule has cut is tried
     * again.
     */
    private Stream<String> pagingTerm() {
        return settings.paging().equals("none") ? Stream.of("paging none") : Stream.empty();
    }

    /** The limits are left out of the id, so that a crawl which one of them ended can go on under a higher one. */
    public Terms terms(int maxDepth, long maxResources) {
        String all = hide(Stream.of(
                        includes.stream().map(Rule::text),
                        excludes.stream().map(rule -> "not " + rule.text()),
                        skippedRels.changes(),
                        pagingTerm(),
                        settings.describers().stream().map(Describer::version).filter(version -> !version.isEmpty()),
                        dropped.stream().map(name -> "drop parameter " + name))
                .flatMap(texts -> texts)
                .sorted()
                .distinct()
                .collect(Collectors.joining(", ")));
        try {
            String id = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(all.getBytes(UTF_8)));
            return Terms.of(id, Messages.shorten(all, 600), maxDepth, maxResources);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JVM has SHA-256", e);
        }
    }
}
