package hypertrail.query.internal.evaluation;

import org.jspecify.annotations.Nullable;

/** How a run treats problems and shapes its results. A null strictness leaves the choice to the client. */
public record Options(
        @Nullable Boolean strict,
        boolean isolated,
        @Nullable Projection projection,
        long limit,
        boolean parallelPages,
        boolean wholeLists) {
    public static final Options DEFAULT = new Options(null, false, null, Long.MAX_VALUE, false, false);

    public Options withStrict(boolean changed) {
        return new Options(changed, isolated, projection, limit, parallelPages, wholeLists);
    }

    public Options asIsolated() {
        return new Options(strict, true, projection, limit, parallelPages, wholeLists);
    }

    public Options withProjection(Projection changed) {
        return new Options(strict, isolated, changed, limit, parallelPages, wholeLists);
    }

    public Options withLimit(long changed) {
        return new Options(strict, isolated, projection, changed, parallelPages, wholeLists);
    }

    public Options withParallelPages(boolean changed) {
        return new Options(strict, isolated, projection, limit, changed, wholeLists);
    }

    /** Whether a name with no brackets reads all pages of its list too. */
    public Options withWholeLists(boolean changed) {
        return new Options(strict, isolated, projection, limit, parallelPages, changed);
    }

    boolean isLimited() {
        return limit != Long.MAX_VALUE;
    }
}
