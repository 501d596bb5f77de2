package hypertrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** One command, run in this process. */
record CommandResult(int code, String out, String err) {
    static CommandResult of(String... args) {
        return withInput(new byte[0], args);
    }

    static CommandResult withInput(byte[] input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(new Console(new ByteArrayInputStream(input), out, err), args);
        return new CommandResult(code, out.toString(UTF_8), err.toString(UTF_8));
    }
}
