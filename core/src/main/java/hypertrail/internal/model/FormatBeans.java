package hypertrail.internal.model;

import hypertrail.Headers;
import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.spi.LinkExtractor;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.node.ObjectNode;

/** Makes any mapper read an object in a format before it binds it to a record or bean. */
public final class FormatBeans extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    private final transient Formats formats;

    public FormatBeans(LinkExtractor format) {
        this.formats = new Formats(
                List.of(format),
                List.of(),
                List.of(),
                null,
                null,
                url -> true,
                () -> ListFinder.DECLARED,
                warning -> {});
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> plain) {
        return plain instanceof BeanDeserializerBase || plain instanceof Reader
                ? new Reader(plain, bean.getType(), formats, new JsonForType(config))
                : plain;
    }

    private static final class Reader extends DelegatingDeserializer {
        private static final Url NOWHERE = Url.parse("about:blank");

        private final JavaType type;
        private final Formats formats;
        private final JsonForType jsonForType;

        Reader(ValueDeserializer<?> plain, JavaType type, Formats formats, JsonForType jsonForType) {
            super(plain);
            this.type = type;
            this.formats = formats;
            this.jsonForType = jsonForType;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> plain) {
            return new Reader(plain, type, formats, jsonForType);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            // The outermost bean shapes all that is inside it.
            boolean afterTypeName = parser.hasToken(JsonToken.PROPERTY_NAME);
            if (context.getAttribute(formats) != null || !(afterTypeName || parser.hasToken(JsonToken.START_OBJECT))) {
                return super.deserialize(parser, context);
            }
            JsonNode json = afterTypeName ? rest(parser) : Json.read(parser, Integer.MAX_VALUE);
            Resource node = new Document(formats, NOWHERE, 0, Headers.of(), json, 0).root(null);
            context.setAttribute(formats, true);
            try (JsonParser shaped = context.treeAsTokens(jsonForType.shape(node, type, Integer.MAX_VALUE))) {
                shaped.nextToken();
                return super.deserialize(shaped, context);
            } finally {
                context.setAttribute(formats, null);
            }
        }

        /** The properties that are left of an object whose start has been read. */
        private static JsonNode rest(JsonParser parser) {
            ObjectNode object = Json.object();
            for (String name = parser.currentName(); name != null; name = parser.nextName()) {
                parser.nextToken();
                object.set(name, Json.read(parser, Integer.MAX_VALUE));
            }
            return object;
        }
    }
}
