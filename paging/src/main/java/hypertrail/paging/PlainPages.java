package hypertrail.paging;

import hypertrail.Link;
import hypertrail.Node;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.paging.internal.signs.Signs;
import hypertrail.spi.Findings;
import hypertrail.spi.LinkExtractor;
import hypertrail.spi.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reports the list of a page of plain JSON and the addresses of the pages beside it, so that {@link Node#members()},
 * {@link Node#nextPage()} and the names {@code next} and {@code previous} know them. The format {@code hrefs} includes
 * it. Queries, walks and crawls page their lists without it.
 */
public final class PlainPages implements LinkExtractor {
    /** Creates the extractor. */
    public PlainPages() {}

    @Override
    public String name() {
        return "plain-pages";
    }

    @Override
    public int priority() {
        return 0;
    }

    @Override
    public void extract(Source source, Findings findings) {
        ObjectNode json = source.json();
        String list = list(source, findings);
        if (list == null) {
            return;
        }
        Holder holder =
                new Holder(json, json, list, () -> Set.copyOf(Name.of(list).stems()), () -> "");
        Signs signs = new Signs(List.of(holder.signs(List.of())));
        boolean usual = Name.PLAIN_LISTS.contains(list);
        if (usual || !holder.isEntity()) {
            report("next", signs.first(Role.NEXT, sign -> sign.link("next") != null), findings);
            signs.all(Role.BACK).stream()
                    .filter(sign -> sign.place().matches("prev(ious)?"))
                    .forEach(sign -> report(sign.key(), sign, findings));
        }
        // On a page with a name of its own, a null "next" shows that it is a page too: the last one.
        boolean isLastPage = signs.sayNoNext()
                || json.path("next").isNull()
                || json.path("type").stringValue("").equals("FeatureCollection");
        if (usual && isLastPage && !json.path("items").isArray() && !json.has("_embedded")) {
            findings.members(list);
        } else if (usual || (findings.hasLink("next") && !holder.isEntity())) {
            findings.membersIfPage(list);
        }
    }

    /** The array that has a name for members, else a document's only array of objects. */
    private static @Nullable String list(Source source, Findings findings) {
        for (String name : Name.PLAIN_LISTS) {
            if (source.json().path(name).isArray() && !findings.isControl(name)) {
                return name;
            }
        }
        if (!source.isDocument()) {
            return null;
        }
        List<String> arrays = new ArrayList<>(0);
        for (Map.Entry<String, JsonNode> field : source.json().properties()) {
            String name = field.getKey();
            if (field.getValue().path(0).isObject()
                    && !Signs.isLinkArray(field.getValue())
                    && !findings.isControl(name)
                    && !Name.of(name).isSideList()) {
                arrays.add(name);
            }
        }
        return arrays.size() == 1 ? arrays.get(0) : null;
    }

    private static void report(String rel, @Nullable Sign sign, Findings findings) {
        Link link = sign == null ? null : sign.link(rel);
        if (link != null && !findings.hasLink(rel)) {
            findings.link(link);
        }
    }
}
