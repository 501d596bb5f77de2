package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.lang.reflect.Type;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.json.JsonMapper;

/** Moves between nodes and users' own types, through Jackson. */
public final class Binding {
    private static final int USUAL_DEPTH = 100;
    private static final int GREATEST_DEPTH = 100_000;

    private final ObjectMapper mapper;
    private final JsonForType jsonForType;

    Binding(@Nullable ObjectMapper given, Consumer<String> warnings) {
        ObjectMapper base = given != null
                ? given
                : JsonMapper.builder()
                        .disable(
                                DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                                DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                        .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                        .build();
        MapperBuilder<?, ?> builder = base.rebuild();
        GetterOnlyLists.addTo(builder);
        this.mapper = builder.addModule(LinkCodec.module())
                .addModule(new Jackson2Warnings(warnings).module())
                .build();
        this.jsonForType = new JsonForType(mapper.deserializationConfig());
    }

    public JavaType typeOf(Type type) {
        return mapper.constructType(type);
    }

    public Beans beans() {
        return jsonForType.beans;
    }

    /** Whether the mapper fills the type property by property, and not in a way of the type's own. */
    public boolean isBean(JavaType type) {
        try {
            ValueDeserializer<?> reader = mapper._deserializationContext().findNonContextualValueDeserializer(type);
            while (reader.getDelegatee() != null) {
                reader = reader.getDelegatee();
            }
            return reader instanceof BeanDeserializerBase bean
                    && !bean.getValueInstantiator().canCreateUsingDelegate();
        } catch (JacksonException e) {
            throw new HypertrailException(
                    "Cannot bind to " + type.getRawClass().getName() + ": " + e.getOriginalMessage(), e);
        }
    }

    /** Binding recurses, so a long chain of resources is bound on a thread with a stack to match. */
    public Object read(Resource node, Type type) {
        JavaType target = mapper.constructType(type);
        try {
            return read(node, target, USUAL_DEPTH);
        } catch (JsonForType.TooDeep e) {
            return Futures.await(CompletableFuture.supplyAsync(
                    () -> read(node, target, GREATEST_DEPTH),
                    task -> Threads.withLargeStack(task).start()));
        }
    }

    private Object read(Resource node, JavaType target, int deepest) {
        try {
            return mapper.treeToValue(jsonForType.shape(node, target, deepest), target);
        } catch (JacksonException e) {
            String path = e.getPath().stream()
                    .map(step ->
                            step.getPropertyName() != null ? "." + step.getPropertyName() : "[" + step.getIndex() + "]")
                    .collect(Collectors.joining());
            throw new HypertrailException(
                    "Cannot bind " + Json.kind(node.json()) + " from " + NodeMessages.address(node) + " to "
                            + target.getRawClass().getSimpleName() + Messages.printable(path) + ": "
                            + Messages.shorten(String.valueOf(e.getOriginalMessage()), 300)
                            + NodeMessages.afterWrite(node),
                    e);
        }
    }

    JsonNode write(Object value) {
        try {
            return mapper.valueToTree(value);
        } catch (JacksonException e) {
            throw new HypertrailException(
                    "Cannot write a " + value.getClass().getName() + " as JSON: " + e.getOriginalMessage(), e);
        }
    }
}
