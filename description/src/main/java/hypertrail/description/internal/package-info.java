/** Reads descriptions, and applies them to documents. */
@NullMarked
package hypertrail.description.internal;

import org.jspecify.annotations.NullMarked;
