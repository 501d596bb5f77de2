package hypertrail.crawler.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The file of a run's failures. Each run tries the earlier ones again, and so replaces it. */
public final class ErrorFile {
    private static final Pattern OWN_LINE = Pattern.compile("\\{\"url\":\"[^\"]*+\",\"status\":\\w++,\"from\":");

    private ErrorFile() {}

    /** Refuses a file that holds anything but the failures of a crawl. */
    public static void requireReplaceable(Path file) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(8192), UTF_8);
            if (!start.isEmpty() && !OWN_LINE.matcher(start).lookingAt()) {
                throw new HypertrailException(Messages.printable(file.toString())
                        + " exists and is no list of a crawl's failures. Remove it, or choose another name.");
            }
        } catch (IOException e) {
            throw Output.unwritable(file.toString(), e);
        }
    }
}
