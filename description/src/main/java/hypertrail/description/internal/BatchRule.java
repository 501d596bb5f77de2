package hypertrail.description.internal;

import hypertrail.Url;
import hypertrail.spi.Describer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How the items of a list are read together.
 *
 * @param item the path of one item
 * @param list the path of the list, which the item's variables fill
 * @param parameter empty to read the whole list
 * @param separator empty to repeat the parameter
 */
record BatchRule(PathPattern item, LinkTemplate list, String parameter, String separator, int size) {
    /** The batch for an item, given what stands in its address for each variable. */
    Describer.Batch of(Url url, List<String> values) {
        Map<String, String> variables = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            variables.put(item.variables().get(i), values.get(i));
        }
        return new Describer.Batch(
                url.resolve(list.fill(variables)), parameter, separator, size, values.get(values.size() - 1));
    }

    /** A route by which the item's address finds this rule. */
    Route atItem() {
        return new Route(item, Map.of(), null, null, null, false, null, null, this, false);
    }
}
