package hypertrail.description;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.description.internal.Api;
import hypertrail.description.internal.DescriptionFormat;
import hypertrail.description.internal.DescriptionReader;
import hypertrail.description.internal.Plugins;
import hypertrail.description.internal.Source;
import hypertrail.description.internal.YamlWriter;
import hypertrail.http.Response;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Describer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Gives links to an API that has none. It is immutable, and one may serve many clients.
 *
 * <pre>{@code
 * Description shop = Description.builder()
 *         .path("/orders", orders -> orders.item("/orders/{id}"))
 *         .path("/orders/{id}", order -> order.link("customer", "/customers/{customerId}"))
 *         .build();
 * Hypertrail api = Hypertrail.builder("https://shop.example/orders").describer(shop).build();
 * }</pre>
 *
 * <p>Each way to get one throws {@link HypertrailException} for a mistake in it, with its line if it has lines.
 */
public final class Description implements Describer {
    private final Api api;
    private final List<JsonNode> trees;
    private final List<String> warnings;

    private Description(Api api, List<JsonNode> trees, List<String> warnings) {
        this.api = api;
        this.trees = trees;
        this.warnings = warnings;
    }

    private static Description of(Source source, List<String> warnings) {
        return new Description(DescriptionReader.read(source), List.of(source.tree()), List.copyOf(warnings));
    }

    private static Description of(InputStream in, String name, @Nullable Path file) throws IOException {
        byte[] bytes = Source.bytes(in, name);
        List<String> warnings = new ArrayList<>();
        for (DescriptionFormat format : Plugins.formats()) {
            JsonNode converted = format.convert(name, bytes, file, warnings::add);
            if (converted != null) {
                return of(Source.of(name, converted), warnings);
            }
        }
        return of(Source.read(name, bytes), warnings);
    }

    /** Reads a file in YAML or JSON. With the module {@code format-openapi}, this and any other source may be OpenAPI. */
    public static Description read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in, file.toString(), file);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /**
     * Reads YAML or JSON from a stream, which it leaves open.
     *
     * @param name what messages call it
     */
    public static Description read(InputStream in, String name) {
        try {
            return of(in, name, null);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Reads a resource of the class path, such as {@code apis/shop.yaml}. */
    public static Description resource(String name) {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Description.class.getClassLoader());
        try (InputStream in = loader.getResourceAsStream(name.replaceFirst("^/", ""))) {
            if (in == null) {
                throw new HypertrailException("The class path has no description " + Messages.printable(name));
            }
            return read(in, name);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Fetches a description with a client's credentials and limits, and waits for it. */
    public static Description fetch(Hypertrail client, String url) {
        String name = Secrets.maskUrl(url);
        try (Response response = client.request(url)
                .header("Accept", "application/json, application/yaml, */*;q=0.5")
                .get()) {
            if (response.status() != 200) {
                throw new HypertrailException(
                        "Cannot read the description " + name + ": it answered " + Messages.status(response.status()));
            }
            return read(response.body().inputStream(), name);
        }
    }

    private static HypertrailException unreadable(String name, IOException cause) {
        String reason = cause instanceof NoSuchFileException ? "there is no such file" : Messages.reason(cause);
        return new HypertrailException(
                "Cannot read the description " + Messages.printable(name) + ": " + reason, cause);
    }

    /** Starts a description in code. */
    public static Builder builder() {
        return new Builder();
    }

    /** This description with a later one, which adds to it and wins where both say something. */
    public Description and(Description later) {
        return new Description(
                api.and(later.api),
                Stream.concat(trees.stream(), later.trees.stream()).toList(),
                Stream.concat(warnings.stream(), later.warnings.stream()).toList());
    }

    /** The description as a file that gives the same answers. Joined ones are written in turn, with {@code ---} between them. */
    public String toYaml() {
        return trees.stream().map(YamlWriter::write).collect(Collectors.joining("---\n"));
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Optional<Notes> describe(Answer answer) {
        return Optional.of(api.notesOn(answer));
    }

    @Override
    public Map<String, String> pageSize(Url list) {
        return api.pageSize(list);
    }

    @Override
    public Optional<Batch> batchOf(Url item) {
        return api.batchOf(item);
    }

    @Override
    public String version() {
        return digest(trees.stream().map(Json::write).collect(Collectors.joining()));
    }

    private static String digest(String text) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "description " + HexFormat.of().formatHex(hash, 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    /** Builds what a file would say. Its methods have the names of the file's keys. */
    public static final class Builder {
        private final ObjectNode tree = Json.object().put("hypertrail", DescriptionReader.FORMAT);

        private Builder() {}

        /** Sets the path that stands before every other, such as {@code /api/v1}. */
        public Builder base(String path) {
            tree.put("base", path);
            return this;
        }

        /** Gives a link to every object that has the template's variables, or to the root if it needs none. */
        public Builder link(String name, String template) {
            tree.withObjectProperty("links").put(name, template);
            return this;
        }

        /** Describes the addresses that match a path, such as {@code /orders/{id}}. */
        public Builder path(String path, Consumer<PathBuilder> description) {
            description.accept(new PathBuilder(tree.withObjectProperty("paths").withObjectProperty(path)));
            return this;
        }

        /** Checks and builds the description. */
        public Description build() {
            return of(Source.of("Description", tree.deepCopy()), List.of());
        }
    }

    /** Describes one path. */
    public static final class PathBuilder {
        private final ObjectNode route;

        private PathBuilder(ObjectNode route) {
            this.route = route;
        }

        /** Gives the resource a link, such as {@code /customers/{customerId}}. */
        public PathBuilder link(String name, String template) {
            route.withObjectProperty("links").put(name, template);
            return this;
        }

        /** Says where the list's members are, such as {@code result.rows}. */
        public PathBuilder members(String place) {
            route.put("members", place);
            return this;
        }

        /** Says how this list goes on, such as {@code offset:skip}. */
        public PathBuilder paging(String rule) {
            route.put("paging", rule);
            return this;
        }

        /** Gives each member its own address, such as {@code /orders/{id}}. */
        public PathBuilder item(String template) {
            route.put("item", template);
            return this;
        }

        /** Has each member's item fetched and compared before its key is used for a sub-collection or a write. */
        public PathBuilder verify() {
            route.put("verify", true);
            return this;
        }

        /** Says where in the answer the resource is, such as {@code data}. */
        public PathBuilder unwrap(String place) {
            route.put("unwrap", place);
            return this;
        }

        /** Has queries ask for larger pages of this list, as with {@code limit} and 1000. */
        public PathBuilder pageSize(String parameter, int size) {
            route.withObjectProperty("page-size").put(parameter, size);
            return this;
        }

        /** Has queries read up to this many items in one request. With an empty separator, the parameter is repeated. */
        public PathBuilder batch(String parameter, String separator, int size) {
            route.putObject("batch")
                    .put("param", parameter)
                    .put("separator", separator)
                    .put("size", size);
            return this;
        }

        /** Has queries read this list once, when they need two or more of its items. */
        public PathBuilder batchAll() {
            route.put("batch", "all");
            return this;
        }
    }
}
