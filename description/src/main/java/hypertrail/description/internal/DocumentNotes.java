package hypertrail.description.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.Url;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import hypertrail.spi.Describer.Answer;
import hypertrail.spi.Describer.Notes;
import hypertrail.spi.Describer.Position;
import hypertrail.spi.Findings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a description says about one document. */
final class DocumentNotes implements Notes {
    private final Api api;
    private final Url url;
    private final String method;
    private final boolean isRoot;

    /** False for a stand-in for the root, and for a value of the user's. */
    private final boolean wasSent;

    private final Match match;

    /** The route that gives the members their addresses, and the variables of its path. */
    private final @Nullable Route list;

    private final Map<String, String> listVariables;

    /** Whether the document is the new member that a POST to the list has returned. */
    private final boolean isCreated;

    private final @Nullable String wrapper;
    private final boolean wrapsArray;

    DocumentNotes(Api api, Answer answer) {
        Node document = answer.node();
        this.api = api;
        this.url = document.url();
        this.method = answer.request().method();
        this.isRoot = answer.isRoot();
        this.wasSent = document.status() != 0;
        this.match = matchOf(answer.request().url());
        this.list = match.saying(Route::item);
        this.listVariables = list == null ? Map.of() : match.variables(list);

        String itemWrapper = list == null || !method.equals("POST") ? null : wrapperIn(document, itemRoutes(list));
        this.isCreated = list != null && method.equals("POST") && isMember(document, list, itemWrapper);
        String ownWrapper = wrapperIn(document, match);
        this.wrapper = isCreated && itemWrapper != null ? itemWrapper : ownWrapper;
        this.wrapsArray =
                wrapper != null && Attributes.at(document.json(), wrapper).isArray();
        if (ownWrapper == null) {
            refuseIfUnwrapped(document);
        }
    }

    /** A redirect may lead to an address that is not described. What no server sent is no resource with a key. */
    private Match matchOf(Url asked) {
        Match found = api.routes.match(url.path());
        if (found.routes().isEmpty() && method.equals("GET") && !asked.path().equals(url.path())) {
            found = api.routes.match(asked.path());
        }
        return wasSent || found.values().isEmpty() ? found : Match.NONE;
    }

    private Match itemRoutes(Route route) {
        return api.routes.match(pathOf(requireNonNull(route.item()).fill(listVariables)));
    }

    private @Nullable String wrapperIn(Node document, Match routes) {
        String place = wasSent ? routes.text(Route::unwrap) : null;
        return place == null || !Attributes.at(document.json(), place).isContainer() ? null : place;
    }

    /** The answer to a write need not be the resource, but one to a GET must be as described. */
    private void refuseIfUnwrapped(Node document) {
        String place = match.text(Route::unwrap);
        if (place != null
                && method.equals("GET")
                && document.status() == 200
                && !document.json().isNull()) {
            throw new HypertrailException(
                    NodeMessages.address(Resource.of(document)) + " has no object at '" + Messages.shorten(place, 80)
                            + "', which the description gives as its 'unwrap'\n"
                            + "It answered " + Messages.shorten(Json.write(Secrets.maskJson(document.json())), 200));
        }
    }

    /** A POST to a list may also be a search, which answers with a page. */
    private boolean isMember(Node document, Route route, @Nullable String itemWrapper) {
        String place = itemWrapper != null ? itemWrapper : wrapperIn(document, match);
        JsonNode json = place == null ? document.json() : Attributes.at(document.json(), place);
        String members = match.text(Route::members);
        String paging = Objects.requireNonNullElse(match.text(Route::paging), "");
        boolean isPage = paging.equals("post")
                || paging.contains(":body:")
                || (members != null && Attributes.at(json, members).isArray());
        boolean hasKey = json.has(Item.key(requireNonNull(route.item())).split("\\.", 2)[0]);
        return json.isObject() && (document.status() == 201 || (hasKey && !isPage));
    }

    @Override
    public List<String> unwrap() {
        return wrapper == null || wrapsArray ? List.of() : Attributes.names(wrapper);
    }

    @Override
    public Optional<String> members() {
        String place = isCreated || !isRead() ? null : match.text(Route::members);
        return Optional.ofNullable(place == null && wrapsArray ? wrapper : place);
    }

    @Override
    public Optional<String> paging() {
        return Optional.ofNullable(isCreated || !isRead() ? null : match.text(Route::paging));
    }

