package hypertrail.query.internal.evaluation;

import hypertrail.Url;
import hypertrail.internal.text.Percent;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds and removes parameters, and leaves the rest of an address as the server wrote it. */
final class QueryString {
    /** Proxies and servers may refuse a longer address. */
    static final int LONGEST_ADDRESS = 1999;

    private QueryString() {}

    static String pair(String name, String encodedValue) {
        return Percent.encodeData(name).replace("%24", "$") + "=" + encodedValue;
    }

    static boolean has(Url url, String name) {
        return pairs(url).anyMatch(pair -> isNamed(pair, name));
    }

    static Url plus(Url url, String pairs) {
        return with(url, Stream.concat(pairs(url), Stream.of(pairs)));
    }

    static Url minus(Url url, String name) {
        return has(url, name) ? with(url, pairs(url).filter(pair -> !isNamed(pair, name))) : url;
    }

    static boolean fits(Url url) {
        return url.toString().length() <= LONGEST_ADDRESS;
    }

    private static Stream<String> pairs(Url url) {
        return Stream.of(url.query().orElse("").split("&", -1)).filter(pair -> !pair.isEmpty());
    }

    private static boolean isNamed(String pair, String name) {
        return Percent.decode(pair.split("=", 2)[0]).equals(name);
    }

    private static Url with(Url url, Stream<String> pairs) {
        String query = pairs.collect(Collectors.joining("&"));
        return Url.parse(url.withoutFragment().toString().split("\\?", 2)[0] + (query.isEmpty() ? "" : "?" + query));
    }
}
