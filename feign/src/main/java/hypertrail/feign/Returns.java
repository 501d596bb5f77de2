package hypertrail.feign;

import feign.Types;
import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.query.QueryResult;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/** The return type of a {@link Follow} method, taken apart. */
final class Returns {
    enum Shape {
        NOTHING,
        ONE,
        OPTIONAL,
        LIST,
        SET,
        STREAM,
        RESULT
    }

    private static final Map<Class<?>, Shape> SHAPES = Map.of(
            void.class,
            Shape.NOTHING,
            Void.class,
            Shape.NOTHING,
            Optional.class,
            Shape.OPTIONAL,
            List.class,
            Shape.LIST,
            Collection.class,
            Shape.LIST,
            Iterable.class,
            Shape.LIST,
            Set.class,
            Shape.SET,
            Stream.class,
            Shape.STREAM,
            QueryResult.class,
            Shape.RESULT);

    final boolean later;
    final Shape shape;
    final Type element;

    Returns(String method, Type declared) {
        Class<?> outer = Types.getRawType(declared);
        this.later = outer == CompletableFuture.class || outer == CompletionStage.class;
        Type type = later ? argument(method, declared) : declared;
        this.shape = SHAPES.getOrDefault(Types.getRawType(type), Shape.ONE);
        this.element =
                shape == Shape.NOTHING || shape == Shape.ONE || shape == Shape.RESULT ? type : argument(method, type);
        if (later && shape == Shape.STREAM) {
            throw new HypertrailException(
                    method + " returns a future of a Stream. Return the Stream itself, or a future of a List.");
        }
    }

    private static Type argument(String method, Type type) {
        if (!(type instanceof ParameterizedType generic)) {
            throw new HypertrailException(
                    method + " returns a raw " + Types.getRawType(type).getSimpleName() + ". Say what it holds.");
        }
        Type argument = generic.getActualTypeArguments()[0];
        return argument instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : argument;
    }

    /** Whether the method returns a list in any form, which must then be whole. */
    boolean holdsList() {
        Class<?> raw = Types.getRawType(element);
        return shape == Shape.LIST || shape == Shape.SET || raw.isArray() || Collection.class.isAssignableFrom(raw);
    }

    /** Whether one element could be a whole JSON array. */
    boolean takesArrays() {
        Class<?> raw = Types.getRawType(element);
        return raw.isArray() || raw == Object.class || raw == Node.class || Iterable.class.isAssignableFrom(raw);
    }
}
