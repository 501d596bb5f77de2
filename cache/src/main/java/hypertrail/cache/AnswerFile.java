package hypertrail.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import hypertrail.Headers;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * An entry as the bytes of its file, in format 2: the key, the times, the status, the headers, the body, the
 * {@link Provenance}, and a CRC-32C of all that. Format 1 lacks the provenance, and is read as it stands. Numbers are
 * big-endian, and text is UTF-8 after its length.
 */
final class AnswerFile {
    private static final byte FORMAT = 2;

    private AnswerFile() {}

    static byte[] write(Key key, StoredAnswer entry) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(entry.body().length + 1024);
        CRC32C checksum = new CRC32C();
        DataOutputStream out = new DataOutputStream(new CheckedOutputStream(bytes, checksum));
        write(out, key.address() + key.variant());
        write(out, entry.additions());
        out.writeLong(entry.receivedAt());
        out.writeLong(entry.bornAt());
        out.writeLong(entry.staleAt());
        out.writeInt(entry.status());
        List<String> namesAndValues = new ArrayList<>();
        entry.headers().forEach((name, value) -> Collections.addAll(namesAndValues, name, value));
        out.writeInt(namesAndValues.size());
        for (String part : namesAndValues) {
            write(out, part);
        }
        out.writeInt(entry.body().length);
        out.write(entry.body());
        out.writeByte(FORMAT);
        out.writeLong(entry.provenance().askedAt());
        write(out, entry.provenance().visit());
        write(out, entry.provenance().nextVisit());
        out.writeBoolean(entry.provenance().verified());
        out.writeInt((int) checksum.getValue());
        return bytes.toByteArray();
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Null if the file is damaged, or is that of another key. */
    static @Nullable StoredAnswer read(Key key, byte[] file) {
        int length = file.length - Integer.BYTES;
        if (length <= 0) {
            return null;
        }
        CRC32C checksum = new CRC32C();
        checksum.update(file, 0, length);
        ByteBuffer in = ByteBuffer.wrap(file);
        try {
            if (in.getInt(length) != (int) checksum.getValue() || !text(in).equals(key.address() + key.variant())) {
                return null;
            }
            String additions = text(in);
            long receivedAt = in.getLong();
            long bornAt = in.getLong();
            long staleAt = in.getLong();
            int status = in.getInt();
            String[] namesAndValues = new String[count(in)];
            Arrays.setAll(namesAndValues, i -> text(in));
            byte[] body = bytes(in);
            Provenance provenance = Provenance.UNKNOWN;
            if (in.position() < length) {
                if (in.get() != FORMAT) {
                    return null;
                }
                provenance = new Provenance(in.getLong(), text(in), text(in), in.get() != 0);
            }
            return new StoredAnswer(
                    status, Headers.of(namesAndValues), body, additions, receivedAt, bornAt, staleAt, provenance);
        } catch (BufferUnderflowException | IllegalArgumentException damaged) {
            return null;
        }
    }

    private static int count(ByteBuffer in) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    private static byte[] bytes(ByteBuffer in) {
        byte[] bytes = new byte[count(in)];
        in.get(bytes);
        return bytes;
    }

    private static String text(ByteBuffer in) {
        return new String(bytes(in), UTF_8);
    }
}
