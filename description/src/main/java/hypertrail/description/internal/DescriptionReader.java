package hypertrail.description.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Checks a description's tree against the file format, and turns it into routes. */
public final class DescriptionReader {
    public static final int FORMAT = 1;

    private static final List<String> TOP_KEYS = List.of("hypertrail", "inferred", "base", "paths", "links");
    private static final List<String> PATH_KEYS =
            List.of("links", "members", "paging", "item", "verify", "unwrap", "page-size", "batch", "suggestions");
    private static final List<String> BATCH_KEYS = List.of("param", "separator", "size");
    private static final int BATCH_SIZE = 50;
    private static final Pattern WRITE = Pattern.compile("(?s)(POST|PUT|PATCH|DELETE) +(.*)");

    private final Source source;
    private final String base;
    private final boolean isInferred;

    private DescriptionReader(Source source) {
        this.source = source;
        JsonNode top = source.tree();
        checkFormat(top);
        checkKeys(top, TOP_KEYS);
        String given = Objects.requireNonNullElse(text(top, "base"), "");
        if (!given.matches("(/[^/?#{}]+)*/?")) {
            throw source.mistake(top, "base", "'base' must be a path such as /api/v1, with no host, query or variable");
        }
        this.base = given.replaceFirst("/$", "");
        if (top.has("inferred") && !top.get("inferred").isBoolean()) {
            throw source.mistake(top, "inferred", "'inferred' is true or false");
        }
        this.isInferred = top.path("inferred").booleanValue(false);
    }

    /** Fails at the first mistake, with its line. */
    public static Api read(Source source) {
        return new DescriptionReader(source).api();
    }

    private void checkFormat(JsonNode top) {
        JsonNode format = top.path("hypertrail");
        if (format.isMissingNode() && (top.has("openapi") || top.has("swagger"))) {
            throw Source.mistake(
                    source.name(),
                    0,
                    "this is OpenAPI. Add io.github.hypertrail:hypertrail-format-openapi to your dependencies.");
        }
        if (format.isMissingNode()) {
            throw Source.mistake(
                    source.name(),
                    1,
                    "this is no description, which starts with the line 'hypertrail: " + FORMAT + "'");
        }
        if (!Json.text(format).equals(String.valueOf(FORMAT))) {
            throw source.mistake(
                    top,
                    "hypertrail",
                    "this release reads format " + FORMAT + ", and not " + Messages.shorten(Json.text(format), 40)
                            + ". A later format needs a later release.");
        }
    }

    private Api api() {
        JsonNode paths = map(source.tree(), "paths");
        List<Route> routes = new ArrayList<>();
        Map<String, LinkRule> rootLinks = Map.of();
        for (String path : paths.propertyNames()) {
            Route route = route(base + path, pattern(paths, path), map(paths, path));
            routes.add(route);
            rootLinks = path.equals("/") ? route.links() : rootLinks;
        }
        return new Api(routes, links(source.tree()), rootLinks);
    }

    private PathPattern pattern(JsonNode paths, String path) {
        if (!path.startsWith("/") || path.startsWith("//") || path.contains("?") || path.contains("#")) {
            String advice = PATH_KEYS.contains(path) ? " Indent it below the path that it describes." : "";
            throw source.mistake(
                    paths, path, quoted(path) + " is no path such as /orders/{id}, with no host or query." + advice);
        }
        try {
            return PathPattern.parse(base + path);
        } catch (IllegalArgumentException e) {
            throw source.mistake(paths, path, quoted(path) + " " + e.getMessage());
        }
    }

    private Route route(String path, PathPattern pattern, JsonNode route) {
        checkKeys(route, PATH_KEYS);
        LinkTemplate item = route.has("item") ? template(route, "item", requireNonNull(text(route, "item"))) : null;
        if (item != null && item.required().isEmpty()) {
            throw source.mistake(
                    route, "item", "'item' needs a variable that tells the members apart, as in /orders/{id}");
        }
        JsonNode verify = route.path("verify");
        if (!verify.isMissingNode() && (!verify.isBoolean() || item == null)) {
            throw source.mistake(route, "verify", "'verify' is true or false, and stands beside 'item'");
        }
        return new Route(
                pattern,
                links(route),
                members(route),
                paging(route),
                item,
                verify.booleanValue(false),
                unwrap(route),
                pageSize(route),
                route.has("batch") ? batch(path, route, item) : null,
                isInferred);
    }

