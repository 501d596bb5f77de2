/** Finds the list on a page and the page after it. */
@SuppressWarnings("module") // the fronts are compiled after this module
module hypertrail.paging {
    requires transitive hypertrail.core;
    requires static org.jspecify;

    exports hypertrail.paging;
    exports hypertrail.paging.internal to
            hypertrail.query,
            hypertrail.crawler;
    exports hypertrail.paging.internal.signs to
            hypertrail.format.openapi;

    provides hypertrail.internal.model.ListFinder with
            hypertrail.paging.internal.PagedLists;
}
