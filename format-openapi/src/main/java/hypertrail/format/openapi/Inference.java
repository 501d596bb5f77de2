package hypertrail.format.openapi;

import static java.util.Objects.requireNonNull;

import hypertrail.description.internal.DescriptionFormat;
import hypertrail.description.internal.DescriptionReader;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.paging.internal.signs.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Builds a description from what an OpenAPI document says about its paths. */
final class Inference {
    /** Attributes that a resource may have though its schema does not say so. */
    private static final Set<String> USUAL = Set.of("id", "uuid", "number", "key", "slug", "name");

    private final Endpoints endpoints;
    private final DeclaredLinks declared;
    private final Map<Endpoint, Layout> layouts = new HashMap<>();

    /** The paths that give one resource for one variable, such as /groups/{id}. */
    private final List<Endpoint> topItems;

    private final Map<Endpoint, ObjectNode> routes = new LinkedHashMap<>();
    private final ObjectNode root = Json.object();

    Inference(JsonNode document, References references) {
        this.endpoints = new Endpoints(document, references);
        this.declared = new DeclaredLinks(endpoints.all(), references);
        for (Endpoint endpoint : endpoints.all()) {
            layouts.put(
                    endpoint,
                    Layout.of(
                            endpoint, endpoints.itemBelow(endpoint) != null || new PagingParameters(endpoint).exist()));
            routes.put(endpoint, endpoint.shape.isEmpty() ? root : Json.object());
        }
        this.topItems = endpoints.all().stream()
                .filter(endpoint -> endpoint.variables.size() == 1 && endpoint.endsInVariable() && isResource(endpoint))
                .toList();
    }

    JsonNode description() {
        routes.forEach((endpoint, route) -> {
            if (endpoint.mayBeJson) {
                describe(endpoint, route);
            }
        });
        linkPaths();
        routes.forEach(this::addDeclaredLinks);

        ObjectNode description =
                Json.object().put("hypertrail", DescriptionReader.FORMAT).put("inferred", true);
        if (!endpoints.base.isEmpty()) {
            description.put("base", endpoints.base);
        }
        endpoints.leftOut.forEach(path -> note(description, "Left out: " + path));
        ObjectNode paths = description.putObject("paths").set("/", root);
        routes.forEach((endpoint, route) -> paths.set(endpoint.with(variables(endpoint)), route));
        return description;
    }

    private Layout layout(Endpoint endpoint) {
        return requireNonNull(layouts.get(endpoint));
    }

    private boolean isResource(Endpoint endpoint) {
        return endpoint.mayBeJson
                && layout(endpoint).kind() == Layout.Kind.RESOURCE
                && (endpoint.body.is("object") || endpoint.body.isUnknown());
    }

    private void describe(Endpoint endpoint, ObjectNode route) {
        Layout layout = layout(endpoint);
        if (layout.kind() == Layout.Kind.RESOURCE) {
            if (!layout.place().isEmpty()) {
                route.put("unwrap", layout.place());
            }
            suggestReferences(endpoint, route);
            return;
        }
        if (layout.kind() == Layout.Kind.UNDECIDED) {
            note(route, "members: cannot tell which of " + layout.place());
        } else if (!layout.place().isEmpty()) {
            route.put("members", layout.place());
        }
        PagingParameters paging = new PagingParameters(endpoint);
        String rule = paging.rule();
        if (rule != null) {
            route.put("paging", rule);
        } else if (paging.exist() && !paging.isLinked()) {
            note(route, "paging: cannot tell from the parameters " + Messages.list(endpoint.inQuery.keySet()));
            route.put("paging", paging.cap());
        }
        if (layout.kind() == Layout.Kind.LIST) {
            describeItem(endpoint, route);
        }
    }

    /** The item stands below the list, or else is the one path that has the list's name and the members' schema. */
    private void describeItem(Endpoint list, ObjectNode route) {
        Schema member = layout(list).content();
        Endpoint below = endpoints.itemBelow(list);
        List<Endpoint> items = below != null
                ? List.of(below)
                : topItems.stream()
                        .filter(item -> member.isSame(layout(item).content()))
                        .toList();
        if (items.size() != 1 || !isResource(items.get(0))) {
            return;
        }
        Endpoint item = items.get(0);
        // Drafts may look like posts and repeat their ids, and to delete a group's member is not to delete the user.
        if (below == null && (!Nouns.same(list.noun(), item.noun()) || endpoints.hasPathBelow(list))) {
            note(route, "The members may be those at " + item.path + ". If so, give that as the item.");
            return;
        }
        String key = ItemKey.of(item, member);
        List<String> names = new ArrayList<>(below != null ? variables(list) : List.of());
        if (key == null || names.contains(key)) {
            note(route, "item: cannot tell which attribute fills the end of " + item.path);
            return;
        }
        names.add(key);
        route.put("item", item.with(names)).put("verify", true);
    }

