package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Sign;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Tells the embedded lists that hold a page's members from those that only accompany them. */
final class EmbeddedLists {
    private EmbeddedLists() {}

    /** The rels of the embedded lists that may hold members. */
    static List<String> ofMembers(Resource page) {
        List<String> rels = new ArrayList<>(1);
        for (String rel : page.embeddedRels()) {
            if (page.isEmbeddedList(rel) && !Name.ofRel(rel).isSideList()) {
                rels.add(rel);
            }
        }
        return rels;
    }

    /**
     * Spring Data REST writes a list for each subtype, beside an object {@code page} whose size bounds them together.
     */
    static boolean areOneList(Resource page, List<String> rels, @Nullable String hint) {
        long members = rels.stream().mapToLong(rel -> page.embedded(rel).size()).sum();
        return members <= Sign.numberOf(page.json().path("page").path("size"))
                && (hint == null || !rels.contains(hint) || others(page, hint).size() == rels.size() - 1);
    }

    static ListAt joined(Resource page, List<String> rels) {
        return new ListAt(
                page,
                null,
                rels.stream()
                        .flatMap(rel -> requireNonNull(page.embeddedResources(rel)).stream())
                        .toList());
    }

    /**
     * The other lists of a page that may hold members too. One that the chosen members link to only accompanies them.
     */
    static List<String> others(Resource page, String chosen) {
        List<String> rels = ofMembers(page).stream()
                .filter(rel -> !page.embedded(rel).isEmpty()
                        && page.embedded(rel).get(0).json() != firstOf(page, chosen))
                .toList();
        if (rels.isEmpty()) {
            return rels;
        }
        Set<String> linked = page.embedded(chosen).stream()
                .flatMap(member -> member.links().stream())
                .filter(link -> !link.rel().equals("self"))
                .map(Link::href)
                .collect(Collectors.toSet());
        return rels.stream()
                .filter(rel -> page.embedded(rel).stream()
                        .flatMap(member -> member.link("self").stream())
                        .noneMatch(self -> linked.contains(self.href())))
                .toList();
    }

    /** One member may stand under several rels, as in Siren, so lists are told apart by what they hold. */
    private static @Nullable JsonNode firstOf(Resource page, String rel) {
        return page.embedded(rel).isEmpty() ? null : page.embedded(rel).get(0).json();
    }
}
