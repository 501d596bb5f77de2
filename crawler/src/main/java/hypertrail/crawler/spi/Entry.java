package hypertrail.crawler.spi;

import hypertrail.internal.text.Secrets;
import org.jspecify.annotations.Nullable;

/** An address to fetch, and how it was found. Entries are equal when their addresses are. Immutable. */
public final class Entry {
    private final String address;
    private final int depth;
    private final String from;

    private Entry(String address, int depth, String from) {
        this.address = address;
        this.depth = depth;
        this.from = from;
    }

    /** Creates an entry. A start point has the depth 0, and comes from the empty string. */
    public static Entry of(String address, int depth, String from) {
        return new Entry(address, depth, from);
    }

    /** The normalised URL, in ASCII without spaces. Credentials in a start point's query are left out of it. */
    public String address() {
        return address;
    }

    /** The number of links between a start point and this address. */
    public int depth() {
        return depth;
    }

    /**
     * The address of the resource that linked to this one. Notes may follow it after a {@code #}, and must be kept with
     * it.
     */
    public String from() {
        return from;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Entry entry && address.equals(entry.address);
    }

    @Override
    public int hashCode() {
        return address.hashCode();
    }

    @Override
    public String toString() {
        return Secrets.maskUrl(address);
    }
}
