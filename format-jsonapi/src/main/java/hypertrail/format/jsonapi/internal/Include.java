package hypertrail.format.jsonapi.internal;

import hypertrail.internal.model.Inclusion;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Percent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One value of the parameter {@code include}.
 *
 * @param needs what the path reads from each of the list's resources
 * @param query the list's own parameters
 * @param pages how many pages the list has at least
 */
record Include(Needs needs, String query, int pages, List<Relationship> relationships) implements Inclusion {
    /** The page must be read again, and the server has more work, so a few requests are not worth it. */
    private static final int LEAST_SAVED = 5;

    /** @param hasLinkage whether the server names its resources in {@code data} without being asked */
    record Relationship(String name, Needs needs, boolean hasLinkage, List<Relationship> inner) {
        Stream<String> paths() {
            String own = Percent.encodeData(name);
            return inner.isEmpty()
                    ? Stream.of(own)
                    : inner.stream().flatMap(Relationship::paths).map(path -> own + "." + path);
        }
    }

    @Override
    public String parameter() {
        return "include";
    }

    @Override
    public String value() {
        return relationships.stream().flatMap(Relationship::paths).collect(Collectors.joining(","));
    }

    @Override
    public @Nullable Inclusion deeper(Resource page) {
        return widened(related(page, "data"));
    }

    /** This with the further relationships that these resources, and those they include, only link to. Null if that saves too little. */
    @Nullable
    Include widened(List<Resource> resources) {
        Set<String> links = new HashSet<>();
        List<Relationship> wider = widened(relationships, resources, needs, links);
        return links.size() * pages - 1 >= LEAST_SAVED ? new Include(needs, query, pages, wider) : null;
    }

    private List<Relationship> widened(
            List<Relationship> known, List<Resource> resources, Needs wanted, Set<String> links) {
        List<Relationship> wider = new ArrayList<>();
        wanted.names().forEach((name, read) -> {
            Needs ofEach = read.ofResources();
            Relationship before = known.stream()
                    .filter(each -> each.name.equals(name))
                    .findFirst()
                    .orElse(null);
            // A parameter such as filter[comments.spam] may narrow what is included.
            if (ofEach == null || name.matches("(?s).*[.,].*") || query.contains("[" + name)) {
                return;
            }
            if (before != null) {
                List<Resource> included = resources.stream()
                        .flatMap(each -> related(each, name).stream())
                        .toList();
                wider.add(new Relationship(
                        name, read, before.hasLinkage, widened(before.inner, included, ofEach, links)));
                return;
            }
            List<Resource> linking =
                    resources.stream().filter(each -> onlyLinks(each, name)).toList();
            linking.forEach(each -> links.add(each.links(name).get(0).href()));
            if (!linking.isEmpty()) {
                wider.add(new Relationship(
                        name, read, relationship(linking.get(0).json(), name).has("data"), List.of()));
            }
        });
        return wider;
    }

    private static boolean onlyLinks(Resource resource, String name) {
        return relationship(resource.json(), name).path("links").hasNonNull("related")
                && resource.embeddedResources(name) == null
                && !resource.links(name).isEmpty();
    }

    private static JsonNode relationship(JsonNode resource, String name) {
        return resource.path("relationships").path(name);
    }

    private static List<Resource> related(Resource resource, String name) {
        return Objects.requireNonNullElse(resource.embeddedResources(name), List.of());
    }

    @Override
    public JsonNode split(Resource page, Receiver included) {
        if (!(page.json() instanceof ObjectNode json) || !page.isEmbeddedList("data")) {
            return page.json();
        }
        ObjectNode plain = Json.object().setAll(json);
        plain.remove("included");
        return plain.set("data", plain(related(page, "data"), relationships, included));
    }

    private static ArrayNode plain(List<Resource> resources, List<Relationship> relationships, Receiver included) {
        ArrayNode data = Json.array();
        for (Resource resource : resources) {
            JsonNode plain = withoutLinkage(resource.json(), relationships);
            handOver(resource, plain, relationships, included);
            data.add(plain);
        }
        return data;
    }

    /** Leaves out the linkage that only the parameter has added. */
    private static JsonNode withoutLinkage(JsonNode resource, List<Relationship> relationships) {
        if (relationships.isEmpty()
                || !(resource instanceof ObjectNode whole)
                || !(whole.path("relationships") instanceof ObjectNode given)) {
            return resource;
        }
        ObjectNode all = Json.object().setAll(given);
        for (Relationship each : relationships) {
            if (!each.hasLinkage
                    && all.path(each.name) instanceof ObjectNode one
                    && one.path("links").hasNonNull("related")) {
                all.set(each.name, Json.object().setAll(one).without("data"));
            }
        }
        return Json.object().setAll(whole).set("relationships", all);
    }

    private static void handOver(
            Resource resource, JsonNode holder, List<Relationship> relationships, Receiver included) {
        for (Relationship each : relationships) {
            JsonNode written = relationship(resource.json(), each.name);
            // The format embeds a relationship with a link only if all of it is there.
            boolean isWhole = written.path("data").isNull() || resource.embeddedResources(each.name) != null;
            if (isWhole && written.path("links").hasNonNull("related")) {
                included.add(holder, each.name, url -> answer(resource, each, included));
            }
        }
    }

    /** Null if the path reads more than the resources, such as the document's {@code meta}. */
    private static @Nullable JsonNode answer(Resource holder, Relationship relationship, Receiver included) {
        List<Resource> resources = related(holder, relationship.name);
        ObjectNode document = Json.object();
        if (holder.isEmbeddedList(relationship.name)) {
            return relationship.needs.members() == null
                    ? null
                    : document.set("data", plain(resources, relationship.inner, included));
        }
        if (resources.isEmpty()) {
            return document.putNull("data");
        }
        Resource one = resources.get(0);
        boolean hasNames = relationship.needs.names().keySet().stream()
                .allMatch(name -> name.equals("id")
                        || name.equals("type")
                        || one.json().path("attributes").has(name)
                        || one.json().path("relationships").has(name));
        if (relationship.needs.members() != null || !hasNames) {
            return null;
        }
        handOver(one, document, relationship.inner, included);
        return document.set("data", withoutLinkage(one.json(), relationship.inner));
    }
}
