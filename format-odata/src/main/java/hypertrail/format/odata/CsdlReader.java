package hypertrail.format.odata;

import hypertrail.HypertrailException;
import hypertrail.format.odata.Model.EntitySet;
import hypertrail.format.odata.Model.Operation;
import hypertrail.format.odata.Model.Property;
import hypertrail.internal.text.Messages;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads CSDL in XML as a stream. It loads no DTD, external entity or referenced document. */
final class CsdlReader {
    private static final String COLLECTION = "Collection(";

    private final XMLStreamReader xml;
    private final Model model = new Model();
    private final List<Operation> bound = new ArrayList<>();
    private String namespace = "";
    private Model.@Nullable Type type;
    private @Nullable EntitySet set;
    private @Nullable Operation operation;

    private CsdlReader(XMLStreamReader xml) {
        this.xml = xml;
    }

    static Model read(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            return new CsdlReader(
                            factory.createXMLStreamReader(new StringReader(text.replaceFirst("^[\\uFEFF\\s]+", ""))))
                    .model();
        } catch (XMLStreamException e) {
            throw new HypertrailException("it is no CSDL in XML: " + Messages.shorten(Messages.reason(e), 200), e);
        }
    }

    private Model model() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw new HypertrailException("it has a DTD, which CSDL does not allow");
            }
            if (event == XMLStreamConstants.START_ELEMENT) {
                element(xml.getLocalName());
            }
        }
        if (namespace.isEmpty()) {
            throw new HypertrailException("it has no schema");
        }
        // An alias may be declared after its first use.
        for (Operation each : bound) {
            if (!each.parameters().isEmpty() && !each.parameters().get(0).isCollection()) {
                model.operations
                        .computeIfAbsent(
                                model.qualified(each.parameters().get(0).type()), name -> new ArrayList<>())
                        .add(each);
            }
        }
        return model;
    }

    private void element(String element) {
        switch (element) {
            case "Schema" -> {
                namespace = text("Namespace");
                model.namespacesByAlias.put(text("Alias"), namespace);
            }
            case "EntityType", "ComplexType" -> {
                type = new Model.Type(
                        qualifiedName(),
                        xml.getAttributeValue(null, "BaseType"),
                        flag("OpenType"),
                        new LinkedHashMap<>(2),
                        new LinkedHashMap<>());
                model.types.put(type.name(), type);
            }
            case "EnumType" -> model.enumerations.add(qualifiedName());
            case "TypeDefinition" -> model.underlyingTypes.put(qualifiedName(), text("UnderlyingType"));
            case "EntitySet", "Singleton" -> {
                boolean isSingleton = element.equals("Singleton");
                set = new EntitySet(
                        text("Name"), text(isSingleton ? "Type" : "EntityType"), isSingleton, new HashMap<>(0));
                model.sets.put(set.name(), set);
            }
            case "Action", "Function" -> {
                operation = new Operation(namespace, text("Name"), element.equals("Action"), new ArrayList<>());
                if (flag("IsBound")) {
                    bound.add(operation);
                }
            }
            default -> part(element);
        }
    }

    /** An element that belongs to the latest type, set or operation. */
    private void part(String element) {
        if (type != null && element.equals("PropertyRef")) {
            type.key().put(text("Alias").isEmpty() ? text("Name") : text("Alias"), text("Name"));
        } else if (type != null && (element.equals("Property") || element.equals("NavigationProperty"))) {
            type.properties().put(text("Name"), property(element.equals("NavigationProperty")));
        } else if (set != null && element.equals("NavigationPropertyBinding")) {
            set.bindings().put(text("Path"), text("Target"));
        } else if (operation != null && element.equals("Parameter")) {
            operation.parameters().add(property(false));
        }
    }

    private Property property(boolean navigates) {
        String written = text("Type");
        boolean isCollection = written.startsWith(COLLECTION) && written.endsWith(")");
        String elements = isCollection ? written.substring(COLLECTION.length(), written.length() - 1) : written;
        return new Property(text("Name"), elements, isCollection, navigates, flag("ContainsTarget"));
    }

    private String qualifiedName() {
        return namespace + "." + text("Name");
    }

    private boolean flag(String attribute) {
        return text(attribute).equals("true") || text(attribute).equals("1");
    }

    private String text(String attribute) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "");
    }
}
