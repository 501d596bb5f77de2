package hypertrail.query.internal.evaluation;

import org.jspecify.annotations.Nullable;

/** How a run treats problems and shapes its results. A null strictness leaves the choice to the client. */
public record Options(
        @Nullable Boolean strict,
        boolean isolated,
        @Nullable Projection projection,
        long limit,
        boolean parallelPages) {
    public static final Options DEFAULT = new Options(null, false, null, Long.MAX_VALUE, false);

    public Options withStrict(boolean changed) {
        return new Options(changed, isolated, projection, limit, parallelPages);
    }

    public Options asIsolated() {
        return new Options(strict, true, projection, limit, parallelPages);
    }

    public Options withProjection(Projection changed) {
        return new Options(strict, isolated, changed, limit, parallelPages);
    }

    public Options withLimit(long changed) {
        return new Options(strict, isolated, projection, changed, parallelPages);
    }

    public Options withParallelPages(boolean changed) {
        return new Options(strict, isolated, projection, limit, changed);
    }

    boolean isLimited() {
        return limit != Long.MAX_VALUE;
    }
}
