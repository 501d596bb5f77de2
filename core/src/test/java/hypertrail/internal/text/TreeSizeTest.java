package hypertrail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TreeSizeTest {
    private static boolean exceeds(String json, long bytes) {
        return TreeSize.exceeds(json.getBytes(UTF_8), bytes);
    }

    @Test
    void objectsArraysAndMembersCount() {
        assertThat(exceeds("[{\"a\":1},{}]", 247)).isTrue();
        assertThat(exceeds("[{\"a\":1},{}]", 248)).isFalse();
    }

    @Test
    void aTextCountsUnlessItIsEmptyOrAName() {
        assertThat(exceeds("[\"a\",\"\"]", 103)).isTrue();
        assertThat(exceeds("[\"a\",\"\"]", 104)).isFalse();
    }

    @Test
    void bracketsInTextDoNotCount() {
        assertThat(exceeds("[\"{{\\\"{{[:\", \"\\\\\"]", 160)).isFalse();
        assertThat(exceeds("[\"\\\\\", {}]", 183)).isTrue();
    }
}
