package hypertrail.paging.internal;

import static java.util.Objects.requireNonNull;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import hypertrail.internal.text.Json;
import hypertrail.paging.internal.signs.Role;
import hypertrail.paging.internal.signs.Sign;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.LongNode;

/** A strategy that builds the request for a list's next page. It knows no names but those that it was given. */
sealed interface Advance {
    /** A GET, or with a body a POST. */
    record Target(Url url, @Nullable JsonNode post) {}

    /** The request for the page after this one, or null where the strategy leads no further. */
    @Nullable
    Target after(Page page);

    /** The value of {@code --paging} that names this strategy, if one does. */
    default @Nullable String option() {
        return null;
    }

    /** Whether a page that was asked for in this way says that it stands elsewhere than right after the one before. */
    default boolean isMisplaced(Page before, Page later) {
        return false;
    }

    /** A link that this one page offers. */
    record ByLink(NextLink link, Target target) implements Advance {
        @Override
        public Target after(Page page) {
            return target;
        }

        @Override
        public String option() {
            Sign sign = link.sign();
            return target.post != null ? "post" : sign == null ? "links" : "link:" + sign.place();
        }
    }

    /** An address that a plug-in has named for this one page. */
    record ByPlugIn(String name, Url url) implements Advance {
        @Override
        public Target after(Page page) {
            return new Target(url, null);
        }
    }

    /** The address at a place. */
    record ByAddress(String place) implements Advance {
        @Override
        public @Nullable Target after(Page page) {
            JsonNode value = Places.valueAt(page, place);
            Sign sign = new Sign(Role.NEXT, place, "url", value, true);
            Link link = value.isString() ? Link.of("next", value.stringValue()) : sign.link("next");
            if (Places.isEmpty(value) || (link == null && !sign.isSet())) {
                return null;
            }
            if (link == null) {
                throw new HypertrailException(
                        "the place that --paging names holds " + Json.kind(value) + ", and no address");
            }
            return new Target(link.withBase(page.node.url()).url(), null);
        }

        @Override
        public String option() {
            return "link:" + place;
        }
    }

    /** The value at a place, sent as a parameter. If it goes alone, the other parameters are dropped. */
    record ByToken(Parameter parameter, String place, boolean alone) implements Advance {
        @Override
        public @Nullable Target after(Page page) {
            JsonNode token = Places.valueAt(page, place);
            return Places.isEmpty(token) ? null : parameter.set(page, token, alone);
        }

        @Override
        public String option() {
            return (alone ? "token-only:" : "token:") + parameter.name() + "=" + place;
        }
    }

    /** The members of the object at a place, each sent as a parameter. */
    record ByParameters(String place) implements Advance {
        @Override
        public @Nullable Target after(Page page) {
            Map<String, String> values = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> field : Places.valueAt(page, place).properties()) {
                if (!field.getValue().isContainer() && !field.getValue().isNull()) {
                    values.put(field.getKey(), Json.text(field.getValue()));
                }
            }
            return values.isEmpty() ? null : new Target(Parameters.with(requireNonNull(page.address()), values), null);
        }
    }

    /** A parameter that is raised by the members read. The first counts where the request does not have it. */
    record ByOffset(Parameter parameter, long first) implements Advance {
        @Override
        public Target after(Page page) {
            return parameter.set(page, LongNode.valueOf(parameter.number(page, first) + page.size()), false);
        }

        @Override
        public String option() {
            return "offset:" + parameter.name();
        }

        @Override
        public boolean isMisplaced(Page before, Page later) {
            return differs(before, later, Role.OFFSET, before.size());
        }
    }

    /** A parameter that is raised by one. The first counts where the request does not have it. */
    record ByPage(Parameter parameter, long first) implements Advance {
        @Override
        public Target after(Page page) {
            return parameter.set(page, LongNode.valueOf(parameter.number(page, first) + 1), false);
        }

        @Override
        public String option() {
            return "page:" + parameter.name();
        }

        @Override
        public boolean isMisplaced(Page before, Page later) {
            return differs(before, later, Role.OFFSET, before.size()) || differs(before, later, Role.PAGE, 1);
        }

        /**
         * The strategies to try where the first page's number is not given. Page 1 comes before page 2: if pages count from
         * 1, it repeats the first and is dropped, and if they count from 0, page 2 would skip one unnoticed.
         */
        static List<Advance> fromEither(Parameter parameter, Page page) {
            Sign stated = page.signs.pageNumber();
            if (parameter.number(page, -1) >= 0 || (stated != null && stated.number() > 0)) {
                return List.of(new ByPage(parameter, stated == null ? 1 : stated.number()));
            }
            return List.of(new ByPage(parameter, 0), new ByPage(parameter, 1));
        }
    }

    private static boolean differs(Page page, Page later, Role role, int step) {
        Sign before = page.signs.first(role);
        long after = later.signs.number(role);
        // A plain "start" or "from" that stays the same is no offset.
        boolean counts = before != null
                && after >= 0
                && (role == Role.PAGE || before.name().countsFromZero() || after != before.number());
        return counts && after != requireNonNull(before).number() + step;
    }
}
