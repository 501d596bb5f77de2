package hypertrail.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.spi.Cache;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Entries as files, {@code hypertrail-cache-1/AB/ADDRESS-VARIANT}, where 1 is the format. A file is written under
 * another name and then renamed, so readers and other processes need no lock, and a kill leaves no half entry.
 */
final class FolderStore implements AnswerStore {
    private static final String FORMAT = "hypertrail-cache-1";
    private static final String VERSION = "version";
    private static final Set<PosixFilePermission> OWN_FOLDER = PosixFilePermissions.fromString("rwx------");

    private final Path given;
    private final Path root;
    private final boolean posix;
    private final FolderLimit limit;
    private volatile boolean holdsOutdatedEntry;

    FolderStore(Path folder, long maxBytes) {
        this.given = folder;
        this.root = folder.resolve(FORMAT);
        this.posix = root.getFileSystem().supportedFileAttributeViews().contains("posix");
        this.limit = new FolderLimit(root, maxBytes);
    }

    boolean exists() {
        return Files.isDirectory(root);
    }

    /** Makes the folder if need be, and makes it private. */
    FolderStore prepared() {
        try {
            createFolder(root);
            if (posix && !Files.getPosixFilePermissions(root).equals(OWN_FOLDER)) {
                Files.setPosixFilePermissions(root, OWN_FOLDER);
            }
            if (!Files.isReadable(root)) {
                throw new AccessDeniedException(root.toString());
            }
        } catch (IOException e) {
            throw new HypertrailException(
                    "Cannot keep a cache in " + given + ": " + reason(e) + ". Name a folder of your own.", e);
        }
        return this;
    }

    private static String reason(IOException error) {
        if (error instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (error instanceof FileAlreadyExistsException) {
            return "it is a file";
        }
        return error instanceof FileSystemException named && named.getReason() != null
                ? named.getReason()
                : String.valueOf(error.getMessage());
    }

    private void createFolder(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return;
        }
        if (posix) {
            Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(OWN_FOLDER));
        } else {
            Files.createDirectories(folder);
        }
    }

    private Path shelf(String address) {
        return root.resolve(address.substring(0, 2));
    }

    private Path file(Key key) {
        return shelf(key.address()).resolve(key.address() + "-" + key.variant());
    }

    @Override
    public Executor executor() {
        return Workers.POOL;
    }

    @Override
    public @Nullable StoredAnswer get(Key key) {
        try {
            return holdsOutdatedEntry ? null : AnswerFile.read(key, Files.readAllBytes(file(key)));
        } catch (IOException absentOrUnreadable) {
            return null;
        }
    }

    @Override
    public void put(Key key, StoredAnswer entry, Cache.Read warnings) {
        try {
            byte[] bytes = AnswerFile.write(key, entry);
            write(file(key), bytes);
            if (limit.makeRoom(bytes.length)) {
                warnings.warnOnce(
                        "cache is full",
                        "The cache in " + given
                                + " is full, so its oldest answers are dropped. Give it more room with --cache-size, or in inFolder().");
            }
        } catch (IOException e) {
            remove(key);
            warnings.warnOnce(
                    "cache is not written",
                    "The cache in " + given + " cannot be written: " + reason(e) + ". It will lack answers.");
        }
    }

    private void write(Path file, byte[] bytes) throws IOException {
        Path shelf = requireNonNull(file.getParent());
        createFolder(shelf);
        // A temporary file is its owner's alone from the start.
        Path draft = Files.createTempFile(shelf, "draft", "");
        try {
            Files.write(draft, bytes, StandardOpenOption.WRITE);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
    }

    @Override
    public void remove(Key key) {
        delete(file(key));
    }

    /** An entry that is out of date and cannot be removed must not be served, so this process then reads none. */
    private void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            if (Files.isRegularFile(file)) {
                holdsOutdatedEntry = true;
            }
        }
    }

    @Override
    public Object version(String address) {
        try {
            return ByteBuffer.wrap(Files.readAllBytes(shelf(address).resolve(VERSION)));
        } catch (IOException neverInvalidated) {
            return "";
        }
    }

    @Override
    public void invalidate(String address) {
        try {
            write(shelf(address).resolve(VERSION), UUID.randomUUID().toString().getBytes(UTF_8));
        } catch (IOException unwritable) {
            // No read can store its answer there either.
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                shelf(address), file -> file.getFileName().toString().startsWith(address))) {
            files.forEach(this::delete);
        } catch (IOException | DirectoryIteratorException nothingIsStored) {
            // What cannot be listed cannot be read either.
        }
    }
}
