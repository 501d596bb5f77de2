package hypertrail.interop.batching;

import hypertrail.Hypertrail;
import hypertrail.HypertrailBuilder;
import hypertrail.fixtures.Received;
import hypertrail.fixtures.Reply;
import hypertrail.fixtures.TestServer;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Orders with their items, customers and regions, on a real socket. Each subclass serves them in one dialect, and has an
 * attitude to the parameter that saves requests.
 */
abstract class Shop implements AutoCloseable {
    enum Attitude {
        HONOURS,
        /** Gives only a part of what was asked for, in the way that its dialect allows. */
        CUTS,
        IGNORES,
        REFUSES,
        FAILS,
        /** Honours the first such request, and refuses the later ones. */
        TIRES
    }

    /** The key stands in the row itself, or for a list in each of its members. */
    record Relation(String from, String name, String to, String key, boolean isList) {}

    record Row(String table, int id, Map<String, Object> values) {}

    static final List<Relation> RELATIONS = List.of(
            new Relation("orders", "customer", "customers", "customerId", false),
            new Relation("orders", "items", "items", "orderId", true),
            new Relation("customers", "region", "regions", "regionId", false));

    final TestServer server = new TestServer();
    final Attitude attitude;
    final List<Row> rows = new ArrayList<>();
    int pageSize = 10;

    /** The customer whom nobody may read. */
    int forbidden = -1;

    private final AtomicInteger asked = new AtomicInteger();

    Shop(Attitude attitude) {
        this.attitude = attitude;
        server.otherwise(this::answer);
    }

    /** Every seventh order has no customer, and the orders have from no items to three. */
    Shop with(int orders, int customers) {
        for (int id = 1; id <= 3; id++) {
            rows.add(new Row("regions", id, Map.of("name", "region " + id)));
        }
        for (int id = 1; id <= customers; id++) {
            rows.add(new Row("customers", id, Map.of("name", "customer " + id, "regionId", id % 3 + 1)));
        }
        for (int id = 1; id <= orders; id++) {
            Map<String, Object> order = new LinkedHashMap<>();
            order.put("price", id % 5);
            order.put("customerId", id % 7 == 0 ? null : id % customers + 1);
            rows.add(new Row("orders", id, order));
            for (int item = 0; item < id % 4; item++) {
                rows.add(new Row("items", 10 * id + item, Map.of("sku", "sku " + id + "." + item, "orderId", id)));
            }
        }
        return this;
    }

    HypertrailBuilder client() {
        return Hypertrail.builder(server.url() + "/").retries(0);
    }

    /** The parameter that saves requests. */
    abstract String parameter();

    /** @param query has the saving parameter only if it is honoured */
    abstract Reply serve(String path, Map<String, String> query);

    private Reply answer(Received request) {
        URI target = URI.create(request.target());
        Map<String, String> query = new LinkedHashMap<>();
        for (String pair :
                target.getQuery() == null ? new String[0] : target.getQuery().split("&", -1)) {
            String[] parts = pair.split("=", 2);
            query.merge(parts[0], parts[1], (one, other) -> one + "," + other);
        }
        if (!request.method().equals("GET")) {
            return Reply.status(204);
        }
        if (query.containsKey(parameter())) {
            boolean isTired = asked.incrementAndGet() > 1 && attitude == Attitude.TIRES;
            if (isTired || attitude == Attitude.REFUSES || attitude == Attitude.FAILS) {
                return Reply.status(attitude == Attitude.FAILS ? 500 : 400);
            }
            if (attitude == Attitude.IGNORES) {
                query.remove(parameter());
            }
        }
        return serve(target.getPath(), query);
    }

    /** The requests that had the saving parameter. */
    List<String> saving() {
        return server.lines().stream()
                .filter(line -> line.contains(parameter() + "="))
                .toList();
    }

    List<Row> table(String name) {
        return rows.stream().filter(row -> row.table.equals(name)).toList();
    }

    Row row(String table, String id) {
        return table(table).stream()
                .filter(row -> id.equals(String.valueOf(row.id)))
                .findFirst()
                .orElseThrow();
    }

    static List<Relation> relations(String table) {
        return RELATIONS.stream()
                .filter(relation -> relation.from.equals(table))
                .toList();
    }

    static Relation relation(String name) {
        return RELATIONS.stream()
                .filter(relation -> relation.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    List<Row> related(Row row, Relation relation) {
        return table(relation.to).stream()
                .filter(other -> relation.isList
                        ? Objects.equals(other.values.get(relation.key), row.id)
                        : Objects.equals(row.values.get(relation.key), other.id))
                .toList();
    }

    boolean isForbidden(Row row) {
        return row.table.equals("customers") && row.id == forbidden;
    }

    static List<Row> page(List<Row> all, int offset, int size) {
        return all.subList(Math.min(offset, all.size()), Math.min(offset + size, all.size()));
    }

    static int number(Map<String, String> query, String name, int otherwise) {
        return query.containsKey(name) ? Integer.parseInt(query.get(name)) : otherwise;
    }

    /** The address with one parameter changed, and the others kept. */
    String address(String path, Map<String, String> query, String name, int value) {
        Map<String, String> changed = new LinkedHashMap<>(query);
        changed.put(name, String.valueOf(value));
        return server.url()
                + path
                + changed.entrySet().stream()
                        .map(each -> each.getKey() + "=" + each.getValue())
                        .collect(Collectors.joining("&", "?", ""));
    }

    static ObjectNode object() {
        return JsonMapper.shared().createObjectNode();
    }

    static ObjectNode values(Row row) {
        return JsonMapper.shared().valueToTree(row.values);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
