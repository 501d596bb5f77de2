/** Links from an OData service's metadata. */
module hypertrail.format.odata {
    requires hypertrail.core;
    requires hypertrail.format.hrefs;
    requires java.xml;
    requires static org.jspecify;

    provides hypertrail.internal.model.Metadata with
            hypertrail.format.odata.ODataMetadata;
}
