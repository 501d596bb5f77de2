package hypertrail.cli.demo;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import hypertrail.HypertrailException;
import hypertrail.internal.concurrent.Threads;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** Serves the demo API on loopback, with its own copy of the data. */
public final class DemoServer implements AutoCloseable {
    /** The password of every demo user. */
    public static final String PASSWORD = "open-sesame";

    private static final int LARGEST_BODY = 64 * 1024;

    private final HttpServer server;
    private final Accounts accounts = new Accounts();
    private final Users users = new Users();
    private final Sessions sessions = new Sessions(users);

    private DemoServer(int port) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(
                new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 256);
        server.createContext("/", this::serve);
        server.setExecutor(Threads.workers());
    }

    /** Starts on this port, or with 0 on any. */
    public static DemoServer start(int port) {
        try {
            DemoServer demo = new DemoServer(port);
            demo.server.start();
            return demo;
        } catch (IOException e) {
            throw new HypertrailException("Cannot serve the demo on port " + port + ": " + Messages.reason(e), e);
        }
    }

    /** The address of the root resource. */
    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Answer answer;
            try {
                answer = route(Asked.of(exchange, exchange.getRequestBody().readNBytes(LARGEST_BODY)));
            } catch (HypertrailException e) {
                answer = Answer.problem(400, "The request " + e.getMessage());
            }
            answer.headers().forEach(exchange.getResponseHeaders()::add);
            byte[] body = answer.body() == null || exchange.getRequestMethod().equals("HEAD")
                    ? new byte[0]
                    : Json.bytes(answer.body());
            exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private synchronized Answer route(Asked asked) {
        Answer answer = switch (asked.segment(0)) {
            case "" -> asked.is("GET", 0) ? Answer.ok(root()) : null;
            case "accounts", "invoices" -> accounts.answer(asked);
            case "users", "places" -> users.answer(asked);
            case "login", "me" -> sessions.answer(asked);
            case "shop" -> Shop.answer(asked);
            default -> null;
        };
        return answer != null ? answer : Answer.problem(404, "There is no " + asked.method() + " at this address.");
    }

    private static Hal root() {
        return new Hal("/")
                .put("name", "Hypertrail demo bank")
                .link("accounts", "/accounts{?page,size}")
                .link("invoice", "/invoices/{id}")
                .link("users", "/users{?page,size}")
                .action("login", "POST", "/login", Map.of("username", "text", "password", "password"));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
