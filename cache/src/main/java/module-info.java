/** A private HTTP cache. */
module hypertrail.cache {
    requires transitive hypertrail.core;
    requires com.github.benmanes.caffeine;
    requires static org.jspecify;

    exports hypertrail.cache;
}
