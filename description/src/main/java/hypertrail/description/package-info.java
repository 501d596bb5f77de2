/** Descriptions, which give links to an API that has none. */
@NullMarked
package hypertrail.description;

import org.jspecify.annotations.NullMarked;
