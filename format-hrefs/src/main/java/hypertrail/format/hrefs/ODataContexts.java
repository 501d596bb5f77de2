package hypertrail.format.hrefs;

import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.spi.Source;
import tools.jackson.databind.JsonNode;

/** OData resolves a relative address against the context URL of the nearest object that has one. */
final class ODataContexts extends Contexts<Url> {
    private ODataContexts(JsonNode document, Url url) {
        super(document, url, ODataContexts::refine);
    }

    /**
     * The object's own context URL, or an empty string. Version 4.01 drops the prefix, and JSON-LD has the same name.
     */
    static String own(JsonNode object) {
        String unprefixed = object.path("@context").stringValue("");
        return unprefixed.contains("$metadata")
                ? unprefixed
                : object.path("@odata.context").stringValue("");
    }

    private static Url refine(Url outer, JsonNode object) {
        String context = own(object);
        try {
            return context.isEmpty() ? outer : outer.resolve(context);
        } catch (SyntaxException malformed) {
            return outer;
        }
    }

    /** Servers that write a rooted path, or only a query, mean it from the address that was asked. */
    static String resolve(String href, JsonNode object, Source source) {
        if (href.startsWith("/")
                || href.startsWith("?")
                || href.startsWith("#")
                || href.startsWith("http://")
                || href.startsWith("https://")) {
            return href;
        }
        return resolve(
                source.perDocument(ODataContexts.class, document -> new ODataContexts(document, source.url()))
                        .of(object),
                href);
    }
}
