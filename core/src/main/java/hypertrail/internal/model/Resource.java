package hypertrail.internal.model;

import com.fasterxml.jackson.annotation.JsonValue;
import hypertrail.Action;
import hypertrail.Headers;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Findings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The one implementation of {@link Node}: a JSON value in a document, which the formats read when somebody first asks.
 * Nodes that no server sent are made by {@link LinkNodes}, {@link GroupNodes} and {@link ProjectedNodes}.
 */
public final class Resource implements Node {

    /** Where a value sits in its document. Extractors skip a PLAIN one and all inside it. */
    enum Role {
        DOCUMENT,
        EMBEDDED,
        VALUE,
        PLAIN
    }

    final Document document;
    private final JsonNode json;
    final Role role;
    final Map<String, String> curies;
    final @Nullable Resource origin;
    final @Nullable NamePath trail;
    /** The array that the value is an element of. */
    final @Nullable JsonNode array;

    private volatile @Nullable Extraction extraction;

    Resource(
            Document document,
            JsonNode json,
            Role role,
            Map<String, String> curies,
            @Nullable Resource origin,
            @Nullable NamePath trail,
            @Nullable Extraction extraction) {
        this(document, json, role, curies, origin, trail, null, extraction);
    }

    private Resource(
            Document document,
            JsonNode json,
            Role role,
            Map<String, String> curies,
            @Nullable Resource origin,
            @Nullable NamePath trail,
            @Nullable JsonNode array,
            @Nullable Extraction extraction) {
        this.array = array;
        this.trail = trail;
        this.document = document;
        this.json = json;
        this.role = role;
        this.curies = curies;
        this.origin = origin;
        this.extraction = extraction;
    }

    /**
     * Lets {@link #behind} reach a resource through a user's proxy, which passes {@link #as} on and wraps only results
     * that are nodes.
     */
    private record Handle(Resource resource) {}

    /** The resource behind a node, which a user's client may have wrapped. */
    public static Resource of(Node node) {
        Resource resource = behind(node);
        if (resource == null) {
            throw new HypertrailException(
                    "This node is not from a Hypertrail client. Make one from its JSON with node().");
        }
        return resource;
    }

    /** Null for a mock, or a node of the user's own making. */
    public static @Nullable Resource behind(Node node) {
        if (node instanceof Resource resource) {
            return resource;
        }
        Object handle = node.as(Handle.class);
        return handle instanceof Handle own ? own.resource : null;
    }

    /** What the formats found in this value. */
    public Extraction extraction() {
        Extraction read = extraction;
        if (read == null) {
            read = document.extraction(this);
            extraction = read;
        }
        return read;
    }

    /** Asks the formats, and then the describers. The link is the value's own address, unless a format finds one and the link is not described. */
    Extraction read(@Nullable Link self) {
        Extraction found = Extraction.of(document, json, role, curies);
        if (self != null && (self.isDescribed() || !found.hasLink("self"))) {
            found.letLaterLinksReplace();
            found.link(self);
        }
        if (document.described.givesLinks() && role != Role.PLAIN) {
            document.described.addLinks(with(found), found);
        }
        return found;
    }

    /** This value as a part of the resource at a link, which has the rest. */
    public Resource partOf(Link self) {
        return with(read(self));
    }

    Resource withMore(Consumer<Findings> more) {
        Extraction found = read(link("self").filter(Link::isDescribed).orElse(null));
        more.accept(found);
        return with(found);
    }

    private Resource with(Extraction found) {
        return new Resource(document, json, role, curies, origin, trail, array, found);
    }

    /** The name is null for an element of a list. */
    Resource child(@Nullable String name, JsonNode value, Role childRole) {
        return child(name, value, childRole, null);
    }

    private Resource child(@Nullable String name, JsonNode value, Role childRole, @Nullable JsonNode holder) {
        Map<String, String> inherited = json.isObject() ? extraction().curies : curies;
        NamePath inner = trail == null || name == null || !value.isObject() ? null : new NamePath(trail, name);
        return new Resource(
                document, value, role == Role.PLAIN ? Role.PLAIN : childRole, inherited, this, inner, holder, null);
    }

    public Resource withOrigin(@Nullable Resource from) {
        if (from == origin) {
            return this;
        }
        return new Resource(document, json, role, curies, from, trail, array, extraction);
    }

    /** The link that this node merely stands for, if it does. */
    public @Nullable Link reference() {
        return json.isObject() ? extraction().reference : null;
    }

    public boolean isDocument() {
        return role == Role.DOCUMENT;
    }

    public boolean isEmbedded() {
        return role == Role.EMBEDDED;
    }

    /** The response that holds this node. */
    public Document document() {
        return document;
    }

    /** The names that lead from the document to this node, or null if it lies inside a list. */
    public @Nullable List<String> namesFromDocument() {
        return trail == null ? null : trail.names();
    }

    /** The elements of an array, else nothing. */
    public List<Resource> elements() {
        List<Resource> parts = GroupNodes.partsOf(this);
        return parts != null ? parts : json.isArray() ? children(json, Role.VALUE) : List.of();
    }

    private List<Resource> children(JsonNode values, Role childRole) {
        return new LazyList<>(values.size(), i -> child(null, values.get(i), childRole, values));
    }

    public Set<String> embeddedRels() {
        return extraction().embedded.keySet();
    }

