/** Asks a JSON:API server to include related resources. Nothing here is API. */
@NullMarked
package hypertrail.format.jsonapi.internal;

import org.jspecify.annotations.NullMarked;
