package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Secrets;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.paging.internal.signs.Signs;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Finds a list again in a later answer, and says when that answer is no page of it. */
final class LaterPages {

    private LaterPages() {}

    /** The page that follows another, or null if the answer lacks the list. */
    static @Nullable Page after(Page earlier, Resource answer, boolean unnamed) {
        ListAt counted = unnamed && isEmbeddedPage(earlier.counted) ? embedded(earlier.counted, answer) : null;
        counted = counted != null ? counted : atSamePlace(earlier.counted, answer);
        counted = counted != null ? counted : atOtherPlace(earlier, answer, unnamed);
        counted = counted != null ? counted : leftOut(earlier, answer);
        if (counted == null) {
            return null;
        }
        if (earlier.wanted == earlier.counted) {
            return new Page(counted, counted);
        }
        ListAt wanted = atSamePlace(earlier.wanted, answer);
        wanted = wanted != null ? wanted : amongControls(earlier.wanted, answer);
        return new Page(
                wanted != null ? wanted : new ListAt(earlier.wanted.holder(), earlier.wanted.name(), List.of()),
                counted);
    }

    /** A path may read a format's own list as plain JSON, as it does JSON:API's {@code included}. */
    private static @Nullable ListAt amongControls(ListAt earlier, Resource answer) {
        Resource holder = holder(earlier, answer);
        Resource list = earlier.name() == null ? null : holder.property(earlier.name());
        return list != null && list.json().isArray() ? new ListAt(holder, earlier.name(), list.elements()) : null;
    }

    private static boolean isEmbeddedPage(ListAt list) {
        return !list.holder().embeddedRels().isEmpty() && (list.name() == null || list.isEmbedded());
    }

    /** The subtypes on a page may be others than on the page before. */
    private static @Nullable ListAt embedded(ListAt earlier, Resource answer) {
        Resource holder = holder(earlier, answer);
        List<String> rels = EmbeddedLists.ofMembers(holder);
        return rels.size() > 1 && EmbeddedLists.areOneList(holder, rels, earlier.name())
                ? EmbeddedLists.joined(holder, rels)
                : null;
    }

    /** The next page of a nested list may come with its envelopes, with the inner ones, or with none. */
    private static @Nullable ListAt atSamePlace(ListAt earlier, Resource answer) {
        String name = earlier.name();
        List<String> names = Objects.requireNonNullElse(earlier.holder().namesFromDocument(), List.of());
        for (int from = 0; name != null && from <= names.size(); from++) {
            Resource holder = Holders.at(answer, names.subList(from, names.size()));
            ListAt list = holder == null ? null : ListAt.named(holder, name);
            if (list == null
                    && holder != null
                    && (holder.isLinkArray(name) || !holder.links(name).isEmpty())
                    && !earlier.holder().links(name).isEmpty()) {
                list = new ListAt(holder, name, LinkNodes.all(holder, holder.links(name)));
            }
            if (list != null) {
                return list;
            }
        }
        return null;
    }

    private static Resource holder(ListAt earlier, Resource answer) {
        Resource holder =
                Holders.at(answer, Objects.requireNonNullElse(earlier.holder().namesFromDocument(), List.of()));
        return holder != null ? holder : answer;
    }

    /** An answer may hold the list as its own where the page before had it nested, had none, or had another subtype. */
    private static @Nullable ListAt atOtherPlace(Page earlier, Resource answer, boolean unnamed) {
        if (Holders.isSecondOfPair(earlier.node) && answer.json().path(1).isArray()) {
            Resource list = answer.elements().get(1);
            return new ListAt(list, null, list.elements());
        }
        if (Holders.isSecondOfPair(earlier.node)
                && answer.json().size() == 2
                && answer.json().path(1).isNull()) {
            return new ListAt(answer, null, List.of());
        }
        if (answer.json().isArray()) {
            return isErrorList(earlier.counted, answer.json()) ? null : new ListAt(answer, null, answer.elements());
        }
        ListAt before = earlier.counted;
        Resource holder = holder(before, answer);
        boolean nested = !before.holder().isDocument() && holder == answer;
        boolean continued = before.name() != null
                && before.holder().extraction().listContinuations().containsKey(before.name());
        boolean hadNone = before.name() == null
                && before.members().isEmpty()
                && before.holder().json().isObject();
        if (hadNone && unnamed) {
            return Lists.of(holder, null);
        }
        boolean mayHaveOtherSubtype = unnamed && isEmbeddedPage(before) && looksLikePage(earlier, holder);
        ListAt declared = nested || continued || mayHaveOtherSubtype ? Lists.declared(holder, null) : null;
        return declared == null && nested ? inOtherEnvelope(before, answer) : declared;
    }

    private static @Nullable ListAt inOtherEnvelope(ListAt before, Resource answer) {
        ListAt list = Lists.any(answer);
        return list != null && before.name() != null && before.name().equals(list.name()) ? list : null;
    }

    private static boolean isErrorList(ListAt earlier, JsonNode array) {
        Collection<String> names = array.path(0).propertyNames();
        return earlier.isOfObjects()
                && names.stream().anyMatch(name -> Name.of(name).has("error"))
                && names.stream().noneMatch(earlier.members().get(0).json()::has);
    }

