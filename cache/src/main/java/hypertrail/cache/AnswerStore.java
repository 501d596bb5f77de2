package hypertrail.cache;

import hypertrail.spi.Cache;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Where entries are kept. What it cannot do costs requests and nothing else, so it warns and never fails. */
interface AnswerStore {
    /** Runs work that calls {@link #get} or {@link #put}, which may block. */
    Executor executor();

    @Nullable
    StoredAnswer get(Key key);

    /**
     * Stores an entry, if it {@linkplain StoredAnswer#replaces replaces} the one that is there and its address still has
     * this version. An entry that a write has overtaken is never visible, not even for a moment.
     */
    void put(Key key, StoredAnswer entry, Object version, Cache.Read warnings);

    void remove(Key key);

    /** Changes the {@link #version} of an address, and then removes its entries for all users. */
    void invalidate(String address);

    /** A mark by which a read can tell that a write has overtaken it. Several addresses may share one. */
    Object version(String address);
}
