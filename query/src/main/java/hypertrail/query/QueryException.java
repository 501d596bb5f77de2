package hypertrail.query;

import hypertrail.HypertrailException;
import java.util.List;

/**
 * A strict query met a problem, or a streamed one is incomplete. The cause is that of the first failure, if it has one.
 */
public final class QueryException extends HypertrailException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    /** Creates the error for one problem or more. */
    public QueryException(String message, List<? extends Problem> problems) {
        super(message, problems.get(0).cause().orElse(null));
        this.problems = List.copyOf(problems);
    }

    /** The problems that ended the query or left it incomplete, in document order. */
    public List<Problem> problems() {
        return problems;
    }
}
