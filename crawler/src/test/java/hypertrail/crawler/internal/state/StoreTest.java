package hypertrail.crawler.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
    @ParameterizedTest
    @ValueSource(longs = {200_000, Long.MAX_VALUE})
    void everyCommitAndNothingElseSurvivesAnAbruptEnd(long leastRewritten, @TempDir Path folder) throws IOException {
        Random random = new Random(7);
        long next = 0;
        for (int run = 0; run < 30; run++) {
            FrontierStore store = FrontierStore.open(folder, leastRewritten);
            assertThat(store.maps().seen().sizeAsLong()).isEqualTo(next);
            assertThat(store.maps().queue().keySet())
                    .containsExactlyElementsOf(LongStream.range(Math.max(0, next - 200), next)
                            .boxed()
                            .toList());
            for (int commits = 1 + random.nextInt(8); commits > 0; commits--) {
                for (int adds = random.nextInt(300); adds >= 0; adds--, next++) {
                    store.maps().seen().put("/" + next, next);
                    store.maps().queue().put(next, "an entry of some length");
                    store.maps().queue().remove(next - 200);
                }
                store.commit();
                store.rewriteIfBloated();
            }
            store.maps().seen().put("never committed", next);
            store.close();
        }
        assertThat(Files.size(folder.resolve(FrontierStore.FILE)) < 1_200_000)
                .isEqualTo(leastRewritten != Long.MAX_VALUE);
    }
}
