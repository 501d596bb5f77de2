package hypertrail.walker.internal.run;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.query.internal.evaluation.StepProblem;
import hypertrail.query.internal.syntax.Step;
import hypertrail.walker.internal.script.Line;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Why a line failed, as data. It is drawn once, with its secrets masked. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Line line;
    private final int from;
    private final int to;
    private String detail = "";
    private transient @Nullable Resource source;
    private transient @Nullable Resource created;
    private @Nullable String expected;
    private @Nullable String actual;

    Failure(Line line, int from, int to, String headline, @Nullable Throwable cause) {
        super(headline, cause, false, false);
        this.line = line;
        this.from = from;
        this.to = to;
    }

    static Failure at(Line line, Step step, String headline) {
        return new Failure(line, step.start(), step.end(), headline, null);
    }

    static Failure of(Line line, StepProblem problem) {
        return new Failure(
                        line,
                        problem.position(),
                        problem.nameEnd(),
                        problem.headline(),
                        problem.cause().orElse(null))
                .detail(problem.advice().text());
    }

    static Failure of(Line line, Step step, HypertrailException cause) {
        return of(line, StepProblem.failed(line.text(), step, Url.parse("about:blank"), cause));
    }

    /** A path starts at a name that has no value. */
    static Failure undefined(Line line, Step first, Set<String> defined) {
        String name = requireNonNull(first.name());
        Set<String> names = new TreeSet<>(defined);
        names.add("root");
        String shown = Messages.shorten(name, 80);
        return at(line, first, "There is no value '" + shown + "'")
                .detail(Messages.nearest(name, names)
                                .map(near -> "Did you mean '" + Messages.printable(near) + "'? ")
                                .orElse("")
                        + "Known: " + Messages.list(names) + ". Define it with let, as, or --set " + shown + "=JSON.");
    }

    /** A failure of the line as a whole. */
    static Failure of(Line line, String headline, @Nullable Throwable cause) {
        return new Failure(
                line,
                line.text().length() - line.text().stripLeading().length(),
                line.text().stripTrailing().length(),
                headline,
                cause);
    }

    public Failure detail(String more) {
        detail = detail.isEmpty() || more.isEmpty() ? detail + more : detail + "\n" + more;
        return this;
    }

    /** Adds the response that shows the failure. */
    Failure shownBy(Resource node, LineState lineState) {
        source = node;
        return detail(lineState.evidence(node));
    }

    @Nullable
    Resource source() {
        return source;
    }

    /**
     * The resource that the line created although it failed. It is kept, so that a {@code finally} line can delete it.
     */
    @Nullable
    Resource created() {
        return created;
    }

    Failure despiteCreating(Resource answer) {
        created = answer.status() == 201 ? answer : null;
        return this;
    }

    Failure comparing(String wanted, String found) {
        expected = wanted;
        actual = found;
        return this;
    }

    public @Nullable String expected() {
        return expected;
    }

    public @Nullable String actual() {
        return actual;
    }

    /** The place and the headline, the line with a caret, and the details. */
    public String draw(Secrets secrets) {
        String text = line.masked();
        int indent = Math.min(from, text.length() - text.stripLeading().length());
        String before = secrets.mask(text.substring(indent, from));
        String marked = secrets.mask(text.substring(from, Math.min(to, text.length())));
        String shown = before + marked + secrets.mask(text.substring(Math.min(to, text.length())));
        return secrets.mask(line.place() + ": " + getMessage() + "\n"
                + Messages.caret(shown, before.length(), before.length() + marked.length())
                + (detail.isEmpty() ? "" : "\n" + detail));
    }
}
