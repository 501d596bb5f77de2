package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.Described;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.PagingChoice;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.ParameterNames;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.paging.internal.signs.Signs;
import hypertrail.spi.ClientSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of paging. A front gives it the first page of a list, and gets a {@link Pager} to read the rest with.
 */
public final class Paging {
    /** The rels by which a page links to the others of its list. */
    public static final List<String> RELS = Name.PAGE_RELS;

    private final PagingSettings settings;

    public Paging(ClientSettings client) {
        this.settings = PagingSettings.of(client);
    }

    /**
     * Pages the list that {@code []} means.
     *
     * @param arguments those of the step, for a next link that is a template
     */
    public Pager of(ListAt list, Map<String, ?> arguments) {
        return new Pager(settings, new Page(list, list), true, arguments, null);
    }

    /** Pages a list that was asked for by its name. */
    public Pager named(ListAt list, Map<String, ?> arguments) {
        return new Pager(settings, Page.named(list), false, arguments, null);
    }

    /**
     * Pages a whole document, whichever list it has. It gives null if the document is no page.
     *
     * @param bookmark present if the page before led here
     * @throws HypertrailException if the page before led here, and this is no page
     */
    public @Nullable Pager ofDocument(Resource document, @Nullable Bookmark bookmark) {
        if (bookmark == null && !mayBePage(document)) {
            return null;
        }
        ListAt described = DescribedList.of(document);
        ListAt list = described != null ? described : Lists.any(document);
        boolean meant = list != null;
        if (list == null && document.json().isObject()) {
            list = Lists.mainList(document).orElse(null);
        }
        if (bookmark != null && (list == null || list.members().isEmpty())) {
            String error = LaterPages.error(document);
            if (error != null || (list == null && !LaterPages.looksLikePage(null, document))) {
                throw new HypertrailException("The list is cut short: its next page " + NodeMessages.address(document)
                        + " " + Pager.noPage(document, error));
            }
        }
        if (!document.json().isContainer()) {
            return null;
        }
        Pager own = ofOwnList(document, list, meant, bookmark);
        return own != null ? own : ofPageInside(document);
    }

    /** @param meant whether the list is the one that {@code []} means, and not merely the likeliest array */
    private @Nullable Pager ofOwnList(
            Resource document, @Nullable ListAt list, boolean meant, @Nullable Bookmark bookmark) {
        if (list == null && document.nextLink().isEmpty() && !PageKinds.leavesListOut(document)) {
            return null;
        }
        ListAt found = list != null ? list : new ListAt(document, null, List.of());
        Page page = new Page(found, found);
        boolean entity = page.holder.isEntity() && !(document.isDocument() && isDescribedList(document));
        boolean takenAsCollection = !entity && (meant || list == null);
        Pager pager = new Pager(settings, page, takenAsCollection, Map.of(), bookmark);
        if (!entity || pager.isLinked()) {
            return pager;
        }
        // A resource with an id or name may show a few entries of a list without being a page of it, so it needs
        // evidence.
        boolean saysTruncated = page.signs.first(Role.TRUNCATED, Sign::isTrue) != null;
        boolean continuesCountedList = bookmark != null && bookmark.total() >= 0;
        return saysTruncated || continuesCountedList || (meant && pager.showsMore()) ? pager : null;
    }

    /** The first unfinished page that a resource holds, as an invoice holds its lines. */
    private @Nullable Pager ofPageInside(Resource document) {
        return Lists.pagesInside(document, 0)
                .map(list -> named(list, Map.of()))
                .filter(Pager::showsMore)
                .findFirst()
                .orElse(null);
    }

    /** Pages a value that a path has ended at: an array, or an object that stands for a list. For any other it is null. */
    public @Nullable Pager ofValue(Resource value) {
        if (value.json().isObject()) {
            ListAt list = mayBePaged(value) ? Lists.any(value) : null;
            if (list == null) {
                return null;
            }
            return Holders.of(list.holder(), list.name()).isEntity() ? named(list, Map.of()) : of(list, Map.of());
        }
        if (!value.json().isArray()) {
            return null;
        }
        if (value.isDocument()) {
            return ofDocument(value, null);
        }
        Resource holder =
                value.origin().map(Resource::of).filter(this::mayBePaged).orElse(null);
        return holder == null
                ? null
                : holder.attributes().properties().stream()
                        .filter(attribute -> attribute.getValue() == value.json())
                        .findFirst()
                        .map(attribute -> named(new ListAt(holder, attribute.getKey(), value.elements()), Map.of()))
                        .orElse(null);
    }

    /** Whether further pages continue the list that an object has under this name. */
    public boolean goesOn(Resource holder, String name) {
        ListAt list = mayBePaged(holder) ? ListAt.named(holder, name) : null;
        return list != null && !(named(list, Map.of()).next() instanceof Next.End);
    }

    /** A quick test that spares most objects the full one. An envelope may have the signs of the list inside it. */
    public boolean mayBePaged(Resource holder) {
        return holder.nextLink().isPresent()
                || (holder.namesFromDocument() != null && isDescribedList(holder))
                || !holder.extraction().listContinuations().isEmpty()
                || Signs.mayBeIn(holder.json(), 4)
                || (holder.namesFromDocument() != null
                        && mayBePage(holder.document().body()));
    }