    /** A variable gets a name that no attribute has, so that a template can use both. */
    private List<String> variables(Endpoint endpoint) {
        Set<String> taken = new HashSet<>(USUAL);
        taken.addAll(layout(endpoint).content().properties().keySet());
        taken.addAll(endpoint.body.properties().keySet());
        Endpoint parent = endpoint.endsInVariable() ? endpoints.parent(endpoint) : null;
        taken.addAll(
                parent == null
                        ? Set.of()
                        : layout(parent).content().properties().keySet());
        List<String> names = new ArrayList<>();
        for (String own : endpoint.variables) {
            String name = own;
            while (taken.contains(name) || (!name.equals(own) && endpoint.variables.contains(name))) {
                name = "path_" + name;
            }
            taken.add(name);
            names.add(name);
        }
        return names;
    }

    /** Each path is a link of the nearest one above it, under the name of its last literal segment. */
    private void linkPaths() {
        Map<Optional<Endpoint>, Map<String, List<Endpoint>>> children = new LinkedHashMap<>();
        for (Endpoint endpoint : endpoints.all()) {
            Endpoint parent = endpoints.parent(endpoint);
            // A path that needs values which nothing above it has is the root's, which takes them as arguments.
            boolean isFilled = parent == null
                    ? endpoint.variables.isEmpty()
                    : parent.variables.size() == endpoint.variables.size();
            boolean startsAnew = parent == null && endpoint.isReadable();
            String name = endpoint.noun();
            // A link called "next" would be taken for a page of the list above it.
            if ((isFilled || startsAnew) && !name.isBlank() && !name.equals("self") && !Name.PAGE_RELS.contains(name)) {
                children.computeIfAbsent(Optional.ofNullable(parent), above -> new LinkedHashMap<>())
                        .computeIfAbsent(name, same -> new ArrayList<>())
                        .add(endpoint);
            }
        }
        children.forEach((parent, byName) -> byName.forEach((name, found) -> link(parent.orElse(null), name, found)));
    }

    /** A path right below the parent beats deeper ones of its name, and one without variables beats those with. */
    private void link(@Nullable Endpoint parent, String name, List<Endpoint> found) {
        String above = parent == null ? "" : parent.shape;
        List<Endpoint> meant = narrowed(
                narrowed(found, each -> each.shape.lastIndexOf('/') == above.length()),
                each -> each.variables.isEmpty());
        List<String> templates = meant.stream()
                .map(each -> each.method()
                        + (parent == null ? each.path + requiredQuery(each) : each.with(variables(parent))))
                .toList();
        ObjectNode route = parent == null ? root : requireNonNull(routes.get(parent));
        if (templates.size() == 1) {
            route.withObjectProperty("links").put(name, templates.get(0));
        } else {
            templates.forEach(route.withObjectProperty("links").putArray(name)::add);
            note(route, "The name " + name + " is ambiguous. Keep one of its paths, or give each a name.");
        }
    }

    private static List<Endpoint> narrowed(List<Endpoint> all, Predicate<Endpoint> test) {
        return all.stream().anyMatch(test) ? all.stream().filter(test).toList() : all;
    }

    private static String requiredQuery(Endpoint endpoint) {
        String query = endpoint.requiredInQuery.stream()
                .filter(name -> name.matches("\\w[\\w-]*"))
                .map(name -> name + "={" + name + "}")
                .collect(Collectors.joining("&"));
        return query.isEmpty() ? "" : "?" + query;
    }

    private void addDeclaredLinks(Endpoint endpoint, ObjectNode route) {
        String wrapper = route.path("unwrap").stringValue("");
        for (Map.Entry<String, JsonNode> link : endpoint.response.path("links").properties()) {
            String name = link.getKey();
            String template = name.isBlank() || name.equals("self")
                    ? null
                    : declared.template(link.getValue(), endpoint, variables(endpoint), wrapper);
            if (template == null) {
                note(route, "The link " + name + " needs more than the answer and its path.");
            } else {
                route.withObjectProperty("links").put(name, template);
            }
        }
    }

    /** A wrong resource would repeat the id, so no check could tell that such a guess is wrong. */
    private void suggestReferences(Endpoint endpoint, ObjectNode route) {
        Map<String, Schema> properties = layout(endpoint).content().properties();
        properties.forEach((attribute, schema) -> {
            String name = attribute.replaceFirst("(?<=.)(_id|_ID|Id|ID)$", "");
            boolean isId = attribute.matches("\\w+")
                    && (name.equals(attribute)
                            ? schema.is("integer")
                            : schema.isPlain() && !properties.containsKey(name));
            List<Endpoint> targets = isId && !name.equals("self")
                    ? topItems.stream()
                            .filter(item -> item != endpoint && Nouns.same(item.noun(), name))
                            .toList()
                    : List.of();
            // A plural such as "comments" is a count.
            if (targets.size() == 1 && !targets.get(0).noun().equals(attribute)) {
                if (!route.has("suggestions")) {
                    note(route, "A suggestion is not followed. Move it to links if it is right.");
                }
                route.withObjectProperty("suggestions").put(name, targets.get(0).with(List.of(attribute)));
            }
        });
    }

    private static void note(ObjectNode holder, String text) {
        holder.withArrayProperty(DescriptionFormat.NOTES).add(text);
    }
}
