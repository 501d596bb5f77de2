package hypertrail.query.internal.evaluation;

import static java.util.Objects.requireNonNull;

import hypertrail.Link;
import hypertrail.UriTemplate;
import hypertrail.internal.model.Completion;
import hypertrail.internal.model.LinkNodes;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Percent;
import hypertrail.query.internal.syntax.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a name means on a node: its embedded resources, else its links, else its attribute. Links appear as references.
 */
public record Lookup(String name, Kind kind, List<Resource> values, boolean list) {
    public enum Kind {
        EMBEDDED,
        LINK,
        ATTRIBUTE
    }

    /**
     * Null when the node has no such name.
     *
     * @param goesOn whether more is to be read from the value, which a number or text could not give
     */
    public static @Nullable Lookup of(Resource node, String name, boolean goesOn) {
        List<Resource> embedded = node.embeddedResources(name);
        if (embedded != null) {
            return new Lookup(name, Kind.EMBEDDED, embedded, node.isEmbeddedList(name));
        }
        Resource attribute = node.property(name);
        Lookup links = links(node, name);
        Link described = links == null || links.values.isEmpty()
                ? null
                : links.values.get(0).reference();
        if (links != null && described != null && described.isDescribed()) {
            return ofDescribed(links, described, lacksValues(node, described, Set.of()), attribute, goesOn);
        }
        if (links == null || attribute == null) {
            return links != null
                    ? links
                    : attribute == null ? null : new Lookup(name, Kind.ATTRIBUTE, List.of(attribute), false);
        }
        Link link = links.values.isEmpty() ? null : links.values.get(0).reference();
        // An attribute and an inferred link share this name. The attribute wins, unless it is only the address as text
        // and the path goes on from it.
        boolean holdsData = attribute.json().isContainer()
                && !(links.list && attribute.json().path(0).isString());
        if (link != null && link.isImplied() && (holdsData || !goesOn)) {
            return new Lookup(name, Kind.ATTRIBUTE, List.of(attribute), false);
        }
        // Where the attribute is itself the link, it is kept, so that its href can be read with no request.
        List<Resource> inline = attribute.json().isArray() ? attribute.elements() : List.of(attribute);
        Link own = inline.size() == links.values.size() && link != null
                ? inline.get(0).reference()
                : null;
        boolean same = link != null && own != null && own.href().equals(link.href()) && link.isReadable();
        return same ? new Lookup(name, Kind.LINK, inline, links.list) : links;
    }

    /** A described link hides no attribute. It is absent where the node lacks what fills it. */
    private static @Nullable Lookup ofDescribed(
            Lookup links, Link first, boolean unfilled, @Nullable Resource attribute, boolean goesOn) {
        if (attribute == null) {
            return unfilled ? null : links;
        }
        if (unfilled || !goesOn) {
            return new Lookup(links.name, Kind.ATTRIBUTE, List.of(attribute), false);
        }
        // An object that names a resource is a part of it, and the link is asked only for what the object lacks.
        List<Resource> parts = attribute.json().isArray() ? attribute.elements() : List.of(attribute);
        boolean isFilledFromThem =
                first.identity().filter(own -> own.href().equals(first.href())).isPresent();
        if (!holdsObjects(attribute)
                || (links.list && !isFilledFromThem)
                || attribute.json().isArray() != links.list
                || parts.size() != links.values.size()) {
            return links;
        }
        List<Resource> completed = IntStream.range(0, parts.size())
                .mapToObj(i -> parts.get(i)
                        .partOf(requireNonNull(links.values.get(i).reference()).withRel("self")))
                .toList();
        return new Lookup(links.name, Kind.EMBEDDED, completed, links.list);
    }

    /** Whether a described link has an open variable that it needs, or that the whole of a partial node may fill. */
    static boolean lacksValues(Resource node, Link link, Set<String> given) {
        UriTemplate template = link.isDescribed() ? link.template().orElse(null) : null;
        if (template == null) {
            return false;
        }
        List<String> wanted = isPartial(node) ? template.variables() : template.requiredVariables();
        return !wanted.stream().map(Percent::decode).allMatch(given::contains);
    }

    static boolean isPartial(Resource node) {
        return node.status() != 0 && Completion.elsewhere(node) != null;
    }

    /** What fills a property of a Java type. Here an attribute that holds the data comes before a link of its name. */
    static @Nullable Lookup of(Resource node, Step.Property property) {
        for (String name : property.names()) {
            Resource attribute = node.hasAttribute(name) ? node.property(name) : null;
            List<Link> links = property.wanted() == Step.Wanted.LINK ? node.links(name) : List.of();
            if (!links.isEmpty() && isPartial(node) && lacksValues(node, links.get(0), Set.of())) {
                return null;
            }
            if (!links.isEmpty()) {
                return new Lookup(name, Kind.LINK, LinkNodes.all(node, links), true);
            }
            if (attribute != null
                    && (property.wanted() == Step.Wanted.VALUE
                            || (holdsObjects(attribute)
                                    && node.embeddedResources(name) == null
                                    && node.link(name).filter(Link::isDescribed).isEmpty()))) {
                return new Lookup(name, Kind.ATTRIBUTE, List.of(attribute), false);
            }
            Lookup found = of(node, name, property.wanted() == Step.Wanted.RESOURCE);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static boolean holdsObjects(Resource attribute) {
        Resource first = attribute.json().isArray() && !attribute.json().isEmpty()
                ? attribute.elements().get(0)
                : attribute;
        return first.json().isObject() && first.reference() == null;
    }

    /** Whether these values are the property's as they stand: links, which are never followed, or a null. */
    boolean isFinalFor(Step.Property property) {
        return property.wanted() == Step.Wanted.LINK
                || (kind == Kind.ATTRIBUTE && values.get(0).json().isNull());
    }

    /**
     * Of a partial resource and its whole, which both lack a name, the one to give advice from: the part if it has a
     * near name.
     */
    static Resource nearer(Resource part, Resource whole, String name) {
        return part != whole
                        && part.json().isObject()
                        && NodeMessages.alternatives(part, name).hasNearName()
                ? part
                : whole;
    }

    /** Whether the node has what the step names, be it an action, a link or data. */
    public static boolean offers(Resource node, Step step) {
        String name = requireNonNull(step.name());
        return node.action(name).isPresent() || (!step.action() && of(node, name, false) != null);
    }

    /** Whether the node has a link, an embedded resource or an object whose name is close to this one. */
    static boolean hasResourceNear(Resource node, String name) {
        List<String> names = new ArrayList<>(node.embeddedRels());
        node.links().forEach(link -> names.add(link.rel()));
        node.json().properties().stream()
                .filter(member -> member.getValue().isContainer())
                .forEach(member -> names.add(member.getKey()));
        return Messages.nearest(name, names).isPresent();
    }

    /** Only the links of the name. Where some can be read and others write, a name means those that can be read. */
    public static @Nullable Lookup links(Resource node, String name) {
        List<Link> links = node.links(name);
        boolean array = node.isLinkArray(name);
        if (links.isEmpty() && !array) {
            return null;
        }
        if (links.size() > 1) {
            List<Link> readable = links.stream().filter(Link::isReadable).toList();
            links = readable.isEmpty() ? links : readable;
        }
        return new Lookup(name, Kind.LINK, LinkNodes.all(node, links), array || links.size() > 1);
    }
}