    /** Many servers leave an empty list out. Such a page has paging fields or links, and no data that is new. */
    private static @Nullable ListAt leftOut(Page earlier, Resource answer) {
        Resource holder = holder(earlier.counted, answer);
        String name = earlier.counted.name();
        boolean otherValue = name != null && holder.hasAttribute(name);
        return holder.json().isObject() && !otherValue && looksLikePage(earlier, holder)
                ? new ListAt(holder, name, List.of())
                : null;
    }

    static boolean looksLikePage(@Nullable Page earlier, Resource node) {
        Holder holder = Holders.of(node, null);
        boolean newData = earlier == null
                ? holder.isEntity()
                : !earlier.holder
                        .ownData()
                        .keySet()
                        .containsAll(holder.ownData().keySet());
        boolean pagingLink = Paging.RELS.stream().anyMatch(rel -> node.link(rel).isPresent());
        boolean onlySelf = !node.links().isEmpty()
                && node.links().stream()
                        .allMatch(link -> link.rel().equals("self")
                                ? isAt(link, node.url())
                                : earlier != null
                                        && earlier.node.link(link.rel()).isPresent());
        return !newData
                && (!holder.signs(List.of()).isEmpty()
                        || pagingLink
                        || (onlySelf && node.link("self").isPresent()));
    }

    private static boolean isAt(Link self, Url url) {
        try {
            return self.url().path().equals(url.path());
        } catch (HypertrailException unusable) {
            return false;
        }
    }

    /** What an answer reports as an error, or null. Some servers send that with a status of 200. */
    static @Nullable String error(Resource answer) {
        if (answer.extraction().errorText() != null) {
            return answer.extraction().errorText();
        }
        return Signs.reportError(answer.json()) ? Json.write(Secrets.maskJson(answer.json())) : null;
    }

    /** How many members of a page stand on the other too, as in the answer of a server that ignored a parameter. */
    static int shared(ListAt earlier, ListAt later) {
        if (!earlier.isOfObjects() || !later.isOfObjects()) {
            // Plain values may well occur twice, so only a whole page counts.
            return later.hasSameMembers(earlier) ? later.members().size() : 0;
        }
        String id = idMember(earlier);
        if (id == null && hasSameKeys(earlier, later)) {
            return later.members().size();
        }
        Function<Resource, JsonNode> identity =
                member -> id != null && member.json().has(id) ? member.json().get(id) : member.json();
        Set<JsonNode> known = earlier.members().stream().map(identity).collect(Collectors.toSet());
        return (int)
                later.members().stream().map(identity).filter(known::contains).count();
    }

    /** A {@code user_id} may refer to something else, so it tells members apart only if whole pages agree in it. */
    private static boolean hasSameKeys(ListAt earlier, ListAt later) {
        return earlier.members().get(0).json().propertyNames().stream()
                .filter(name -> Name.of(name).head().equals("id"))
                .filter(name -> Set.copyOf(earlier.column(name)).size()
                        == earlier.members().size())
                .findFirst()
                .filter(name -> earlier.column(name).equals(later.column(name)))
                .isPresent();
    }

    /** Whether members were added or removed between two pages, as a repeated member or another total shows. */
    static boolean showsShift(Page earlier, Page later) {
        Sign before = earlier.signs.total();
        Sign after = later.signs.total();
        return (before != null && after != null && before.number() != after.number())
                || shared(earlier.counted, later.counted) > 0;
    }

    /**
     * How many members a page begins with that ended the page before, as when one is inserted while the list is read.
     */
    static int overlap(ListAt earlier, ListAt later) {
        if (!earlier.isOfObjects() || !later.isOfObjects()) {
            return 0;
        }
        JsonNode last = earlier.members().get(earlier.members().size() - 1).json();
        String id =
                Name.MEMBER_IDS.stream().filter(last::hasNonNull).findFirst().orElse(null);
        for (int count = 1;
                id != null
                        && count
                                <= Math.min(
                                        earlier.members().size(),
                                        later.members().size());
                count++) {
            if (later.members().get(count - 1).json().path(id).equals(last.get(id))) {
                ListAt head = new ListAt(later.holder(), null, later.members().subList(0, count));
                ListAt tail = new ListAt(
                        earlier.holder(),
                        null,
                        earlier.members()
                                .subList(
                                        earlier.members().size() - count,
                                        earlier.members().size()));
                return head.hasSameMembers(tail) && idMember(earlier) != null ? count : 0;
            }
        }
        return 0;
    }

    /** The member that tells the objects of a list apart, even where a timestamp in them changes with each answer. */
    static @Nullable String idMember(ListAt list) {
        for (String name : Name.MEMBER_IDS) {
            Set<JsonNode> ids = new HashSet<>();
            if (list.members().stream()
                    .allMatch(member -> member.reference() == null
                            && member.json().hasNonNull(name)
                            && ids.add(member.json().get(name)))) {
                return name;
            }
        }
        return null;
    }
}
