package hypertrail.description.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a description says about the addresses that match one key under {@code paths}. */
record Route(
        PathPattern pattern,
        Map<String, LinkRule> links,
        @Nullable String members,
        @Nullable String paging,
        @Nullable LinkTemplate item,
        boolean verify,
        @Nullable String unwrap,
        @Nullable Map<String, String> pageSize,
        @Nullable BatchRule batch,
        boolean isInferred) {}
