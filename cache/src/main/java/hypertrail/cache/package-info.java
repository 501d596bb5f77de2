/** A private HTTP cache by RFC 9111, in memory or in a folder. */
@NullMarked
package hypertrail.cache;

import org.jspecify.annotations.NullMarked;
