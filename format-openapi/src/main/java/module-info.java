/** Descriptions from OpenAPI documents. */
module hypertrail.format.openapi {
    requires hypertrail.description;
    requires hypertrail.paging;
    requires static org.jspecify;

    provides hypertrail.description.internal.DescriptionFormat with
            hypertrail.format.openapi.OpenApiFormat;
}
