package hypertrail.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts the runnable jar as real processes, and ends those that are left. */
final class Jar implements AutoCloseable {
    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    Jar(Path folder) {
        this.folder = folder;
    }

    Process start(String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                System.getProperty("hypertrail.jar")));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(started.size() + ".out").toFile())
                .redirectError(folder.resolve(started.size() + ".err").toFile())
                .start();
        started.add(process);
        return process;
    }

    CommandResult finish(Process process) throws IOException, InterruptedException {
        int code = process.waitFor();
        int number = started.indexOf(process);
        return new CommandResult(
                code,
                Files.readString(folder.resolve(number + ".out")),
                Files.readString(folder.resolve(number + ".err")));
    }

    CommandResult run(String... args) throws IOException, InterruptedException {
        return finish(start(args));
    }

    @Override
    public void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
