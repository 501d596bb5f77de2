package hypertrail.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Response;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.Transport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The tests that every {@link LinkExtractor} must pass. Extend it, and supply the extractor and a few documents. */
public abstract class ExtractorContract {
    private static final String BASE = "https://api.test/v1/things/";
    private static final JsonMapper JSON = JsonMapper.shared();

    /** Creates the tests. */
    protected ExtractorContract() {}

    /** The extractor under test. */
    protected abstract LinkExtractor extractor();

    /**
     * JSON documents that between them use all of the format. Each has at least one link, action or embedded resource.
     */
    protected abstract List<String> samples();

    /** The Content-Type of the samples. By default the extractor's first media type, else {@code application/json}. */
    protected String mediaType() {
        return extractor().mediaTypes().stream()
                .findFirst()
                .orElse("application/json")
                .split(";", 2)[0];
    }

    private Node read(String json, String contentType) {
        Transport transport = request -> CompletableFuture.completedFuture(
                Response.of(request.url(), 200, Headers.of("Content-Type", contentType), Body.of(json)));
        try (Hypertrail api = Hypertrail.builder(BASE)
                .formats()
                .extractor(extractor())
                .transport(transport)
                .build()) {
            return api.root();
        }
    }

    /** Every link, action and embedded rel at any depth, in order. */
    private static List<String> controls(Node root) {
        List<String> found = new ArrayList<>();
        visit(root, Collections.newSetFromMap(new IdentityHashMap<>()), node -> {
            node.links().forEach(link -> found.add(link.toString()));
            node.actions().forEach(action -> found.add(action + " " + action.fields()));
            found.addAll(node.embedded().keySet());
        });
        return found;
    }

    private static void visit(Node node, Set<JsonNode> seen, Consumer<Node> action) {
        if (node.json().isContainer() && seen.add(node.json())) {
            action.accept(node);
            node.embedded().values().forEach(resources -> resources.forEach(resource -> visit(resource, seen, action)));
            node.attributes()
                    .propertyNames()
                    .forEach(name -> visit(node.attribute(name).orElseThrow(), seen, action));
            (node.json().isArray() ? node.members() : List.<Node>of()).forEach(member -> visit(member, seen, action));
        }
    }

    @Test
    final void hasANameAndWellFormedMediaTypes() {
        assertFalse(extractor().name().isBlank());
        for (String type : extractor().mediaTypes()) {
            assertTrue(type.matches("[a-z0-9.+-]+/[a-z0-9.+-]+(; ?[a-z]+=[ -~]+)*"), type);
        }
    }

    @Test
    final void findsSomethingInEachSample() {
        assertFalse(samples().isEmpty());
        samples()
                .forEach(sample ->
                        assertFalse(controls(read(sample, mediaType())).isEmpty(), sample));
    }

    @Test
    final void readsTheMediaTypeInAnyCaseAndWithParameters() {
        for (String sample : samples()) {
            assertEquals(
                    controls(read(sample, mediaType())),
                    controls(read(sample, mediaType().toUpperCase(Locale.ROOT) + "; charset=UTF-8")));
        }
    }

    @Test
    final void givesLinksThatResolveAgainstTheResponse() {
        for (String sample : samples()) {
            visit(
                    read(sample, mediaType()),
                    Collections.newSetFromMap(new IdentityHashMap<>()),
                    node -> node.links().stream()
                            .filter(link -> link.template().isEmpty())
                            .forEach(link -> assertEquals(Url.parse(BASE).resolve(link.href()), link.url())));
        }
    }

    @Test
    final void leavesTheJsonUnchanged() {
        for (String sample : samples()) {
            Node node = read(sample, mediaType());
            JsonNode before = node.json().deepCopy();
            controls(node);
            assertEquals(before, node.json());
        }
    }

    @Test
    final void leavesOrdinaryDataAlone() {
        String data = """
                {"id": 7, "type": "user", "name": "Ida", "title": "Dr", "class": "first", "method": "card", "next": "Tuesday",
                 "links": 3, "actions": ["run"], "entities": [1], "properties": {"colour": "red"}, "data": {"a": 1},
                 "collection": "stamps", "home": "/usr/ida", "tags": [{"rel": "aunt"}], "photo_url": null}""";
        Node node = read(data, "application/json");
        assertEquals(List.of(), controls(node));
        assertEquals(node.json(), node.attributes());
    }

    @Test
    final void passesOverWhateverIsMalformed() {
        for (String sample : samples()) {
            JsonNode document = JSON.readTree(sample);
            damage(document, () -> assertNotNull(controls(read(JSON.writeValueAsString(document), mediaType()))));
        }
    }

    /** Puts each kind of wrong value in each place in turn. */
    private static void damage(JsonNode container, Runnable check) {
        List<Map.Entry<JsonNode, Consumer<JsonNode>>> places = new ArrayList<>();
        if (container instanceof ObjectNode object) {
            object.properties()
                    .forEach(member ->
                            places.add(Map.entry(member.getValue(), value -> object.set(member.getKey(), value))));
        } else if (container instanceof ArrayNode array) {
            IntStream.range(0, array.size())
                    .forEach(i -> places.add(Map.entry(array.get(i), value -> array.set(i, value))));
        }
        for (Map.Entry<JsonNode, Consumer<JsonNode>> place : places) {
            for (JsonNode wrong :
                    JSON.readTree("[null, 7, 1e400, true, \"\", \"{ %\", [], [null, 7], {}, {\"href\": 7}]")) {
                place.getValue().accept(wrong);
                check.run();
            }
            place.getValue().accept(place.getKey());
            damage(place.getKey(), check);
        }
    }

    @Test
    final void givesTheSameAnswerOnManyThreads() {
        for (String sample : samples()) {
            try (Hypertrail api = Hypertrail.builder(BASE)
                    .formats()
                    .extractor(extractor())
                    .transport(new InMemoryTransport()
                            .on(
                                    "GET",
                                    BASE,
                                    request -> Response.of(
                                            request.url(),
                                            200,
                                            Headers.of("Content-Type", mediaType()),
                                            Body.of(sample))))
                    .build()) {
                List<String> expected = controls(api.root());
                Stream.generate(() -> api.fetchAsync("").thenApplyAsync(ExtractorContract::controls))
                        .limit(50)
                        .toList()
                        .forEach(answer -> assertEquals(expected, answer.join()));
            }
        }
    }
}
