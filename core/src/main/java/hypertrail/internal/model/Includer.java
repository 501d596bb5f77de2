package hypertrail.internal.model;

import hypertrail.spi.Session;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Knows how servers of one format are asked to send related resources along with a list. */
public interface Includer {
    /**
     * What to ask for, if this page is of the format and that would save enough requests.
     *
     * @param members those of the page's members that the path may go on from
     * @param needs what it reads from each
     * @param pages how many such pages there are at least
     */
    CompletableFuture<Optional<Inclusion>> plan(
            Resource page, List<Resource> members, Needs needs, int pages, Session session);
}
