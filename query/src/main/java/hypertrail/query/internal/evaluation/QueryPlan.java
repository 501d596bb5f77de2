package hypertrail.query.internal.evaluation;

import hypertrail.Link;
import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.ParsedPath;
import hypertrail.query.internal.syntax.Step;
import hypertrail.spi.Session;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one run needs, checked and ready. It can be run any number of times.
 *
 * @param starts null to start at the link, or with none at the root
 * @param startsFanOut whether the starts are a fan-out of their own, even if there is only one
 * @param use what becomes of the results
 * @param enclosing where {@code ^} leads from the start, for a plan that is a part of another
 */
public record QueryPlan(
        ParsedPath path,
        Inputs inputs,
        Options options,
        @Nullable List<Resource> starts,
        @Nullable Link startLink,
        boolean startsFanOut,
        Use use,
        @Nullable Enclosing enclosing) {
    public enum Use {
        /** They are the answer. */
        FINAL,

        /** They are bound to a type, and must be whole. */
        BOUND,
        /** The last step is not taken. They are the nodes that it would start from, completed if they lack its name. */
        HOLDERS,
        /** They are one round of a repeated step, and each starts the next. */
        REPEATED,
        /** They are the values of a filter's key. A step into text, a number or a list fails. */
        KEY
    }

    boolean isRound() {
        return use == Use.REPEATED;
    }

    /** A lenient run of some steps from one node: a round of a repeated step, or the key of a filter. */
    QueryPlan part(List<Step> steps, Resource from, @Nullable Enclosing around, Use partUse) {
        return new QueryPlan(
                path.with(steps),
                inputs,
                Options.DEFAULT
                        .withStrict(false)
                        .withParallelPages(options.parallelPages())
                        .withWholeLists(options.wholeLists() || partUse == Use.KEY),
                List.of(from),
                null,
                false,
                partUse,
                around);
    }

    /**
     * Runs to the end, with a memory of its own, logs the problems and closes the session. The future may complete on
     * an event loop.
     */
    public CompletableFuture<Outcome> collect(Session session) {
        return Collector.run(this, loader(session, true), new UnknownNames(), QueryRun.Role.WHOLE);
    }

    /** As {@link #collect(Session)}, but an incomplete result fails the future. */
    public CompletableFuture<Outcome> collectWhole(Session session) {
        return Collector.run(this, loader(session, false), new UnknownNames(), QueryRun.Role.THROWING);
    }

    /** The reads of a run of its own. A path that writes must see each resource as its own address gives it. */
    DocumentLoader loader(Session session, boolean keepVisited) {
        DocumentLoader loader = new DocumentLoader(session, keepVisited, DocumentLoader.UNWATCHED);
        if (session.settings().hasBatching()
                && use != Use.HOLDERS
                && path.tree().noneMatch(Step::action)) {
            loader.batching = new Batching(loader, options.limit());
        }
        return loader;
    }

    /** Runs as a part of something larger, which owns the reads. */
    public CompletableFuture<Outcome> collect(DocumentLoader loader) {
        return collect(loader, new UnknownNames());
    }

    /** Runs as a part of another run. */
    CompletableFuture<Outcome> collect(DocumentLoader loader, UnknownNames names) {
        return Collector.run(this, loader, names, QueryRun.Role.PART);
    }
}
