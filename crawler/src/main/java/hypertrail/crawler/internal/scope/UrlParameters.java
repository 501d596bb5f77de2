package hypertrail.crawler.internal.scope;

import hypertrail.Url;
import hypertrail.internal.text.Percent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parameters of an address: those of its query, and those after a semicolon, as in {@code /cart;jsessionid=7}. */
public final class UrlParameters {
    private static final Pattern IN_PATH = Pattern.compile(";([^;/]*)");
    private static final Pattern IN_QUERY = Pattern.compile("(^|[&;])([^&;]*)");

    private UrlParameters() {}

    private static String name(String pair) {
        int equals = pair.indexOf('=');
        return Percent.decode(equals < 0 ? pair : pair.substring(0, equals));
    }

    /** The path without any parameters. */
    public static String barePath(Url url) {
        return url.path().indexOf(';') < 0
                ? url.path()
                : IN_PATH.matcher(url.path()).replaceAll("");
    }

    /** Each parameter's name, with all that is written for it. */
    static Map<String, String> of(Url url) {
        Map<String, String> all = new LinkedHashMap<>();
        Stream.concat(
                        IN_PATH.matcher(url.path()).results().map(found -> found.group(1)),
                        IN_QUERY.matcher(url.query().orElse("")).results().map(found -> found.group(2)))
                .filter(pair -> !pair.isEmpty())
                .forEach(pair -> all.merge(name(pair), pair, String::concat));
        return all;
    }

    /** The address without these parameters and without a fragment. The rest stays as it is written. */
    static Url without(Url url, Set<String> names) {
        if (names.isEmpty() || Collections.disjoint(of(url).keySet(), names)) {
            return url.withoutFragment();
        }
        String path = IN_PATH.matcher(url.path()).replaceAll(found -> names.contains(name(found.group(1))) ? "" : "$0");
        String query = IN_QUERY.matcher(url.query().orElse(""))
                .replaceAll(found -> names.contains(name(found.group(2))) ? "" : "$0")
                .replaceFirst("^[&;]", "");
        return Url.parse(url.origin() + path + (query.isEmpty() ? "" : "?" + query));
    }
}
