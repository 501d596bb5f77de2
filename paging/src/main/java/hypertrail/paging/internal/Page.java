package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.Url;
import hypertrail.internal.model.LinkHeader;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Secrets;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.paging.internal.signs.Signs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One page of a list, with the signs on it, around it and in its headers. */
final class Page {
    /** The members that were asked for. */
    final ListAt wanted;

    /**
     * The list that the page's totals and tokens are about. It is another one if the wanted list only accompanies it.
     */
    final ListAt counted;

    final Resource node;
    final Holder holder;
    final Signs signs;

    /** The holder and the envelopes whose links may lead to the next page, nearest first. */
    final List<Resource> linking = new ArrayList<>(1);

    /** Whether the headers and the status are about this list. */
    final boolean isAnswer;

    Page(ListAt wanted, ListAt counted) {
        this.wanted = wanted;
        this.counted = counted;
        this.node = counted.holder();
        this.holder = Holders.of(node, counted.name());
        List<List<Sign>> levels = new ArrayList<>();
        levels.add(node.json().isArray() ? aroundArray() : holder.signs(counted.members()));
        linking.add(node);
        this.isAnswer = node.isDocument() || readEnvelopes(levels);
        if (isAnswer) {
            List<Sign> headers = Signs.inHeaders(node.headers(), Holders.subject(node, counted.name()));
            levels.add(
                    headers.isEmpty() || !holder.isEntity()
                            ? headers
                            : headers.stream().filter(Sign::sure).toList());
        }
        this.signs = new Signs(levels);
    }

    /** An array has no fields, but it may follow an object that describes it, or end in a member with a flag. */
    private List<Sign> aroundArray() {
        JsonNode document = node.document().json();
        if (document.size() == 2 && document.path(1) == node.json() && document.path(0) instanceof ObjectNode header) {
            return new Holder(header, header, null, Set::of, () -> "").signs(counted.members());
        }
        return Signs.onLastMember(node.json());
    }

    /** The page of a list that was asked for by name. */
    static Page named(ListAt wanted) {
        Page own = new Page(wanted, wanted);
        if (wanted.name() != null && own.node.extraction().listContinuations().containsKey(wanted.name())) {
            return own;
        }
        ListAt main = own.signs.isEmpty() && own.node.nextPage().isEmpty() ? outerList(wanted) : mainBeside(wanted);
        return main == null ? own : new Page(wanted, main);
    }

    /** The page's own list, if the wanted one is plainly not that. */
    private static @Nullable ListAt mainBeside(ListAt wanted) {
        List<ListAt> likely = Lists.likeliest(Lists.candidates(wanted.holder()), null);
        boolean isOther = likely.size() == 1
                && wanted.name() != null
                && !wanted.name().equals(likely.get(0).name());
        boolean plainly = isOther
                && (wanted.isSideList()
                        || likely.get(0).isUsualList()
                        || (!wanted.isOfObjects() && !wanted.members().isEmpty()));
        return plainly ? likely.get(0) : null;
    }

    /** Objects that come along with a page's members, as {@code includes.users} do, go on with them. */
    private static @Nullable ListAt outerList(ListAt wanted) {
        List<String> names = wanted.holder().namesFromDocument();
        if (names == null || names.size() != 1 || Name.of(names.get(0)).isAboutAnswer() || !wanted.isOfObjects()) {
            return null;
        }
        Resource document = wanted.holder().document().root(null);
        List<ListAt> likely = Lists.likeliest(Lists.candidates(document), null);
        return likely.size() == 1
                        && likely.get(0).isOfObjects()
                        && !Holders.of(document, null).isEntity()
                ? likely.get(0)
                : null;
    }

    /**
     * Adds the signs of the envelopes, outwards. Returns whether they are about this list all the way to the document.
     */
    private boolean readEnvelopes(List<List<Sign>> levels) {
        List<Resource> envelopes = Holders.envelopes(node);
        if (envelopes.isEmpty() || holder.isEntity() || !node.url().equals(Holders.address(node))) {
            return false;
        }
        List<String> names = requireNonNull(node.namesFromDocument());
        for (int i = 0; i < envelopes.size(); i++) {
            Resource envelope = envelopes.get(i);
            String inner = names.get(names.size() - 1 - i);
            boolean hasOwnList =
                    Lists.candidates(envelope).stream().anyMatch(list -> list.isOfObjects() && !list.isSideList());
            if (hasOwnList || Name.of(inner).isAboutAnswer() || Name.of(inner).isSideList()) {
                return false;
            }
            linking.add(envelope);
            Holder outer = new Holder(
                    envelope.json(), envelope.attributes(), inner, Holders.subject(node, counted.name()), () -> "");
            if (outer.isEntity()) {
                return false;
            }
            levels.add(outer.signs(counted.members()));
        }
        return true;
    }

    int size() {
        return counted.members().size();
    }

    /** The most members that the page can hold, as it says or as its address asks, or -1. */
    long capacity() {
        Map<String, String> asked = Parameters.of(address());
        return signs.size() >= 0 ? signs.size() : Parameters.number(asked, Parameters.numbered(asked, Role.SIZE));
    }

    /** The address that this page can be asked for at, or null. */
    @Nullable
    Url address() {
        return Holders.address(node);
    }

    /** Whether the page's address with other parameters would answer with another page. */
    boolean canBeAskedAgain() {
        Url address = address();
        return address != null
                && (!address.equals(node.url())
                        || (node.status() != 0 && node.document().write() == null));
    }

    /** The page's other lists. */
    List<ListAt> siblings() {
        return Lists.candidates(node).stream()
                .filter(list -> !Objects.equals(list.name(), counted.name()))
                .toList();
    }

    /** Whether a flag, or a parameter of the next link in the header, says that nothing follows. */
    boolean saysNoMore() {
        List<String> lines = isAnswer ? node.headers().all("Link") : List.of();
        return signs.sayNoMore() || (!lines.isEmpty() && linkSaysNoMore(lines));
    }

    private boolean linkSaysNoMore(List<String> lines) {
        List<Map<String, String>> links = new ArrayList<>();
        LinkHeader.forEach(lines, node.url(), (href, parameters) -> links.add(parameters));
        return links.stream()
                .filter(parameters ->
                        Name.of(parameters.getOrDefault("rel", "")).has("next"))
                .flatMap(parameters -> parameters.entrySet().stream())
                .anyMatch(parameter -> parameter.getValue().equalsIgnoreCase("false")
                        && (Name.of(parameter.getKey()).isUsualList()
                                || Name.of(parameter.getKey()).canBe(Role.MORE)));
    }

    String place() {
        Url address = address();
        return address == null
                ? NodeMessages.address(node)
                : Secrets.maskUrl(address.toString()) + NodeMessages.ifCached(node);
    }
}
