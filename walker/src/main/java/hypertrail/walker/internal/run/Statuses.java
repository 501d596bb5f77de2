package hypertrail.walker.internal.run;

import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.query.internal.syntax.Step;
import hypertrail.walker.internal.script.Statement;
import java.util.ArrayList;
import java.util.List;

/** Judges the statuses of a request line. Under {@code until}, only those of the last round count. */
final class Statuses {
    private final LineState lineState;
    private final Statement.Send send;
    private final List<Resource> unjudged = new ArrayList<>();
    private boolean any;

    Statuses(LineState lineState, Statement.Send send) {
        this.lineState = lineState;
        this.send = send;
    }

    /** Takes the answer to a request for the last step. */
    void answered(Resource answer) {
        any = true;
        seen(answer);
        if (send.until() == null) {
            judge(answer, false);
        } else {
            unjudged.add(answer);
        }
    }

    /** Notes the response that a result stands in, for the lines that ask about the last one. */
    void seen(Resource node) {
        if (node.status() != 0) {
            lineState.answer = node;
            lineState.walk.lastAnswer = node;
        }
    }

    /** @param errorsAllowed whether the line has tested the status in another way */
    void finish(boolean errorsAllowed) {
        unjudged.forEach(answer -> judge(answer, errorsAllowed));
        if (any || send.path().steps().stream().anyMatch(Step::optional)) {
            return;
        }
        String advice = "If that may happen, put ? after the brackets.";
        if (send.emits() != 0) {
            throw noRequest("the path led to nothing").detail(advice);
        }
        if (send.verb() != null || send.with() != null || send.path().last().action()) {
            lineState.warn(Failure.of(send.line(), "The path led to nothing, so no request was sent", null)
                    .detail(advice));
        }
    }

    Failure noRequest(String because) {
        return atEmits("Expected the status " + send.emits() + ", but " + because + ", so no request was sent")
                .comparing(String.valueOf(send.emits()), "no request");
    }

    private void judge(Resource answer, boolean errorsAllowed) {
        int status = answer.status();
        if (send.emits() != 0 && status != send.emits()) {
            throw atEmits("Expected the status " + send.emits() + ", but got " + Messages.status(status))
                    .shownBy(answer, lineState)
                    .detail(fateOfWrite(answer))
                    .comparing(String.valueOf(send.emits()), String.valueOf(status))
                    .despiteCreating(answer);
        }
        if (send.emits() == 0 && !errorsAllowed && status >= 400) {
            throw Failure.at(send.line(), send.path().last(), "The request failed with " + Messages.status(status))
                    .shownBy(answer, lineState)
                    .detail(fateOfWrite(answer))
                    .detail("If that is right, add: emits " + status)
                    .comparing("a status below 400", String.valueOf(status));
        }
    }

    private static String fateOfWrite(Resource answer) {
        return answer.document().write() == null ? "" : NodeMessages.fateOfWrite(answer.status());
    }

    private Failure atEmits(String headline) {
        int end = send.line().text().indexOf(String.valueOf(send.emits()), send.emitsAt()) + 3;
        return new Failure(send.line(), send.emitsAt(), end, headline, null);
    }
}
