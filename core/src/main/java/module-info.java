/** The client, the model of resources and links, and the interfaces that formats and transports implement. */
@SuppressWarnings("module") // the fronts are compiled after this module
module hypertrail.core {
    requires transitive tools.jackson.databind;
    requires static org.jspecify;

    exports hypertrail;
    exports hypertrail.http;
    exports hypertrail.spi;
    exports hypertrail.internal.concurrent to
            hypertrail.format.odata,
            hypertrail.query,
            hypertrail.walker,
            hypertrail.crawler,
            hypertrail.feign;
    exports hypertrail.internal.model to
            hypertrail.description,
            hypertrail.format.jsonapi,
            hypertrail.format.odata,
            hypertrail.format.openapi,
            hypertrail.paging,
            hypertrail.query,
            hypertrail.walker,
            hypertrail.crawler,
            hypertrail.feign;
    exports hypertrail.internal.text to
            hypertrail.description,
            hypertrail.format.jsonapi,
            hypertrail.format.odata,
            hypertrail.format.openapi,
            hypertrail.paging,
            hypertrail.query,
            hypertrail.walker,
            hypertrail.crawler,
            hypertrail.feign;

    // Users' own mappers write links and nodes through their annotated members.
    opens hypertrail to
            tools.jackson.databind,
            com.fasterxml.jackson.databind;
    opens hypertrail.internal.model to
            tools.jackson.databind,
            com.fasterxml.jackson.databind;

    uses hypertrail.internal.model.ListFinder;
    uses hypertrail.internal.model.Metadata;
    uses hypertrail.spi.LinkExtractor;
    uses hypertrail.spi.PagingRule;
    uses hypertrail.spi.TransportProvider;
}
