package hypertrail.cache;

import hypertrail.spi.Cache;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Where entries are kept. What it cannot do costs requests and nothing else, so it warns and never fails. */
interface Store {
    /** Runs work that calls {@link #get} or {@link #put}, which may block. */
    Executor executor();

    @Nullable
    Entry get(Key key);

    void put(Key key, Entry entry, Cache.Read warnings);

    void remove(Key key);

    /** Removes the entries of an address for all users. */
    void removeAll(String address);
}
