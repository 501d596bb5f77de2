package hypertrail.description.internal;

import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An address with variables, which can be filled in part. What stays open is left as a URI template. */
final class LinkTemplate {
    private static final Pattern EXPRESSION = Pattern.compile("\\{([+?&]?)([^{}]*)}");
    private static final Pattern NAME = Pattern.compile("[^\\s/?&#*+,;=.][^\\s/?&#*,;=]*");

    /** The operator is empty, {@code +}, {@code ?} or {@code &}. */
    private record Expression(String operator, List<String> names, boolean inPath) {
        boolean isOptional() {
            return operator.equals("?") || operator.equals("&");
        }
    }

    private final String written;

    /** The encoded texts before, between and after the expressions. */
    private final List<String> texts = new ArrayList<>();

    private final List<Expression> expressions = new ArrayList<>();
    private final List<String> variables;
    private final List<String> required;

    /** A mistake throws IllegalArgumentException, with a phrase that follows the template. */
    LinkTemplate(String written) {
        this.written = written;
        boolean absolute = written.matches("(?is)https?://.+");
        if (written.startsWith("//") || !(absolute || written.startsWith("/") || written.startsWith("{+"))) {
            throw new IllegalArgumentException("must start with one slash, or be a whole URL");
        }
        Matcher found = EXPRESSION.matcher(written);
        int from = 0;
        while (found.find()) {
            addText(written.substring(from, found.start()));
            boolean inPath = written.lastIndexOf('?', found.end()) < 0;
            Expression expression =
                    new Expression(found.group(1), List.of(found.group(2).split(",", -1)), inPath);
            if (!expression.names.stream().allMatch(NAME.asMatchPredicate())
                    || (expression.names.size() > 1 && !expression.isOptional())) {
                throw new IllegalArgumentException("has " + Messages.shorten(found.group(), 80)
                        + ". A variable is written as {id}, {owner.login}, {+path} or {?from,to}");
            }
            expressions.add(expression);
            from = found.end();
        }
        addText(written.substring(from));
        this.variables = namesIn(expressions.stream());
        this.required = namesIn(expressions.stream().filter(expression -> !expression.isOptional()));
    }

    private void addText(String text) {
        if (text.contains("{") || text.contains("}")) {
            throw new IllegalArgumentException("has a brace that encloses no name, as in {id}");
        }
        Matcher colon = Pattern.compile("/:(\\w+)").matcher(text);
        if (colon.find()) {
            throw new IllegalArgumentException("must write its variable as {" + colon.group(1) + "}");
        }
        texts.add(Percent.encodeKeepingReserved(text));
    }

    private static List<String> namesIn(Stream<Expression> expressions) {
        return expressions
                .flatMap(expression -> expression.names.stream())
                .distinct()
                .toList();
    }

    List<String> variables() {
        return variables;
    }

    /** The variables without which there is no address. */
    List<String> required() {
        return required;
    }

    /** Whether every address that this gives lies below a path. */
    boolean liesBelow(String path) {
        String folder = path.endsWith("/") ? path : path + "/";
        return written.startsWith(folder) && written.length() > folder.length();
    }

    /** Why these values would lead to another resource than the one meant, as a phrase that follows the link, or null. */
    @Nullable
    String whyRefused(Map<String, String> values) {
        for (Expression expression : expressions) {
            String value = expression.isOptional() ? null : values.get(expression.names.get(0));
            if (value != null && (value.isEmpty() || (expression.inPath && leavesPath(expression, value)))) {
                return "cannot be filled with '" + Messages.shorten(value, 60) + "' for '"
                        + Messages.printable(expression.names.get(0)) + "', which would address another resource";
            }
        }
        return null;
    }

    private boolean leavesPath(Expression expression, String value) {
        if (isAddress(expression)) {
            return false;
        }
        List<String> segments = expression.operator.equals("+") ? List.of(value.split("/", -1)) : List.of(value);
        return segments.contains(".")
                || segments.contains("..")
                || (value.startsWith("/") && written.startsWith("/{+"));
    }

    /** An expression that starts the template holds an address that the server wrote. */
    private boolean isAddress(Expression expression) {
        return texts.get(0).isEmpty() && expression == expressions.get(0);
    }

    /** The address, or a URI template if a variable has no value. */
    String fill(Map<String, String> values) {
        StringBuilder href = new StringBuilder(texts.get(0));
        for (int i = 0; i < expressions.size(); i++) {
            Expression expression = expressions.get(i);
            if (expression.isOptional()) {
                addParameters(href, expression.names, values);
            } else {
                String name = expression.names.get(0);
                String value = values.get(name);
                href.append(value == null ? open(expression.operator, List.of(name)) : encode(expression, value));
            }
            href.append(texts.get(i + 1));
        }
        return href.toString();
    }

    private String encode(Expression expression, String value) {
        if (isAddress(expression)) {
            return Percent.encodeKeepingReserved(value);
        }
        String encoded = Percent.encodeData(value);
        return expression.operator.equals("+") ? encoded.replace("%2F", "/") : encoded;
    }

    private static void addParameters(StringBuilder href, List<String> names, Map<String, String> values) {
        List<String> open = new ArrayList<>(0);
        for (String name : names) {
            String value = values.get(name);
            if (value == null) {
                open.add(name);
            } else {
                href.append(href.indexOf("?") < 0 ? '?' : '&')
                        .append(Percent.encodeData(name).replace("%24", "$"))
                        .append('=')
                        .append(Percent.encodeData(value));
            }
        }
        if (!open.isEmpty()) {
            href.append(open(href.indexOf("?") < 0 ? "?" : "&", open));
        }
    }

    /** RFC 6570 allows no hyphen or tilde in a name, except as an escape. */
    private static String open(String operator, List<String> names) {
        return names.stream()
                .map(name -> Percent.encodeData(name).replace("-", "%2D").replace("~", "%7E"))
                .collect(Collectors.joining(",", "{" + operator, "}"));
    }

    @Override
    public String toString() {
        return written;
    }
}
