package hypertrail.internal.model;

import hypertrail.Action;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.SyntaxException;
import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Findings;
import hypertrail.spi.LinkExtractor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What the formats found in one JSON value. It does not change once read, and allocates only what it needs. */
public final class Extraction implements Findings {
    private static final int MANY = 32;

    private final Url base;
    private Predicate<Url> mayFollow = url -> true;
    boolean exclusive;
    boolean single;
    boolean nothing;

    List<Link> links = List.of();
    List<Action> actions = List.of();
    List<String> controls = List.of();
    Set<String> linkArrays = Set.of();
    List<String> pageLists = List.of();
    /** An array stands for a list, and anything else for one resource. */
    Map<String, JsonNode> embedded = Map.of();

    Map<String, JsonNode> attributes = Map.of();
    Map<String, Link> nextPages = Map.of();

    /** The nodes behind the properties of an object that a query made. */
    Map<String, Resource> fields = Map.of();

    /** The nodes behind the elements of an array that a query made. */
    @Nullable
    List<Resource> parts;

    Map<String, String> curies;

    @Nullable
    String members;

    @Nullable
    Link reference;

    @Nullable
    String error;

    /** An address that may be the object's own, at an origin that the client does not go to. */
    @Nullable
    Url foreignSelf;

    private @Nullable Set<String> ownArrays;

    /** How many of the links, from the first, give way to a later one of their rel. */
    private int replaceable;

    /** The links by their rel as written, once there are many. */
    private @Nullable Map<String, List<Link>> byRel;

    Extraction(Url base, Map<String, String> curies) {
        this.base = base;
        this.curies = curies;
    }

    static Extraction of(Document document, JsonNode json, Resource.Role role, Map<String, String> curies) {
        Extraction extraction = new Extraction(document.url, curies);
        extraction.mayFollow = document.formats.mayFollow;
        if (json instanceof ObjectNode object && role != Resource.Role.PLAIN) {
            ObjectSource source = new ObjectSource(document, object, role);
            for (int i = 0; i < document.formats.extractors.size() && !extraction.exclusive; i++) {
                LinkExtractor extractor = document.formats.extractors.get(i);
                try {
                    extractor.extract(source, extraction);
                } catch (RuntimeException e) {
                    throw new HypertrailException(
                            "The format '" + extractor.name() + "' failed on "
                                    + Secrets.maskUrl(document.url.toString()) + ": " + Messages.reason(e),
                            e);
                }
            }
        }
        if (role == Resource.Role.DOCUMENT) {
            extraction.addHeaderLinks(document.headers.all("Link"));
            if (document.status == 201) {
                extraction.pointToCreated(document.location().orElse(null));
            }
        }
        return extraction;
    }

    /**
     * In the answer to a POST, replaces a "self" that names the collection by the Location. The next write would else
     * go to the collection.
     */
    private void pointToCreated(@Nullable Url created) {
        List<Link> all = links;

        links = List.of();
        byRel = null;
        all.stream().filter(link -> !isCollection(link, created)).forEach(this::link);
        if (created != null && !hasLink("self")) {
            link(Link.builder("self", created.toString()).templated(false).build());
        }
    }

    /** With a Location to go by, a closing slash or another query does not make the collection a different one. */
    private boolean isCollection(Link link, @Nullable Url created) {
        String self = link.rel().equals("self") ? identity(link).get(1) : "";
        if (created == null || self.isEmpty()) {
            return self.equals(base.toString());
        }
        UnaryOperator<String> bare = url -> url.replaceFirst("/?(\\?[^#]*)?$", "");
        return !self.equals(created.toString()) && bare.apply(self).equals(bare.apply(base.toString()));
    }

    /** Servers often repeat the body's links in the header, and following both would double the results. */
    private void addHeaderLinks(List<String> lines) {
        if (lines.isEmpty()) {
            return;
        }
        Set<List<String>> known = new HashSet<>();
        links.forEach(link -> known.add(identity(link)));
        for (Link link : LinkHeader.parse(lines, base)) {
            if (known.add(identity(link))) {
                link(link);
            }
        }
    }

    private List<String> identity(Link link) {
        try {
            return List.of(link.rel(), base.resolve(link.href()).toString());
        } catch (SyntaxException malformed) {
            return List.of(link.rel(), link.href());
        }
    }

    /** The links of a rel. Rels compare without case, unless something has the name exactly as it is asked for. */
    List<Link> links(String rel, boolean isMember) {
        if (byRel != null && curies.isEmpty() && (isMember || byRel.containsKey(rel))) {
            return byRel.getOrDefault(rel, List.of());
        }
        List<Link> found = List.of();
        for (Link link : links) {
            if (sameRel(link.rel(), rel)) {
                found = plus(found, link);
            }
        }
        if (found.isEmpty() && !isMember && !attributes.containsKey(rel) && !embedded.containsKey(rel)) {
            for (Link link : links) {
                if (!link.isImplied() && link.rel().equalsIgnoreCase(rel)) {
                    found = plus(found, link);
                }
            }
        }
        return found;
    }

    /** Whether two rels are the same, as written or once a CURIE in either is expanded. */
    boolean sameRel(String a, String b) {
        return a.equals(b) || (!curies.isEmpty() && expand(a).equals(expand(b)));
    }

