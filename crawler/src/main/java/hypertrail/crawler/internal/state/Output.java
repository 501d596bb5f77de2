package hypertrail.crawler.internal.state;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Writes JSON Lines, in whole lines only. */
public final class Output {
    private static final int BUFFER = 128 * 1024;
    private static final int TAIL = 4096;
    private static final String LINE_START = "{\"url\":\"";

    private final OutputStream out;
    private final @Nullable RandomAccessFile file;
    private final String name;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final boolean owned;

    private Output(OutputStream out, @Nullable RandomAccessFile file, String name, boolean owned) {
        this.out = out;
        this.file = file;
        this.name = name;
        this.owned = owned;
    }

    public static Output of(OutputStream out) {
        return new Output(out, null, "the output", false);
    }

    static void requireUnused(@Nullable Path path) throws IOException {
        if (path != null && Files.isRegularFile(path) && Files.size(path) > 0) {
            throw new HypertrailException(
                    Messages.printable(path.toString())
                            + " exists already, and is not overwritten. Remove it, choose another name, or resume with the state of the crawl that wrote it.");
        }
    }

    /** As {@link #replace}, but refuses a file that holds anything. */
    public static Output create(Path path) {
        try {
            requireUnused(path);
        } catch (IOException e) {
            throw unwritable(path.toString(), e);
        }
        return replace(path);
    }

    /** Starts a file afresh, or opens a device or pipe. */
    public static Output replace(Path path) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                return new Output(Files.newOutputStream(path), null, path.toString(), true);
            }
            Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
            Output output = locked(path);
            requireNonNull(output.file).setLength(0);
            return output;
        } catch (IOException e) {
            throw unwritable(path.toString(), e);
        }
    }

    private static Output locked(Path path) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
        boolean ours;
        try {
            ours = file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException e) {
            ours = false;
        } catch (IOException fileSystemWithoutLocks) {
            ours = true;
        }
        if (!ours) {
            file.close();
            throw new HypertrailException(Messages.printable(path.toString())
                    + " is being written by another crawl. Give each a file of its own.");
        }
        return new Output(
                new FileOutputStream(file.getFD()), file, path.toRealPath().toString(), true);
    }

    /** Cuts a file back to a mark, once it is certain that all beyond the mark is the crawl's own unsaved work. */
    static Output resume(Path path, JsonNode mark) throws IOException {
        long length = mark.path("length").longValue();
        long size = Files.isRegularFile(path) ? Files.size(path) : 0;
        if (length == 0
                && (size == 0
                        || !path.toRealPath()
                                .toString()
                                .equals(mark.path("file").stringValue()))) {
            return create(path);
        }
        Output output = size < length ? null : locked(path);
        RandomAccessFile file = output == null ? null : output.file;
        if (output == null
                || file == null
                || checksum(file, length) != mark.path("tail").longValue()
                || (size > length && (mark.path("closed").booleanValue() || !isOurs(file)))) {
            if (output != null) {
                output.close();
            }
            throw new HypertrailException(
                    Messages.printable(path.toString()) + " is not the output of this crawl as it was left, with "
                            + Messages.count(length, "byte") + " at "
                            + Messages.printable(mark.path("file").stringValue())
                            + ". Put that file back, or start afresh with another state and file. Nothing was changed.");
        }
        file.setLength(length);
        file.seek(length);
        return output;
    }

    /** Whether each line from the file's position on begins as ours do, or with the zeros that a power cut leaves. */
    private static boolean isOurs(RandomAccessFile file) throws IOException {
        byte[] chunk = new byte[BUFFER];
        long column = 0;
        for (int count = file.read(chunk); count > 0; count = file.read(chunk)) {
            for (int i = 0; i < count; i++) {
                if (column < LINE_START.length() && chunk[i] != 0 && chunk[i] != LINE_START.charAt((int) column)) {
                    return false;
                }
                column = chunk[i] == '\n' ? 0 : column + 1;
            }
        }
        return true;
    }

    /** Leaves the file's position at the length given. */
    private static long checksum(RandomAccessFile file, long length) throws IOException {
        byte[] tail = new byte[(int) Math.min(TAIL, length)];
        file.seek(length - tail.length);
        file.readFully(tail);
        CRC32 sum = new CRC32();
        sum.update(tail);
        return sum.getValue();
    }

    /** Puts all lines so far on the disk, and says how to recognise the file in that state. */
    JsonNode mark(boolean closed) {
        flush();
        try {
            long length = file == null ? 0 : file.getFilePointer();
            if (file != null) {
                file.getFD().sync();
            }
            return Json.object()
                    .put("file", name)
                    .put("length", length)
                    .put("tail", file == null ? 0 : checksum(file, length))
                    .put("closed", closed);
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    public void write(JsonNode line) {
        pending.writeBytes(Json.bytes(line));
        pending.write('\n');
        if (pending.size() >= BUFFER) {
            flush();
        }
    }

    public void flush() {
        try {
            if (pending.size() > 0) {
                pending.writeTo(out);
                pending.reset();
                out.flush();
            }
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    public void close() {
        try {
            if (owned) {
                out.close();
            }
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    static HypertrailException unwritable(String name, IOException cause) {
        return new HypertrailException(
                "Cannot write " + Messages.printable(name) + ": " + Messages.reason(cause), cause);
    }
}
