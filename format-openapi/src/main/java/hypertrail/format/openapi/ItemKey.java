package hypertrail.format.openapi;

import hypertrail.paging.internal.signs.Name;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the attribute of a list's members that fills the last variable of their path. */
final class ItemKey {
    private static final List<String> FOR_NUMBERS = List.of("id", "number");
    private static final List<String> FOR_TEXT = List.of("slug", "login", "username", "key", "name", "uuid", "id");

    private ItemKey() {}

    /** The parameter's name is matched first, since {@code id} is not always the key. It is null if nothing fits. */
    static @Nullable String of(Endpoint item, Schema member) {
        String parameter = item.variables.get(item.variables.size() - 1);
        List<String> words = Nouns.words(parameter);
        if (words.isEmpty()) {
            return null;
        }
        List<String> attributes = member.properties().entrySet().stream()
                .filter(field -> field.getValue().isPlain() && field.getKey().matches("\\w[\\w-]*"))
                .map(Map.Entry::getKey)
                .toList();
        String last = words.get(words.size() - 1);
        if (attributes.isEmpty()) {
            return member.properties().isEmpty() && (last.equals("id") || words.size() == 1) ? last : null;
        }
        // issue_number is looked for as it stands, and then as number.
        for (int from = 0; from < words.size(); from++) {
            String rest = String.join("_", words.subList(from, words.size()));
            String found = attributes.stream()
                    .filter(name -> Nouns.same(name, rest))
                    .min(Comparator.comparing(name -> !name.equals(parameter)))
                    .orElse(null);
            if (found != null) {
                return found;
            }
            String inner = from == 0 ? inInnerObject(member, words, item.noun()) : null;
            if (inner != null) {
                return inner;
            }
        }
        return byKind(item, parameter, last, attributes);
    }

    /** Under /members/{user_id}, the key is the id of the member's user. */
    private static @Nullable String inInnerObject(Schema member, List<String> words, String noun) {
        Schema inner = words.size() == 2 && !Nouns.same(words.get(0), noun)
                ? member.properties().get(words.get(0))
                : null;
        return inner != null && inner.properties().containsKey(words.get(1)) ? words.get(0) + "." + words.get(1) : null;
    }

    /** The parameter only names the thing, as {@code org} does, or its attribute has the thing's name in front. */
    private static @Nullable String byKind(Endpoint item, String parameter, String last, List<String> attributes) {
        Schema type = item.inPath.get(parameter);
        List<String> likely =
                last.equals("index") ? List.of("number") : type != null && type.isNumber() ? FOR_NUMBERS : FOR_TEXT;
        boolean namesTheThing = Nouns.words(parameter).size() == 1 || Nouns.same(parameter, item.noun());
        return Stream.concat(
                        attributes.stream()
                                .filter(name ->
                                        Nouns.same(name, Name.of(item.noun()).head() + "_" + last)),
                        likely.stream()
                                .filter(name ->
                                        namesTheThing && !Name.of(last).isIdentity() && attributes.contains(name)))
                .findFirst()
                .orElse(null);
    }
}
