package hypertrail;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import hypertrail.internal.text.Json;
import hypertrail.internal.text.Messages;
import hypertrail.internal.text.Secrets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;

/**
 * A typed reference from one resource to another. Immutable.
 *
 * <p>A plain Jackson 2 or 3 mapper writes it as an object with {@code rel}, an absolute {@code href} and the other
 * parts that it has, and reads it from such an object or from an address.
 */
public final class Link {
    private final Builder parts;
    private final @Nullable Url base;

    private Link(Builder parts, @Nullable Url base) {
        this.parts = parts;
        this.base = base;
    }

    /** A link with nothing but a rel and an href. */
    public static Link of(String rel, String href) {
        return new Link(new Builder(rel, href), null);
    }

    /** Starts a link with more to say. */
    public static Builder builder(String rel, String href) {
        return new Builder(rel, href);
    }

    /** The relation, as the document spells it. */
    public String rel() {
        return parts.rel;
    }

    /** The target as the document spells it: possibly relative, possibly a template. */
    public String href() {
        return parts.href;
    }

    /** The method that the link declares, in upper case. */
    public Optional<String> method() {
        return Optional.ofNullable(parts.method);
    }

    /** Whether following the link only reads: it declares no method, or GET. */
    public boolean isReadable() {
        return parts.method == null || parts.method.equals("GET");
    }

    /** The key that tells links of one rel apart. */
    public Optional<String> name() {
        return Optional.ofNullable(parts.name);
    }

    /** A label for people. */
    public Optional<String> title() {
        return Optional.ofNullable(parts.title);
    }

    /** The media type that the target is said to have. */
    public Optional<String> type() {
        return Optional.ofNullable(parts.type);
    }

    /** The profile that the target is said to follow. */
    public Optional<String> profile() {
        return Optional.ofNullable(parts.profile);
    }

    /** The language that the target is said to be in. */
    public Optional<String> hreflang() {
        return Optional.ofNullable(parts.hreflang);
    }

    /** Present when the link is deprecated: usually the address of an explanation. */
    public Optional<String> deprecation() {
        return Optional.ofNullable(parts.deprecation);
    }

    /** The JSON Pointer to the part of the target document that the link means, when it means only a part. */
    public Optional<String> pointer() {
        return Optional.ofNullable(parts.pointer);
    }

    /** Whether the link was inferred from a naming convention. It then never hides an attribute of its name. */
    public boolean isImplied() {
        return parts.implied;
    }

    /** Whether a description supplied the link, and not the server. It then never hides an attribute of its name. */
    public boolean isDescribed() {
        return parts.described;
    }

    /** The member whose key the link was built from. */
    public Optional<Identity> identity() {
        return Optional.ofNullable(parts.identity);
    }

    /** The href as a template, when it is one. */
    public Optional<UriTemplate> template() {
        if (parts.literal || parts.href.indexOf('{') < 0) {
            return Optional.empty();
        }
        try {
            return Optional.of(UriTemplate.parseLeniently(parts.href.strip()));
        } catch (SyntaxException bracesThatAreData) {
            return Optional.empty();
        }
    }

    /**
     * The absolute target, with optional template variables left out.
     *
     * @throws HypertrailException if a required variable is missing or the href is malformed
     */
    public Url url() {
        return url(Map.of());
    }

    /**
     * The absolute target. Arguments fill the template; the rest join the query, where they replace parameters of the
     * same name. Values are those of {@link UriTemplate#expand}.
     *
     * @throws HypertrailException if a required variable is missing or the href is malformed
     */
    public Url url(Map<String, ?> arguments) {
        if (parts.refusal != null) {
            throw new HypertrailException("The link '" + Messages.printable(parts.rel) + "' " + parts.refusal);
        }
        return LinkTarget.resolve(this, base, arguments);
    }

    /** A copy with another relation. */
    public Link withRel(String rel) {
        return new Link(parts.copy(rel), base);
    }

    /** A copy that declares this method. */
    public Link withMethod(String method) {
        return new Link(parts.copy().method(method), base);
    }

    /** A copy that resolves against the given address. The links of a {@link Node} already resolve against its URL. */
    public Link withBase(Url base) {
        return new Link(parts, base);
    }

