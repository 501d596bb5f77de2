package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.UriTemplate;
import hypertrail.Url;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Percent;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An address that a page gives for the next one.
 *
 * @param sign the field that holds it, or null for a link of the format or the Link header
 * @param doubtful whether it may as well lead to the holder's neighbour, which only the answer can tell
 */
record NextLink(Link link, @Nullable Sign sign, boolean doubtful) {
    private static final Pattern NUMBERED_PAGE = Pattern.compile("(?i).*(\\bpage[-_/=]?|/p)[0-9]+(\\.[a-z]+|/)?");

    private enum Leads {
        TO_PAGE,
        IN_DOUBT,
        TO_NEIGHBOUR
    }

    /**
     * The format's own next link, else an address under a name that says "next".
     *
     * @param unnamed whether the path took the holder for a collection, with {@code []}
     * @param proven whether this list has gone on at another path before
     */
    static @Nullable NextLink of(Page page, boolean unnamed, boolean proven) {
        Link own = page.counted.name() == null
                ? null
                : page.node.extraction().listContinuations().get(page.counted.name());
        if (own != null) {
            return new NextLink(own, null, false);
        }
        if (page.node.extraction().isSingle()) {
            return null;
        }
        Sign sign = null;
        Link link = ofFormat(page);
        boolean mayOnlyLinkToFirstPage = page.size() == 0
                && page.counted.name() == null
                && !page.node.json().isArray()
                && !proven;
        List<Role> roles =
                mayOnlyLinkToFirstPage ? List.of(Role.NEXT, Role.CURSOR, Role.FIRST) : List.of(Role.NEXT, Role.CURSOR);
        for (Role role : roles) {
            if (link == null && (role != Role.FIRST || isOnlyCover(page))) {
                sign = page.signs.first(role, each -> each.link("next") != null);
                link = sign == null ? null : requireNonNull(sign.link("next")).withBase(page.node.url());
            }
        }
        if (link == null) {
            return null;
        }
        Leads leads = proven ? Leads.TO_PAGE : leads(page, link, sign, unnamed);
        return leads == Leads.TO_NEIGHBOUR ? null : new NextLink(link, sign, leads == Leads.IN_DOUBT);
    }

    /** A collection may hold no members itself, and only point to its first page. */
    private static boolean isOnlyCover(Page page) {
        Sign total = page.signs.total();
        return !page.signs.has(Role.PAGE)
                && !page.signs.has(Role.OFFSET)
                && !page.signs.has(Role.BACK)
                && page.siblings().isEmpty()
                && (total == null ? page.holder.isEvidentPage() : total.number() > 0);
    }

    private static @Nullable Link ofFormat(Page page) {
        for (Resource node : page.linking) {
            List<Link> links = node.links("next").isEmpty() ? linksThatSayNext(node) : node.links("next");
            if (links.isEmpty()) {
                continue;
            }
            // The same page may be offered as HTML too, or by POST.
            Optional<Link> best = links.stream()
                    .filter(link -> !link.isImplied() && !link.href().isBlank())
                    .min(Comparator.comparing((Link link) -> !link.isReadable())
                            .thenComparing(link -> !link.type().orElse("json").contains("json")));
            if (best.isPresent()) {
                return best.get();
            }
        }
        return null;
    }

    private static List<Link> linksThatSayNext(Resource node) {
        List<Link> links = new ArrayList<>(0);
        for (Link link : node.links()) {
            Name rel = Name.ofRel(link.rel());
            if (rel.has("next") && rel.canBe(Role.NEXT)) {
                links.add(link);
            }
        }
        return links;
    }

    /** A post's next post is written just as a page's next page, so the holder and the two addresses must decide. */
    private static Leads leads(Page page, Link link, @Nullable Sign sign, boolean unnamed) {
        Holder holder = page.linking.size() > 1
                        && sign == null
                        && !page.holder.isEntity()
                        && page.node.links().isEmpty()
                ? Holders.of(page.linking.get(page.linking.size() - 1), null)
                : page.holder;
        if (holder.ownData().isEmpty() || holder.isEvidentPage() || page.signs.promise() != null) {
            return Leads.TO_PAGE;
        }
        Url own = page.address();
        Url target;
        try {
            target = link.url();
        } catch (HypertrailException unusable) {
            return holder.isEntity() ? Leads.TO_NEIGHBOUR : Leads.TO_PAGE;
        }
        Map<String, String> changed = Parameters.of(target);
        changed.entrySet().removeAll(Parameters.of(own).entrySet());
        if (changed.keySet().stream().anyMatch(name -> Name.of(name).isPosition())
                || (NUMBERED_PAGE.matcher(target.path()).matches() && !holder.isAddressedById())) {
            return Leads.TO_PAGE;
        }
        if (own != null && own.path().equals(target.path())) {
            if (!holder.isEntity()) {
                return Leads.TO_PAGE;
            }
            boolean idChanges =
                    changed.keySet().stream().anyMatch(name -> Name.of(name).isIdentity());
            return idChanges ? Leads.TO_NEIGHBOUR : Leads.IN_DOUBT;
        }
        if (own != null
                && own.path().length() > 1
                && target.path().startsWith(own.path().replaceFirst("/?$", "/"))) {
            return Leads.TO_PAGE;
        }
        if (!holder.isEntity()) {
            boolean beside = own == null || segments(own) == segments(target);
            return beside && page.signs.total() == null ? Leads.IN_DOUBT : Leads.TO_PAGE;
        }
        boolean soundsPaged = unnamed
                || Name.of(Objects.requireNonNullElse(page.counted.name(), "")).isUsualList()
                || (sign != null && sign.sure());
        return soundsPaged && own != null && !holder.isAddressedById() ? Leads.IN_DOUBT : Leads.TO_NEIGHBOUR;
    }

    private static long segments(Url url) {
        return url.path().chars().filter(c -> c == '/').count();
    }

    /**
     * The address, with a template filled from the step's arguments, else from the address of the list's first page.
     */
    Url url(Map<String, ?> arguments, @Nullable Url first) {
        Map<String, Object> values = new HashMap<>();
        for (String variable : link.template().map(UriTemplate::variables).orElse(List.of())) {
            String name = Percent.decode(variable);
            List<String> asked = Parameters.all(first, name);
            Object given = asked.size() > 1 ? asked : asked.stream().findFirst().orElse(null);
            Object value = arguments.containsKey(name) ? arguments.get(name) : given;
            if (value != null && !Name.of(name).isPosition()) {
                values.put(name, value);
            }
        }
        return link.url(values);
    }

    /** The body of a next link that asks for POST: its own, or that merged into the body which was sent last. */
    JsonNode body(Page page) {
        Sign described = page.signs.first(Role.NEXT, each -> each.value().has("method"));
        JsonNode own = described == null ? MissingNode.getInstance() : described.value();
        ObjectNode sent = page.sentBody();
        ObjectNode body =
                sent != null && (own.path("merge").asBoolean(false) || !own.has("body")) ? sent : Json.object();
        return own.path("body") instanceof ObjectNode given ? body.setAll(given) : body;
    }

    String rule() {
        return sign != null
                ? "the address at '" + Messages.shorten(sign.place(), 80) + "'"
                : "the link '" + Messages.shorten(link.rel(), 80) + "'";
    }
}
