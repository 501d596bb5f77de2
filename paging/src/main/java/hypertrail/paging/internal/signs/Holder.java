package hypertrail.paging.internal.signs;

import hypertrail.Node;
import hypertrail.internal.text.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An object that holds a list, or encloses one. It is either a page, whose fields are about the list, or a thing of its
 * own such as an order or a post, whose {@code total}, {@code done} and {@code next} are data.
 */
public final class Holder {
    private final JsonNode json;
    private final JsonNode attributes;
    private final @Nullable String list;
    private final Supplier<String> ownKey;
    private final List<Sign> signs;
    private @Nullable Map<String, JsonNode> ownData;

    /**
     * @param attributes the object's data as its format reads it
     * @param list the name of the list, or of the object inside this one that leads to it
     * @param subject the words by which the list is known
     * @param ownKey the last segment of the object's address
     */
    public Holder(
            JsonNode json,
            ObjectNode attributes,
            @Nullable String list,
            Supplier<Set<String>> subject,
            Supplier<String> ownKey) {
        this.json = json;
        this.attributes = attributes;
        this.list = list;
        this.ownKey = ownKey;
        this.signs = new SignFinder(subject).inObject(withLinks(json, attributes), list);
    }

    /** A format that claims {@code links} may not have found all the addresses in there. */
    private static JsonNode withLinks(JsonNode json, ObjectNode attributes) {
        ObjectNode fields = attributes;
        for (String name : List.of("links", "_links")) {
            if (json.has(name) && !attributes.has(name)) {
                fields = Json.object().setAll(fields).set(name, json.get(name));
            }
        }
        return fields;
    }

    /** The signs that are about a list with these members. */
    public List<Sign> signs(List<? extends Node> members) {
        if (signs.isEmpty()) {
            return signs;
        }
        boolean entity = isEntity();
        boolean ofObjects = members.isEmpty() || members.get(0).json().isObject();
        List<Sign> about = new ArrayList<>(signs.size());
        for (Sign sign : signs) {
            boolean applies = !entity
                    || sign.link("next") != null
                    || (sign.sure() && (ofObjects || !sign.name().isGeneral()));
            Role role = applies
                    ? roleOf(sign, members)
                    : ofObjects && mayCountMembers(sign, members) ? Role.DOUBTFUL_TOTAL : null;
            if (role != null && (ofObjects || !isSetting(sign))) {
                about.add(role == sign.role() ? sign : new Sign(role, sign.place(), sign.key(), sign.value(), false));
            }
        }
        return about;
    }

    /** Whether the object is a thing of its own, and no page. */
    public boolean isEntity() {
        return ownData().entrySet().stream().anyMatch(this::identifies) && !isEvidentPage();
    }

    private boolean identifies(Map.Entry<String, JsonNode> field) {
        Name name = Name.of(field.getKey());
        if (field.getValue().isContainer() || field.getValue().isNull()) {
            return false;
        }
        // A page may well name the account that it belongs to, so such an id counts only where it is the object's own.
        boolean qualified =
                Conventions.IDENTITY.contains(name.head()) || name.head().equals("number");
        return name.isIdentity()
                || (qualified && (name.hasAny(Conventions.MONEY) || name.has("order") || isOwnKey(field.getValue())));
    }

    private boolean isOwnKey(JsonNode value) {
        return !value.isContainer() && Json.text(value).equals(ownKey.get());
    }

    /** Whether the object's address ends in its own id, as that of a page never does. */
    public boolean isAddressedById() {
        return ownData().entrySet().stream().anyMatch(field -> identifies(field) && isOwnKey(field.getValue()));
    }

    /** Whether the object's type, or signs that no other kind of object has, show it to be a page. */
    public boolean isEvidentPage() {
        boolean numbered = (has(Role.PAGE) || has(Role.OFFSET))
                && has(Role.SIZE)
                && (has(Role.TOTAL) || has(Role.PAGES) || has(Role.COUNT) || has(Role.NEXT));
        return numbered
                || (has(Role.PAGE) && has(Role.PAGES) && has(Role.TOTAL))
                || isTypedAsPage()
                || signs.stream().anyMatch(Holder::provesPage);
    }

