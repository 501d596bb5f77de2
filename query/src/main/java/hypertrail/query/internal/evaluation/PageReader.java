package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.Action;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Forms;
import hypertrail.internal.model.Inclusion;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.Pager;
import hypertrail.query.Problem;
import hypertrail.query.internal.syntax.Step;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sends the requests that a list's pager asks for, and reports how the list ended. */
final class PageReader {
    /** A request's document, or else its failure. */
    private record Answer(
            @Nullable Resource document, @Nullable Throwable error) {}

    private final Evaluator evaluator;
    private final QueryRun run;
    private final Step step;
    private final Pager pager;
    private final @Nullable SteppedPage stepped;
    private final @Nullable PagesAhead ahead;

    private long needed;

    /** How many members at the end are all that the path takes, while a jump to them is still to be tried. Else 0. */
    private long tail;

    private @Nullable Inclusion inclusion;

    private @Nullable CompletableFuture<Resource> prefetched;

    PageReader(Evaluator evaluator, Step step, Pager pager, @Nullable SteppedPage stepped) {
        this.stepped = stepped;
        this.evaluator = evaluator;
        this.run = evaluator.run;
        this.step = step;
        this.pager = pager;
        this.ahead = run.predictsPages ? new PagesAhead(run, pager) : null;
    }

    private Next whatFollows() {
        // Under next*, the path follows the links itself. Following them here too would repeat members.
        boolean pathFollowsPagesItself = stepped != null
                && stepped.isPageOf(pager.holder())
                && (pager.isLinked() || (stepped.earlierPages() > 0 && pager.lacksOnlyItsTotal()));
        return pathFollowsPagesItself ? new Next.End("the path follows its pages itself") : pager.next();
    }

    /** Has the later pages asked for with what the first one included. */
    void include(@Nullable Inclusion related) {
        inclusion = related;
    }

    /** Whether more follows the latest page, be it within reach or not. */
    boolean goesOn() {
        return !(whatFollows() instanceof Next.End);
    }

    /** Says how many members at least the pages after this one must still give. No page is predicted beyond them. */
    void need(long members) {
        needed = members;
    }

    /** The path has the members that it asks for, whatever follows. */
    void stop() {
        tellEnd("the path needs no more members");
    }

    private void tellEnd(String reason) {
        if (run.session.isObserved()) {
            String list = step.name() == null ? "the list" : "'" + Messages.shorten(step.name(), 80) + "'";
            run.session.tell(listener -> listener.onListEnd(pager.holder().url(), list + " ends: " + reason));
        }
    }

    /** The list is read no further. */
    void close() {
        if (ahead != null) {
            ahead.dropAll();
        }
    }

    /**
     * Asks for the next page now, so that it travels while this one is worked on. A fault shows when its turn comes.
     */
    void prefetch() {
        if (whatFollows() instanceof Next.Fetch fetch && jump() == null) {
            prefetched = send(fetch);
        }
    }

    private CompletableFuture<Resource> send(Next.Fetch fetch) {
        Resource page = pager.holder();
        Link link = fetch.link();
        run.session.tell(listener ->
                listener.onNextPage(page.url(), run.session.settings().rewrite(fetch.url()), fetch.rule()));
        if (link != null) {
            run.loader.watcher.pagedBy(link);
        }
        if (fetch.post() == null) {
            return Futures.attempt(() -> get(fetch.url(), link != null ? link : Link.of("next", ""), page));
        }
        Action post = Action.of(Link.builder("next", fetch.url().toString())
                .templated(false)
                .method("POST")
                .build());
        return Futures.attempt(() -> run.loader.submit(Forms.fetch(post, fetch.post(), Map.of(), page, false)));
    }

    private CompletableFuture<Resource> get(Url url, Link link, Resource page) {
        Inclusion related = inclusion;
        UnaryOperator<Url> asSent = address -> related == null ? address : Inclusions.address(address, related);
        Url sent = asSent.apply(url);
        CompletableFuture<Resource> predicted = ahead == null ? null : ahead.take(sent);
        Function<Url, CompletableFuture<Resource>> fetch = address -> predicted != null && address.equals(sent)
                ? run.loader.adopt(predicted, address, link, page)
                : run.loader.get(address, link, page);
        CompletableFuture<Resource> document = related == null
                ? fetch.apply(url)
                : requireNonNull(run.loader.batching).inclusions.page(url, related, fetch);
        if (ahead != null) {
            ahead.fill(needed, asSent);
        }
        return document;
    }

    private Pager.@Nullable Jump jump() {
        return tail > 0 ? pager.jumpToLast(tail) : null;
    }

    /** Goes on with the members of the page that a jump leads to, or with none if it is not that page. */
    private void jump(Branch branch, Pager.Jump jump, Consumer<List<Resource>> continuation) {
        tail = 0;
        requireNonNull(run.loader.batching).trials.tell(jump.url(), "the end of the list, by its total");
        branch.await(
                () -> Futures.attempt(() -> run.loader.get(jump.url(), Link.of("last", ""), pager.holder()))
                        .handle(Answer::new),
                answer -> continuation.accept(Objects.requireNonNullElse(
                        answer.document == null ? null : pager.landed(jump, answer.document), List.of())));
    }

    /** Goes on with the members of the next page, or returns false at the end. A cut fails the branch. */
    boolean readNextPage(Branch branch, Consumer<List<Resource>> continuation) {
        Next next = whatFollows();
        if (next instanceof Next.End end) {
            tellEnd(end.reason());
            if (end.notice() != null) {
                run.report(branch, evaluator.problem(Problem.Kind.NOTICE, step, pager.holder(), end.notice(), ""));
            }
            return false;
        }
        if (next instanceof Next.Cut cut) {
            // The members so far come first, and if they fill a limit the cut does not matter.
            close();
            branch.then(later -> {
                throw cut.error();
            });
            return true;
        }
        Pager.Jump jump = jump();
        if (jump != null) {
            jump(branch, jump, continuation);
            return true;
        }
        Next.Fetch fetch = (Next.Fetch) next;
        CompletableFuture<Resource> early = prefetched;
        prefetched = null;
        branch.await(
                () -> (early != null ? early : send(fetch)).handle(Answer::new),
                answer -> continuation.accept(members(branch, fetch, answer)));
        return true;
    }

    private List<Resource> members(Branch branch, Next.Fetch fetch, Answer answer) {
        Resource document = answer.document;
        if (document == null) {
            RuntimeException error = Futures.unchecked(requireNonNull(answer.error));
            if (!(error instanceof HypertrailException failure)) {
                throw error;
            }
            pager.failed(failure);
            return List.of();
        }
        branch.chargeMemory(document);
        return Objects.requireNonNullElse(
                pager.arrived(fetch.link() == null ? document : Addresses.partOf(document, fetch.link())), List.of());
    }

    /** Goes on with the members of the last page if it is linked and has this many, and else with null. */
    void skipToEnd(Branch branch, long needed, Consumer<@Nullable List<Resource>> continuation) {
        tail = run.loader.batching == null ? 0 : needed;
        Url last = whatFollows() instanceof Next.Fetch ? pager.lastPage() : null;
        if (last == null) {
            continuation.accept(null);
            return;
        }
        branch.await(
                () -> Futures.attempt(() -> run.loader.get(last, Link.of("last", ""), pager.holder()))
                        .handle(Answer::new),
                answer -> continuation.accept(answer.document == null ? null : pager.skipTo(answer.document, needed)));
    }
}
