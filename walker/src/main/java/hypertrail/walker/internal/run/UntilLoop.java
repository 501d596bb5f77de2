package hypertrail.walker.internal.run;

import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.HttpDates;
import hypertrail.internal.text.Messages;
import hypertrail.walker.internal.script.Statement;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Repeats a line that reads until its test holds. */
final class UntilLoop {
    private static final Duration USUAL_PAUSE = Duration.ofMillis(500);
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(10);

    /** A pause is slept in pieces, so that a deadline or a closed client ends it. */
    private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final LineState line;
    private final Statement.Send send;
    private final Statement.Until until;

    UntilLoop(LineState line, Statement.Send send, Statement.Until until) {
        this.line = line;
        this.send = send;
        this.until = until;
    }

    Resource run() {
        long end = System.nanoTime() + until.within().toNanos();
        for (int tries = 1; ; tries++) {
            LineState lineState = line.afresh();
            RequestLineRunner sending = new RequestLineRunner(lineState, send);
            Resource result = sending.run();
            line.filterDoubt = lineState.filterDoubt;
            if (send.as() != null) {
                lineState.local.put(send.as(), result);
            }
            ExpectationRunner test = new ExpectationRunner(lineState, until.test());
            Failure notYet = attempt(test);
            if (notYet == null || (!test.isAboutStatus() && isRefusal(lineState.answer))) {
                sending.judgeStatuses(test.isAboutStatus());
            }
            if (notYet == null) {
                line.warnings.addAll(lineState.warnings);
                return result;
            }
            Duration asked = until.every() == null && lineState.answer != null
                    ? HttpDates.retryAfter(lineState.answer.headers()).orElse(null)
                    : null;
            long left = end - System.nanoTime();
            if (left <= 0 || (asked != null && asked.compareTo(Duration.ofNanos(left)) > 0)) {
                throw notYet.detail("It did not hold within " + Messages.duration(until.within()) + ", in "
                        + Messages.count(tries, "read")
                        + (left <= 0 ? "." : ", and the server asks to wait longer than that."));
            }
            Duration pause = until.every() != null ? until.every() : asked != null ? asked : USUAL_PAUSE;
            sleep(Math.min(left, Math.max(pause.toNanos(), SHORTEST_PAUSE.toNanos())));
        }
    }

    private static @Nullable Failure attempt(ExpectationRunner test) {
        try {
            test.check();
            return null;
        } catch (Failure failure) {
            return failure;
        }
    }

    /** An error that asks for no later try. */
    private static boolean isRefusal(@Nullable Resource answer) {
        return answer != null && answer.status() >= 400 && answer.status() != 429 && answer.status() != 503;
    }

    private void sleep(long nanos) {
        long end = System.nanoTime() + nanos;
        try {
            for (long left = nanos; left > 0; left = end - System.nanoTime()) {
                TimeUnit.NANOSECONDS.sleep(Math.min(left, NAP_NANOS));
                line.session.interruption().ifPresent(stopped -> {
                    throw stopped;
                });
            }
        } catch (InterruptedException e) {
            throw Futures.interrupted(e);
        }
    }
}
