package hypertrail.cli;

import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.Node;
import hypertrail.internal.concurrent.Futures;
import hypertrail.internal.model.Metadata;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.Paging;
import hypertrail.query.Query;
import hypertrail.spi.Session;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Show what can be followed, submitted or read from a resource.",
        footer = {"", "Examples:", "  hypertrail links demo:", "  hypertrail links demo: 'accounts[0].invoices[-1]'"})
final class LinksCommand implements Callable<Integer> {
    @Mixin
    PathOptions pathOptions = new PathOptions();

    @Parameters(index = "1", arity = "0..1", paramLabel = "PATH", description = "The way from there to the resource.")
    @Nullable
    String path;

    @Mixin
    ClientOptions client = new ClientOptions();

    private final Console console;

    LinksCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Query query = path == null ? null : pathOptions.query(path);
        try (PathStart start = pathOptions.open(client, console);
                Stream<Node> nodes = query == null ? Stream.of(start.node()) : start.stream(query)) {
            console.whenBroken(nodes::close);
            Paging paging = new Paging(start.session().api.settings());
            AtomicBoolean first = new AtomicBoolean(true);
            nodes.forEach(node -> console.print((first.getAndSet(false) ? "" : "\n")
                    + start.session().mask(Listing.of(withMetadata(node, start.session().api), paging))));
        }
        return Main.COMPLETE;
    }

    /** The links in the document are worth showing even if the metadata cannot be read. */
    private Resource withMetadata(Node node, Hypertrail api) {
        try (Session session = api.begin()) {
            return Futures.await(Metadata.addTo(Resource.of(node), "self", session));
        } catch (HypertrailException e) {
            console.warn("Warning: " + e.getMessage());
            return Resource.of(node);
        }
    }
}
