/** Reads an OData service's {@code $metadata}. Nothing here is API. */
@NullMarked
package hypertrail.format.odata;

import org.jspecify.annotations.NullMarked;
