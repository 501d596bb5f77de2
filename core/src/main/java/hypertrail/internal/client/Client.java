package hypertrail.internal.client;

import static java.util.Objects.requireNonNull;

import hypertrail.Action;
import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.RawRequest;
import hypertrail.http.Request;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Addresses;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.Document;
import hypertrail.internal.model.Forms;
import hypertrail.internal.model.Masking;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.spi.ClientSettings;
import hypertrail.spi.Fetch;
import hypertrail.spi.Session;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The one implementation of {@link Hypertrail}: a view of an engine. Each of its requests is a run of its own. */
public final class Client implements Hypertrail {
    private static final Url NOWHERE = Url.parse("about:blank");

    enum Role {
        /** Closing it closes the engine. */
        OWNER,
        VIEW,
        /** For a token source: its raw requests may go anywhere, and carry no credentials of the client's. */
        PLAIN
    }

    final Engine engine;
    final Role role;
    private final UserSettings user;

    public Client(Engine engine) {
        this(engine, engine.user, Role.OWNER);
    }

    Client(Engine engine, UserSettings user, Role role) {
        this.engine = engine;
        this.user = user;
        this.role = role;
    }

    private Client with(UserSettings changed) {
        return new Client(engine, changed, role == Role.OWNER ? Role.VIEW : role);
    }

    @Override
    public Hypertrail withHeader(String name, String value) {
        UserSettings changed = user.withOwnSecrets().withHeader(name, value);
        return with(Identities.isAboutMessage(name) ? changed : changed.withEmptyCookieJar());
    }

    @Override
    public Hypertrail withNewSession() {
        return with(user.withEmptyCookieJar());
    }

    @Override
    public Hypertrail withDeadline(Duration time) {
        if (time.compareTo(Duration.ofMillis(1)) < 0 || time.compareTo(Duration.ofDays(365)) > 0) {
            throw new IllegalArgumentException("The deadline must be from 1 ms to 365 days");
        }
        return with(user.withDeadline(time));
    }

    @Override
    public ClientSettings settings() {
        return engine;
    }

    @Override
    public Session begin() {
        return beginRun();
    }

    RunSession beginRun() {
        return new RunSession(engine, user, role == Role.PLAIN);
    }

    private Node now(Supplier<Fetch> fetch) {
        try (Session session = begin()) {
            session.checkMayBlock();
            return Futures.await(send(session, fetch));
        }
    }

    private CompletableFuture<Node> later(Supplier<Fetch> fetch) {
        return Futures.handOver(
                Futures.attempt(() -> {
                    Session session = begin();
                    CompletableFuture<Node> answer = send(session, fetch);
                    answer.whenComplete((node, error) -> session.close());
                    return answer;
                }),
                node -> node);
    }

    private static CompletableFuture<Node> send(Session session, Supplier<Fetch> prepared) {
        return Futures.attempt(() -> {
            Fetch fetch = Masking.errorsOf(session, prepared);
            Link read = fetch.link()
                    .filter(link -> fetch.notJson() == Fetch.NotJson.FAILS)
                    .orElse(null);
            return Futures.map(
                    session.send(fetch), node -> read == null ? node : Addresses.partOf(Resource.of(node), read));
        });
    }

    @Override
    public Node root() {
        return fetch("");
    }

    @Override
    public Node fetch(String url) {
        return now(() -> Fetch.get(engine.resolve(url)));
    }

    @Override
    public CompletableFuture<Node> fetchAsync(String url) {
        return later(() -> Fetch.get(engine.resolve(url)));
    }

    @Override
    public Node follow(Node from, String rel) {
        return follow(from, rel, Map.of());
    }

    @Override
    public Node follow(Node from, String rel, Map<String, ?> arguments) {
        return now(() -> following(from, rel, arguments));
    }

    @Override
    public CompletableFuture<Node> followAsync(Node from, String rel, Map<String, ?> arguments) {
        return later(() -> following(from, rel, arguments));
    }

    @Override
    public Node follow(Link link) {
        return now(() -> Fetch.get(Addresses.toRead(Addresses.based(link, engine), Map.of()))
                .withLink(link));
    }

