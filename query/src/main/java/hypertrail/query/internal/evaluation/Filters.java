package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.query.internal.syntax.Comparison;
import hypertrail.query.internal.syntax.Condition;
import hypertrail.query.internal.syntax.Step;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Decides the filters of one step for a member. It sends a request only if the verdict depends on the answer. */
final class Filters {
    /** A member, and what has been fetched to decide on it. */
    private static final class Candidate {
        final Resource member;

        /** The member's own document. */
        @Nullable
        Resource whole;

        /** Why the member's own document could not be read. */
        @Nullable
        Verdict unreadable;

        /** The verdicts of the tests whose keys were followed. */
        @Nullable
        IdentityHashMap<Condition.Test, Verdict> followed;

        Candidate(Resource member) {
            this.member = member;
        }
    }

    private final QueryRun run;
    private final Condition condition;
    private final @Nullable Needs ofMember;
    private final IdentityHashMap<Condition.Test, FilterKey> keys = new IdentityHashMap<>(4);

    /** @param ofMember what the filters and the rest of the path read from a member */
    Filters(QueryRun run, Step step, @Nullable Needs ofMember) {
        this.ofMember = ofMember;
        this.run = run;
        this.condition = new Condition.And(step.filters());
        for (Condition filter : step.filters()) {
            filter.tests().forEach(test -> keys.put(test, new FilterKey(run, test)));
        }
    }

    /** Notes which keys the members of a page have, also those that no test will be run on. */
    void lookOver(List<Resource> members) {
        keys.values().forEach(key -> key.lookOver(members));
    }

    /** Whether the filters ask for this very link, by what the link says of itself. */
    boolean select(Resource reference) {
        return !keys.isEmpty() && names(condition, reference) && test(reference).isTrue();
    }

    private boolean names(Condition part, Resource reference) {
        if (part instanceof Condition.And and) {
            return and.parts().stream().allMatch(inner -> names(inner, reference));
        }
        if (part instanceof Condition.Or or) {
            return or.parts().stream().allMatch(inner -> names(inner, reference));
        }
        return part instanceof Condition.Test test
                && test.comparison() == Comparison.EQUAL
                && test.operator() != Condition.Operator.CONTAINS
                && key(test).ofLink(reference) != null;
    }

    /** The verdict from what has been fetched already. */
    Verdict test(Resource member) {
        return keys.isEmpty() ? Verdict.TRUE : judge(condition, new Candidate(member));
    }

    /**
     * Fetches what it takes to decide, and goes on with the verdict and the member, which is whole if it was fetched.
     *
     * @param addressed the member with the step's arguments in its address
     */
    void decide(Branch branch, Resource member, Resource addressed, BiConsumer<Verdict, Resource> continuation) {
        decide(branch, new Candidate(member), addressed, continuation);
    }

    private void decide(
            Branch branch, Candidate candidate, Resource addressed, BiConsumer<Verdict, Resource> continuation) {
        Verdict verdict = judge(condition, candidate);
        Condition.Test test = verdict.test();
        Runnable again = () -> decide(branch, candidate, addressed, continuation);
        if (test == null) {
            continuation.accept(verdict, Objects.requireNonNullElse(candidate.whole, candidate.member));
        } else if (verdict.state() == Verdict.State.NEEDS_MEMBER
                || (addressed.reference() != null && candidate.whole == null)) {
            fetchMember(branch, candidate, addressed, test, again);
        } else {
            key(test).follow(branch, candidate.member, candidate.whole, found -> {
                note(candidate, test, found);
                again.run();
            });
        }
    }

    private void fetchMember(
            Branch branch, Candidate candidate, Resource addressed, Condition.Test test, Runnable then) {
        Link link = addressed.reference() != null ? addressed.reference() : Completion.of(addressed);
        run.fetches.tryToComplete(
                branch,
                requireNonNull(link),
                addressed,
                ofMember,
                whole -> {
                    candidate.whole = whole;
                    then.run();
                },
                error -> {
                    candidate.unreadable = Verdict.unknown(() -> List.of(StepProblem.failed(
                            run.plan.path().text(), test.key().get(0), addressed.url(), error)));
                    then.run();
                });
    }

    private static void note(Candidate candidate, Condition.Test test, Verdict verdict) {
        if (candidate.followed == null) {
            candidate.followed = new IdentityHashMap<>(4);
        }
        candidate.followed.put(test, verdict);
    }

    private Verdict judge(Condition part, Candidate candidate) {
        if (part instanceof Condition.And and) {
            Verdict verdict = Verdict.TRUE;
            for (int i = 0; i < and.parts().size() && !verdict.isFalse(); i++) {
                verdict = verdict.and(judge(and.parts().get(i), candidate));
            }
            return verdict;
        }
        if (part instanceof Condition.Or or) {
            Verdict verdict = Verdict.FALSE;
            for (int i = 0; i < or.parts().size() && !verdict.isTrue(); i++) {
                verdict = verdict.or(judge(or.parts().get(i), candidate));
            }
            return verdict;
        }
        if (part instanceof Condition.Not not) {
            return judge(not.part(), candidate).not();
        }
        Condition.Test test = (Condition.Test) part;
        Verdict verdict = candidate.followed == null ? null : candidate.followed.get(test);
        verdict = verdict != null ? verdict : key(test).test(candidate.member, candidate.whole);
        return verdict.needsRequest() && candidate.unreadable != null ? candidate.unreadable : verdict;
    }

    private FilterKey key(Condition.Test test) {
        return requireNonNull(keys.get(test));
    }
}
