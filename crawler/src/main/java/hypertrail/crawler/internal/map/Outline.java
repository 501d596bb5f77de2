package hypertrail.crawler.internal.map;

import static hypertrail.internal.text.Markup.fill;
import static java.util.Objects.requireNonNull;

import hypertrail.internal.text.Messages;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The shapes as a tree of their paths, which folds. Each branch sums up what is below it, and each shape says how to
 * query it.
 */
final class Outline {
    static final String STYLE = """
        .outline{border-top:1px solid var(--line)}.outline .inner{margin-left:22px}
        summary,.head{display:grid;grid-template-columns:18px minmax(0,1fr) 96px 84px 72px;gap:0 6px;padding:4px 0;border-bottom:1px solid var(--line)}
        summary{cursor:pointer}summary:hover{background:var(--panel)}.head{color:var(--soft);font-size:13px}
        summary::before{content:"\\25B8";color:var(--soft)}details[open]>summary::before{content:"\\25BE"}
        summary b{font:700 13px/1.5 ui-monospace,monospace;overflow-wrap:anywhere}summary small{color:var(--soft);margin-left:8px}
        dl{display:grid;grid-template-columns:88px minmax(0,1fr);gap:3px 12px;margin:6px 0 12px 24px;font-size:13px}
        dt{color:var(--soft)}dd{margin:0}a{color:var(--accent);text-decoration:none}:target{outline:2px solid var(--accent)}
        .path{user-select:all;background:var(--panel);border:1px solid var(--line);border-radius:4px;padding:1px 6px}
        """;

    private static final int MOST_LINKS = 40;

    /** All shapes whose names start with one path. */
    private static final class Branch {
        final String name;
        final Map<String, Branch> children = new TreeMap<>();
        final Stats sum = new Stats();
        Chart.@Nullable Shape shape;
        int shapes;

        Branch(String name) {
            this.name = name;
        }
    }

    private final Branch root = new Branch("");
    private final Map<String, Integer> numbers = new HashMap<>();
    private final boolean severalStarts;
    private final StringBuilder html = new StringBuilder();

    private Outline(Chart chart) {
        chart.shapes().forEach(this::add);
        this.severalStarts = chart.shapes().stream()
                        .map(shape -> shape.stats().route)
                        .filter(Objects::nonNull)
                        .map(Route::start)
                        .distinct()
                        .count()
                > 1;
    }

    /** A small chart is one list with everything in sight. A large one is a tree with only its top open. */
    static String of(Chart chart, boolean large) {
        Outline outline = new Outline(chart);
        outline.html.append(
                "<div class=\"outline\"><div class=\"head\"><span></span><span>Shape</span><span class=\"number\">Resources</span><span class=\"number\">Median</span><span class=\"number\">Broken</span></div>\n");
        if (large) {
            outline.inside(withoutLoneSteps(outline.root));
        } else {
            chart.shapes().stream()
                    .sorted(Comparator.comparing(Chart.Shape::name))
                    .forEach(shape -> outline.shape(shape, true));
        }
        return outline.html.append("</div>\n").toString();
    }

    private void add(Chart.Shape shape) {
        numbers.put(shape.name(), numbers.size());
        // An {id} makes no level of the tree, so it is kept with the segment before it.
        String path = Chart.withoutSlash(shape.name());
        Branch branch = root;
        for (String segment : path.replace("/" + Shapes.VARIABLE, "\n").split("(?<![:/])(?=/)", -1)) {
            branch.sum.merge(shape.total());
            branch.shapes++;
            String name = branch.name + segment.replace("\n", "/" + Shapes.VARIABLE);
            branch = segment.isEmpty() ? branch : branch.children.computeIfAbsent(name, Branch::new);
        }
        branch.sum.merge(shape.total());
        branch.shapes++;
        branch.shape = shape;
    }

    private static Branch withoutLoneSteps(Branch branch) {
        Branch lowest = branch;
        while (lowest.shape == null && lowest.children.size() == 1) {
            lowest = lowest.children.values().iterator().next();
        }
        return lowest;
    }

    private void inside(Branch branch) {
        if (branch.shape != null) {
            shape(branch.shape, false);
        }
        for (Branch child : branch.children.values()) {
            Branch lowest = withoutLoneSteps(child);
            if (lowest.children.isEmpty()) {
                inside(lowest);
                continue;
            }
            html.append("<details>")
                    .append(summary(lowest.name + "/\u2026", Messages.count(lowest.shapes, "shape"), lowest.sum))
                    .append("<div class=\"inner\">\n");
            inside(lowest);
            html.append("</div></details>\n");
        }
    }

    private static String summary(String name, String note, Stats stats) {
        return fill(
                "<summary><span><b>%s</b><small>%s</small></span><span class=\"number\">%s</span><span class=\"number\">%s</span><span class=\"number bad\">%s</span></summary>",
                name,
                note,
                String.format(Locale.ROOT, "%,d", stats.count()),
                stats.latency(0.5),
                stats.broken == 0 ? "" : String.format(Locale.ROOT, "%,d", stats.broken));
    }

    private void shape(Chart.Shape shape, boolean open) {
        Chart.Shape list = shape.list();
        Stats stats = shape.stats();
        html.append(open ? "<details open>" : "<details>")
                .append(summary(
                        shape.name(),
                        list == null
                                ? ""
                                : "with its list, "
                                        + Messages.count(list.stats().count(), "page"),
                        shape.total()))
                .append(fill("<dl id=\"d%s\">", requireNonNull(numbers.get(shape.name()))));
        row("Query", route(shape));
        row("Attributes", names(stats.attributes));
        row("Actions", names(stats.actions));
        row(
                "Links",
                shape.exits().stream()
                        .limit(MOST_LINKS)
                        .map(exit -> fill(
                                "<a href=\"#d%s\" title=\"%s\"><code>%s</code></a>",
                                requireNonNull(numbers.get(exit.to())), exit.to(), exit.rel()))
                        .collect(Collectors.joining(", ", "", shape.exits().size() > MOST_LINKS ? ", and more" : "")));
        if (list != null) {
            row("Its list", fill("<code>%s</code> ", list.name()) + route(list) + " " + names(list.stats().actions));
        }
        row(
                "Example",
                stats.count() == 0
                        ? ""
                        : fill(
                                "<code>%s</code> <span class=\"soft\">95% within %s</span>",
                                stats.example, stats.latency(0.95)));
        html.append("</dl></details>\n");
    }

    private void row(String title, String markup) {
        if (!markup.isEmpty()) {
            html.append(fill("<dt>%s</dt><dd>", title)).append(markup).append("</dd>");
        }
    }

    private String route(Chart.Shape shape) {
        Route route = shape.stats().route;
        if (route == null) {
            return shape.stats().count() == 0 ? "" : "<span class=\"soft\">no path is known</span>";
        }
        if (route.laterPage()) {
            return fill("<span class=\"soft\">the further pages of</span> <code>%s</code>", route.text());
        }
        return fill("<code class=\"path\" title=\"%s\">%s</code>", shape.name(), route.text())
                + (severalStarts ? fill(" <span class=\"soft\">from</span> <code>%s</code>", route.start()) : "");
    }

    private static String names(Set<String> names) {
        return names.stream()
                .map(name -> fill("<code>%s</code>", name))
                .collect(Collectors.joining(", ", "", names.size() >= Stats.MOST_NAMES ? ", and maybe more" : ""));
    }
}
