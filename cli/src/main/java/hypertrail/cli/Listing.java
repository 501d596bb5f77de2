package hypertrail.cli;

import hypertrail.Action;
import hypertrail.Field;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.internal.model.Described;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.paging.internal.ListAt;
import hypertrail.paging.internal.Lists;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.Paging;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import tools.jackson.databind.JsonNode;

/** Describes a node for people, with each name written as a path would have it. */
final class Listing {
    private static final int WIDEST_NAME = 28;
    private static final int LINKS_OF_ONE_REL = 5;
    private static final int MEMBERS_READ = 100;

    private final Resource node;
    private final Paging paging;
    private final StringJoiner text = new StringJoiner("\n");

    private Listing(Resource node, Paging paging) {
        this.paging = paging;
        this.node = node;
    }

    static String of(Resource node, Paging paging) {
        Listing listing = new Listing(node, paging);
        listing.text.add(
                node.status() == 0 && node.url().scheme().equals("about")
                        ? "(saved document)"
                        : NodeMessages.url(node));
        listing.section("Links", listing.links());
        listing.section("Actions", listing.actions());
        listing.section("Embedded", listing.embedded());
        listing.section("Members", listing.members());
        listing.section("Attributes", listing.attributes());
        if (!node.json().isContainer()) {
            listing.text.add("Value").add("  " + value(node.json()));
        }
        return listing.text.toString();
    }

    private void section(String title, List<Map.Entry<String, String>> rows) {
        int width = rows.stream()
                .mapToInt(row -> row.getKey().length())
                .filter(length -> length <= WIDEST_NAME)
                .max()
                .orElse(0);
        if (!rows.isEmpty()) {
            text.add(title);
        }
        for (Map.Entry<String, String> row : rows) {
            text.add(("  " + row.getKey()
                            + " ".repeat(Math.max(0, width - row.getKey().length())) + "  " + row.getValue())
                    .stripTrailing());
        }
    }

    private List<Map.Entry<String, String>> links() {
        Map<String, List<Link>> byRel = new LinkedHashMap<>();
        node.links().stream()
                .filter(Link::isReadable)
                .forEach(link -> byRel.computeIfAbsent(link.rel(), rel -> new ArrayList<>())
                        .add(link));
        List<Map.Entry<String, String>> rows = new ArrayList<>();
        byRel.forEach((rel, links) -> {
            links.stream().limit(LINKS_OF_ONE_REL).forEach(link -> rows.add(Map.entry(name(rel), target(link))));
            if (links.size() > LINKS_OF_ONE_REL) {
                rows.add(Map.entry(name(rel), "and " + (links.size() - LINKS_OF_ONE_REL) + " more"));
            }
        });
        return rows;
    }

    private List<Map.Entry<String, String>> actions() {
        List<Map.Entry<String, String>> rows = new ArrayList<>();
        for (Action action : node.actions()) {
            boolean body = !action.fields().isEmpty()
                    && !Set.of("GET", "HEAD", "DELETE").contains(action.method());
            rows.add(Map.entry(
                    "@" + name(action.name()),
                    Messages.printable(action.method()) + " " + target(action.link())
                            + (body ? "  " + Messages.printable(action.contentType()) : "")));
            for (Field field : action.fields()) {
                rows.add(Map.entry(
                        "  " + Messages.printable(field.name()),
                        Messages.printable(field.type())
                                + (field.isRequired() ? ", required" : "")
                                + field.value()
                                        .map(value -> ", default "
                                                + (Secrets.isSensitive(field.name()) ? Secrets.MASK : value(value)))
                                        .orElse("")
                                + field.title().map(Listing::title).orElse("")));
            }
        }
        return rows;
    }

    private List<Map.Entry<String, String>> embedded() {
        return node.embeddedRels().stream()
                .map(rel -> Map.entry(
                        name(rel) + (node.isEmbeddedList(rel) ? "[]" : ""),
                        Messages.count(node.embedded(rel).size(), "resource")))
                .toList();
    }

    private List<Map.Entry<String, String>> members() {
        try {
            ListAt list = Lists.of(node, null);
            if (list == null) {
                return List.of();
            }
            Next next = paging.of(list, Map.of()).next();
            List<Map.Entry<String, String>> rows = new ArrayList<>();
            rows.add(Map.entry("[]", list.members().size() + " here" + rest(next)));
            if (next instanceof Next.Fetch fetch && fetch.option() != null) {
                rows.add(Map.entry("paging", fetch.option()));
            } else if (next instanceof Next.End end) {
                rows.add(Map.entry(
                        "paging",
                        end.notice() != null
                                ? end.notice().replace("\n", "\n          ")
                                : "the list ends: " + end.reason()));
            }
            Set<String> names = namesOf(list.members());
            if (!names.isEmpty()) {
                rows.add(Map.entry("[].", Messages.list(names)));
            }
            return rows;
        } catch (HypertrailException severalLists) {
            return List.of(Map.entry(
                    "[]", node.embeddedRels().size() > 1 ? "name one of the embedded lists" : "name one of the lists"));
        }
    }

    /** The names that a step after the brackets can use. */
    private static Set<String> namesOf(List<Resource> members) {
        Set<String> names = new HashSet<>();
        for (Resource member : members.subList(0, Math.min(members.size(), MEMBERS_READ))) {
            member.attributes().propertyNames().forEach(name -> names.add(name(name)));
            member.embeddedRels().forEach(rel -> names.add(name(rel)));
            member.links().stream().filter(Link::isReadable).forEach(link -> names.add(name(link.rel())));
            member.actions().forEach(action -> names.add("@" + name(action.name())));
        }
        return names;
    }

    private static String rest(Next next) {
        if (next instanceof Next.Fetch fetch) {
            return ", and more on the next page, by " + fetch.rule() + ": "
                    + Secrets.maskUrl(fetch.url().toString());
        }
        return next instanceof Next.Cut cut ? ". " + cut.message().replace("\n", "\n      ") : "";
    }

    private List<Map.Entry<String, String>> attributes() {
        return Secrets.maskJson(node.attributes()).properties().stream()
                .map(attribute -> Map.entry(name(attribute.getKey()), value(attribute.getValue())))
                .toList();
    }

    private static String target(Link link) {
        if (Described.isSuggestion(link)) {
            return "suggested: " + Messages.option("--link", link.rel() + "=" + link.href());
        }
        String address = link.href();
        try {
            address = link.template().isPresent() ? address : link.url().toString();
        } catch (HypertrailException unusable) {
            address += link.isDescribed() ? " (unusable)" : " (malformed)";
        }
        return Secrets.maskUrl(address.startsWith("about:") ? link.href() : address)
                + link.name()
                        .map(name -> "  [name='" + Messages.shorten(name, 40) + "']")
                        .orElse("")
                + link.title().map(Listing::title).orElse("")
                + (link.deprecation().isPresent() ? "  deprecated" : "")
                + (link.isDescribed() ? "  described" : "");
    }

    private static String title(String title) {
        return "  (" + Messages.shorten(title, 60) + ")";
    }

    private static String value(JsonNode value) {
        return Messages.shorten(Json.write(value), 72);
    }

    private static String name(String name) {
        return Messages.printable(Messages.inPath(name, "'"));
    }
}
