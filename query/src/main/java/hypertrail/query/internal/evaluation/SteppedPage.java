package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Document;
import hypertrail.internal.model.Resource;

/** The page that a step such as {@code next*} has led a branch to. Its lists must not follow the next link again. */
record SteppedPage(Document document, int earlierPages) {
    /** Whether this object, which holds a list, is the page itself or an envelope in it. */
    boolean isPageOf(Resource holder) {
        return holder.document() == document && (holder.isDocument() || holder.namesFromDocument() != null);
    }
}
