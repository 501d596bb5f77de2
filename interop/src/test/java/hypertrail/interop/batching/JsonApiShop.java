package hypertrail.interop.batching;

import hypertrail.fixtures.Reply;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Relationships that have only a link until {@code include} names them. */
final class JsonApiShop extends Shop {
    JsonApiShop(Attitude attitude) {
        super(attitude);
    }

    @Override
    String parameter() {
        return "include";
    }

    @Override
    Reply serve(String path, Map<String, String> query) {
        if (path.equals("/")) {
            return Reply.json("application/vnd.api+json", "{'meta': {}, 'links': {'orders': '/orders'}}");
        }
        String[] place = path.substring(1).split("/", -1);
        boolean isList =
                place.length == 1 || (place.length == 3 && relation(place[2]).isList());
        List<Row> found = place.length == 1 ? table(place[0]) : List.of(row(place[0], place[1]));
        if (place.length == 3) {
            found = related(found.get(0), relation(place[2]));
        }
        String include = query.getOrDefault("include", "");
        Map<Row, ObjectNode> included = new LinkedHashMap<>();
        ObjectNode json = object();
        if (isList) {
            int offset = number(query, "offset", 0);
            ArrayNode data = json.putArray("data");
            page(found, offset, pageSize).forEach(row -> data.add(resource(row, include, included)));
            json.putObject("links")
                    .put(
                            "next",
                            offset + pageSize < found.size()
                                    ? address(path, query, "offset", offset + pageSize)
                                    : null);
        } else if (found.stream().anyMatch(this::isForbidden)) {
            return Reply.status(403);
        } else {
            json.set("data", found.isEmpty() ? null : resource(found.get(0), include, included));
        }
        if (!included.isEmpty()) {
            json.putArray("included").addAll(included.values());
        }
        return Reply.of("application/vnd.api+json", json.toString());
    }

    private ObjectNode resource(Row row, String include, Map<Row, ObjectNode> included) {
        String self = "/" + row.table() + "/" + row.id();
        ObjectNode resource = identifier(row).set("attributes", values(row));
        resource.putObject("links").put("self", self);
        for (Relation relation : relations(row.table())) {
            ObjectNode relationship =
                    resource.withObjectProperty("relationships").putObject(relation.name());
            relationship.putObject("links").put("related", self + "/" + relation.name());
            if (include.contains(relation.name())) {
                ArrayNode linkage = relationship.arrayNode();
                for (Row other : related(row, relation)) {
                    linkage.add(identifier(other));
                    if (!isForbidden(other) && !(attitude == Attitude.CUTS && other.id() % 2 == 1)) {
                        included.put(other, resource(other, include, included));
                    }
                }
                relationship.set("data", relation.isList() ? linkage : linkage.get(0));
            }
        }
        return resource;
    }

    private static ObjectNode identifier(Row row) {
        return object().put("type", row.table()).put("id", String.valueOf(row.id()));
    }
}
