package hypertrail.cache;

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
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Entries as files, {@code hypertrail-cache-1/AB/ADDRESS-VARIANT}, where 1 is the format of the folder. A file is written under
 * another name and then renamed, so readers and other processes need no lock, and a kill leaves no half entry.
 */
final class FolderStore implements AnswerStore {
    private static final String FORMAT = "hypertrail-cache-1";
    private static final String VERSION = "version";
    private static final String DRAFT = ".draft";
    private static final Set<PosixFilePermission> OWN_FOLDER = PosixFilePermissions.fromString("rwx------");

    private final Path given;
    private final Path root;
    private final boolean posix;
    private final FolderLimit limit;
    private final Object[] locks = Stream.generate(Object::new).limit(64).toArray();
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
    public void put(Key key, StoredAnswer entry, Object version, Cache.Read warnings) {
        try {
            if (!limit.admits(entry.body().length)) {
                remove(key);
                warnings.warnOnce(
                        "answer is too large for the cache",
                        "An answer takes more than half of the cache in " + given
                                + ", and is not kept. Give it more room with --cache-size, or in inFolder().");
            } else if (limit.makeRoom(replace(key, entry, version))) {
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

    /** Returns the number of bytes that were written. */
    private long replace(Key key, StoredAnswer entry, Object version) throws IOException {
        synchronized (locks[key.hashCode() & (locks.length - 1)]) {
            StoredAnswer old = get(key);
            if (!entry.replaces(old)) {
                return 0;
            }
            boolean ofOtherVisit = old != null
                    && !old.provenance().equals(Provenance.UNKNOWN)
                    && !old.provenance().visit().equals(entry.provenance().visit());
            long setAside = old != null && ofOtherVisit
                    ? write(key.inVisit(old.provenance().visit()), old, version)
                    : 0;
            return setAside + write(key, entry, version);
        }
    }

    /**
     * The draft exists before the version is checked. A write changes the version, removes the drafts, and then the
     * entries, so whichever comes first, no outdated entry is left when the write returns.
     */
    private long write(Key key, StoredAnswer entry, Object version) throws IOException {
        byte[] bytes = AnswerFile.write(key, entry);
        Path draft = draft(key.address(), key.address() + DRAFT);
        try {
            Files.write(draft, bytes, StandardOpenOption.WRITE);
            if (version.equals(version(key.address()))) {
                Files.move(draft, file(key), StandardCopyOption.ATOMIC_MOVE);
                return bytes.length;
            }
        } catch (NoSuchFileException removedByWrite) {
            return 0;
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
        Files.deleteIfExists(draft);
        return 0;
    }

    /** A new file beside the entries of an address. It is its owner's alone from the start. */
    private Path draft(String address, String prefix) throws IOException {
        createFolder(shelf(address));
        return Files.createTempFile(shelf(address), prefix, "");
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
            Path draft = Files.writeString(
                    draft(address, VERSION + DRAFT), UUID.randomUUID().toString());
            Files.move(draft, shelf(address).resolve(VERSION), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException unwritable) {
            // No read can store its answer there either.
        }
        deleteAll(address, address + DRAFT);
        deleteAll(address, address);
    }

    private void deleteAll(String address, String prefix) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                shelf(address), file -> file.getFileName().toString().startsWith(prefix))) {
            files.forEach(this::delete);
        } catch (IOException | DirectoryIteratorException nothingIsStored) {
            // What cannot be listed cannot be read either.
        }
    }
}
