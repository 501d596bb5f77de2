/** Links for APIs that have none. */
module hypertrail.description {
    requires transitive hypertrail.core;
    requires hypertrail.paging;
    requires org.snakeyaml.engine;
    requires static org.jspecify;

    exports hypertrail.description;
}