    private Fetch following(Node from, String rel, Map<String, ?> arguments) {
        Link link = from.link(rel)
                .or(() -> from.embedded(rel).stream()
                        .findFirst()
                        .or(() -> from.attribute(rel))
                        .flatMap(node -> node.link("self").or(() -> Optional.ofNullable(Completion.of(node(node))))))
                .orElseThrow(() -> absent("link", rel, from));
        return Fetch.get(Addresses.toRead(link, arguments)).withLink(link).withOrigin(from);
    }

    @Override
    public Node submit(Node from, String action, @Nullable Object values) {
        return now(() -> submitting(from, action, values));
    }

    @Override
    public CompletableFuture<Node> submitAsync(Node from, String action, @Nullable Object values) {
        return later(() -> submitting(from, action, values));
    }

    private Fetch submitting(Node from, String name, @Nullable Object values) {
        Action action = from.action(name).orElseThrow(() -> absent("action", name, from));
        return Forms.fetch(action, values == null ? null : engine.formats.toJson(values), Map.of(), node(from), false);
    }

    private HypertrailException absent(String kind, String name, Node from) {
        return new HypertrailException(
                "No " + kind + " '" + Messages.printable(name) + "' at " + NodeMessages.address(node(from)) + "\n"
                        + NodeMessages.alternatives(node(from), name).text());
    }

    @Override
    public Node send(String method, Link link, @Nullable Object body) {
        return now(() -> sending(method, link, body));
    }

    @Override
    public CompletableFuture<Node> sendAsync(String method, Link link, @Nullable Object body) {
        return later(() -> sending(method, link, body));
    }

    private Fetch sending(String method, Link link, @Nullable Object body) {
        try {
            if (link.template().isPresent() && link.href().matches(".*\\{[/.;].*")) {
                throw new HypertrailException(
                        "The link '" + Messages.printable(link.rel())
                                + "' is a template, and unfilled it would name another resource. Fill it with url(arguments) first. Nothing was sent.");
            }
            Request request = Request.of(
                    method.toUpperCase(Locale.ROOT),
                    Addresses.based(link, engine).url());
            return Fetch.of(Bodies.attach(request, body, user.headers(), engine.formats))
                    .withLink(link)
                    .withNotJson(Fetch.NotJson.IS_TEXT);
        } catch (RuntimeException e) {
            if (body instanceof Body unsent) {
                unsent.close();
            }
            throw e;
        }
    }

    @Override
    public Resource node(@Nullable Object value) {
        Resource known = value instanceof Node node ? Resource.behind(node) : null;
        if (known != null) {
            return known;
        }
        Url base = engine.settings.root == null ? NOWHERE : engine.settings.root;
        JsonNode json = engine.formats.toJson(value);
        Document document =
                new Document(engine.formats, base, 0, Headers.of(), json, 0).describedFor(Request.of("GET", base));
        // A record's Link properties are written as their addresses, and its "self" has the rest of the resource.
        String self = value instanceof Map || value instanceof JsonNode || value instanceof Node
                ? null
                : Json.string(json, "self");
        return self == null
                ? document.root(null)
                : document.partOf(ownLink(requireNonNull(value)).orElseGet(() -> Link.of("self", self)));
    }

    /** A described link knows which member it must lead to, and its address alone does not. */
    private static Optional<Link> ownLink(Object value) {
        for (Method getter : value.getClass().getMethods()) {
            if (getter.getReturnType() == Link.class
                    && getter.getName().matches("self|getSelf")
                    && getter.getParameterCount() == 0
                    && getter.trySetAccessible()) {
                try {
                    return Optional.ofNullable((Link) getter.invoke(value)).filter(Link::isDescribed);
                } catch (ReflectiveOperationException e) {
                    throw new HypertrailException("Cannot read " + getter + ": " + Messages.reason(e), e);
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public RawRequest request(String url) {
        return new RawCall(this).url(url);
    }

    @Override
    public RawRequest request(Link link) {
        return new RawCall(this).to(link, Addresses.based(link, engine).url());
    }

    @Override
    public void close() {
        if (role == Role.OWNER) {
            engine.close();
        }
    }
}
