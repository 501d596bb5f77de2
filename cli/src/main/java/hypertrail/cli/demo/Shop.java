package hypertrail.cli.demo;

import hypertrail.Headers;
import hypertrail.internal.text.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The part of the demo that has ids and no links, no root, and a way of paging that nothing reveals. */
final class Shop {
    private static final int PAGE = 3;
    private static final int ORDERS = 5;
    private static final List<String> NAMES = List.of("Ada", "Grace");
    private static final List<String> CITIES = List.of("London", "New York");
    private static final List<String> PRODUCTS = List.of("pen", "ink", "pad");

    private Shop() {}

    static @Nullable Answer answer(Asked asked) {
        if (!asked.method().equals("GET")) {
            return null;
        }
        int id = asked.segments().size() == 3 && asked.segment(2).matches("[0-9]{1,4}")
                ? Integer.parseInt(asked.segment(2))
                : 0;
        JsonNode body = switch (asked.segment(1)) {
            case "orders" -> asked.segments().size() == 2 ? orders(asked.number("at", 0)) : wholeOrder(id);
            case "customers" -> customer(id);
            case "items" -> asked.segments().size() == 2 ? items(asked.number("orderId", 0)) : null;
            default -> null;
        };
        return body == null ? null : new Answer(200, Headers.of("Content-Type", "application/json"), body);
    }

    private static JsonNode orders(int skipped) {
        ObjectNode page = Json.object();
        ArrayNode rows = page.putArray("rows");
        for (int id = skipped + 1; id <= Math.min(ORDERS, skipped + PAGE); id++) {
            rows.add(order(id));
        }
        return page;
    }

    private static ObjectNode order(int id) {
        return Json.object().put("id", id).put("customerId", 1 + id % NAMES.size());
    }

    private static @Nullable JsonNode wholeOrder(int id) {
        return id < 1 || id > ORDERS
                ? null
                : Json.object().set("order", order(id).put("state", id < ORDERS ? "sent" : "open"));
    }

    private static @Nullable JsonNode customer(int id) {
        return id < 1 || id > NAMES.size()
                ? null
                : Json.object().put("id", id).put("name", NAMES.get(id - 1)).put("city", CITIES.get(id - 1));
    }

    private static JsonNode items(int orderId) {
        ArrayNode items = Json.array();
        for (int i = 0; orderId >= 1 && orderId <= ORDERS && i <= orderId % 2; i++) {
            items.addObject().put("sku", PRODUCTS.get((orderId + i) % PRODUCTS.size()));
        }
        return items;
    }
}