    @JsonValue
    Map<String, Object> toJson() {
        return LinkJson.write(this, base);
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Link fromJson(Object json) {
        return LinkJson.read(json);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link link
                && Objects.equals(base, link.base)
                && parts.all().equals(link.parts.all());
    }

    @Override
    public int hashCode() {
        return Objects.hash(parts.rel, parts.href);
    }

    @Override
    public String toString() {
        return parts.rel + " -> " + (parts.method == null ? "" : parts.method + " ") + Secrets.maskUrl(parts.href);
    }

    /** Collects the parts of a link. A null leaves a part unset. */
    public static final class Builder {
        private final String rel;
        private final String href;
        private @Nullable String method;
        private @Nullable String name;
        private @Nullable String title;
        private @Nullable String type;
        private @Nullable String profile;
        private @Nullable String hreflang;
        private @Nullable String deprecation;
        private @Nullable String pointer;
        private boolean literal;
        private boolean implied;
        private boolean described;
        private @Nullable Identity identity;
        private @Nullable String refusal;

        private Builder(String rel, String href) {
            this.rel = requireNonNull(rel, "rel");
            this.href = requireNonNull(href, "href");
        }

        /** Sets {@link Link#method()}, in any case. */
        public Builder method(@Nullable String method) {
            this.method =
                    method == null || method.isBlank() ? null : method.strip().toUpperCase(Locale.ROOT);
            return this;
        }

        /** Sets {@link Link#name()}. */
        public Builder name(@Nullable String name) {
            this.name = name;
            return this;
        }

        /** Sets {@link Link#title()}. */
        public Builder title(@Nullable String title) {
            this.title = title;
            return this;
        }

        /** Sets {@link Link#type()}. */
        public Builder type(@Nullable String type) {
            this.type = type;
            return this;
        }

        /** Sets {@link Link#profile()}. */
        public Builder profile(@Nullable String profile) {
            this.profile = profile;
            return this;
        }

        /** Sets {@link Link#hreflang()}. */
        public Builder hreflang(@Nullable String hreflang) {
            this.hreflang = hreflang;
            return this;
        }

        /** Sets {@link Link#deprecation()}. */
        public Builder deprecation(@Nullable String deprecation) {
            this.deprecation = deprecation;
            return this;
        }

        /** Sets {@link Link#pointer()}. */
        public Builder pointer(@Nullable String pointer) {
            this.pointer = pointer;
            return this;
        }

        /** With false, braces in the href are data. By default an href that parses as a template is one. */
        public Builder templated(boolean templated) {
            this.literal = !templated;
            return this;
        }

        /** Sets {@link Link#isImplied()}. */
        public Builder implied(boolean implied) {
            this.implied = implied;
            return this;
        }

        /** Sets {@link Link#isDescribed()}. */
        public Builder described(boolean described) {
            this.described = described;
            return this;
        }

        /** Sets {@link Link#identity()}. */
        public Builder identity(@Nullable Identity identity) {
            this.identity = identity;
            return this;
        }

        /** Makes {@link Link#url()} fail. The reason follows the words "The link 'rel'". */
        public Builder refused(@Nullable String reason) {
            this.refusal = reason;
            return this;
        }

        /**
         * Takes the members that JSON link objects commonly have from such an object: {@code method}, {@code name},
         * {@code title}, {@code type}, {@code profile}, {@code hreflang}, {@code deprecation} and {@code templated}.
         * Members that are absent or of the wrong JSON type are passed over.
         */
        public Builder describedBy(JsonNode object) {
            if (object.size() == 1 && object.has("href")) {
                return this;
            }
            literal = !object.path("templated").booleanValue(!literal);
            return method(text(object, "method", method))
                    .name(text(object, "name", name))
                    .title(text(object, "title", title))
                    .type(text(object, "type", type))
                    .profile(text(object, "profile", profile))
                    .hreflang(text(object, "hreflang", hreflang))
                    .deprecation(
                            object.path("deprecation").equals(BooleanNode.TRUE)
                                    ? ""
                                    : text(object, "deprecation", deprecation));
        }

        private static @Nullable String text(JsonNode object, String member, @Nullable String otherwise) {
            String text = Json.string(object, member);
            return text != null ? text : otherwise;
        }

        /** Builds the link. Later changes to this builder do not affect it. */
        public Link build() {
            return new Link(copy(), null);
        }

        private Builder copy() {
            return copy(rel);
        }

        private Builder copy(String newRel) {
            Builder copy = new Builder(newRel, href);
            copy.method = method;
            copy.literal = literal;
            copy.described(described).identity(identity).refused(refusal);
            copy.name(name).title(title).type(type).profile(profile).hreflang(hreflang);
            return copy.deprecation(deprecation).pointer(pointer).implied(implied);
        }

        private List<@Nullable Object> all() {
            return Arrays.asList(
                    rel,
                    href,
                    method,
                    name,
                    title,
                    type,
                    profile,
                    hreflang,
                    deprecation,
                    pointer,
                    literal,
                    implied,
                    described,
                    identity,
                    refusal);
        }
    }
}
