package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.Headers;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.Document;
import hypertrail.internal.model.Includer;
import hypertrail.internal.model.Inclusion;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.ListAt;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Asks for pages with their related resources, and takes each such answer apart into those of the plain requests. So the
 * steps follow links as ever, and a result holds nothing that was only included.
 */
final class Inclusions {
    /** What one page has included. It lives as long as that page, and only its own run may use it. */
    private static final class Included implements Inclusion.Receiver {
        final Object run;
        private final IdentityHashMap<JsonNode, Map<String, Function<Url, @Nullable JsonNode>>> answers =
                new IdentityHashMap<>(0);

        Included(Object run) {
            this.run = run;
        }

        @Override
        public synchronized void add(JsonNode holder, String rel, Function<Url, @Nullable JsonNode> answer) {
            answers.computeIfAbsent(holder, absent -> new HashMap<>(2)).put(rel, answer);
        }

        synchronized Map<String, Function<Url, @Nullable JsonNode>> of(JsonNode holder) {
            return answers.getOrDefault(holder, Map.of());
        }
    }

    /** A list's first page, and the inclusion that its later pages are to be asked for with. */
    record Start(ListAt list, @Nullable Inclusion inclusion) {}

    private final DocumentLoader loader;
    private final Trials trials;
    private final Object run = new Object();
    private final Included nothing = new Included(new Object());
    private volatile boolean isInUse;

    Inclusions(DocumentLoader loader, Trials trials) {
        this.loader = loader;
        this.trials = trials;
    }

    /** The answer to a link, if a page has included it. */
    @Nullable
    Resource answerTo(Url url, Link link, Resource reference) {
        Resource holder = isInUse ? LinkFollower.origin(reference) : null;
        Included included = holder == null ? nothing : includedIn(holder);
        Function<Url, @Nullable JsonNode> answer =
                holder == null ? null : included.of(holder.json()).get(link.rel());
        JsonNode json = answer == null ? null : answer.apply(url);
        if (json == null) {
            return null;
        }
        loader.session.tell(listener -> listener.onRequestSaved(url, reference.url()));
        Headers type = reference
                .headers()
                .first("Content-Type")
                .map(value -> Headers.of("Content-Type", value))
                .orElse(Headers.of());
        return with(
                included,
                reference
                        .document()
                        .another(loader.session.settings().rewrite(url), json.isNull() ? 204 : 200, type, json, 0));
    }

    private Included includedIn(Resource node) {
        Included included = node.document().once(Included.class, json -> nothing);
        return included.run == run ? included : nothing;
    }

    private static Resource with(Included included, Resource document) {
        document.document().once(Included.class, json -> included);
        return document;
    }

    /** A quick test of whether {@link #start} can be of use. */
    boolean mayServe(ListAt list, Needs needs) {
        Resource page = list.holder();
        return page.isDocument()
                && page.status() == 200
                && page.document().write() == null
                && list.name() != null
                && !list.members().isEmpty()
                && needs.names().values().stream().anyMatch(name -> name.ofResources() != null)
                && (!isInUse
                        || list.members().stream()
                                .allMatch(member ->
                                        includedIn(page).of(member.json()).isEmpty()));
    }

    /**
     * Reads a first page again with what the path needs, where that saves requests. It never fails.
     *
     * @param members those that the path may go on from
     */
    CompletableFuture<Start> start(ListAt list, List<Resource> members, Needs needs, boolean goesOn) {
        Resource page = list.holder();
        Start plain = new Start(list, null);
        List<Includer> formats = Metadata.of(page) instanceof Includer own ? List.of(own) : Plugins.INCLUDERS;
        CompletableFuture<Optional<Inclusion>> plan = CompletableFuture.completedFuture(Optional.empty());
        for (Includer format : formats) {
            plan = plan.thenCompose(found -> found.isPresent()
                    ? CompletableFuture.completedFuture(found)
                    : format.plan(page, members, needs, goesOn ? 2 : 1, loader.session));
        }
        return plan.thenCompose(found -> readAgain(list, needs, found.orElse(null), plain))
                .exceptionally(error -> plain);
    }

