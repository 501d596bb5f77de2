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
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Reports an entity's own address, its navigation properties and its bound operations. */
final class EntityLinks {
    private final Model model;
    private final Entities entities;
    private final Resource node;
    private final Place place;
    private final boolean isSelection;

    EntityLinks(Model model, Entities entities, Resource node, Place place, boolean isSelection) {
        this.entities = entities;
        this.model = model;
        this.node = node;
        this.isSelection = isSelection;
        this.place = node.link("self")
                .filter(self -> !self.isImplied())
                .map(self -> place.at(model, self.url().toString()))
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

        for (Model.Type type : lineage) {
            type.properties().values().stream()
                    .filter(each -> each.navigates() && !node.json().has(each.name()) && !findings.hasLink(each.name()))
                    .forEach(each -> findings.link(link(each.name(), place.below(model, type.name(), each.name()))
                            .build()));
        }
        List<Model.Operation> operations = available(lineage, isEntity);
        for (Model.Operation operation : operations) {
            List<Model.Operation> namesakes = operations.stream()
                    .filter(each -> each.name().equals(operation.name()))
                    .toList();
            List<Model.Operation> advertised = namesakes.stream()
                    .filter(each -> advertisement(each).isObject())
                    .toList();
            if (namesakes.size() == 1 || advertised.equals(List.of(operation))) {
                report(operation.name(), operation, findings);
            } else if (!advertised.contains(operation)
                    || node.action(operation.qualifiedName()).isEmpty()) {
                report(operation.qualifiedName(), operation, findings);
            }
        }
    }

    /** Of each operation the overload for the nearest type, unless the entity advertises it as null or it needs arguments in its address. */
    private List<Model.Operation> available(List<Model.Type> lineage, boolean isEntity) {
        Set<String> seen = new HashSet<>();
        return Stream.concat(
                        lineage.stream().map(Model.Type::name),
                        Stream.of(Model.ANY_ENTITY).filter(any -> isEntity))
                .flatMap(type -> model.operations.getOrDefault(type, List.of()).stream())
                .filter(operation ->
                        operation.isAction() || operation.parameters().size() == 1)
                .filter(operation -> seen.add(operation.qualifiedName())
                        && !advertisement(operation).isNull())
                .toList();
    }

    /** The member {@code #Namespace.name}, which may use an alias. */
    private JsonNode advertisement(Model.Operation operation) {
        return node.json().properties().stream()
                .filter(member -> member.getKey().startsWith("#")
                        && model.qualified(member.getKey().substring(1).replaceFirst("\\(\\)$", ""))
                                .equals(operation.qualifiedName()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private void report(String name, Model.Operation operation, Findings findings) {
        String edit = operation.isAction() ? entities.editAddress(node.json()) : null;
        String usual = (edit == null ? place : place.at(model, edit))
                .below(model, operation.parameters().get(0).type(), operation.qualifiedName());
        String target = entities.target(advertisement(operation));
        String address = target != null ? target : usual == null || operation.isAction() ? usual : usual + "()";
        if (operation.isAction()) {
            List<Field> fields = operation.parameters().stream()
                    .skip(1)
                    .map(parameter -> Field.of(parameter.name()))
                    .toList();
            findings.action(Action.of(link(name, address).method("POST").build())
                    .withFields(fields)
                    .withBodyRequired(true));
        } else if (!node.json().has(name) && !findings.hasLink(name)) {
            findings.link(link(name, address).build());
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
