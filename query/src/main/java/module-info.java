/** The path language. */
@SuppressWarnings("module") // the modules that reuse the evaluator are compiled after this one
module hypertrail.query {
    requires transitive hypertrail.core;
    requires hypertrail.paging;
    requires static org.jspecify;

    exports hypertrail.query;
    exports hypertrail.query.internal.syntax to
            hypertrail.walker,
            hypertrail.feign;
    exports hypertrail.query.internal.evaluation to
            hypertrail.walker,
            hypertrail.feign;

    uses hypertrail.internal.model.Includer;
}
