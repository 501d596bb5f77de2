package hypertrail.walker;

import hypertrail.http.Exchange;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.walker.internal.run.Walk;
import hypertrail.walker.internal.script.Line;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one step of a walk ended. Its texts have passwords, tokens and cookies masked. Immutable. */
public final class StepResult {
    /** How a step can end. */
    public enum Outcome {
        /** It ran, and all was as expected. */
        PASSED,
        /** It ran and failed. */
        FAILED,
        /** It did not run, because another step failed or the walk was cut short. */
        SKIPPED
    }

    final @Nullable Throwable error;
    private final Line line;
    private final String label;
    private final Secrets secrets;
    private final Walk.@Nullable Ended ended;

    StepResult(Line line, String label, Secrets secrets, Walk.@Nullable Ended ended, @Nullable Throwable error) {
        this.line = line;
        this.label = label;
        this.secrets = secrets;
        this.ended = ended;
        this.error = error;
    }

    /** The number of the line in its script, or of the step in a walk that was put together in Java. */
    public int line() {
        return line.number();
    }

    /**
     * The line as written, cut if it is very long, and then its file if it was included and its row in an {@code each}.
     */
    public String text() {
        return Messages.shorten(secrets.mask(line.masked()).strip(), 300) + label;
    }

    String file() {
        return line.file();
    }

    /** How the step ended. */
    public Outcome outcome() {
        return ended == null ? Outcome.SKIPPED : error == null ? Outcome.PASSED : Outcome.FAILED;
    }

    /** The time that the step took. */
    public Duration duration() {
        return ended == null ? Duration.ZERO : ended.duration();
    }

    /** The requests that the step sent, in the order they ended. These are not masked. */
    public List<Exchange> exchanges() {
        return ended == null ? List.of() : ended.exchanges();
    }

    /**
     * The step's last 20 exchanges, each with its headers, the start of its bodies and a {@code curl} line, all masked.
     * A failed expectation that sent nothing has the exchange that it was about.
     */
    public List<String> transcripts() {
        return ended == null
                ? List.of()
                : ended.transcripts().stream()
                        .map(transcript -> transcript.draw(secrets))
                        .toList();
    }

    /** Why the step failed, in full. */
    public Optional<String> failure() {
        return Optional.ofNullable(ended == null ? null : ended.failure()).map(failure -> failure.draw(secrets));
    }

    /** What was doubtful without being a failure, such as a list that may go on. */
    public List<String> warnings() {
        return ended == null
                ? List.of()
                : ended.warnings().stream()
                        .map(warning -> warning.draw(secrets))
                        .toList();
    }

    /** Whether the step got an answer that was not the expected one, rather than none. */
    boolean isMismatch() {
        return error instanceof AssertionError
                || (error instanceof WalkException failed && failed.expected().isPresent());
    }

    List<String> requests() {
        return exchanges().stream()
                .map(exchange -> secrets.mask(exchange.toString()))
                .toList();
    }

    @Override
    public String toString() {
        return outcome() + " " + line.place() + " " + text();
    }
}
