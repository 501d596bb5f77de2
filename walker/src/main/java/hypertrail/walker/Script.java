package hypertrail.walker;

import hypertrail.HypertrailException;
import hypertrail.SyntaxException;
import hypertrail.internal.text.Messages;
import hypertrail.walker.internal.script.ScriptFiles;
import hypertrail.walker.internal.script.ScriptParser;
import hypertrail.walker.internal.script.Statement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@code .walk} file, parsed whole. Immutable. */
public final class Script {

    final List<Statement> statements;
    final @Nullable Path file;
    private final String name;

    private Script(String name, String text, @Nullable Path file) {
        this.name = name;
        this.file = file;
        this.statements = ScriptParser.parse(name, file, 1, text);
        if (statements.stream()
                .flatMap(statement -> statement.tree())
                .noneMatch(step -> step instanceof Statement.Send || step instanceof Statement.Expect)) {
            throw new SyntaxException(
                    Messages.printable(name) + " has no request and no expectation, so it would test nothing", "", 0);
        }
    }

    /**
     * Parses the text of a script. The name stands before the line numbers in messages. Files that it names are
     * relative to the working directory.
     *
     * @throws SyntaxException at the first mistake, or if there is no step
     */
    public static Script parse(String name, String text) {
        return new Script(name, text, null);
    }

    /**
     * Reads and parses a file in UTF-8 or UTF-16, or else in Windows-1252.
     *
     * @throws HypertrailException if it cannot be read, or as {@link #parse} does
     */
    public static Script read(Path file) {
        return new Script(file.toString(), ScriptFiles.read(file), file);
    }

    /**
     * Reads one file, or every {@code .walk} file in and under a folder in the order of their names.
     *
     * @throws HypertrailException if a folder holds none, or as {@link #read} does
     */
    public static List<Script> readAll(Path fileOrFolder) {
        if (!Files.isDirectory(fileOrFolder)) {
            return List.of(read(fileOrFolder));
        }
        List<Script> scripts;
        try (Stream<Path> files = Files.walk(fileOrFolder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
            scripts = files.filter(Script::isScript).sorted().map(Script::read).toList();
        } catch (IOException | UncheckedIOException e) {
            throw new HypertrailException(
                    "Cannot list " + Messages.printable(fileOrFolder.toString()) + ": " + Messages.reason(e), e);
        }
        if (scripts.isEmpty()) {
            throw new HypertrailException("There is no .walk file in " + Messages.printable(fileOrFolder.toString()));
        }
        return scripts;
    }

    /** Editors and macOS leave hidden files of the same ending beside the real ones. */
    private static boolean isScript(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.toLowerCase(Locale.ROOT).endsWith(".walk") && !name.startsWith(".") && Files.isRegularFile(file);
    }

    /** The name that was given, or the path of the file. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
