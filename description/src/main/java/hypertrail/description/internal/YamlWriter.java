package hypertrail.description.internal;

import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Writes a description's tree as a file to keep and edit. Its notes become comments. */
public final class YamlWriter {
    private static final Pattern PLAIN = Pattern.compile(
            "(?!(?i:null|true|false)$)[A-Za-z/_][\\w/{}.,:=$?&\\[\\]+%~@-]*( /[\\w/{}.:=?&%~@-]*)?(?<!:)");

    private YamlWriter() {}

    public static String write(JsonNode tree) {
        StringBuilder yaml = new StringBuilder();
        write(tree, "", yaml);
        return yaml.toString();
    }

    private static void write(JsonNode object, String indent, StringBuilder yaml) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            if (field.getKey().equals(DescriptionFormat.NOTES)) {
                value.forEach(note -> yaml.append(indent)
                        .append("# ")
                        .append(Messages.shorten(Json.text(note), 1000))
                        .append('\n'));
            } else if (value.isObject()) {
                yaml.append(indent).append(text(field.getKey())).append(":\n");
                write(value, indent + "  ", yaml);
            } else {
                yaml.append(indent)
                        .append(text(field.getKey()))
                        .append(": ")
                        .append(value.isString() ? text(value.stringValue()) : Json.write(value))
                        .append('\n');
            }
        }
    }

    /** JSON's strings are YAML's too. */
    private static String text(String text) {
        return PLAIN.matcher(text).matches() ? text : Json.write(StringNode.valueOf(text));
    }
}
