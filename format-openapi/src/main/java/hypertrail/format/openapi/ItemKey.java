package hypertrail.format.openapi;

import hypertrail.paging.internal.signs.Name;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the attribute of a list's members that fills the last variable of their path. */
final class ItemKey {
    private static final List<String> FOR_NUMBERS = List.of("id", "number");
    private static final List<String> FOR_TEXT =
            List.of("slug", "login", "username", "key", "name", "uuid", "sha", "id");

    private static final Map<String, List<String>> SYNONYMS =
            Map.of("index", List.of("number"), "username", List.of("login"));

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
        // issue_number is looked for as it stands, then without the list's noun, then without any first words.
        int afterNoun = Collections.indexOfSubList(words, Nouns.words(item.noun())) == 0
                ? Nouns.words(item.noun()).size()
                : 0;
        return Stream.of(
                        named(attributes, words, parameter),
                        Stream.ofNullable(inInnerObject(member, words, item.noun())),
                        named(attributes, words.subList(afterNoun, words.size()), parameter),
                        IntStream.range(1, words.size())
                                .boxed()
                                .flatMap(from -> named(attributes, words.subList(from, words.size()), parameter)),
                        Stream.ofNullable(byKind(item, parameter, last, attributes)))
                .flatMap(found -> found)
                .findFirst()
                .orElse(null);
    }

    private static Stream<String> named(List<String> attributes, List<String> words, String parameter) {
        return attributes.stream()
                .filter(name -> Nouns.same(name, String.join("_", words)))
                .sorted(Comparator.comparing(name -> !name.equals(parameter)));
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
        List<String> likely = SYNONYMS.getOrDefault(last, type != null && type.isNumber() ? FOR_NUMBERS : FOR_TEXT);
        boolean namesTheThing = Nouns.words(parameter).size() == 1 || Nouns.same(parameter, item.noun());
        return Stream.concat(
                        attributes.stream()
                                .filter(name ->
                                        Nouns.same(name, Name.of(item.noun()).head() + "_" + last)),
                        likely.stream()
                                .filter(name -> namesTheThing
                                        && (SYNONYMS.containsKey(last)
                                                || !Name.of(last).isIdentity())
                                        && attributes.contains(name)))
                .findFirst()
                .orElse(null);
    }
}
