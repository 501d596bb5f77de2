package hypertrail.paging.internal;

import hypertrail.HypertrailException;
import hypertrail.Link;
import hypertrail.Url;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What follows a page. */
public sealed interface Next {
    /** The list is whole, or the user asked for no more. The reason follows "the list ends:", and the notice is worth a warning. */
    record End(String reason, @Nullable String notice) implements Next {
        public End(String reason) {
            this(reason, null);
        }
    }

    /**
     * The request for the next page.
     *
     * @param link the link that leads there, or null if the address was worked out
     * @param post the body, if the request is a POST
     * @param rule how the page was found, in words
     * @param option the {@code --paging} that would name the same strategy, as a shell takes it
     * @param unsure whether only the answer can tell that it is the next page
     */
    record Fetch(
            Url url,
            @Nullable Link link,
            @Nullable JsonNode post,
            String rule,
            @Nullable String option,
            boolean unsure) implements Next {}

    /** More follows and cannot be read. The message names the page and the evidence, and then what would help. */
    record Cut(String message, @Nullable Throwable cause) implements Next {
        /** A linked page that could not be fetched fails as any request does. */
        public HypertrailException error() {
            return cause instanceof HypertrailException own && message.equals(own.getMessage())
                    ? own
                    : new HypertrailException(message, cause);
        }
    }
}