    private static boolean isDescribedList(Resource holder) {
        Described described = holder.document().described();
        return described.paging() != null || described.members() != null;
    }

    private static boolean mayBeFullArray(Resource document) {
        return document.json().isArray()
                && (document.json().size() % 50 == 0 || document.url().query().isPresent());
    }

    /** A warning for each declared rule that has fitted no list so far. */
    public List<String> unusedRules() {
        return Stream.concat(Stream.of(settings.users()), settings.described().values().stream())
                .map(UsersRule::whyUnused)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A quick test that spares most documents of a crawl the full one. */
    private boolean mayBePage(Resource document) {
        return !settings.rules().isEmpty()
                || settings.users().isStrategy()
                || isDescribedList(document)
                || mayBeFullArray(document)
                || document.status() == 206
                || document.nextLink().isPresent()
                || Signs.mayBeIn(document.json(), 6)
                || !Signs.onLastMember(document.json()).isEmpty()
                || !Signs.inHeaders(document.headers(), Holders.subject(document, null))
                        .isEmpty();
    }

    /**
     * How the lists of an object inside a document go on.
     *
     * @param links the links to their next pages
     * @param bookmark how far the object's main list has been read, if the last of the links continues that
     * @param leavesPages whether the object is plainly a page that says more follows, and has no link to it
     */
    public record InnerLists(List<Link> links, @Nullable Bookmark bookmark, boolean leavesPages) {
        public static final InnerLists NONE = new InnerLists(List.of(), null, false);

        public @Nullable Bookmark bookmarkOf(Link link) {
            return link.equals(links.get(links.size() - 1)) ? bookmark : null;
        }
    }

    /** Whether the user has said that a first page is the whole list. */
    public boolean isOff() {
        return settings.is(PagingChoice.Kind.NONE);
    }

    public InnerLists innerLists(Resource node) {
        if (isOff()) {
            return InnerLists.NONE;
        }
        Collection<Link> continuations = node.extraction().listContinuations().values();
        Pager pager = node.isDocument() ? null : ofInnerObject(node);
        if (pager == null) {
            return continuations.isEmpty() ? InnerLists.NONE : new InnerLists(List.copyOf(continuations), null, false);
        }
        List<Link> links = new ArrayList<>(continuations);
        if (pager.next() instanceof Next.Fetch fetch && !fetch.unsure() && fetch.link() != null) {
            links.add(fetch.link());
            return new InnerLists(links, pager.bookmark(), false);
        }
        return new InnerLists(
                links,
                null,
                links.isEmpty() && pager.showsMore() && Holders.of(node, null).isEvidentPage());
    }

    private @Nullable Pager ofInnerObject(Resource node) {
        if (node.nextLink().isEmpty() && !Signs.mayBeIn(node.json(), 2)) {
            return null;
        }
        ListAt declared = node.nextLink().isPresent() ? Lists.any(node) : null;
        ListAt list = declared != null ? declared : Lists.mainList(node).orElse(null);
        return list == null && node.nextLink().isEmpty() ? null : ofOwnList(node, list, declared != null, null);
    }

    /**
     * Checks a resource that has no list before it is taken for a collection of one.
     *
     * @throws HypertrailException if it is an error, is not ready, or is a page whose members cannot be found
     */
    public void requireOwnMember(Resource resource) {
        ListAt itself = new ListAt(resource, null, List.of(resource));
        Page page = new Page(itself, itself);
        if (!resource.json().isObject() || page.holder.isEntity()) {
            return;
        }
        String error = resource.isDocument() ? LaterPages.error(resource) : null;
        if (error != null || (resource.isDocument() && resource.status() == 202)) {
            throw new HypertrailException(page.place() + " " + Pager.noPage(resource, error));
        }
        if (!(new Pager(settings, page, false, Map.of(), null).next() instanceof Next.End)) {
            throw new HypertrailException(
                    page.place() + " says that more follows, but has no list of members"
                            + "\nTo read such pages one by one, use next* in place of []. With --paging none, this page alone is the result.");
        }
    }

    /** Whether an address says where in its list a page starts, so that another page size may give other members. */
    public static boolean hasPosition(Url url) {
        return Parameters.of(url).keySet().stream()
                .anyMatch(name -> Name.of(name).isPosition() || ParameterNames.has(name, Role.PAGE));
    }

    /** Whether a list of this name is the members of its page by convention, as {@code items} is. */
    public static boolean isUsualList(String name) {
        return Name.of(name).isPlainList();
    }

    /** Whether a document has a list with anything in it. */
    public static boolean hasMembers(Resource document) {
        ListAt list = Lists.any(document);
        return list != null
                ? !list.members().isEmpty()
                : Lists.candidates(document).stream()
                        .anyMatch(any -> !any.members().isEmpty());
    }

    /** Whether a repeated step of this name steps through pages by itself, as {@code next*} does. */
    public static boolean saysNext(String name) {
        return Name.ofRel(name).canBe(Role.NEXT);
    }
}
