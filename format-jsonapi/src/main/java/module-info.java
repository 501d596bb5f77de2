/** The JSON:API format. */
module hypertrail.format.jsonapi {
    requires transitive hypertrail.core;
    requires static org.jspecify;

    exports hypertrail.format.jsonapi;

    provides hypertrail.spi.LinkExtractor with
            hypertrail.format.jsonapi.JsonApiExtractor;
    provides hypertrail.internal.model.Includer with
            hypertrail.format.jsonapi.internal.JsonApiIncluder;
}
