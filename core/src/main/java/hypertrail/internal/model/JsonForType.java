package hypertrail.internal.model;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.internal.text.Json;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.util.NameTransformer;

/** Rewrites a node into the plain JSON that a Java type expects, whatever format it came in. */
final class JsonForType {
    /** Resources that all refer to each other, bound to types that do too, would otherwise unfold without end. */
    private static final int MOST_OBJECTS = 2_000_000;

    final Beans beans;

    JsonForType(DeserializationConfig config) {
        this.beans = new Beans(config);
    }

    /** Resources are nested deeper than the thread's stack is sure to hold. */
    static final class TooDeep extends HypertrailException {
        private static final long serialVersionUID = 1L;

        TooDeep() {
            super(
                    "The resources refer to each other in too long a chain to bind. Declare the properties that lead on as Link or Node.");
        }
    }

    JsonNode shape(Resource node, JavaType type, int deepest) {
        return new Pass(deepest).value(node, type, null);
    }

    private final class Pass {
        private final Set<JsonNode> open = Collections.newSetFromMap(new IdentityHashMap<>(4));
        private final int deepest;
        private int objects;

        Pass(int deepest) {
            this.deepest = deepest;
        }

        /** The variants are those that a property declares for itself, if any. */
        JsonNode value(Resource node, JavaType declared, Beans.@Nullable Variants variants) {
            JavaType type = Beans.present(declared);
            JsonNode json = node.json();
            if (type.hasRawClass(Node.class)) {
                return new POJONode(node);
            }
            if (json.isArray() && Beans.isList(type)) {
                return list(node.elements(), type, variants);
            }
            if (type.isJavaLangObject() && variants == null) {
                return json;
            }
            if (type.isTypeOrSubTypeOf(JsonNode.class)) {
                return json;
            }
            // Many formats have one resource or link as a list of one.
            if (GroupNodes.isGroup(node)
                    && (json.size() <= 1
                            || (type.hasRawClass(Link.class)
                                    && json.valueStream().distinct().count() == 1))) {
                return json.isEmpty()
                        ? NullNode.getInstance()
                        : value(node.elements().get(0), type, variants);
            }
            if (type.hasRawClass(Link.class)) {
                return link(node);
            }
            if (Beans.element(type).hasRawClass(Link.class) && !json.isNull()) {
                return list(List.of(node), type, null);
            }
            if (!json.isObject() || Beans.isList(type) || Beans.isScalar(type)) {
                return json;
            }
            if (++objects > MOST_OBJECTS) {
                throw new HypertrailException("The resources refer to each other too densely to bind to "
                        + type.getRawClass().getName() + ". Declare the properties that lead back as Link or Node.");
            }
            if (open.size() > deepest) {
                throw new TooDeep();
            }
            if (!open.add(json)) {
                return NullNode.getInstance();
            }
            JsonNode shaped = type.isMapLikeType()
                    ? map(node, type, variants)
                    : bean(node, type, variants != null ? variants : beans.variants(type));
            open.remove(json);
            return shaped;
        }

        private static JsonNode link(Resource node) {
            Link link = node.json().isString()
                    ? Link.of("related", node.json().stringValue()).withBase(node.url())
                    : LinkNodes.hasOwnJson(node) ? node.link("self").orElse(null) : node.reference();
            return link == null ? node.json() : new POJONode(link);
        }

        private JsonNode list(List<Resource> nodes, JavaType type, Beans.@Nullable Variants variants) {
            ArrayNode array = Json.array();
            nodes.forEach(node -> array.add(value(node, type.getContentType(), variants)));
            return array;
        }

        private JsonNode map(Resource node, JavaType type, Beans.@Nullable Variants variants) {
            ObjectNode object = node.attributes();
            for (String name : List.copyOf(object.propertyNames())) {
                object.set(name, value(requireNonNull(node.property(name)), type.getContentType(), variants));
            }
            return object;
        }

        private JsonNode bean(Resource node, JavaType type, Beans.@Nullable Variants variants) {
            if (variants == null) {
                return filled(node, List.of(type));
            }
            ObjectNode attributes = node.attributes();
            if (!variants.isWrapped()) {
                String id = variants.idProperty();
                Resource name = id == null ? null : node.property(id);
                ObjectNode object = filled(node, variants.named(name == null ? null : Json.text(name.json())));
                // The name of the subtype may be one of a format's controls, as @type is.
                return name == null ? object : object.set(id, name.json());
            }
            for (String name : List.copyOf(attributes.propertyNames())) {
                Resource inner = requireNonNull(node.property(name));
                attributes.set(name, inner.json().isObject() ? filled(inner, variants.named(name)) : inner.json());
            }
            return attributes;
        }

        /** The attributes, and over them what the properties of these types take from links and embedded resources. */
        private ObjectNode filled(Resource node, List<JavaType> types) {
            ObjectNode object = node.attributes();
            for (JavaType type : types) {
                for (Beans.Property property : beans.properties(type)) {
                    fill(object, node, property);
                }
            }
            return object;
        }

        private void fill(ObjectNode object, Resource node, Beans.Property property) {
            JavaType type = Beans.present(property.type());
            for (String name : property.names()) {
                JsonNode value = property(node, name, type, property.variants());
                if (value != null) {
                    if (property.names().size() > 1) {
                        object.remove(property.names());
                    }
                    if (property.naming() != NameTransformer.NOP) {
                        addRenamed(value, type, property.naming());
                    }
                    object.set(property.name(), value);
                    return;
                }
            }
            if (Beans.isList(type) && type.getContentType().hasRawClass(Link.class)) {
                object.putArray(property.name());
            }
        }

        /**
         * Jackson 3.1 gives an unwrapped part's prefix also to the beans inside that part, and later versions do not.
         */
        private void addRenamed(JsonNode value, JavaType type, NameTransformer naming) {
            boolean isBean = !type.isContainerType()
                    && !type.isJavaLangObject()
                    && !type.isTypeOrSubTypeOf(JsonNode.class)
                    && !Beans.isScalar(type);
            if (isBean && value instanceof ObjectNode object && beans.ignoresUnknownProperties()) {
                for (Beans.Property inner : beans.properties(type)) {
                    JsonNode held = object.get(inner.name());
                    if (held != null) {
                        addRenamed(held, inner.type(), naming);
                        object.set(naming.transform(inner.name()), held);
                    }
                }
            }
        }

        private @Nullable JsonNode property(
                Resource node, String name, JavaType type, Beans.@Nullable Variants variants) {
            boolean wantsLinks = Beans.element(type).hasRawClass(Link.class);
            List<Link> links = wantsLinks ? node.links(name) : List.of();
            if (!links.isEmpty()) {
                ArrayNode array = Json.array();
                links.forEach(array::addPOJO);
                return Beans.isList(type) ? array : array.get(0);
            }
            List<Resource> embedded = Beans.isScalar(type) ? null : node.embeddedResources(name);
            if (embedded != null) {
                return Beans.isList(type)
                        ? list(embedded, type, variants)
                        : embedded.isEmpty() ? null : value(embedded.get(0), type, variants);
            }
            Resource attribute = node.property(name);
            return attribute == null || (wantsLinks && !node.hasAttribute(name))
                    ? null
                    : value(attribute, type, variants);
        }
    }
}
