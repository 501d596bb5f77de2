package hypertrail.spi;

import hypertrail.Action;
import hypertrail.Link;
import hypertrail.internal.model.Extraction;
import tools.jackson.databind.JsonNode;

/**
 * Where a {@link LinkExtractor} reports. Members of the object that nobody {@linkplain #control claims} are its
 * attributes. Hrefs are given as written; Hypertrail resolves them.
 */
public sealed interface Findings permits Extraction {

    /** Reports a link. The rel {@code self} gives the object's own address, and {@code next} its next page. */
    void link(Link link);

    /** Whether a link of this rel has been reported already, so that a convention can yield to a format. */
    boolean hasLink(String rel);

    /** Reports that the links of a rel were written as an array, and so are a list even if there is one or none. */
    void linkArray(String rel);

    /** Reports an action. */
    void action(Action action);

    /** Reports an embedded resource, or an array of them. Reports for one rel add up to a list. */
    void embedded(String rel, JsonNode resources);

    /** Reports an attribute that is not simply a member of the object. */
    void attribute(String name, JsonNode value);

    /** Claims a member of the object for the format. It is then no attribute, and paths read it as plain JSON. */
    void control(String member);

    /** Whether an earlier extractor has claimed the member. */
    boolean isControl(String member);

    /** Names the rel or array attribute that is the object's member list. The first report counts. */
    void members(String name);

    /** As {@link #members}, but only if the object has a next page or nothing else but controls and paging fields. */
    void membersIfPage(String name);

    /** Reports where one particular list of the object goes on, when that is not the object's own next page. */
    void nextPage(String list, Link link);

    /** Reports that the object is no resource itself, and only stands for the target of this link. */
    void reference(Link link);

    /** Declares a CURIE for this object and those inside it. The template has the variable {@code {rel}}. */
    void curie(String prefix, String template);

    /** Reports that the document describes an error, in words for the message of the failed request. */
    void error(String description);

    /** Reports that the object is one resource, so that a link called {@code next} leads to another and to no page. */
    void single();

    /** Reports that the document says there is no resource, so that a link to it gives null. */
    void nothing();

    /** Keeps the remaining extractors from looking at this object, because the format accounts for all of it. */
    void exclusive();
}
