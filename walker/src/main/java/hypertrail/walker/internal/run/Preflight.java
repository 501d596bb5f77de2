package hypertrail.walker.internal.run;

import hypertrail.internal.text.Messages;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Step;
import hypertrail.walker.internal.script.Line;
import hypertrail.walker.internal.script.Statement;
import hypertrail.walker.internal.script.Subject;
import hypertrail.walker.internal.script.Value;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a name that no line defines, and a file that is not there, before anything is sent. */
public final class Preflight {
    /** A statement that cannot run, and why. */
    public record Flaw(Statement statement, Failure failure) {}

    private final Set<String> defined;
    private final List<Statement> last = new ArrayList<>();
    private @Nullable Flaw flaw;

    /** A function of the user's may define any name and write any file. */
    private boolean afterFunction;

    private Preflight(Set<String> given) {
        this.defined = new HashSet<>(given);
    }

    /** The first flaw, or null. */
    public static @Nullable Flaw check(List<Statement> statements, Set<String> given) {
        Preflight preflight = new Preflight(given);
        statements.forEach(preflight::visit);
        preflight.last.forEach(preflight::visit);
        return preflight.flaw;
    }

    private void visit(Statement statement) {
        if (statement instanceof Statement.Finally noted) {
            last.add(noted.statement());
            return;
        }
        afterFunction |= statement instanceof Statement.Call;
        for (Statement step : statement.steps()) {
            try {
                if (flaw == null && !afterFunction) {
                    uses(step);
                }
            } catch (Failure failure) {
                flaw = new Flaw(step, failure);
            }
        }
        for (Statement step : statement.steps()) {
            if (step instanceof Statement.Send send && send.as() != null) {
                defined.add(send.as());
            } else if (step instanceof Statement.Let let) {
                defined.add(let.name());
            } else if (step instanceof Statement.Each each) {
                defined.add(each.name());
                each.body().forEach(this::visit);
            }
        }
    }

    private void uses(Statement statement) {
        if (statement instanceof Statement.Send send) {
            uses(send.line(), send.path());
            if (send.with() != null) {
                uses(send.with());
            }
            if (send.until() != null) {
                boolean ownName = send.as() != null && defined.add(send.as());
                uses(send.until().test());
                if (ownName) {
                    defined.remove(send.as());
                }
            }
        } else if (statement instanceof Statement.Expect expect) {
            if (!ExpectationRunner.asksWhetherDefined(expect)) {
                uses(expect.line(), expect.subject());
            }
            uses(expect.operand());
        } else if (statement instanceof Statement.Let let) {
            uses(let.value());
        } else if (statement instanceof Statement.Header header) {
            uses(header.value());
        } else if (statement instanceof Statement.Each each) {
            uses(each.rows());
        }
    }

    private void uses(Value value) {
        if (value instanceof Value.Reference reference) {
            if (defined.contains(reference.path().steps().get(0).name())
                    || BuiltIns.text(reference.line(), reference.path()) == null) {
                uses(reference.line(), reference.path());
            }
        } else if (value instanceof Value.OfResponse part) {
            uses(part.line(), part.subject());
        } else if (value instanceof Value.Text text) {
            text.parts().forEach(this::uses);
        } else if (value instanceof Value.Items list) {
            list.items().forEach(this::uses);
        } else if (value instanceof Value.Members object) {
            object.members().forEach(member -> {
                uses(member.getKey());
                uses(member.getValue());
            });
        } else if (value instanceof Value.File file && !Files.isRegularFile(file.file())) {
            throw Failure.of(
                    file.line(),
                    "There is no file " + Messages.printable(file.file().toString()),
                    null);
        }
    }

    private void uses(Line line, Subject subject) {
        ParsedPath path = subject.resolved(defined::contains).path();
        if (path != null) {
            uses(line, path);
        }
    }

    private void uses(Line line, ParsedPath path) {
        Step first = path.steps().get(0);
        if (!"root".equals(first.name()) && !defined.contains(first.name())) {
            throw Failure.undefined(line, first, defined);
        }
        path.parameters().forEach(operand -> uses(Value.Reference.of(line, operand)));
    }
}
