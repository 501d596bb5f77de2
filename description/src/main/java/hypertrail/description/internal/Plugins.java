package hypertrail.description.internal;

import java.util.ServiceLoader;

/** Finds the formats of descriptions that are present. */
public final class Plugins {
    private Plugins() {}

    public static Iterable<DescriptionFormat> formats() {
        return ServiceLoader.load(DescriptionFormat.class, DescriptionFormat.class.getClassLoader());
    }
}
