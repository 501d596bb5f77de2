package hypertrail.query.internal.evaluation;

import hypertrail.internal.model.Includer;
import java.util.List;
import java.util.ServiceLoader;

/** Finds the formats that can include related resources in a page. */
final class Plugins {
    static final List<Includer> INCLUDERS = ServiceLoader.load(Includer.class, Includer.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    private Plugins() {}
}