    private @Nullable Map<String, String> pageSize(JsonNode route) {
        JsonNode written = route.path("page-size");
        if (written.isMissingNode()) {
            return null;
        }
        if (!written.isObject()) {
            throw source.mistake(route, "page-size", "'page-size' needs the parameter's name too, as in {limit: 1000}");
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        written.propertyNames().forEach(name -> parameters.put(name, requireNonNull(text(written, name))));
        return parameters;
    }

    private BatchRule batch(String path, JsonNode route, @Nullable LinkTemplate item) {
        boolean isPlain = item != null && item.toString().startsWith("/") && isPath(item.toString()) && isPath(path);
        if (item == null || !isPlain || !item.variables().containsAll(new LinkTemplate(path).variables())) {
            throw source.mistake(
                    route,
                    "batch",
                    "'batch' stands beside an 'item' that is a path with no query, and has the list's variables too");
        }
        PathPattern pattern = PathPattern.parse(item.toString());
        JsonNode batch = route.path("batch");
        if (batch.stringValue("").equals("all")) {
            return new BatchRule(pattern, new LinkTemplate(path), "", "", Integer.MAX_VALUE);
        }
        checkKeys(batch, BATCH_KEYS);
        String parameter = Objects.requireNonNullElse(text(batch, "param"), "");
        if (parameter.isEmpty()) {
            throw source.mistake(
                    route, "batch", "'batch' is all, or names a parameter as in {param: ids, separator: \",\"}");
        }
        String size = Objects.requireNonNullElse(text(batch, "size"), String.valueOf(BATCH_SIZE));
        if (!size.matches("[1-9][0-9]{0,5}")) {
            throw source.mistake(batch, "size", "'size' is the most keys in one request, such as 50");
        }
        // The separator may be a space, so it is not stripped.
        String separator = text(batch, "separator") == null ? "" : Json.text(batch.get("separator"));
        return new BatchRule(pattern, new LinkTemplate(path), parameter, separator, Integer.parseInt(size));
    }

    private @Nullable String members(JsonNode route) {
        String place = text(route, "members");
        if (place != null && (place.startsWith("header:") || !PagingChoice.isPlace(place))) {
            throw source.mistake(route, "members", "'members' must name the array, as data or result.rows do");
        }
        return place;
    }

    private @Nullable String unwrap(JsonNode route) {
        String place = text(route, "unwrap");
        if (place != null
                && (!PagingChoice.isPlace(place) || Attributes.names(place).contains(""))) {
            throw source.mistake(route, "unwrap", "'unwrap' must name the wrapped object, as order or data.order do");
        }
        return place;
    }

    private @Nullable String paging(JsonNode route) {
        String rule = text(route, "paging");
        try {
            return rule == null ? null : PagingChoice.parse(rule).toString();
        } catch (IllegalArgumentException e) {
            throw source.mistake(route, "paging", String.valueOf(e.getMessage()));
        }
    }

    private Map<String, LinkRule> links(JsonNode holder) {
        Map<String, LinkRule> links = links(map(holder, "suggestions"), LinkRule.Standing.SUGGESTED);
        links.putAll(links(map(holder, "links"), isInferred ? LinkRule.Standing.INFERRED : LinkRule.Standing.DECLARED));
        return links;
    }

    private Map<String, LinkRule> links(JsonNode written, LinkRule.Standing standing) {
        Map<String, LinkRule> links = new LinkedHashMap<>();
        for (String name : written.propertyNames()) {
            if (name.isBlank() || name.equals("self")) {
                throw source.mistake(
                        written,
                        name,
                        "no link may be called " + quoted(name)
                                + ". A member gets its own address from 'item' on its list.");
            }
            JsonNode value = written.path(name);
            List<String> texts = value.isArray() && !value.isEmpty()
                    ? value.valueStream().map(Json::text).toList()
                    : List.of(requireNonNull(text(written, name)));
            Matcher write = WRITE.matcher(texts.get(0));
            List<LinkTemplate> templates = texts.stream()
                    .map(text -> template(written, name, WRITE.matcher(text).replaceFirst("$2")))
                    .toList();
            links.put(
                    name,
                    new LinkRule(templates, write.matches() && texts.size() == 1 ? write.group(1) : null, standing));
        }
        return links;
    }

    private LinkTemplate template(JsonNode holder, String key, String written) {
        try {
            LinkTemplate template = new LinkTemplate(written);
            return written.startsWith("/") && !base.isEmpty() ? new LinkTemplate(base + written) : template;
        } catch (IllegalArgumentException e) {
            throw source.mistake(
                    holder,
                    key,
                    "the address " + quoted(Secrets.maskUrl(written)) + " of " + quoted(key) + " " + e.getMessage());
        }
    }

    /** Whether a path can be described, and be a template too. */
    public static boolean isPath(String path) {
        try {
            return !path.contains("?")
                    && !path.contains("#")
                    && PathPattern.parse(path).variables().equals(new LinkTemplate(path).variables());
        } catch (IllegalArgumentException unusable) {
            return false;
        }
    }

    private void checkKeys(JsonNode object, List<String> known) {
        for (String key : object.propertyNames()) {
            if (!known.contains(key) && !key.startsWith("x-")) {
                throw source.mistake(
                        object, key, quoted(key) + " is no key here. " + adviceFor(key, object.path(key), known));
            }
        }
    }

    private static String adviceFor(String key, JsonNode value, List<String> known) {
        if (key.startsWith("/")) {
            return "A path stands right below 'paths'.";
        }
        boolean mayBeLink = value.stringValue("").startsWith("/");
        return Messages.nearest(key, known)
                .map(meant -> "Did you mean '" + meant + "'?")
                .orElse(mayBeLink ? "A link stands below 'links'." : "The keys are " + String.join(", ", known) + ".");
    }

    /** A key with nothing below it is an empty map. */
    private JsonNode map(JsonNode holder, String key) {
        JsonNode value = holder.path(key);
        if (!value.isObject() && !value.isNull() && !value.isMissingNode()) {
            throw source.mistake(
                    holder, key, quoted(key) + " must hold lines of 'name: value', and not " + Json.kind(value));
        }
        return value;
    }

    private @Nullable String text(JsonNode holder, String key) {
        JsonNode value = holder.path(key);
        if (value.isNull() || value.isContainer()) {
            throw source.mistake(
                    holder,
                    key,
                    quoted(key) + " must be text, and not " + Json.kind(value)
                            + (value.isContainer()
                                    ? ". Put text in quotes if it starts with a brace or bracket."
                                    : ""));
        }
        return value.isMissingNode() ? null : Json.text(value).strip();
    }

    private static String quoted(String text) {
        return "'" + Messages.shorten(text, 120) + "'";
    }
}
