package hypertrail.cli;

import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.internal.text.Decoding;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.query.Query;
import hypertrail.spi.ClientSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Where a path starts: at the root of the API, or at a saved document. */
record PathStart(CommandClient session, @Nullable Node document) implements AutoCloseable {

    static PathStart open(String source, @Nullable String base, ClientOptions options, Console console) {
        if (CommandClient.isUrl(source)) {
            if (base != null) {
                throw new UsageException("--base is for a saved document. A URL is its own base.");
            }
            return new PathStart(new CommandClient(source, options, console), null);
        }
        if (base == null && options.credentials.areGiven()) {
            throw new UsageException(
                    "With a saved document, -H, -u and tokens need --base to say which origin gets them.");
        }
        CommandClient session = new CommandClient(base, options, console);
        try {
            ClientSettings settings = session.api.settings();
            String name = source.equals("-") ? "Standard input" : source;
            byte[] bytes = read(source, console, settings.maxDocumentSize() + 1);
            return new PathStart(session, session.api.node(parse(bytes, name, settings)));
        } catch (UsageException e) {
            session.close();
            throw e;
        }
    }

    /** Reads a saved document within the limits for a response. */
    private static JsonNode parse(byte[] bytes, String name, ClientSettings settings) {
        if (bytes.length > settings.maxDocumentSize()) {
            throw new UsageException(Messages.printable(name) + " " + Messages.tooLarge(settings.maxDocumentSize()));
        }
        try {
            return Json.parse(Decoding.utf8(bytes, null), settings.maxNesting());
        } catch (HypertrailException e) {
            throw new UsageException(Messages.printable(name) + " " + e.getMessage());
        }
    }

    private static byte[] read(String source, Console console, int most) {
        try (InputStream in = source.equals("-") ? console.in : Files.newInputStream(Arguments.file(source))) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw new UsageException("Cannot read " + Messages.printable(Secrets.maskMalformed(source)) + ": "
                    + Messages.reason(e) + ". A URL starts with http:// or https://.");
        }
    }

    Stream<Node> stream(Query query) {
        return document == null ? query.stream(session.api) : query.stream(session.api, document);
    }

    Node node() {
        return document == null ? session.api.root() : document;
    }

    @Override
    public void close() {
        session.close();
    }
}
