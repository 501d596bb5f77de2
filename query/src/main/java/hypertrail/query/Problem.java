package hypertrail.query;

import hypertrail.HypertrailException;
import hypertrail.RequestException;
import hypertrail.Url;
import hypertrail.query.internal.evaluation.StepProblem;
import java.util.Optional;

/** Something that went wrong on one branch of a query. */
public sealed interface Problem permits StepProblem {

    /** What went wrong. Further kinds may be added. */
    enum Kind {
        /** A name or position is absent from one node, and present on others. */
        MISSING,
        /** A required step matched nowhere. */
        UNMATCHED,
        /** A request failed, a step could not be carried out, or a filter cannot tell whether a member passes. */
        FAILED,
        /** Paging ended at a loop, a result is one page of a longer list, or no member has a filter's key. */
        NOTICE
    }

    /** What went wrong. */
    Kind kind();

    /** Whether it makes the result incomplete, as {@code UNMATCHED} and {@code FAILED} do. */
    boolean isFailure();

    /** What happened and where, the path with the step marked, and what to do. */
    String message();

    /** The index in the path at which the step starts. */
    int position();

    /** The address of the failed request, else of the document in which the step was tried. */
    Url url();

    /** The error behind a {@code FAILED} problem: a {@link RequestException} if it was a request. */
    Optional<HypertrailException> cause();
}
