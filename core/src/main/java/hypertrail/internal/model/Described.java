package hypertrail.internal.model;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.http.Request;
import hypertrail.spi.Describer;
import hypertrail.spi.Describer.Notes;
import hypertrail.spi.Describer.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a client's describers say about one document. */
public final class Described {
    static final Described NOTHING = new Described(List.of(), false);

    private record Asked(Node node, Request request, boolean isRoot) implements Describer.Answer {}

    private final List<Notes> notes;

    /** False for the copy of a document in which its members are looked for, since their links depend on that. */
    private final boolean givesLinks;

    private volatile @Nullable Set<JsonNode> memberArrays;

    private Described(List<Notes> notes, boolean givesLinks) {
        this.notes = notes;
        this.givesLinks = givesLinks;
    }

    static Described of(Document plain, Request request) {
        List<Describer> describers = plain.formats.describers;
        if (describers.isEmpty() || plain.status >= 300) {
            return NOTHING;
        }
        Asked answer = new Asked(plain.root(null), request, plain.formats.isRoot(request.url()));
        List<Notes> notes = new ArrayList<>(0);
        describers.forEach(describer -> describer.describe(answer).ifPresent(notes::add));
        return notes.isEmpty() ? NOTHING : new Described(notes, true);
    }

    /** Whether a link is only advice, which names the option that would add it. */
    public static boolean isSuggestion(Link link) {
        return link.isDescribed() && link.isImplied();
    }

    Described before(Described later) {
        return new Described(Stream.concat(notes.stream(), later.notes.stream()).toList(), true);
    }

    /** Where the document's members are, or null. */
    public @Nullable String members() {
        return last(Notes::members);
    }

    /** How the document's list goes on, or null. */
    public @Nullable String paging() {
        return last(Notes::paging);
    }

    public boolean infersPaging() {
        return Boolean.TRUE.equals(last(each -> each.paging().map(rule -> each.infersPaging())));
    }

    List<String> unwrap() {
        List<String> names = last(each -> Optional.of(each.unwrap()).filter(given -> !given.isEmpty()));
        return names == null ? List.of() : names;
    }

    private <T> @Nullable T last(Function<Notes, Optional<T>> question) {
        for (int i = notes.size() - 1; i >= 0; i--) {
            Optional<T> answer = question.apply(notes.get(i));
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        return null;
    }

    public boolean givesLinks() {
        return givesLinks;
    }

    /** Adds the described links to what the formats have found in a value. */
    void addLinks(Resource value, Extraction found) {
        Position position = positionOf(value);
        if (position != Position.INSIDE || value.json().isObject()) {
            for (Notes each : notes) {
                found.letLaterLinksReplace();
                each.describe(value, position, found);
            }
        }
    }

    private Position positionOf(Resource value) {
        if (value.trail != null && value.json() == value.document.resource) {
            return Position.DOCUMENT;
        }
        return value.array != null && memberArrays(value.document).contains(value.array)
                ? Position.MEMBER
                : Position.INSIDE;
    }

    /** Members are known by the array that holds them, since small numbers share their JSON nodes. */
    private Set<JsonNode> memberArrays(Document document) {
        Set<JsonNode> arrays = memberArrays;
        if (arrays == null) {
            arrays = Collections.newSetFromMap(new IdentityHashMap<>(2));
            for (Node member : membersOf(document.with(new Described(notes, false)))) {
                JsonNode array = Resource.of(member).array;
                if (array != null) {
                    arrays.add(array);
                }
            }
            memberArrays = arrays;
        }
        return arrays;
    }

    private static List<Node> membersOf(Document document) {
        try {
            return document.root(null).members();
        } catch (HypertrailException noOneList) {
            return List.of();
        }
    }
}
