package hypertrail.crawler.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.HypertrailException;
import hypertrail.crawler.spi.Terms;
import hypertrail.internal.text.Decoding;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import tools.jackson.databind.JsonNode;

/** The small file that says whose state a folder holds. It is read before the store, which a refusal never opens. */
final class Manifest {
    static final int FORMAT = 1;

    private Manifest() {}

    /** Returns whether the folder holds the state of this crawl, rather than none. */
    static boolean check(Path folder, Terms terms) throws IOException {
        Path file = folder.resolve("crawl.json");
        if (!Files.exists(file)) {
            if (Files.exists(folder.resolve(FrontierStore.FILE))) {
                throw State.refusal(folder, "has lost its crawl.json");
            }
            return false;
        }
        JsonNode json;
        try (InputStream in = Files.newInputStream(file)) {
            json = Json.parse(Decoding.utf8(in.readNBytes(1 << 20), null), 20);
        } catch (HypertrailException e) {
            throw State.refusal(folder, "is damaged: crawl.json " + e.getMessage());
        }
        if (!json.path("format").isInt() || json.path("format").intValue() < 1) {
            throw State.refusal(folder, "is damaged: crawl.json names no format");
        }
        if (json.path("format").intValue() > FORMAT) {
            throw new HypertrailException("The state in " + Messages.printable(folder.toString()) + " has the format "
                    + json.path("format") + ", from a newer version of Hypertrail. This one reads up to " + FORMAT
                    + ". Upgrade, or choose another folder.");
        }
        if (!json.path("id").stringValue("").equals(terms.id())) {
            throw State.refusal(
                    folder,
                    "belongs to another crawl.\n  Stored: "
                            + Messages.shorten(json.path("crawl").stringValue(""), 700) + "\n  Given:  "
                            + terms.description()
                            + "\nGive the same start points, patterns, rels and dropped parameters to resume it");
        }
        return true;
    }

    static void write(Path folder, Terms terms) throws IOException {
        Path draft = Files.createDirectories(folder)
                .resolve("crawl.json." + ProcessHandle.current().pid());
        JsonNode json =
                Json.object().put("format", FORMAT).put("id", terms.id()).put("crawl", terms.description());
        Files.write(
                draft,
                (Json.write(json) + "\n").getBytes(UTF_8),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE,
                StandardOpenOption.SYNC);
        Files.move(draft, folder.resolve("crawl.json"), StandardCopyOption.ATOMIC_MOVE);
    }
}
