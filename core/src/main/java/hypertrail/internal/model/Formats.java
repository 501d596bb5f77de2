package hypertrail.internal.model;

import hypertrail.Node;
import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.spi.Describer;
import hypertrail.spi.LinkExtractor;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.IntNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.node.StringNode;

/** A client's extractors in the order they are asked, with the Accept header and the binding that go with them. */
public final class Formats {
    final List<LinkExtractor> extractors;
    final List<Describer> describers;
    final List<Metadata> metadata;
    final Predicate<Url> mayFollow;
    private final @Nullable Url root;
    final Supplier<ListFinder> lists;
    private final @Nullable ObjectMapper mapper;
    private final Consumer<String> warnings;
    private volatile @Nullable Binding binding;

    /** @param mayFollow whether the client may request an address */
    public Formats(
            List<LinkExtractor> extractors,
            List<Describer> describers,
            List<Metadata> metadata,
            @Nullable Url root,
            @Nullable ObjectMapper mapper,
            Predicate<Url> mayFollow,
            Supplier<ListFinder> lists,
            Consumer<String> warnings) {
        this.describers = describers;
        this.metadata = metadata;
        this.root = root;
        this.lists = lists;
        this.warnings = warnings;
        this.mayFollow = mayFollow;
        this.extractors = List.copyOf(extractors);
        this.mapper = mapper;
    }

    public boolean isRoot(Url url) {
        return root != null && root.withoutFragment().equals(url.withoutFragment());
    }

    public String accept() {
        Set<String> types = new LinkedHashSet<>();
        extractors.forEach(extractor -> types.addAll(extractor.mediaTypes()));
        types.add("application/json;q=0.7");
        types.add("*/*;q=0.1");
        return String.join(", ", types);
    }

    /** The media type of the format that a request body is written in, if any claims it. */
    public Optional<String> mediaTypeOf(JsonNode body) {
        return extractors.stream()
                .flatMap(extractor -> extractor.mediaTypeOf(body).stream())
                .findFirst();
    }

    /** Built at first use, since a mapper takes longer to start than a request takes. */
    Binding binding() {
        Binding built = binding;
        if (built == null) {
            built = new Binding(mapper, warnings);
            binding = built;
        }
        return built;
    }

    /**
     * A user's value as JSON. Inside maps and lists, a node gives its JSON and a path becomes an {@link FileUpload}.
     */
    public JsonNode toJson(@Nullable Object value) {
        if (value == null) {
            return NullNode.getInstance();
        }
        if (value instanceof JsonNode json) {
            return json;
        }
        if (value instanceof Node node) {
            return node.json();
        }
        if (value instanceof String || value instanceof Url) {
            return StringNode.valueOf(value.toString());
        }
        if (value instanceof Integer number) {
            return IntNode.valueOf(number);
        }
        if (value instanceof BigDecimal number) {
            return DecimalNode.valueOf(number);
        }
        if (value instanceof Path file) {
            return new POJONode(FileUpload.read(file));
        }
        if (value instanceof Map<?, ?> map) {
            ObjectNode object = Json.object();
            map.forEach((key, member) -> object.set(String.valueOf(key), toJson(member)));
            return object;
        }
        if (value instanceof Collection<?> items) {
            ArrayNode array = Json.array();
            items.forEach(item -> array.add(toJson(item)));
            return array;
        }
        return binding().write(value);
    }
}
