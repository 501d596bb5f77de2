package hypertrail.interop.batching;

import hypertrail.fixtures.Reply;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Entities without links, their metadata, and {@code $expand}. */
final class ODataShop extends Shop {
    private static final String METADATA = """
            <edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx"><edmx:DataServices>
            <Schema Namespace="shop" xmlns="http://docs.oasis-open.org/odata/ns/edm">%s
            <EntityContainer Name="all">%s</EntityContainer></Schema></edmx:DataServices></edmx:Edmx>""";
    private static final List<String> TABLES = List.of("orders", "customers", "regions", "items");
    private static final Pattern PLACE = Pattern.compile("/(\\w+)(?:\\((\\d+)\\))?((?:/\\w+)*)");

    ODataShop(Attitude attitude) {
        super(attitude);
    }

    @Override
    String parameter() {
        return "$expand";
    }

    @Override
    Reply serve(String path, Map<String, String> query) {
        if (path.equals("/$metadata")) {
            return Reply.of("application/xml", metadata());
        }
        Matcher place = PLACE.matcher(path);
        if (!place.matches()) {
            return Reply.json("{'@odata.context': '/$metadata', 'value': [{'name': 'orders', 'url': 'orders'}]}");
        }
        String table = place.group(1);
        boolean isList = place.group(2) == null;
        List<Row> found = isList ? table(table) : List.of(row(table, place.group(2)));
        for (String name : place.group(3).split("/", -1)) {
            if (!name.isEmpty()) {
                found = related(found.get(0), relation(name));
                table = relation(name).to();
                isList = relation(name).isList();
            }
        }
        String expand = query.getOrDefault("$expand", "");
        ObjectNode json = object().put("@odata.context", "/$metadata#" + table + (isList ? "" : "/$entity"));
        if (isList) {
            int skip = number(query, "$skiptoken", 0);
            ArrayNode value = json.putArray("value");
            page(found, skip, pageSize).forEach(row -> value.add(entity(row, expand)));
            if (skip + pageSize < found.size()) {
                json.put("@odata.nextLink", address(path, query, "$skiptoken", skip + pageSize));
            }
        } else if (found.isEmpty() || isForbidden(found.get(0))) {
            return Reply.status(found.isEmpty() ? 204 : 403);
        } else {
            json.setAll(entity(found.get(0), expand));
        }
        return Reply.of("application/json", json.toString());
    }

    private ObjectNode entity(Row row, String expand) {
        ObjectNode entity = object().put("id", row.id()).setAll(values(row));
        for (Relation relation : relations(row.table())) {
            List<Row> related = related(row, relation);
            // No name stands at two levels, so each level can look for its own in the whole value.
            if (!expand.contains(relation.name()) || related.stream().anyMatch(this::isForbidden)) {
                continue;
            }
            if (!relation.isList()) {
                entity.set(relation.name(), related.isEmpty() ? null : entity(related.get(0), expand));
                continue;
            }
            if (attitude == Attitude.CUTS && related.size() > 1) {
                related = related.subList(0, 1);
                entity.put(relation.name() + "@odata.nextLink", "/orders(" + row.id() + ")/items?$skiptoken=1");
            }
            ArrayNode members = entity.putArray(relation.name());
            related.forEach(member -> members.add(entity(member, expand)));
        }
        return entity;
    }

    private static String metadata() {
        StringBuilder types = new StringBuilder();
        StringBuilder sets = new StringBuilder();
        for (String table : TABLES) {
            types.append("<EntityType Name='%s'><Key><PropertyRef Name='id'/></Key>".formatted(table));
            types.append("<Property Name='id' Type='Edm.Int32'/>");
            sets.append("<EntitySet Name='%s' EntityType='shop.%s'>".formatted(table, table));
            for (Relation relation : relations(table)) {
                String type = relation.isList() ? "Collection(shop." + relation.to() + ")" : "shop." + relation.to();
                types.append("<NavigationProperty Name='%s' Type='%s'/>".formatted(relation.name(), type));
                sets.append(
                        "<NavigationPropertyBinding Path='%s' Target='%s'/>".formatted(relation.name(), relation.to()));
            }
            types.append("</EntityType>");
            sets.append("</EntitySet>");
        }
        return METADATA.formatted(types, sets);
    }
}