    /** The resources embedded under a rel, or null when there is no such rel. */
    public @Nullable List<Resource> embeddedResources(String rel) {
        JsonNode found = embeddedJson(rel);
        return found == null
                ? null
                : found.isArray() ? children(found, Role.EMBEDDED) : List.of(child(rel, found, Role.EMBEDDED));
    }

    public boolean isEmbeddedList(String rel) {
        return embeddedJson(rel) instanceof ArrayNode;
    }

    private @Nullable JsonNode embeddedJson(String rel) {
        Extraction read = extraction();
        if (!read.curies.isEmpty()) {
            for (Map.Entry<String, JsonNode> entry : read.embedded.entrySet()) {
                if (read.sameRel(entry.getKey(), rel)) {
                    return entry.getValue();
                }
            }
        }
        return read.embedded.get(rel);
    }

    public boolean isLinkArray(String rel) {
        Extraction read = extraction();
        if (read.curies.isEmpty()) {
            return read.linkArrays.contains(rel);
        }
        for (String name : read.linkArrays) {
            if (read.sameRel(name, rel)) {
                return true;
            }
        }
        return false;
    }

    /** An attribute, or a control member as plain JSON. */
    public @Nullable Resource property(String name) {
        Extraction read = extraction();
        if (read.fields.containsKey(name)) {
            return read.fields.get(name);
        }
        JsonNode given = read.attributes.get(name);
        JsonNode value = given != null ? given : json.get(name);
        return value == null
                ? null
                : child(name, value, given == null && read.isControl(name) ? Role.PLAIN : Role.VALUE);
    }

    public boolean hasAttribute(String name) {
        return extraction().attributes.containsKey(name)
                || (json.has(name) && !extraction().isControl(name));
    }

    @Override
    public JsonNode json() {
        return json;
    }

    @Override
    public Url url() {
        return document.url;
    }

    @Override
    public int status() {
        return document.status;
    }

    @Override
    public Headers headers() {
        return document.headers;
    }

    @Override
    public Optional<Node> origin() {
        return Optional.ofNullable(origin);
    }

    @Override
    public List<Link> links() {
        return Collections.unmodifiableList(extraction().links);
    }

    @Override
    public List<Link> links(String rel) {
        return Collections.unmodifiableList(extraction().links(rel, json.has(rel)));
    }

    @Override
    public Optional<Link> link(String rel) {
        List<Link> found = links(rel);
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    @Override
    public List<Action> actions() {
        List<Action> all = new ArrayList<>(extraction().actions);
        for (Link link : extraction().links) {
            if (!link.isReadable()) {
                all.add(Action.of(link));
            }
        }
        return Collections.unmodifiableList(all);
    }

    @Override
    public Optional<Action> action(String name) {
        for (Action action : extraction().actions) {
            if (extraction().sameRel(action.name(), name)) {
                return Optional.of(action);
            }
        }
        // Where one rel has a link to read and a link to write, the name of an action means the write.
        Link read = null;
        for (Link link : links(name)) {
            if (link.method().isPresent() && !link.method().get().equals("GET")) {
                return Optional.of(Action.of(link));
            }
            read = read == null && link.method().isPresent() ? link : read;
        }
        return Optional.ofNullable(read).map(Action::of);
    }

    @Override
    public Map<String, List<Node>> embedded() {
        Map<String, List<Node>> all = new LinkedHashMap<>();
        embeddedRels().forEach(rel -> all.put(rel, embedded(rel)));
        return Collections.unmodifiableMap(all);
    }

    @Override
    public List<Node> embedded(String rel) {
        List<Resource> found = embeddedResources(rel);
        return found == null ? List.of() : Collections.unmodifiableList(found);
    }

    @Override
    public ObjectNode attributes() {
        ObjectNode attributes = Json.object();
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            if (!extraction().isControl(member.getKey())) {
                attributes.set(member.getKey(), member.getValue());
            }
        }
        attributes.setAll(extraction().attributes);
        return attributes;
    }

    @Override
    public Optional<Node> attribute(String name) {
        return Optional.ofNullable(property(name));
    }

    @Override
    public List<Node> members() {
        return Collections.unmodifiableList(document.formats.lists.get().members(this));
    }

    @Override
    public Optional<Link> nextPage() {
        return document.formats.lists.get().nextPage(this);
    }

    /** The link to the next page, where a format or the Link header gives one. */
    public Optional<Link> nextLink() {
        Optional<Link> next = link("next");
        return next.isEmpty() || next.get().href().isBlank() || extraction().single ? Optional.empty() : next;
    }

    @Override
    @SuppressWarnings("unchecked") // Class.cast refuses the boxed value of a primitive type
    public <T> T as(Class<T> type) {
        return (T) (type == Handle.class ? new Handle(this) : document.binding().read(this, type));
    }

    @Override
    @SuppressWarnings("unchecked") // Jackson builds the type that the reference names
    public <T> T as(TypeReference<T> type) {
        return (T) document.binding().read(this, type.getType());
    }

    /** What any Jackson mapper writes for a node: its JSON, in classes that Jackson 2 knows too. */
    @JsonValue
    @Nullable
    Object plain() {
        return Json.plain(json);
    }

    @Override
    public String toString() {
        return Messages.shorten(Json.write(Secrets.maskJson(json)), 200);
    }
}