    private static boolean provesPage(Sign sign) {
        boolean leads = sign.role() == Role.NEXT && sign.name().saysToken();
        boolean counts = sign.role() == Role.PAGE
                || sign.role() == Role.OFFSET
                || sign.role() == Role.SIZE
                || sign.role() == Role.PAGES;
        return sign.sure() && sign.name().isGeneral() && (leads || counts || sign.role() == Role.MORE);
    }

    private boolean has(Role role) {
        return signs.stream().anyMatch(sign -> sign.role() == role);
    }

    /** A "page" or a "list" may be a thing too, in a wiki or on a board, so alone these words say nothing. */
    private boolean isTypedAsPage() {
        for (String member : Name.TYPES) {
            JsonNode types = json.path(member);
            for (JsonNode type : types.isArray() ? types : List.of(types)) {
                Name name = Name.of(type.stringValue(""));
                boolean alone = name.words.size() == 1 && (name.has("page") || name.has("list"));
                if (!alone && Conventions.PAGE_TYPES.contains(name.head())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The attributes that are no list and say nothing about paging or about the answer. */
    public Map<String, JsonNode> ownData() {
        if (ownData == null) {
            ownData = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> field : attributes.properties()) {
                if (!field.getKey().equals(list)
                        && !field.getValue().isArray()
                        && isData(field.getKey(), field.getValue())) {
                    ownData.put(field.getKey(), field.getValue());
                }
            }
        }
        return ownData;
    }

    private boolean isData(String key, JsonNode value) {
        Name name = Name.of(key);
        if (name.isIdentity()
                || (name.has("order") && name.words.size() == 2 && !name.has("sort") && !name.has("by"))) {
            return true;
        }
        boolean flat = value.valueStream().noneMatch(JsonNode::isContainer);
        boolean aboutAnswer = (flat && Conventions.ENVELOPE_WORDS.containsAll(name.words))
                || (value.isObject() && name.isAboutAnswer());
        return !aboutAnswer
                && !(name.isGeneral() && !name.fits.isEmpty() && !value.isObject())
                && signs.stream().noneMatch(sign -> sign.key().equals(key));
    }

    /** Beside a list of plain values, a field such as {@code BootNext} names one of them and is no token. */
    private static boolean isSetting(Sign sign) {
        return sign.role() == Role.NEXT
                && !sign.name().isGeneral()
                && sign.name().head().equals("next")
                && sign.link("next") == null;
    }

    /**
     * The sign's role for these members, or null if it is about something else. With no other sign of paging, a total may be
     * money, a statistic or a sum, and a count of pages that of a book.
     */
    private @Nullable Role roleOf(Sign sign, List<? extends Node> members) {
        boolean paged = has(Role.PAGE) || has(Role.OFFSET) || has(Role.SIZE) || has(Role.NEXT);
        if (sign.role() == Role.PAGES) {
            return paged
                            || has(Role.TOTAL)
                            || has(Role.COUNT)
                            || sign.sure()
                            || ownData().isEmpty()
                    ? Role.PAGES
                    : null;
        }
        if (sign.role() == Role.MATCHED) {
            // Some servers write 0 where no filter was given.
            return sign.number() < members.size() ? null : Role.MATCHED;
        }
        if (sign.role() == Role.CURSOR) {
            // A resource may carry the token by which it is found in a list of its kind.
            return isEntity() && isAddressedById() ? null : Role.CURSOR;
        }
        if ((sign.role() != Role.TOTAL && sign.role() != Role.COUNT)
                || sign.number() <= members.size()
                || paged
                || has(Role.PAGES)) {
            return sign.role();
        }
        // On an order, "item_total" is what the items cost, while "total_items" counts them.
        boolean mayBeSubtotal = sign.name().head().equals("total") && isEntity();
        boolean plain = !sign.sure()
                || mayBeSubtotal
                || (sign.role() == Role.COUNT && sign.name().isGeneral());
        if (!plain) {
            return sign.role();
        }
        if (hasMoney()
                || hasCostOfLines(members)
                || (mayBeSubtotal
                        && !sign.key().equals("total")
                        && attributes.path("total").isNumber())) {
            return isNamedInAddress() ? Role.DOUBTFUL_TOTAL : null;
        }
        if (isSum(sign, members)) {
            return isEntity() || hasOtherColumnSum(sign, members) ? null : Role.DOUBTFUL_TOTAL;
        }
        boolean side = list != null && Name.of(list).isSideList();
        return !sign.sure() && isStatistic(members, side) ? (side ? null : Role.DOUBTFUL_TOTAL) : sign.role();
    }

    /** A page of search results may have a title or an id, and so pass for a thing whose total is money. */
    private boolean mayCountMembers(Sign sign, List<? extends Node> members) {
        if (sign.role() != Role.TOTAL
                || sign.number() <= members.size()
                || members.isEmpty()
                || list == null
                || isAddressedById()) {
            return false;
        }
        boolean onlyTitled = ownData().entrySet().stream()
                .filter(this::identifies)
                .allMatch(field ->
                        Conventions.TITLES.contains(Name.of(field.getKey()).head()));
        boolean listsLines = hasMoney()
                || members.get(0).json().propertyNames().stream()
                        .anyMatch(key -> Name.of(key).hasAny(Conventions.ON_LINES));
        return isNamedInAddress()
                || (!listsLines
                        && (onlyTitled
                                || (Name.of(list).isUsualList()
                                        && !Name.of(list).head().equals("item"))));
    }

    private boolean isNamedInAddress() {
        return ownKey.get().equals(list) && !Name.of(ownKey.get()).head().equals("item");
    }

    private boolean hasMoney() {
        return ownData().keySet().stream().anyMatch(key -> Name.of(key).hasAny(Conventions.MONEY));
    }

    /** Statistics have other counts beside their total, and rows with no identity. */
    private boolean isStatistic(List<? extends Node> members, boolean side) {
        boolean identified = members.isEmpty()
                || members.get(0).json().propertyNames().stream()
                        .anyMatch(key ->
                                Conventions.IDENTITY.contains(Name.of(key).head()) || key.equals("key"));
        return (side || !identified) && ownData().values().stream().anyMatch(JsonNode::isIntegralNumber);
    }

    /** Whether another number of the holder has a column too, as "uniques" does beside the "count" of visits. */
    private boolean hasOtherColumnSum(Sign sign, List<? extends Node> members) {
        return members.get(0).json().has(sign.key())
                && ownData().keySet().stream()
                        .anyMatch(key -> members.get(0).json().path(key).isNumber());
    }

    private static boolean isSum(Sign sign, List<? extends Node> members) {
        return summed(members).stream().anyMatch(key -> sum(members, key, null) == sign.number());
    }

    /** Whether a total adds up one column times another, as an order's does its prices and quantities. */
    private boolean hasCostOfLines(List<? extends Node> members) {
        List<String> columns = summed(members);
        return columns.stream()
                .anyMatch(key -> columns.stream()
                        .anyMatch(times -> !times.equals(key)
                                && sum(members, key, times) == Sign.numberOf(attributes.path("total"))));
    }

    private static List<String> summed(List<? extends Node> members) {
        return members.stream()
                .limit(1)
                .flatMap(member -> member.json().propertyNames().stream())
                .filter(key -> Conventions.SUMMED.contains(Name.of(key).head()) || Conventions.SUMMED.contains(key))
                .toList();
    }

    private static long sum(List<? extends Node> members, String key, @Nullable String times) {
        return Math.round(members.stream()
                .mapToDouble(member -> member.json().path(key).asDouble(0)
                        * (times == null ? 1 : member.json().path(times).asDouble(0)))
                .sum());
    }
}
