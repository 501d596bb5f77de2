package hypertrail.format.odata;

import hypertrail.Action;
import hypertrail.Field;
import hypertrail.Link;
import hypertrail.internal.model.NodeMessages;
import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Messages;
import hypertrail.spi.Findings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reports an entity's own address, its navigation properties and its bound operations. */
final class EntityLinks {
    private final Model model;
    private final Resource node;
    private final Place place;
    private final boolean isSelection;

    EntityLinks(Model model, Resource node, Place place, boolean isSelection) {
        this.model = model;
        this.node = node;
        this.isSelection = isSelection;
        this.place = node.link("self")
                .filter(self -> !self.isImplied())
                .map(self -> place.at(self.url().toString()))
                .orElse(place);
    }

    /** The own address is left out unless the missing name may be found there, since it would cost a request. */
    void report(String missing, Findings findings) {
        List<Model.Type> lineage = model.lineage(place.type());
        boolean isEntity = lineage.stream().anyMatch(type -> !type.key().isEmpty())
                || (place.set() != null && place.path().isEmpty());
        Model.Property property = model.property(place.type(), missing);
        boolean mayBeLeftOut = isSelection
                && (property != null ? !property.navigates() : lineage.stream().anyMatch(Model.Type::isOpen));
        if (!findings.hasLink("self") && (mayBeLeftOut || (isEntity && missing.equals("self")))) {
            findings.link(link("self", place.address()).build());
        }
        Set<String> operations = new HashSet<>();
        for (Model.Type type : lineage) {
            type.properties().values().stream()
                    .filter(each -> each.navigates() && !node.json().has(each.name()) && !findings.hasLink(each.name()))
                    .forEach(each -> findings.link(link(each.name(), place.below(model, type.name(), each.name()))
                            .build()));
            for (Model.Operation operation : model.operations.getOrDefault(type.name(), List.of())) {
                if ((operation.isAction() || operation.parameters().size() == 1) && operations.add(operation.name())) {
                    report(operation, type, findings);
                }
            }
        }
    }

    /** A function is a link if it needs no argument. */
    private void report(Model.Operation operation, Model.Type type, Findings findings) {
        String address = place.below(model, type.name(), operation.namespace() + "." + operation.name());
        if (operation.isAction()) {
            List<Field> fields = operation.parameters().stream()
                    .skip(1)
                    .map(parameter -> Field.of(parameter.name()))
                    .toList();
            findings.action(
                    Action.of(link(operation.name(), address).method("POST").build())
                            .withFields(fields)
                            .withBodyRequired(true));
        } else if (!node.json().has(operation.name()) && !findings.hasLink(operation.name())) {
            findings.link(link(operation.name(), address == null ? null : address + "()")
                    .build());
        }
    }

    private Link.Builder link(String rel, @Nullable String address) {
        if (address != null) {
            return Link.builder(rel, address).templated(false).described(true);
        }
        return Link.builder(rel, "")
                .described(true)
                .refused(
                        "cannot be built: this " + Messages.printable(place.type()) + " at "
                                + NodeMessages.address(node)
                                + " lacks its key, or the context names no entity set. Keep the key in $select, or ask for odata.metadata=full.");
    }
}
