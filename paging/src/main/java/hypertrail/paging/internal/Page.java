package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Url;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.internal.model.LinkHeader;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Secrets;
import hypertrail.paging.internal.signs.Holder;
import hypertrail.paging.internal.signs.Name;
import hypertrail.paging.internal.signs.ParameterNames;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import hypertrail.paging.internal.signs.Signs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
        this.isAnswer =
                readEnvelopes(levels) || node.isDocument() || Holders.isSecondOfPair(node) || DescribedList.is(counted);
        if (isAnswer) {
            List<Sign> headers = Signs.inHeaders(node.headers(), Holders.subject(node, counted.name()));
            levels.add(
                    headers.isEmpty() || !holder.isEntity()
                            ? headers
                            : headers.stream().filter(Sign::sure).toList());
        }
        if (isAnswer && !levels.stream().allMatch(List::isEmpty)) {
            levels.replaceAll(level -> level.stream().map(this::asAsked).toList());
        }
        this.signs = new Signs(levels);
    }

    /** An offset beyond the place that was asked for is not this page's own. It is where the next one starts. */
    private Sign asAsked(Sign sign) {
        if (sign.role() != Role.OFFSET
                || !sign.key().equals("offset")
                || sign.number() <= 1
                || node.document().write() != null) {
            return sign;
        }
        Map<String, String> asked = Parameters.of(node.url());
        String number = String.valueOf(sign.number());
        boolean mayBeAskedFor = asked.entrySet().stream()
                        .filter(parameter -> !ParameterNames.has(parameter.getKey(), Role.SIZE))
                        .anyMatch(parameter -> parameter.getKey().equals("offset")
                                ? Parameters.number(asked, "offset") >= sign.number()
                                : parameter.getValue().equals(number)
                                        || Name.of(parameter.getKey()).isPosition())
                || Holders.lastSegment(node.url()).equals(number);
        return mayBeAskedFor ? sign : new Sign(Role.CURSOR, sign.place(), sign.key(), sign.value(), sign.sure());
    }

    /** An array has no fields, but it may follow an object that describes it, or end in a member with a flag. */
    private List<Sign> aroundArray() {
        if (Holders.isSecondOfPair(node) && node.document().json().path(0) instanceof ObjectNode header) {
            return new Holder(header, header, null, Set::of, () -> "").signs(counted.members());
        }
        return Signs.onLastMember(node.json());
    }

    /** The page of a list that was asked for by name. */
    static Page named(ListAt wanted) {
        Page own = new Page(wanted, wanted);
        if (DescribedList.is(wanted)
                || (wanted.name() != null
                        && own.node.extraction().listContinuations().containsKey(wanted.name()))) {
            return own;
        }
        boolean leadsNowhere =
                own.node.nextLink().isEmpty() && (own.signs.isEmpty() || (!own.isAnswer && own.signs.areOnlySizes()));
        ListAt main = leadsNowhere ? outerList(wanted) : own.mainBeside();
        return main == null ? own : new Page(wanted, main);
    }

    /** The page's own list, if the wanted one is plainly not that. Else the wanted one counts, whatever stands beside it. */
    private @Nullable ListAt mainBeside() {
        List<ListAt> likely = Lists.likeliest(Lists.candidates(node), null);
        ListAt main = likely.size() == 1 ? likely.get(0) : null;
        if (main == null
                || wanted.name() == null
                || wanted.name().equals(main.name())
                || Lists.isNamedInAddress(wanted)) {
            return null;
        }
        if (wanted.isSideList() || (!wanted.isOfObjects() && !wanted.members().isEmpty() && !isPlainlyCounted())) {
            return main;
        }
        Sign total = signs.total();
        int size = main.members().size();
        boolean fitsSigns =
                size > 0 && (total == null || size <= total.number()) && (!isPlainlyCounted() || size == size());
        return fitsSigns && Name.of(requireNonNull(main.name())).isPlainList() ? main : null;
    }

    /** Whether the counted list has the name that the address asks for, or as many members as a page holds. */
    boolean isPlainlyCounted() {
        return Lists.isNamedInAddress(counted) || (size() > 0 && size() == capacity());
    }

    /** Objects that come along with a page's members, as {@code includes.users} do, go on with them. */
    private static @Nullable ListAt outerList(ListAt wanted) {
        List<String> names = wanted.holder().namesFromDocument();
        if (names == null || names.size() != 1 || Name.of(names.get(0)).isAboutAnswer() || !wanted.isOfObjects()) {
            return null;
        }
        Resource document = wanted.holder().document().body();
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
        // The links beside a wrapped resource lead to its neighbours. Only a header may lead to more of its list.
        boolean isSingle =
                !envelopes.isEmpty() && holder.isEntity() && nextInHeader().isEmpty();
        if (envelopes.isEmpty() || isSingle || !node.url().equals(Holders.address(node))) {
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

    /** A copy of the JSON object that was posted for this page, or null. */
    @Nullable
    ObjectNode sentBody() {
        Request sent = node.document().write();
        if (sent == null || !sent.method().equals("POST") || !isAnswer) {
            return null;
        }
        byte[] bytes = sent.body().flatMap(Body::bytes).orElse(new byte[0]);
        try {
            return bytes.length == 0 ? Json.object() : Json.parse(bytes, 500) instanceof ObjectNode body ? body : null;
        } catch (HypertrailException noJson) {
            return null;
        }
    }

    /** The parameter of the address that is this page's offset, or null. A "from" beyond the total is a time. */
    @Nullable
    String askedOffset() {
        Map<String, String> asked = Parameters.of(address());
        String name = Parameters.numbered(asked, Role.OFFSET);
        Sign total = signs.total();
        boolean beyond = total != null
                && size() > 0
                && total.number() >= size()
                && Parameters.number(asked, name) > total.number();
        return name == null || (beyond && !Name.of(name).countsFromZero()) ? null : name;
    }

    /** The page's other lists. */
    List<ListAt> siblings() {
        return Lists.candidates(node).stream()
                .filter(list -> !Objects.equals(list.name(), counted.name()))
                .toList();
    }

    /** In words, the flag or the parameter of the next link in the header that says that nothing follows. Else null. */
    @Nullable
    String whyNoMore() {
        Sign flag = signs.noMore();
        if (flag != null) {
            return flag.describe();
        }
        return isAnswer && linkSaysNoMore() ? "its next link says that it has no results" : null;
    }

    /** The parameters of each next link in the Link header. */
    private List<Map<String, String>> nextInHeader() {
        List<Map<String, String>> links = new ArrayList<>(0);
        LinkHeader.forEach(node.headers().all("Link"), node.url(), (href, parameters) -> links.add(parameters));
        links.removeIf(
                parameters -> !Name.of(parameters.getOrDefault("rel", "")).has("next"));
        return links;
    }

    private boolean linkSaysNoMore() {
        return nextInHeader().stream()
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
