package hypertrail;

import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A URI template by RFC 6570, level 4. */
public final class UriTemplate {
    private final String text;
    private final List<String> literals = new ArrayList<>();
    private final List<TemplateExpression> expressions = new ArrayList<>();

    private UriTemplate(String text, boolean lenient) {
        this.text = text;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '}') {
                throw new SyntaxException("This brace closes nothing", text, i);
            }
            if (text.charAt(i) == '{') {
                int close = text.indexOf('}', i);
                if (close < 0) {
                    throw new SyntaxException("This brace is never closed", text, i);
                }
                literals.add(Percent.encodeKeepingReserved(text.substring(start, i)));
                expressions.add(TemplateExpression.parse(text, i + 1, close, lenient));
                start = close + 1;
                i = close;
            }
        }
        literals.add(Percent.encodeKeepingReserved(text.substring(start)));
    }

    /**
     * Parses a template.
     *
     * @throws SyntaxException if RFC 6570 does not allow it
     */
    public static UriTemplate parse(String template) {
        return new UriTemplate(template, false);
    }

    /**
     * Also accepts the variable names that servers use against the RFC, such as {@code page[size]} and {@code $top}.
     */
    static UriTemplate parseLeniently(String template) {
        return new UriTemplate(template, true);
    }

    /** The names of all variables, in order and once each. */
    public List<String> variables() {
        return names(false);
    }

    /** The variables in {@code {id}} and {@code {+id}} expressions, without which the URL would name something else. */
    public List<String> requiredVariables() {
        return names(true);
    }

    private List<String> names(boolean requiredOnly) {
        Set<String> names = new LinkedHashSet<>();
        for (TemplateExpression expression : expressions) {
            if (!requiredOnly || expression.isRequired()) {
                names.addAll(expression.names());
            }
        }
        return List.copyOf(names);
    }

    /**
     * Expands the template. A value is a {@link Map}, an {@link Iterable}, an array, an {@code Optional} of one, or
     * anything else as its string. As the RFC says, a variable that is missing, null or an empty list is left out.
     *
     * @throws HypertrailException if a prefix modifier is given a list or map
     */
    public String expand(Map<String, ?> values) {
        Map<String, @Nullable Object> opened = ArgumentValues.opened(values);
        StringBuilder out = new StringBuilder(literals.get(0));
        for (int i = 0; i < expressions.size(); i++) {
            expressions.get(i).expand(opened, out);
            out.append(literals.get(i + 1));
        }
        return out.toString();
    }

    /** The template as written. */
    @Override
    public String toString() {
        return text;
    }
}