    @Override
    public boolean infersPaging() {
        Route route = match.saying(Route::paging);
        return route != null && route.isInferred();
    }

    private boolean isRead() {
        return method.equals("GET") || method.equals("POST");
    }

    @Override
    public void describe(Node value, Position position, Findings findings) {
        ValueLinks links = new ValueLinks(value, findings);
        boolean isDocument = position == Position.DOCUMENT;
        boolean isMember = isDocument ? isCreated : position == Position.MEMBER && !isCreated && mayBeKey(value.json());
        if (list != null && isMember) {
            describeMember(value, list, isDocument, findings, links);
        } else if (isDocument) {
            describeDocument(value, findings, links);
        } else {
            addBySelfLink(value, links);
        }
        api.links.forEach((name, rule) -> {
            if (links.fills(rule.template())
                    || (isDocument && isRoot && rule.template().required().isEmpty())) {
                links.add(name, rule, Map.of());
            }
        });
        links.report();
    }

    /** Text that is an address leads to its resource already. */
    private static boolean mayBeKey(JsonNode member) {
        return member.isObject()
                || member.isNumber()
                || (member.isString() && !member.stringValue().matches("(?is)(https?:/)?/.*"));
    }

    private void describeMember(Node member, Route route, boolean isNew, Findings findings, ValueLinks links) {
        Item item = Item.of(member, route, listVariables);
        boolean isUsable = item.self().identity().isPresent();
        String location = isNew && member.status() == 201
                ? member.headers().first("Location").orElse(null)
                : null;
        if (location != null && !findings.hasLink("self")) {
            findings.link(Link.builder("self", location).templated(false).build());
        }
        if (route.isInferred() && (!isUsable || hasOwnAddress(member))) {
            addBySelfLink(member, links);
            return;
        }
        Match own = isUsable ? api.routes.match(pathOf(item.self().href())) : itemRoutes(route);
        links.add(own, isUsable);
        links.restOn(item);
        if (findings.hasLink("self") && (isNew || !isUsable)) {
            addBySelfLink(member, links);
        } else {
            findings.link(item.self());
        }
    }

    /** An attribute such as "url" may be a web page, so it counts only if it leads to a described path. */
    private boolean hasOwnAddress(Node member) {
        return member.link("self")
                .filter(self -> !self.isImplied()
                        || !api.routes.match(pathOf(self.href())).routes().isEmpty())
                .isPresent();
    }

    private void describeDocument(Node document, Findings findings, ValueLinks links) {
        // A write may answer with something else, such as a job, whose id must not fill the resource's links.
        boolean isOther = wasSent && wrapper == null && match.text(Route::unwrap) != null;
        links.add(isOther ? Match.NONE : match, true);
        if (!wasSent && document.json().isEmpty()) {
            // A start address that is a resource must be read, since its attributes fill its links.
            links.keepOnly(rule -> rule.template().variables().isEmpty() || api.rootLinks.containsValue(rule));
        }
        if (isRoot) {
            api.rootLinks.forEach((name, rule) ->
                    Optional.ofNullable(rule.below(url.path())).ifPresent(below -> links.addIfAbsent(name, below)));
        }
        if (match.routes().isEmpty() || !wasSent) {
            addBySelfLink(document, links);
        }
        boolean isResource = wasSent
                && document.json().isObject()
                && Set.of("GET", "PUT", "PATCH").contains(method);
        boolean isList = list != null || members().isPresent() || paging().isPresent();
        if (isResource && !isList && !isOther && !match.routes().isEmpty() && !findings.hasLink("self")) {
            findings.link(Link.builder("self", url.toString())
                    .templated(false)
                    .described(true)
                    .build());
        }
    }

    private void addBySelfLink(Node value, ValueLinks links) {
        Link self = value.link("self").orElse(null);
        if (self != null && self.template().isEmpty()) {
            links.add(api.routes.match(pathOf(self.href())), true);
            self.identity()
                    .ifPresent(known -> links.restOn(
                            new Item(self, List.copyOf(known.identifiers().keySet()))));
        }
    }

    private String pathOf(String href) {
        try {
            boolean isPath =
                    href.startsWith("/") && !href.startsWith("//") && href.indexOf('?') < 0 && href.indexOf('#') < 0;
            return isPath ? href : url.resolve(href).path();
        } catch (HypertrailException malformed) {
            return "//";
        }
    }
}
