package hypertrail.crawler.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;
import org.junit.jupiter.api.Test;

class StateErrorTest {
    @Test
    void aStoreThatCannotWriteIsExplainedByWhatTheSystemSaid() {
        MVStoreException error = DataUtils.newMVStoreException(
                DataUtils.ERROR_WRITING_FAILED,
                "Writing to {0} failed",
                "sun.nio.ch.FileChannelImpl@1",
                new IOException("No space left on device"));

        assertThat(State.explain(Path.of("state"), error))
                .hasMessageContaining("Cannot keep the state in state: No space left on device")
                .message()
                .doesNotContain("Channel");
    }
}