    private CompletableFuture<Start> readAgain(
            ListAt plain, Needs needs, @Nullable Inclusion inclusion, Start otherwise) {
        Url url = inclusion == null ? null : address(plain.holder().url(), inclusion);
        if (inclusion == null || url == null || !QueryString.fits(url)) {
            return CompletableFuture.completedFuture(otherwise);
        }
        record Read(Resource answer, ListAt list) {}
        return trials.attempt(
                        kind(url, inclusion),
                        url,
                        note(inclusion),
                        () -> loader.get(url, null, plain.holder())
                                .thenApply(answer -> Optional.ofNullable(
                                                ListAt.named(split(answer, inclusion), requireNonNull(plain.name())))
                                        .filter(list -> canReplace(plain, list, needs))
                                        .map(list -> new Read(answer, list))))
                .thenCompose(read -> read.isEmpty()
                        ? CompletableFuture.completedFuture(otherwise)
                        : readAgain(
                                plain,
                                needs,
                                inclusion.deeper(read.get().answer),
                                new Start(read.get().list, inclusion)));
    }

    /** Whether something was included, and the members are otherwise those of the plain page, as far as the path can tell. */
    private boolean canReplace(ListAt plain, ListAt split, Needs needs) {
        boolean hasIncluded = false;
        for (int i = 0; i < Math.min(plain.members().size(), split.members().size()); i++) {
            Resource before = plain.members().get(i);
            Resource after = split.members().get(i);
            if (!before.json().equals(after.json()) && (needs.isWhole() || !readAlike(before, after))) {
                return false;
            }
            hasIncluded |= !includedIn(after).of(after.json()).isEmpty();
        }
        return hasIncluded
                && (split.members().size() >= plain.members().size()
                        || split.holder().nextLink().isPresent())
                && (split.members().size() == plain.members().size() || !loader.paging.isOff());
    }

    private static boolean readAlike(Resource one, Resource other) {
        return one.attributes().equals(other.attributes())
                && one.embeddedRels().equals(other.embeddedRels())
                && one.links().stream().allMatch(link -> other.link(link.rel()).isPresent());
    }

    /** A later page of a list whose first page was read with this inclusion. The function fetches an address. */
    CompletableFuture<Resource> page(Url url, Inclusion inclusion, Function<Url, CompletableFuture<Resource>> fetch) {
        Url wider = address(url, inclusion);
        Url plain = QueryString.minus(url, inclusion.parameter());
        CompletableFuture<Optional<Resource>> answer = QueryString.fits(wider)
                ? trials.attempt(
                        kind(url, inclusion),
                        wider,
                        note(inclusion),
                        () -> fetch.apply(wider).thenApply(Optional::of))
                : CompletableFuture.completedFuture(Optional.empty());
        // The plain page is taken apart too, since its address may carry the parameter inside a token.
        return answer.thenCompose(
                        page -> page.map(CompletableFuture::completedFuture).orElseGet(() -> fetch.apply(plain)))
                .thenApply(page -> split(page, inclusion));
    }

    static Url address(Url page, Inclusion inclusion) {
        return QueryString.has(page, inclusion.parameter())
                ? page
                : QueryString.plus(page, QueryString.pair(inclusion.parameter(), inclusion.value()));
    }

    private Resource split(Resource answer, Inclusion inclusion) {
        Included included = new Included(run);
        isInUse = true;
        Document document = answer.document();
        return with(
                included,
                document.another(
                        answer.url(),
                        answer.status(),
                        answer.headers(),
                        inclusion.split(answer, included),
                        document.size()));
    }

    private static String kind(Url url, Inclusion inclusion) {
        return Trials.kind(url, inclusion.parameter() + "=" + inclusion.value());
    }

    private static String note(Inclusion inclusion) {
        return "with " + inclusion.parameter() + " for what the path needs";
    }
}
