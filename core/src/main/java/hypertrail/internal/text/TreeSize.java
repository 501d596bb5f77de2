package hypertrail.internal.text;

/** The heap that a JSON text takes as a tree, worked out without building one. */
public final class TreeSize {
    /** What Jackson's nodes take at the least, in bytes. A small number takes nothing, since its node is shared. */
    private static final int OBJECT = 80;

    private static final int ARRAY = 48;
    private static final int MEMBER = 40;
    private static final int TEXT = 56;

    private TreeSize() {}

    /** Whether the tree of this UTF-8 text is certain to be larger than so many bytes. */
    public static boolean exceeds(byte[] json, long bytes) {
        return (long) json.length * OBJECT > bytes && atLeast(json) > bytes;
    }

    private static long atLeast(byte[] json) {
        long size = 0;
        boolean inText = false;
        for (int i = 0; i < json.length; i++) {
            if (json[i] == '"') {
                inText = !inText;
                size += !inText && json[i - 1] != '"' ? TEXT : 0;
            } else if (inText && json[i] == '\\') {
                i++;
            } else if (!inText) {
                size += switch (json[i]) {
                    case '{' -> OBJECT;
                    case '[' -> ARRAY;
                    // Names are shared, so the text before a colon takes nothing.
                    case ':' -> MEMBER - TEXT;
                    default -> 0;
                };
            }
        }
        return size;
    }
}
