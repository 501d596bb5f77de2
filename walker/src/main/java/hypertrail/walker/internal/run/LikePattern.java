package hypertrail.walker.internal.run;

import hypertrail.internal.model.GroupNodes;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.walker.internal.script.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Compares a node with the pattern of a {@code like}. Names mean what they do in a path, but nothing is fetched. */
final class LikePattern {
    /** The first place at which a node is unlike its pattern. The place is empty for the node itself. */
    record Difference(String place, String wanted, String found) {}

    private final LineState lineState;

    LikePattern(LineState lineState) {
        this.lineState = lineState;
    }

    /** Null if the node is like the pattern. */
    @Nullable
    Difference between(Resource node, Value pattern, String place, boolean sensitive) {
        JsonNode json = node.json();
        if (pattern instanceof Value.AnyOf any) {
            return any.kind().includes(json) ? null : differs(place, any.kind().phrase(), json, sensitive);
        }
        if (pattern instanceof Value.Members object) {
            Map<String, Value> members = new LinkedHashMap<>();
            object.members()
                    .forEach(member ->
                            members.put(lineState.values.json(member.getKey()).stringValue(), member.getValue()));
            return members(node, members, place, sensitive);
        }
        if (pattern instanceof Value.Items list) {
            return elements(node, list.items(), list.items().size() == 1, place, sensitive);
        }
        JsonNode wanted = lineState.values.json(pattern);
        if (wanted.isObject()) {
            Map<String, Value> members = new LinkedHashMap<>();
            wanted.properties().forEach(member -> members.put(member.getKey(), new Value.Literal(member.getValue())));
            return members(node, members, place, sensitive);
        }
        if (wanted.isArray()) {
            // In a literal, [x] means "every element is like x". A list from a $name is data, and is compared place by
            // place.
            return elements(
                    node, wanted.valueStream().<Value>map(Value.Literal::new).toList(), false, place, sensitive);
        }
        return Json.same(json, wanted) ? null : differs(place, lineState.show(wanted, sensitive, 200), json, sensitive);
    }

    private @Nullable Difference members(Resource node, Map<String, Value> members, String place, boolean sensitive) {
        if (!node.json().isObject()) {
            return differs(place, "an object", node.json(), sensitive);
        }
        for (Map.Entry<String, Value> member : members.entrySet()) {
            String name = member.getKey();
            String inner = (place.isEmpty() ? "" : place + ".") + Messages.shorten(name, 80);
            Resource value = member(node, name);
            Difference difference = value == null
                    ? new Difference(inner, "a value", "nothing")
                    : between(value, member.getValue(), inner, sensitive || Secrets.isSensitive(name));
            if (difference != null) {
                return difference;
            }
        }
        return null;
    }

    private static @Nullable Resource member(Resource node, String name) {
        List<Resource> embedded = node.embeddedResources(name);
        return embedded == null
                ? node.property(name)
                : node.isEmbeddedList(name) ? GroupNodes.of(node, embedded) : embedded.get(0);
    }

    private @Nullable Difference elements(
            Resource node, List<Value> patterns, boolean oneForAll, String place, boolean sensitive) {
        if (!node.json().isArray() || (!oneForAll && node.json().size() != patterns.size())) {
            return differs(place, oneForAll ? "an array" : "an array of " + patterns.size(), node.json(), sensitive);
        }
        List<Resource> elements = node.elements();
        for (int i = 0; i < elements.size(); i++) {
            Difference difference =
                    between(elements.get(i), patterns.get(oneForAll ? 0 : i), place + "[" + i + "]", sensitive);
            if (difference != null) {
                return difference;
            }
        }
        return null;
    }

    private Difference differs(String place, String wanted, JsonNode found, boolean sensitive) {
        return new Difference(place, wanted, lineState.show(found, sensitive, 200));
    }
}
