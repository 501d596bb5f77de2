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
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The one implementation of {@link Node}. The formats read its JSON when somebody first asks. */
public final class Resource implements Node {
    private static final int MOST_ORIGINS = 32;

    /** How a value stands in its document. No format reads a plain one, or anything inside it. */
    enum Role {
        DOCUMENT,
        EMBEDDED,
        VALUE,
        PLAIN
    }

    final Document document;
    private final JsonNode json;
    private final Role role;
    private final Map<String, String> curies;
    private final @Nullable Resource origin;
    private final @Nullable Trail trail;
    private volatile @Nullable Reading reading;
    private @Nullable List<Resource> grouped;

    Resource(
            Document document,
            JsonNode json,
            Role role,
            Map<String, String> curies,
            @Nullable Resource origin,
            @Nullable Trail trail,
            @Nullable Reading reading) {
        this.trail = trail;
        this.document = document;
        this.json = json;
        this.role = role;
        this.curies = curies;
        this.origin = origin;
        this.reading = reading;
    }

    /** What {@link #as} gives for its own class. A wrapper passes it on as it is, since it is no node. */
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

    /** This node without its origins, if so many documents lie behind it that they would fill the memory. */
    public Resource withFewOrigins() {
        int documents = 0;
        for (Resource node = this; node.origin != null; node = node.origin) {
            if (node.origin.document != node.document && ++documents >= MOST_ORIGINS) {
                return withOrigin(null);
            }
        }
        return this;
    }

    Reading reading() {
        Reading read = reading;
        if (read == null) {
            read = document.reading(json, role, curies);
            reading = read;
        }
        return read;
    }

    /** The name is null for an element of a list. */
    private Resource child(@Nullable String name, JsonNode value, Role childRole) {
        Map<String, String> inherited = json.isObject() ? reading().curies : curies;
        Trail inner = trail == null || name == null || !value.isObject() ? null : new Trail(trail, name);
        return new Resource(document, value, role == Role.PLAIN ? Role.PLAIN : childRole, inherited, this, inner, null);
    }

    public Resource withOrigin(@Nullable Resource from) {
        if (from == origin) {
            return this;
        }
        Resource moved = new Resource(document, json, role, curies, from, trail, reading);
        moved.grouped = grouped;
        return moved;
    }

    /** A node in this document that stands for the target of one of its links. */
    public Resource referenceTo(Link link) {
        Reading only = new Reading(document.url, Map.of());
        only.link(Link.builder("self", link.href())
                .pointer(link.pointer().orElse(null))
                .build());
        only.reference(link);
        only.control("href");
        return new Resource(document, Json.object().put("href", link.href()), Role.PLAIN, Map.of(), this, null, only);
    }

    /** A node whose JSON is an array of the parts' JSON, and whose members are the parts. */
    public Resource group(List<Resource> parts) {
        ArrayNode array = Json.array();
        parts.forEach(part -> array.add(part.json));
        Resource group = new Resource(document, array, Role.PLAIN, Map.of(), this, null, null);
        group.grouped = List.copyOf(parts);
        return group;
    }

    boolean isGroup() {
        return grouped != null;
    }

    /** This object with only some of its properties. It keeps its links, actions and embedded resources. */
    public Resource only(ObjectNode properties) {
        Reading whole = reading();
        Reading part = new Reading(document.url, whole.curies);
        part.links = whole.links;
        part.linkArrays = whole.linkArrays;
        part.actions = whole.actions;
        part.embedded = whole.embedded;
        part.nextPages = whole.nextPages;
        part.controls = whole.controls.stream()
                .filter(name -> !whole.attributes.containsKey(name))
                .toList();
        return new Resource(document, properties, role, curies, origin, trail, part);
    }

    /**
     * An object made of other nodes, which keeps those of this node's links that no field hides.
     *
     * @param overAttributes whether it also keeps the attributes that no field hides, and leaves out a field with no value
     */
    public Resource withFields(Map<String, @Nullable Resource> fields, boolean overAttributes) {
        Reading whole = reading();
        Reading row = new Reading(document.url, whole.curies);
        row.links = whole.links.stream()
                .filter(link -> !fields.containsKey(link.rel()))
                .toList();
        row.actions = whole.actions;
        row.fields = new HashMap<>();
        ObjectNode object = overAttributes ? attributes() : Json.object();
        fields.forEach((key, value) -> {
            if (value != null) {
                row.fields.put(key, value);
                object.set(key, value.json);
            } else if (overAttributes) {
                object.remove(key);
            } else {
                object.putNull(key);
            }
        });
        return new Resource(document, object, Role.PLAIN, Map.of(), this, null, row);
    }

    /** The part of this document that a JSON Pointer names. */
    public @Nullable Resource at(String pointer) {
        JsonNode part = json.at(pointer);
        return part.isMissingNode() ? null : child(null, part, Role.VALUE).withOrigin(origin);
    }

    /** The link that this node merely stands for, if it does. */
    public @Nullable Link reference() {
        return json.isObject() ? reading().reference : null;
    }

    /** Whether the JSON is the server's, rather than made up by {@link #referenceTo}. */
    public boolean isReceived() {
        return role != Role.PLAIN || reference() == null;
    }

    /** Whether its format says that this is one resource, and no page. */
    public boolean isSingle() {
        return reading().single;
    }

    /** JSON null, if this document says that there is no resource, and else the document itself. */
    public Resource orNull() {
        return isDocument() && reading().nothing
                ? child(null, NullNode.getInstance(), Role.PLAIN).withOrigin(origin)
                : this;
    }