    private String expand(String rel) {
        int colon = rel.indexOf(':');
        String template = colon < 0 ? null : curies.get(rel.substring(0, colon));
        return template == null
                ? rel
                : template.replace("{rel}", rel.substring(colon + 1)).replace("{+rel}", rel.substring(colon + 1));
    }

    private static <T> List<T> plus(List<T> list, T item) {
        List<T> grown = list.isEmpty() ? new ArrayList<>(4) : list;
        grown.add(item);
        return grown;
    }

    @Override
    public void link(Link link) {
        if (replaceable > 0 && hasLink(link.rel())) {
            dropReplaceable(link.rel());
        }
        if (!link.isImplied() || !link.rel().equals("self") || mayBeOwn(link.href())) {
            links = plus(links, link.withBase(base));
            index();
        }
    }

    void letLaterLinksReplace() {
        replaceable = links.size();
    }

    private void dropReplaceable(String rel) {
        int before = links.size();
        if (links.subList(0, replaceable).removeIf(link -> link.rel().equals(rel) && link.isReadable())) {
            replaceable -= before - links.size();
            byRel = null;
            linkArrays = new HashSet<>(linkArrays);
            linkArrays.remove(rel);
        }
    }

    private void index() {
        if (links.size() > MANY) {
            Map<String, List<Link>> index = byRel != null ? byRel : new HashMap<>();
            for (Link link : byRel == null ? links : links.subList(links.size() - 1, links.size())) {
                index.computeIfAbsent(link.rel(), rel -> new ArrayList<>(1)).add(link);
            }
            byRel = index;
        }
    }

    /** Whether a format says that this is one resource, and no page. */
    public boolean isSingle() {
        return single;
    }

    /** What the document says went wrong, in a format's own way. */
    public @Nullable String errorText() {
        return error;
    }

    /** The links by which particular lists of this object go on, by the lists' names. */
    public Map<String, Link> listContinuations() {
        return nextPages;
    }

    boolean isLarge() {
        int size = links.size() + attributes.size();
        for (JsonNode resources : embedded.values()) {
            size += resources.isArray() ? resources.size() : 1;
        }
        return size > MANY;
    }

    /** A {@code url} at a foreign origin is more likely a home page or a callback than the object's own address. */
    private boolean mayBeOwn(String href) {
        if (href.startsWith(base.origin()) && href.startsWith("/", base.origin().length())) {
            return true;
        }
        try {
            Url url = base.resolve(href);
            foreignSelf = url.origin().equals(base.origin()) || mayFollow.test(url) ? null : url;
            return foreignSelf == null;
        } catch (SyntaxException malformed) {
            return false;
        }
    }

    @Override
    public boolean hasLink(String rel) {
        if (byRel != null) {
            return byRel.containsKey(rel);
        }
        for (Link link : links) {
            if (link.rel().equals(rel)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void nextPage(String list, Link link) {
        nextPages = nextPages.isEmpty() ? new HashMap<>() : nextPages;
        nextPages.put(list, link.withBase(base));
    }

    @Override
    public void linkArray(String rel) {
        linkArrays = linkArrays.isEmpty() ? new HashSet<>() : linkArrays;
        linkArrays.add(rel);
    }

    @Override
    public void action(Action action) {
        actions = plus(actions, action.withLink(action.link().withBase(base)));
    }

    @Override
    public void embedded(String rel, JsonNode resources) {
        embedded = embedded.isEmpty() ? new LinkedHashMap<>() : embedded;
        JsonNode earlier = embedded.putIfAbsent(rel, resources);
        if (earlier == null) {
            return;
        }
        // The document's own array must not be changed, so the first addition makes a copy.
        ownArrays = ownArrays == null ? new HashSet<>() : ownArrays;
        ArrayNode all = ownArrays.add(rel) ? append(Json.array(), earlier) : (ArrayNode) earlier;
        embedded.put(rel, append(all, resources));
    }

    private static ArrayNode append(ArrayNode all, JsonNode more) {
        return more instanceof ArrayNode several ? all.addAll(several) : all.add(more);
    }

    @Override
    public void attribute(String name, JsonNode value) {
        attributes = attributes.isEmpty() ? new LinkedHashMap<>() : attributes;
        attributes.putIfAbsent(name, value);
    }

    @Override
    public void control(String member) {
        controls = plus(controls, member);
    }

    @Override
    public boolean isControl(String member) {
        return controls.contains(member);
    }

    @Override
    public void members(String name) {
        members = members == null ? name : members;
    }

    @Override
    public void membersIfPage(String name) {
        pageLists = plus(pageLists, name);
    }

    @Override
    public void reference(Link link) {
        reference = link.withBase(base);
    }

    @Override
    public void curie(String prefix, String template) {
        curies = new HashMap<>(curies);
        curies.put(prefix, template);
    }

    @Override
    public void error(String description) {
        error = error == null ? description : error + "; " + description;
    }

    @Override
    public void single() {
        single = true;
    }

    @Override
    public void nothing() {
        nothing = true;
    }

    @Override
    public void exclusive() {
        exclusive = true;
    }
}
