package hypertrail.description.internal;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Decoding;
import hypertrail.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.util.IdentityHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * A description as a tree, with what is needed to point at a mistake in it.
 *
 * @param name the file or address, for messages
 * @param lines for each object of the tree, the line of each of its keys
 */
public record Source(String name, JsonNode tree, IdentityHashMap<JsonNode, Map<String, Integer>> lines) {
    static final int MOST_BYTES = 32 << 20;

    /** A tree that was built in code, and so has no lines. */
    public static Source of(String name, JsonNode tree) {
        return new Source(name, tree, new IdentityHashMap<>());
    }

    /** Reads YAML or JSON. */
    public static Source read(String name, byte[] bytes) {
        return YamlReader.read(name, Decoding.text(bytes));
    }

    /** The bytes of a description, within the limit on its size. */
    public static byte[] bytes(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw mistake(name, 0, "a description may have at most " + (MOST_BYTES >> 20) + " MiB");
        }
        return bytes;
    }

    HypertrailException mistake(JsonNode object, String key, String problem) {
        Map<String, Integer> keys = lines.get(object);
        return mistake(name, keys == null ? 0 : keys.getOrDefault(key, 0), problem);
    }

    /** The line is 0 where there is none. */
    public static HypertrailException mistake(String name, int line, String problem) {
        return new HypertrailException(Messages.printable(name) + (line > 0 ? ", line " + line : "") + ": " + problem);
    }
}
