package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.RequestException;
import hypertrail.SyntaxException;
import hypertrail.UriTemplate;
import hypertrail.Url;
import hypertrail.internal.model.Advice;
import hypertrail.internal.model.Masking;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.paging.internal.PageKinds;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Scanner;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Session;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A problem as data. It is drawn on demand, since most repeat another and are never shown. */
public record StepProblem(
        Problem.Kind kind,
        String path,
        Step step,
        Url url,
        String headline,
        Advice advice,
        Optional<HypertrailException> cause)
        implements Problem {

    /** How to write to members although none has the key of their filter. */
    public static final String MAY_BE_ABSENT = "If the key may be absent from all of them, put ? after it.";

    private static final Pattern LITERAL = Pattern.compile("(?<=[{&])([\\w-]++)=([^$&}][^&}]*+)");

    public static StepProblem failed(String path, Step step, Url at, HypertrailException cause) {
        String[] lines = String.valueOf(cause.getMessage()).split("\n", cause instanceof SyntaxException ? 1 : 2);
        Url url = cause instanceof RequestException request ? request.url() : at;
        return new StepProblem(
                Problem.Kind.FAILED,
                path,
                step,
                url,
                lines[0],
                Advice.of(lines.length > 1 ? lines[1] : ""),
                Optional.of(cause));
    }

    /** The step's name is not on the node. */
    public static StepProblem missing(String path, Step step, Resource node) {
        String name = requireNonNull(step.name());
        String shown = Messages.shorten(name, 200);
        Advice advice = NodeMessages.alternatives(node, name);
        if (!step.action() && node.action(name).isPresent()) {
            advice = Advice.of("It is an action with the method "
                    + Messages.printable(node.action(name).get().method())
                    + ", and a plain name never writes. Submit it as @" + shown + ".");
        } else if (step.action() && node.link(name).isPresent()) {
            advice = Advice.of("It is a link with no method. Follow it without the @.");
        } else if (step.action() && node.json().has("@" + name)) {
            advice = Advice.of("To read the member of that name, put it in quotes: '@" + shown + "'.");
        } else if (node.json().isObject() && !advice.hasNearName() && PageKinds.isPage(node)) {
            advice = Advice.ON_A_LIST.and(advice.text());
        } else if (step.special() instanceof Step.Property) {
            advice = advice.and("If the property may be absent, declare it as Optional or @Nullable.");
        }
        Link unfilled =
                step.action() ? null : node.link(name).filter(Link::isDescribed).orElse(null);
        String toAdd = step.action() ? "" : Identifiers.linkToAdd(node, name);
        if (unfilled != null) {
            advice = Advice.of("The described link " + Secrets.maskUrl(unfilled.href()) + " lacks a value there, for "
                    + Messages.list(unfilled.template()
                            .map(UriTemplate::requiredVariables)
                            .orElse(List.of()))
                    + ". Attributes: " + Messages.list(node.attributes().propertyNames()) + ".");
        } else if (!toAdd.isEmpty()) {
            advice = new Advice(advice.text() + "\n" + toAdd, advice.suggestion());
        }
        String headline = (step.action() ? "No action '" : "No link, action or attribute '") + shown + "' at "
                + NodeMessages.address(node);
        return new StepProblem(Problem.Kind.MISSING, path, step, node.url(), headline, advice, Optional.empty());
    }

    /** A step with no brackets gave one page of a list that goes on. */
    public static StepProblem onePage(String path, Step step, Resource page) {
        // Brackets stand before the star of a repeated step, and in place of the dot that is a whole path.
        int to = step.end() - (path.charAt(step.end() - 1) == '*' ? 1 : 0);
        int from = path.charAt(step.start()) == '.' ? step.start() : to;
        String whole = path.substring(0, from) + (step.special() == Step.Move.OUT ? ".[]" : "[]") + path.substring(to);
        return new StepProblem(
                Problem.Kind.NOTICE,
                path,
                step,
                page.url(),
                "The list at " + NodeMessages.address(page) + " goes on, and this step gives only one page of it",
                Advice.of("To read all its pages, write: " + Messages.shorten(maskLiterals(whole), 400)),
                Optional.empty());
    }

    /** The path keeps its length, so that the caret stays in place. */
    private static String maskLiterals(String path) {
        return LITERAL.matcher(path)
                .replaceAll(pair -> Matcher.quoteReplacement(
                        Secrets.isSensitive(pair.group(1))
                                ? pair.group(1) + "=" + "*".repeat(pair.group(2).length())
                                : pair.group()));
    }

    StepProblem masked(Session session) {
        return new StepProblem(
                kind,
                maskLiterals(path),
                step,
                url,
                session.mask(headline),
                new Advice(session.mask(advice.text()), advice.suggestion()),
                cause.map(error -> Masking.of(session, error)));
    }

    /** Whether the advice says what was most likely meant. A name in quotes is meant as it is written. */
    public boolean suggestsFix() {
        Scanner name = new Scanner(path);
        name.moveTo(step.start() + (step.action() ? 1 : 0));
        return advice.isOnAList() ? !step.optional() : advice.hasNearName() && !name.atQuote();
    }

    /** The same with one more line of advice. */
    StepProblem noting(String line) {
        Advice more = new Advice((advice.text() + "\n" + line).strip(), advice.suggestion());
        return new StepProblem(kind, path, step, url, headline, more, cause);
    }

    public StepProblem as(Problem.Kind changed) {
        return new StepProblem(changed, path, step, url, headline, advice, cause);
    }

    @Override
    public boolean isFailure() {
        return kind == Problem.Kind.FAILED || kind == Problem.Kind.UNMATCHED;
    }

    @Override
    public int position() {
        return step.start();
    }

    /** Where the step's name ends, before any brackets or arguments. */
    public int nameEnd() {
        if (step.name() == null) {
            return step.end();
        }
        Scanner scanner = new Scanner(path);
        scanner.moveTo(step.start() + (step.action() ? 1 : 0));
        scanner.skipSpace();
        scanner.name("a name");
        return scanner.position();
    }

    @Override
    public String message() {
        return headline + "\n" + Messages.caret(path, step.start(), nameEnd())
                + (advice.text().isEmpty() ? "" : "\n" + advice.text());
    }

    @Override
    public String toString() {
        return message();
    }
}
