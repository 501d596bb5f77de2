package hypertrail.walker.internal.run;

import hypertrail.Headers;
import hypertrail.http.Exchange;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** The exchanges of one line, and the bodies of the latest. Thread-safe. */
final class ExchangeLog {
    /** A report keeps every line, so a line that reads a long list must not keep all of it. */
    private static final int MOST_BODIES = 20;

    private final List<Exchange> exchanges = new ArrayList<>();

    /** Keyed by the identity of the headers, since an exchange and its document hold the same instance. */
    private final ArrayDeque<Map.Entry<Headers, JsonNode>> bodies = new ArrayDeque<>();

    synchronized void ended(Exchange exchange) {
        exchanges.add(exchange);
    }

    synchronized void received(Resource document) {
        JsonNode json = document.document().json();
        boolean large = document.document().size() > 4 * Transcript.LONGEST_BODY;
        // Twice what is shown, so that a secret which the cut would halve is still masked whole.
        bodies.add(Map.entry(
                document.headers(),
                large
                        ? StringNode.valueOf(
                                Messages.shorten(Json.text(Secrets.maskJson(json)), 2 * Transcript.LONGEST_BODY))
                        : json));
        if (bodies.size() > MOST_BODIES) {
            bodies.remove();
        }
    }

    synchronized List<Exchange> exchanges() {
        return List.copyOf(exchanges);
    }

    /** The latest exchanges. */
    synchronized List<Transcript> transcripts() {
        List<Transcript> transcripts = new ArrayList<>();
        for (Exchange exchange : exchanges.subList(Math.max(0, exchanges.size() - MOST_BODIES), exchanges.size())) {
            transcripts.add(new Transcript(exchange, bodyOf(exchange)));
        }
        return transcripts;
    }

    private @Nullable JsonNode bodyOf(Exchange exchange) {
        for (Map.Entry<Headers, JsonNode> body : bodies) {
            if (body.getKey() == exchange.headers()) {
                return body.getValue();
            }
        }
        return null;
    }
}
