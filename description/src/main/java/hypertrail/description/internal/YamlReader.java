package hypertrail.description.internal;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.LongNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Reads one YAML or JSON document into a tree, within limits that keep a hostile file harmless. */
final class YamlReader {
    private static final int DEEPEST = 100;

    /** The most values that aliases may stand for. */
    private static final int MOST_REPEATED = 1_000_000;

    private static final Pattern WHOLE_NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,17})");

    /** A value that an alias may name, with the number of values in it and the levels below it. */
    private record Anchored(JsonNode value, long size, int height) {}

    private final String name;
    private final Iterator<Event> events;
    private final IdentityHashMap<JsonNode, Map<String, Integer>> lines = new IdentityHashMap<>();
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private long values;
    private long repeated;
    private int deepestSoFar;

    private YamlReader(String name, String text) {
        this.name = name;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Source.MOST_BYTES)
                .setBufferSize(1 << 16)
                .build();
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    static Source read(String name, String text) {
        // JSON is YAML, except that it may be indented with tabs. Its strings cannot hold any.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        try {
            return new YamlReader(name, yaml).document();
        } catch (MarkedYamlEngineException e) {
            int line = line(e.getProblemMark());
            String written =
                    yaml.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
            throw Source.mistake(
                    name, line, "this is no YAML or JSON: " + Messages.shorten(e.getProblem(), 200) + advice(written));
        } catch (YamlEngineException e) {
            throw Source.mistake(name, 0, "this is no YAML or JSON: " + Messages.shorten(Messages.reason(e), 200));
        }
    }

    private static String advice(String line) {
        if (line.indexOf('\t') >= 0) {
            return "\nIndent with spaces, and not with tabs.";
        }
        if (line.indexOf('\u00a0') >= 0) {
            return "\nThe line has a non-breaking space. Type a plain one in its place.";
        }
        return line.indexOf('{') != line.lastIndexOf('{') || line.contains(": {+")
                ? "\nPut a template in quotes if it stands between braces or starts with one."
                : "";
    }

    private Source document() {
        JsonNode tree = null;
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent start) {
                JsonNode document = value(start, 0);
                if (tree != null && !document.isNull()) {
                    throw mistake(event, "a second document starts here. Give each description a file of its own.");
                }
                tree = document.isNull() ? tree : document;
            }
        }
        return new Source(name, tree == null ? NullNode.getInstance() : tree, lines);
    }

    private JsonNode value(NodeEvent event, int depth) {
        if (event instanceof AliasEvent alias) {
            return repeat(alias, depth);
        }
        long before = values++;
        int deepestOutside = deepestSoFar;
        deepestSoFar = 0;
        reach(depth, event);
        JsonNode value;
        if (event instanceof ScalarEvent scalar) {
            value = scalar(scalar);
        } else {
            value = event instanceof MappingStartEvent ? object(depth + 1) : array(depth + 1);
        }
        event.getAnchor()
                .ifPresent(anchor -> anchors.put(anchor, new Anchored(value, values - before, deepestSoFar - depth)));
        deepestSoFar = Math.max(deepestSoFar, deepestOutside);
        return value;
    }

    private JsonNode repeat(AliasEvent alias, int depth) {
        Anchored anchored = anchors.get(alias.getAlias());
        if (anchored == null) {
            throw mistake(
                    alias,
                    "the alias *" + Messages.shorten(alias.getAlias().getValue(), 80) + " names no value before it");
        }
        values += anchored.size;
        repeated += anchored.size;
        if (repeated > MOST_REPEATED) {
            throw mistake(alias, "aliases may stand for at most " + MOST_REPEATED + " values");
        }
        reach(depth + anchored.height, alias);
        return anchored.value;
    }

    private void reach(int depth, Event event) {
        if (depth > DEEPEST) {
            throw mistake(event, "values may be nested at most " + DEEPEST + " deep");
        }
        deepestSoFar = Math.max(deepestSoFar, depth);
    }

    private static JsonNode scalar(ScalarEvent scalar) {
        String text = scalar.getValue();
        if (!scalar.isPlain()
                || scalar.getTag().filter(tag -> tag.endsWith(":str")).isPresent()) {
            return StringNode.valueOf(text);
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> NullNode.getInstance();
            case "true", "True", "TRUE" -> BooleanNode.TRUE;
            case "false", "False", "FALSE" -> BooleanNode.FALSE;
            default ->
                WHOLE_NUMBER.matcher(text).matches()
                        ? LongNode.valueOf(Long.parseLong(text))
                        : StringNode.valueOf(text);
        };
    }

    private JsonNode array(int depth) {
        ArrayNode array = Json.array();
        while (events.next() instanceof NodeEvent element) {
            array.add(value(element, depth));
        }
        return array;
    }

    private JsonNode object(int depth) {
        ObjectNode object = Json.object();
        Map<String, Integer> keys = new HashMap<>(4);
        lines.put(object, keys);
        List<JsonNode> merged = new ArrayList<>(0);
        while (events.next() instanceof NodeEvent start) {
            JsonNode written = value(start, depth);
            if (written.isContainer()) {
                throw mistake(start, "a key must be text. Put a template in quotes if it stands between braces.");
            }
            String key = start instanceof ScalarEvent scalar ? scalar.getValue() : Json.text(written);
            JsonNode value = value((NodeEvent) events.next(), depth);
            Integer earlier = keys.put(key, line(start.getStartMark()));
            if (earlier != null) {
                throw mistake(start, "'" + Messages.shorten(key, 80) + "' stands in line " + earlier + " already");
            }
            if (key.equals("<<") && value.isContainer()) {
                (value.isArray() ? value : List.of(value)).forEach(merged::add);
            } else {
                object.set(key, value);
            }
        }
        for (JsonNode other : merged) {
            other.properties().forEach(field -> object.putIfAbsent(field.getKey(), field.getValue()));
            lines.getOrDefault(other, Map.of()).forEach(keys::putIfAbsent);
        }
        return object;
    }

    private HypertrailException mistake(Event event, String problem) {
        return Source.mistake(name, line(event.getStartMark()), problem);
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(known -> known.getLine() + 1).orElse(0);
    }
}
