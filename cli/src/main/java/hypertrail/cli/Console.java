package hypertrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.text.Messages;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The three standard streams, always in UTF-8. Output is buffered, and never held back for more than a moment. */
final class Console {
    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /**
     * The work was given up because its results can no longer be written. {@link #finish} says whether that is a loss.
     */
    static final class ReaderLeft extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    final InputStream in;
    private final OutputStream out;
    private final PrintWriter err;
    private final CompletableFuture<IOException> broken = new CompletableFuture<>();
    private boolean flushDue;
    private String status = "";
    private final boolean terminal;
    private final boolean outputTerminal;

    Console(InputStream in, OutputStream out, OutputStream err) {
        this(
                in,
                out,
                err,
                isTerminal(1, "hypertrail.terminal.out"),
                isTerminal(2, "hypertrail.terminal") && !"dumb".equals(System.getenv("TERM")));
    }

    Console(InputStream in, OutputStream out, OutputStream err, boolean outputTerminal, boolean errorTerminal) {
        this.outputTerminal = outputTerminal;
        this.terminal = errorTerminal;
        this.in = in;
        this.out = new BufferedOutputStream(out, 64 * 1024);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    }

    void print(String line) {
        print(line.getBytes(UTF_8));
    }

    /** As {@link #print(String)}, for a line that may be the last before the process is ended. */
    synchronized void printNow(String line) {
        write(line.getBytes(UTF_8));
        flush();
    }

    /** Writes a line of results. */
    synchronized void print(byte[] line) {
        write(line);
        if (!flushDue) {
            flushDue = true;
            Threads.after(FLUSH_NANOS, this::flush);
        }
    }

    private void write(byte[] line) {
        if (broken.isDone()) {
            return;
        }
        try {
            out.write(line);
            out.write('\n');
            if (outputTerminal) {
                flushBelowStatus();
            }
        } catch (IOException e) {
            broken.complete(e);
        }
    }

    /** Results and progress share the screen, so the progress makes way until it is next shown. */
    private void flushBelowStatus() throws IOException {
        synchronized (err) {
            status("");
            out.flush();
        }
    }

    private synchronized void flush() {
        flushDue = false;
        try {
            if (!broken.isDone()) {
                out.flush();
            }
        } catch (IOException e) {
            broken.complete(e);
        }
    }

    /** Standard output for a writer that must know when its bytes have left. */
    OutputStream results() {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    synchronized (Console.this) {
                        out.write(bytes, offset, length);
                        out.flush();
                    }
                } catch (IOException e) {
                    broken.complete(e);
                    throw e;
                }
            }
        };
    }

    boolean isBroken() {
        return broken.isDone();
    }

    /** Java cannot tell whether a stream is a terminal, so the launcher says it, and Linux does too. */
    private static boolean isTerminal(int descriptor, String property) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | InvalidPathException notLinux) {
            return Boolean.getBoolean(property);
        }
    }

    /** Whether standard error is a terminal that can redraw a line. */
    boolean isTerminal() {
        return terminal;
    }

    boolean printsToTerminal() {
        return outputTerminal;
    }

    /** The text as it is for a file or pipe, and with its control characters spelled out for a terminal. */
    String forScreen(String text) {
        return outputTerminal ? Messages.printable(text) : text;
    }

    /** Runs the action once results can no longer be written, so that the work for them can stop. */
    void whenBroken(Runnable action) {
        broken.thenRunAsync(action, Threads.workers());
    }

    /** Writes a message for people, after the results so far. */
    void say(String message) {
        flush();
        warn(message);
    }

    /** Writes a message without waiting for a reader of the results, as an I/O thread must. */
    void warn(String message) {
        synchronized (err) {
            err.print((status.isEmpty() ? "" : "\r\u001b[K") + message + "\n" + status);
            err.flush();
        }
    }

    /** Shows one line of progress below all messages, in place of the last. An empty one clears it. */
    void status(String line) {
        synchronized (err) {
            if (!line.isEmpty() || !status.isEmpty()) {
                status = line;
                err.print("\r\u001b[K" + line);
                err.flush();
            }
        }
    }

    PrintWriter helpWriter() {
        return new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
    }

    PrintWriter errorWriter() {
        return err;
    }

    /** Returns false if results were lost. A reader that has closed its pipe wants no more, which is no loss. */
    boolean finish() {
        flush();
        IOException failure = broken.getNow(null);
        if (failure == null
                || String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
            return true;
        }
        warn("Cannot write the output: " + Messages.reason(failure));
        return false;
    }
}
