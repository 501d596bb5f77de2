package hypertrail.interop.batching;

import hypertrail.HypertrailBuilder;
import hypertrail.description.Description;
import hypertrail.fixtures.Reply;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Bare ids, lists with a total, a filter {@code ids}, and the description that gives them links. */
final class IdShop extends Shop {
    Consumer<Description.PathBuilder> customers = list -> list.batch("ids", ",", 8);
    Consumer<Description.PathBuilder> orders = list -> list.pageSize("limit", 25);

    IdShop(Attitude attitude) {
        super(attitude);
    }

    @Override
    String parameter() {
        return "ids";
    }

    @Override
    HypertrailBuilder client() {
        return super.client()
                .describer(Description.builder()
                        .path("/", root -> root.link("orders", "/orders"))
                        .path("/orders", list -> orders.accept(list.item("/orders/{id}")))
                        .path(
                                "/orders/{id}",
                                order -> order.link("customer", "/customers/{customerId}")
                                        .link("items", "/items?orderId={id}"))
                        .path("/customers", list -> customers.accept(list.item("/customers/{id}")))
                        .path("/customers/{id}", customer -> customer.link("region", "/regions/{regionId}"))
                        .path("/regions", list -> list.item("/regions/{id}").batchAll())
                        .build());
    }

    @Override
    Reply serve(String path, Map<String, String> query) {
        String[] place = path.substring(1).split("/", -1);
        if (place.length == 2) {
            Row row = row(place[0], place[1]);
            return isForbidden(row)
                    ? Reply.status(403)
                    : Reply.of(
                            "application/json",
                            json(row).put("onlyAlone", row.id()).toString());
        }
        List<Row> found = table(place[0]).stream()
                .filter(row -> !isForbidden(row))
                .filter(row -> !query.containsKey("ids")
                        || List.of(query.get("ids").split(",", -1)).contains(String.valueOf(row.id())))
                .filter(row -> !query.containsKey("orderId")
                        || row.values().get("orderId").equals(number(query, "orderId", 0)))
                .toList();
        if (query.containsKey("ids") && attitude == Attitude.CUTS) {
            found = page(found, 0, 3);
        }
        if (query.containsKey("limit") && attitude == Attitude.REFUSES) {
            return Reply.status(400);
        }
        int offset = number(query, "offset", 0);
        int size = attitude == Attitude.IGNORES ? pageSize : number(query, "limit", pageSize);
        ObjectNode json = object().put("count", found.size())
                .put("next", offset + size < found.size() ? address(path, query, "offset", offset + size) : null);
        ArrayNode results = json.putArray("results");
        page(found, offset, size).forEach(row -> results.add(json(row)));
        return Reply.of("application/json", json.toString());
    }

    private static ObjectNode json(Row row) {
        return object().put("id", row.id()).setAll(values(row));
    }
}
