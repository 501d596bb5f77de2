package hypertrail.format.openapi;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.description.internal.Source;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Percent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Follows {@code $ref}s when they are needed: within a document, and to files in or below a local one's folder. */
final class References {
    private static final int LONGEST_CHAIN = 32;

    private final JsonNode main;
    private final @Nullable Path mainFile;
    private final Map<Path, JsonNode> files = new HashMap<>();

    /** The file of each reference that stands in another than the main one. */
    private final IdentityHashMap<JsonNode, Path> homes = new IdentityHashMap<>();

    private final Map<String, String> unread = new LinkedHashMap<>();

    References(JsonNode main, @Nullable Path file) {
        this.main = main;
        this.mainFile = file == null ? null : file.toAbsolutePath().normalize();
    }

    /** Each reference that could not be followed, with a phrase that says why. */
    Map<String, String> unread() {
        return unread;
    }

    /** What a value stands for. It is missing if its reference leads nowhere. */
    JsonNode resolve(JsonNode value) {
        JsonNode target = value;
        for (int steps = 0; target.path("$ref").isString(); steps++) {
            String reference = target.path("$ref").stringValue();
            if (steps == LONGEST_CHAIN) {
                return fail(reference, "leads in a circle");
            }
            target = follow(reference, homes.getOrDefault(target, mainFile));
        }
        return target;
    }

    private JsonNode follow(String reference, @Nullable Path home) {
        String[] parts = reference.split("#", 2);
        boolean isOwn = parts[0].isEmpty();
        if (!isOwn && (home == null || parts[0].matches("(?s)([a-zA-Z][\\w+.-]*:|//).*"))) {
            return fail(reference, "is not followed, since it is no file beside a local description");
        }
        try {
            JsonNode document = home == null
                    ? main
                    : file(
                            isOwn
                                    ? home
                                    : home.resolveSibling(Percent.decode(parts[0]))
                                            .normalize());
            String pointer = parts.length == 1 ? "" : Percent.decode(parts[1]);
            JsonNode target =
                    pointer.isEmpty() || pointer.startsWith("/") ? document.at(pointer) : MissingNode.getInstance();
            return target.isMissingNode() ? fail(reference, "leads to nothing") : target;
        } catch (IOException | HypertrailException | InvalidPathException e) {
            return fail(
                    reference,
                    "cannot be read: "
                            + (e instanceof NoSuchFileException ? "there is no such file" : Messages.reason(e)));
        }
    }

    private JsonNode file(Path file) throws IOException {
        JsonNode known = file.equals(mainFile) ? main : files.get(file);
        if (known != null) {
            return known;
        }
        // A file that cannot be read is tried once.
        files.put(file, MissingNode.getInstance());
        Path folder = requireNonNull(requireNonNull(mainFile).getParent());
        if (!file.startsWith(folder)
                || !file.toRealPath().startsWith(folder.toRealPath())
                || !Files.isRegularFile(file)) {
            throw new HypertrailException("it is no file in the description's folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            String name = folder.relativize(file).toString();
            JsonNode document = LeanReader.read(name, Source.bytes(in, name));
            noteHome(document, file);
            files.put(file, document);
            return document;
        }
    }

    private void noteHome(JsonNode value, Path file) {
        if (value.has("$ref")) {
            homes.put(value, file);
        }
        value.forEach(inner -> noteHome(inner, file));
    }

    private JsonNode fail(String reference, String reason) {
        unread.putIfAbsent(reference, reason);
        return MissingNode.getInstance();
    }
}
