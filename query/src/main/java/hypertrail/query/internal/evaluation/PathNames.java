package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.query.Problem;
import hypertrail.query.QueryException;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges the names of one run's path. A name may be absent from some nodes, but one that no node had is probably
 * misspelt.
 */
final class PathNames {
    /** The name of the repeated step at this place in the path. */
    private record Repeated(int position) {}

    final UnknownNames unknown;

    private final QueryPlan plan;
    private final DocumentLoader loader;
    private final boolean strict;
    private @Nullable List<Object> filterKeys;
    private final Set<Step> matched = Collections.newSetFromMap(new IdentityHashMap<>());

    PathNames(QueryPlan plan, DocumentLoader loader, boolean strict, UnknownNames unknown) {
        this.plan = plan;
        this.loader = loader;
        this.strict = strict;
        this.unknown = unknown;
    }

    /** A node had the step's name. */
    void matched(Step step) {
        if (matched.add(step) && step.optional()) {
            unknown.found(UnknownNames.of(step));
        }
    }

    /**
     * A name that the path allows to be absent is absent. A walk still checks whether it is a slip for one that is
     * present.
     */
    void expectedAbsence(Object name, Supplier<StepProblem> notice) {
        if (loader.watcher.doubtsOptionalNames()) {
            unknown.suspect(name, notice);
        }
    }

    /**
     * Records whether {@code name*} led anywhere from its start. If it never does and a near name exists, the run ends
     * with a warning.
     */
    void repeated(Step step, Resource start, boolean ledOn) {
        String name = step.name();
        if (ledOn) {
            unknown.found(new Repeated(step.start()));
        } else if (name != null
                && !step.optional()
                && !Lookup.offers(start, step)
                && Lookup.hasResourceNear(start, name)) {
            unknown.suspect(
                    new Repeated(step.start()),
                    () -> StepProblem.missing(plan.path().text(), step, start).as(Problem.Kind.NOTICE));
        }
    }

    /** Notes which of the properties that {@code only} names this result had. */
    void projected(Projection projection, Resource result, Resource kept) {
        for (String name : projection.names()) {
            if (kept.json().has(name)) {
                unknown.found(name);
                continue;
            }
            unknown.missed(
                    name,
                    () -> new StepProblem(
                            Problem.Kind.NOTICE,
                            plan.path().text(),
                            plan.path().last(),
                            result.url(),
                            "No result has the property '" + Messages.printable(name) + "' that is to be kept",
                            NodeMessages.alternatives(result, name),
                            Optional.empty()));
        }
    }

    /**
     * Throws if the run is strict and no node so far had one of these names, while one had a name that is close to it.
     */
    private void refuseMisspelt(Stream<?> names) {
        for (StepProblem notice : strict ? unknown.among(names) : List.<StepProblem>of()) {
            if (notice.suggestsFix()) {
                StepProblem failure = notice.as(Problem.Kind.UNMATCHED).masked(loader.session);
                throw new QueryException(failure.message(), List.of(failure));
            }
        }
    }

    private List<Object> filterKeys() {
        if (filterKeys == null) {
            filterKeys = plan.path()
                    .tree()
                    .flatMap(Step::tests)
                    .map(UnknownNames::of)
                    .toList();
        }
        return filterKeys;
    }

    private boolean isMisspelt(Object key) {
        return unknown.among(Stream.of(key)).stream().anyMatch(StepProblem::suggestsFix);
    }

    /** Whether the run will fail at its end, unless a member still turns up that has the key of a filter. */
    boolean awaitsFilterKey() {
        return strict && !filterKeys().isEmpty() && filterKeys().stream().anyMatch(this::isMisspelt);
    }

    boolean hasMatched(Step step) {
        return matched.contains(step);
    }

    /** A step that never matched is forgiven if a limit left nodes unread, unless it is inside a shape. */
    boolean matchedOrUnread(Step step, boolean stoppedByLimit) {
        boolean inShape = !plan.path().keys().isEmpty()
                && step.start() >= plan.path().last().start();
        return matched.contains(step) || (stoppedByLimit && !inShape);
    }

    /**
     * At the end of the run: throws as {@link #refuseMisspelt} does, or gives the warnings for filter keys, repeated
     * names and properties that nothing had.
     */
    List<StepProblem> conclude(boolean stoppedByLimit) {
        if (unknown.isEmpty()) {
            return List.of();
        }
        // The members that a limit left unread may have a filter's key, but a near name still shows that it is
        // misspelt.
        List<Object> filters = filterKeys().stream()
                .filter(key -> !stoppedByLimit || isMisspelt(key))
                .toList();
        refuseMisspelt(Stream.concat(filters.stream(), plan.path().tree().map(UnknownNames::of)));
        Projection projection = plan.options().projection();
        List<Object> doubtful = new ArrayList<>(filters);
        plan.path().tree().filter(Step::repeated).forEach(step -> doubtful.add(new Repeated(step.start())));
        doubtful.addAll(projection == null ? List.of() : projection.names());
        return unknown.among(doubtful.stream()).stream()
                .map(notice -> notice.masked(loader.session))
                .toList();
    }
}
