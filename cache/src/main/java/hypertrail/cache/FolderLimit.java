package hypertrail.cache;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Keeps a cache's files within a size, by removing those that were written longest ago. Other processes write too, so
 * it measures the folder at the first write, and again after each tenth of the size.
 */
final class FolderLimit {
    /** A file takes whole blocks. */
    private static final long BLOCK = 4096;

    private record Measured(Path file, long bytes, FileTime written) {}

    private final Path root;
    private final long maxBytes;

    /** What this process may still write before it measures again. */
    private long allowance;

    FolderLimit(Path root, long maxBytes) {
        this.root = root;
        this.maxBytes = maxBytes;
    }

    private static long inBlocks(long bytes) {
        return (bytes + BLOCK - 1) / BLOCK * BLOCK;
    }

    /** Whether a body of this size may be kept. A larger one would push most others out. */
    boolean admits(long bytes) {
        return bytes <= maxBytes / 2;
    }

    /** Takes note of a file that was written. Returns whether any had to be removed. */
    synchronized boolean makeRoom(long written) throws IOException {
        allowance -= inBlocks(written);
        if (allowance >= 0) {
            return false;
        }
        List<Measured> files = measure();
        long total = files.stream().mapToLong(Measured::bytes).sum();
        boolean full = total > maxBytes;
        if (full) {
            files.sort(Comparator.comparing(Measured::written));
            for (int i = 0; total > maxBytes - maxBytes / 10; i++) {
                Files.deleteIfExists(files.get(i).file);
                total -= files.get(i).bytes;
            }
        }
        allowance = Math.min(maxBytes / 10, maxBytes - total);
        return full;
    }

    private List<Measured> measure() throws IOException {
        List<Measured> files = new ArrayList<>();
        Files.walkFileTree(root.toRealPath(), Set.of(), 2, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()) {
                    files.add(new Measured(file, inBlocks(attributes.size()), attributes.lastModifiedTime()));
                }
                return FileVisitResult.CONTINUE;
            }

            /** Another process has renamed or removed it. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException error) {
                return FileVisitResult.CONTINUE;
            }
        });
        return files;
    }
}