    public boolean isDocument() {
        return role == Role.DOCUMENT;
    }

    public boolean isEmbedded() {
        return role == Role.EMBEDDED;
    }

    /** The JSON of the whole document that holds this node. */
    public JsonNode documentJson() {
        return document.json;
    }

    /** The response that holds this node. */
    public Document document() {
        return document;
    }

    /** The names that lead from the document to this node, or null if it lies inside a list. */
    public @Nullable List<String> namesFromDocument() {
        return trail == null ? null : trail.names();
    }

    /** The size in bytes of the document that holds this node. */
    public int size() {
        return document.size;
    }

    /** Where the whole of this node can be fetched, when what is in hand may be only a part, or only its address. */
    public @Nullable Link completion() {
        if (role != Role.DOCUMENT && isAddress(json.stringValue(""))) {
            return Link.builder("self", json.stringValue())
                    .implied(true)
                    .build()
                    .withBase(document.url);
        }
        if (role == Role.DOCUMENT || !json.isObject()) {
            return null;
        }
        Link self =
                reading().reference != null ? reading().reference : link("self").orElse(null);
        return self == null || !self.isReadable() ? null : self;
    }

    private static boolean isAddress(String text) {
        boolean opens = text.startsWith("/")
                || text.regionMatches(true, 0, "http://", 0, 7)
                || text.regionMatches(true, 0, "https://", 0, 8);
        return opens && text.chars().noneMatch(Character::isWhitespace);
    }

    /** As {@link #completion}, unless that is the document which holds this node and so has nothing to add. */
    public @Nullable Link completionElsewhere() {
        Link self = completion();
        if (self == null || reference() != null || json.isString()) {
            return self;
        }
        try {
            return self.url().withoutFragment().equals(url()) && status() != 0 ? null : self;
        } catch (HypertrailException unusableSelf) {
            return null;
        }
    }

    /** What the document says went wrong, in a format's own way. */
    public @Nullable String error() {
        return reading().error;
    }

    /** The elements of an array, else nothing. */
    public List<Resource> elements() {
        return grouped != null ? grouped : json.isArray() ? children(json, Role.VALUE) : List.of();
    }

    private List<Resource> children(JsonNode array, Role childRole) {
        return new LazyList<>(array.size(), i -> child(null, array.get(i), childRole));
    }

    public List<Resource> referencesTo(List<Link> links) {
        return new LazyList<>(links.size(), i -> referenceTo(links.get(i)));
    }

    public Set<String> embeddedRels() {
        return reading().embedded.keySet();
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
        Reading read = reading();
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
        Reading read = reading();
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
        Reading read = reading();
        if (read.fields.containsKey(name)) {
            return read.fields.get(name);
        }
        JsonNode given = read.attributes.get(name);
        JsonNode value = given != null ? given : json.get(name);
        return value == null
                ? null
                : child(name, value, given == null && read.isControl(name) ? Role.PLAIN : Role.VALUE);
    }

    /** Where particular lists of this object go on. */
    public Map<String, Link> listContinuations() {
        return reading().nextPages;
    }

    public boolean hasAttribute(String name) {
        return reading().attributes.containsKey(name)
                || (json.has(name) && !reading().isControl(name));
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
        return Collections.unmodifiableList(reading().links);
    }

    @Override
    public List<Link> links(String rel) {
        return Collections.unmodifiableList(reading().links(rel, json.has(rel)));
    }

    @Override
    public Optional<Link> link(String rel) {
        List<Link> found = links(rel);
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    @Override
    public List<Action> actions() {
        List<Action> all = new ArrayList<>(reading().actions);
        for (Link link : reading().links) {
            if (!link.isReadable()) {
                all.add(Action.of(link));
            }
        }
        return Collections.unmodifiableList(all);
    }

    @Override
    public Optional<Action> action(String name) {
        for (Action action : reading().actions) {
            if (reading().sameRel(action.name(), name)) {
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
            if (!reading().isControl(member.getKey())) {
                attributes.set(member.getKey(), member.getValue());
            }
        }
        attributes.setAll(reading().attributes);
        return attributes;
    }

    @Override
    public Optional<Node> attribute(String name) {
        return Optional.ofNullable(property(name));
    }

    @Override
    public List<Node> members() {
        MemberList list = MemberList.of(this, null);
        return list == null ? List.of() : Collections.unmodifiableList(list.members());
    }

    @Override
    public Optional<Link> nextPage() {
        return link("next").filter(next -> !next.href().isBlank() && !isSingle());
    }

    @Override
    public <T> T as(Class<T> type) {
        return type.cast(type == Handle.class ? new Handle(this) : bind(type));
    }

    @Override
    @SuppressWarnings("unchecked") // Jackson builds the type that the reference names
    public <T> T as(TypeReference<T> type) {
        return (T) bind(type.getType());
    }

    /** How this node's client binds. */
    public Binding binding() {
        return document.formats.binding();
    }

    /** What any Jackson mapper writes for a node: its JSON, in classes that Jackson 2 knows too. */
    @JsonValue
    @Nullable
    Object plain() {
        return Json.plain(json);
    }

    /** Gives null for JSON null, as Jackson does. */
    public Object bind(java.lang.reflect.Type type) {
        return document.formats.binding().read(this, type);
    }

    @Override
    public String toString() {
        return Messages.shorten(Json.write(Secrets.maskJson(json)), 200);
    }
}
