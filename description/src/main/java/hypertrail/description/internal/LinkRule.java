package hypertrail.description.internal;

import hypertrail.internal.text.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a description says about one link.
 *
 * @param templates several if the name is ambiguous
 * @param method null for a link that is read
 */
record LinkRule(List<LinkTemplate> templates, @Nullable String method, Standing standing) {
    enum Standing {
        /** It replaces the server's link of its name. */
        DECLARED,
        /** It gives way to whatever the server has under its name. */
        INFERRED,
        /** It is shown as advice, and never followed. */
        SUGGESTED
    }

    LinkTemplate template() {
        return templates.get(0);
    }

    /** The rule with only the addresses that lie below a path, or null if none does. */
    @Nullable
    LinkRule below(String path) {
        List<LinkTemplate> below =
                templates.stream().filter(template -> template.liesBelow(path)).toList();
        return below.isEmpty() ? null : new LinkRule(below, method, standing);
    }

    /** Why the link must not be followed, as a phrase that follows its name, or null. */
    @Nullable
    String whyRefused(String name) {
        if (standing != Standing.SUGGESTED && templates.size() == 1) {
            return null;
        }
        String option = Messages.option("--link", name + "=" + template());
        return standing == Standing.SUGGESTED
                ? "is only suggested, since a name does not prove what an id refers to. If it is right, add " + option
                : "is ambiguous: "
                        + Messages.list(
                                templates.stream().map(LinkTemplate::toString).toList()) + ". Choose one, as in "
                        + option;
    }
}
