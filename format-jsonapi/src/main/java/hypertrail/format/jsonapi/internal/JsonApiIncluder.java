package hypertrail.format.jsonapi.internal;

import hypertrail.internal.model.Includer;
import hypertrail.internal.model.Inclusion;
import hypertrail.internal.model.Needs;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Percent;
import hypertrail.spi.Session;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Plans the parameter {@code include} from the relationships that a page's resources only link to. */
public final class JsonApiIncluder implements Includer {
    /** Called by the service loader. */
    public JsonApiIncluder() {}

    /** A page that includes resources already, or has a sparse fieldset, would change in other ways too. */
    @Override
    public CompletableFuture<Optional<Inclusion>> plan(
            Resource page, List<Resource> members, Needs needs, int pages, Session session) {
        String query = Percent.decode(page.url().query().orElse(""));
        boolean isPlain = page.isEmbeddedList("data")
                && page.json().path("included").isEmpty()
                && !query.matches("(?s)(.*&)?(include=|fields\\[).*");
        return CompletableFuture.completedFuture(
                isPlain
                        ? Optional.ofNullable(new Include(needs, query, pages, List.of()).widened(members))
                        : Optional.empty());
    }
}
