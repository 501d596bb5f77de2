/** Links for APIs that have none. */
@SuppressWarnings("module") // the formats are compiled after this module
module hypertrail.description {
    requires transitive hypertrail.core;
    requires hypertrail.paging;
    requires org.snakeyaml.engine;
    requires static org.jspecify;

    exports hypertrail.description;
    exports hypertrail.description.internal to
            hypertrail.format.openapi;

    uses hypertrail.description.internal.DescriptionFormat;
}
