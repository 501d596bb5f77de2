/** Turns OpenAPI into a description. Nothing here is API. */
@NullMarked
package hypertrail.format.openapi;

import org.jspecify.annotations.NullMarked;
